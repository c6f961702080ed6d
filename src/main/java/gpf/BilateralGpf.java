package gpf;

import gpf.engine.BilateralMethod;
import gpf.engine.TileMethod;
import gpf.engine.tile.Tally;
import gpf.noise.AutoRange;
import gpf.support.Moments;
import gpf.tiles.Rasters;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;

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
        Arguments.requireGuideFits(input, guide);
        return run(input, guide, output, settings, monitor);
    }

    /**
     * The range sigma with the least estimated error for these spatial sigmas, from a bounded sample. It is 0 if the
     * image has no noise, and there is then nothing to filter.
     */
    public static double autoRange(RandomAccessibleInterval<? extends RealType<?>> input, double[] sigmas) {
        return autoRange(input, null, sigmas);
    }

    /** The same in the units of a guide, which may be null. */
    public static double autoRange(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> guide, double[] sigmas) {
        Arguments.requireOnePerAxis(input, GpfSettings.of(sigmas, 1).sigmas().length, "sigma");
        if (guide != null) {
            Arguments.requireGuideFits(input, guide);
        }
        return AutoRange.measure(Arguments.planes(input, Monitor.NONE),
                guide == null ? null : Arguments.planes(guide, Monitor.NONE), Intervals.dimensionsAsLongArray(input),
                sigmas).sigmaRange;
    }

    private static RunSummary run(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> guide,
            RandomAccessibleInterval<? extends RealType<?>> output, GpfSettings settings, Monitor monitor) {
        Arguments.requireOnePerAxis(input, settings.sigmas().length, "sigma");
        Arguments.requireWithin(input, output);
        if (Intervals.isEmpty(output)) {
            return new RunSummary(new Tally());
        }
        Progress progress = Arguments.progress(monitor);
        Moments ofInput = guide != null || settings.degree().isPresent() ? Rasters.moments(input, progress::check)
                : null;
        Moments ofGuide = guide == null ? null : settings.degree().isPresent() ? Rasters.moments(guide, progress::check)
                : new Moments();
        TileMethod method = new BilateralMethod(Intervals.dimensionsAsLongArray(input), settings.parameters(), ofInput,
                ofGuide);
        return new RunSummary(TiledRun.fill(method, input, guide, output, progress));
    }
}
