package gpf;

import gpf.algorithm.tile.Raster;
import gpf.algorithm.tile.Rasters;
import gpf.support.Moments;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** An ImgLib2 image, all of which is measured. */
final class ImgSource extends Source {
    private final RandomAccessibleInterval<? extends RealType<?>> image;
    private final Progress progress;
    private final Queue<Raster> idle = new ConcurrentLinkedQueue<>();

    /** The monitor may cancel the measuring. */
    ImgSource(RandomAccessibleInterval<? extends RealType<?>> image, Monitor monitor) {
        super(image, Intervals.dimensionsAsLongArray(image));
        this.image = image;
        progress = Progress.of(monitor);
    }

    /** Null for no guide. */
    static Source ofGuide(RandomAccessibleInterval<? extends RealType<?>> guide, Interval input, Monitor monitor) {
        if (guide == null) {
            return null;
        }
        Arguments.requireGuideFits(input, guide);
        return new ImgSource(guide, monitor);
    }

    @Override
    protected RandomAccessibleInterval<? extends RealType<?>> read(Interval part) {
        return Views.interval(image, part);
    }

    @Override
    protected double[] sample(long[] plane, Rectangle area) {
        progress.check();
        Raster raster = Optional.ofNullable(idle.poll()).orElseGet(() -> Raster.of(image));
        double[] values = new double[area.width * area.height];
        long[] position = new long[image.numDimensions()];
        for (int y = 0; y < area.height; y++) {
            int row = area.y + y;
            Arrays.setAll(position, d -> image.min(d) + (d == 0 ? area.x : d == 1 ? row : plane[d - 2]));
            raster.read(position, values, y * area.width, area.width);
        }
        idle.add(raster);
        return values;
    }

    @Override
    protected Moments moments(Tiling tiling) {
        return Rasters.moments(image, progress::check);
    }
}
