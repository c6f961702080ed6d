package gpf;

import gpf.engine.tile.Moments;
import gpf.engine.tile.Tally;
import gpf.tiles.Aliasing;
import gpf.tiles.Progress;
import gpf.tiles.Rasters;
import gpf.tiles.TiledRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/**
 * The bilateral filter, in any number of dimensions and within a guaranteed error.
 *
 * <pre>{@code
 * GpfSettings settings = GpfSettings.of(new double[] {2, 2, 1}, 40);
 * RunSummary summary = BilateralGpf.filter(input, output, settings);
 * }</pre>
 *
 * <p>The output may be of another type and cover only a part of the input's interval; neighbours outside that part
 * still count. Integer outputs are rounded to nearest and saturate, and take NaN as 0. An output that shares its
 * pixels with the input or the guide works, at the price of a temporary copy.
 *
 * <p>Threads come from {@link Parallelization}, and their number never changes a result. Calls are independent of
 * each other and may run at the same time. A cancelled run leaves a separate output partly written.
 */
public final class BilateralGpf {
    private BilateralGpf() {
    }

    public static RunSummary filter(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> output, GpfSettings settings) {
        return filter(input, output, settings, Monitor.NONE);
    }

    public static RunSummary filter(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> output, GpfSettings settings, Monitor monitor) {
        return run(input, null, output, settings, monitor);
    }

    /** Takes the edges from a guide with the input's interval. Where the guide is not finite, the input is kept. */
    public static RunSummary filterGuided(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> guide,
            RandomAccessibleInterval<? extends RealType<?>> output, GpfSettings settings, Monitor monitor) {
        if (guide.numDimensions() != input.numDimensions() || !Intervals.equals(guide, input)) {
            throw new IllegalArgumentException("the guide must have the input's interval, " + describe(input)
                    + ", not " + describe(guide));
        }
        return run(input, guide, output, settings, monitor);
    }

    private static RunSummary run(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> guide,
            RandomAccessibleInterval<? extends RealType<?>> output, GpfSettings settings, Monitor monitor) {
        if (settings.sigmas().length != input.numDimensions()) {
            throw new IllegalArgumentException("there must be one sigma per axis: the input has "
                    + input.numDimensions() + " axes, but there are " + settings.sigmas().length + " sigmas");
        }
        if (output.numDimensions() != input.numDimensions() || !Intervals.contains(input, output)) {
            throw new IllegalArgumentException("the output must lie within the input's interval, " + describe(input)
                    + ", but is " + describe(output));
        }
        if (Intervals.isEmpty(output)) {
            return new RunSummary(new Tally());
        }
        Progress progress = new Progress(monitor::progress, monitor::isCancelled);
        Moments ofInput = guide != null || settings.degree().isPresent() ? Rasters.moments(input, progress) : null;
        Moments ofGuide = guide != null ? Rasters.moments(guide, progress) : null;
        TiledRun run = new TiledRun(input, settings.parameters(), ofInput, ofGuide, Intervals.numElements(output),
                progress);
        List<RandomAccessibleInterval<? extends RealType<?>>> read = new ArrayList<>();
        read.add(Views.interval(input, run.withHalo(output)));
        if (guide != null) {
            read.add(Views.interval(guide, run.withHalo(output)));
        }
        Aliasing.fill(output, read, progress, target -> run.filter(input, guide, target, tile -> true));
        return new RunSummary(run.finish());
    }

    private static String describe(Interval interval) {
        return Arrays.toString(Intervals.minAsLongArray(interval)) + " to "
                + Arrays.toString(Intervals.maxAsLongArray(interval));
    }
}
