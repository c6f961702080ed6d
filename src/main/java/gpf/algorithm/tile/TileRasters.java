package gpf.algorithm.tile;

import java.util.Arrays;
import java.util.List;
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
    private final List<Raster> inputs;
    private final List<BiConsumer<Interval, double[]>> outputs;

    /**
     * @param axes those of the image that the tile has
     * @param inputs the input, and then its guide or its further channels
     * @param outputs for each channel; they are given parts of the core with their results, which they may change
     */
    public TileRasters(Interval image, Interval withHalo, Interval own, int[] axes, List<Raster> inputs,
            List<BiConsumer<Interval, double[]>> outputs) {
        this.image = image;
        this.axes = axes;
        this.inputs = inputs;
        this.outputs = outputs;
        corner = Intervals.minAsLongArray(withHalo);
        padded = boundsOf(withHalo);
        core = boundsOf(own);
    }

    /** The same tile in one of several channels. */
    public TileRasters channel(int index) {
        return new TileRasters(image, intervalOf(padded), intervalOf(core), axes, inputs.subList(index, index + 1),
                outputs.subList(index, index + 1));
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
        read(inputs.get(0), part, target);
    }

    public void readGuide(Bounds part, double[] target) {
        read(inputs.get(1), part, target);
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
        outputs.get(0).accept(intervalOf(part), results);
    }
}
