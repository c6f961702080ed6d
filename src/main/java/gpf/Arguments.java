package gpf;

import gpf.noise.PlaneSource;
import gpf.tiles.Raster;
import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;

/** What the API's entry points do with their arguments. */
final class Arguments {
    private Arguments() {
    }

    static void requireOnePerAxis(Interval input, int count, String name) {
        if (count != input.numDimensions()) {
            throw new IllegalArgumentException("there must be one " + name + " per axis: the input has "
                    + input.numDimensions() + " axes, but there are " + count + " " + name + "s");
        }
    }

    static void requireWithin(Interval input, Interval output) {
        if (output.numDimensions() != input.numDimensions() || !Intervals.contains(input, output)) {
            throw new IllegalArgumentException("the output must lie within the input's interval, " + describe(input)
                    + ", but is " + describe(output));
        }
    }

    static void requireGuideFits(Interval input, Interval guide) {
        if (guide.numDimensions() != input.numDimensions() || !Intervals.equals(guide, input)) {
            throw new IllegalArgumentException("the guide must have the input's interval, " + describe(input)
                    + ", not " + describe(guide));
        }
    }

    private static String describe(Interval interval) {
        return Arrays.toString(Intervals.minAsLongArray(interval)) + " to "
                + Arrays.toString(Intervals.maxAsLongArray(interval));
    }

    static Progress progress(Monitor monitor) {
        return new Progress(monitor::progress, monitor::isCancelled);
    }

    /** The image for the estimators, which stop when the monitor cancels. */
    static PlaneSource planes(RandomAccessibleInterval<? extends RealType<?>> image, Monitor monitor) {
        if (Intervals.isEmpty(image) || image.dimension(0) > Integer.MAX_VALUE
                || image.numDimensions() > 1 && image.dimension(1) > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("noise cannot be measured in an image of " + describe(image));
        }
        Queue<Raster> idle = new ConcurrentLinkedQueue<>();
        return (plane, area) -> {
            progress(monitor).check();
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
        };
    }
}
