package gpf.algorithm.tile;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** A worker's way to the pixels of one tile. Places count from the padded tile's corner. For one thread. */
public final class TileRasters {
    public final Bounds padded;
    public final Bounds core;

    private final Interval image;
    private final long[] corner;
    private final int[] axes;
    private final Raster input;
    private final Raster guide;
    private final BiConsumer<Interval, double[]> output;

    /**
     * @param axes those of the image that the tile has
     * @param guide null if there is none
     * @param output is given parts of the core with their results, which it may change
     */
    public TileRasters(Interval image, Interval withHalo, Interval own, int[] axes, Raster input, Raster guide,
            BiConsumer<Interval, double[]> output) {
        this.image = image;
        this.axes = axes;
        this.input = input;
        this.guide = guide;
        this.output = output;
        corner = Intervals.minAsLongArray(withHalo);
        padded = boundsOf(withHalo);
        core = boundsOf(own);
    }

    private Bounds boundsOf(Interval part) {
        return new Bounds(Arrays.stream(axes).map(d -> (int) (part.min(d) - corner[d])).toArray(),
                Arrays.stream(axes).map(d -> (int) part.dimension(d)).toArray());
    }

    private Interval intervalOf(Bounds part) {
        long[] min = corner.clone();
        long[] max = corner.clone();
        for (int d = 0; d < axes.length; d++) {
            min[axes[d]] += part.min[d];
            max[axes[d]] += part.min[d] + part.size[d] - 1;
        }
        return new FinalInterval(min, max);
    }

    /** Where a pixel of the padded tile lies, counted from the image's corner. */
    public long[] inImage(int index) {
        long[] position = IntStream.range(0, corner.length).mapToLong(d -> corner[d] - image.min(d)).toArray();
        for (int d = 0, rest = index; d < axes.length; rest /= padded.size[d++]) {
            position[axes[d]] += rest % padded.size[d];
        }
        return position;
    }

    public void read(Bounds part, double[] target) {
        read(input, part, target);
    }

    public void readGuide(Bounds part, double[] target) {
        read(guide, part, target);
    }

    private void read(Raster raster, Bounds part, double[] target) {
        int[] at = {0};
        Rasters.forEachRun(intervalOf(part), Integer.MAX_VALUE, (position, count) -> {
            raster.read(position, target, at[0], count);
            at[0] += count;
        });
    }

    /** Each pixel of the core is written once. This uses up the results. */
    public void write(Bounds part, double[] results) {
        output.accept(intervalOf(part), results);
    }
}
