package gpf;

import java.util.Objects;
import java.util.stream.DoubleStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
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
 * still count. Such a part keeps the tolerance, and gets the very bits of a whole run from an {@link Operator}. Integer
 * outputs are rounded to nearest and saturate, and take NaN as 0. An output that shares its pixels with the input or
 * the guide works, at the price of a temporary copy.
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
        return run(input, ImgSource.ofGuide(Objects.requireNonNull(guide), input, monitor), output, settings, monitor);
    }

    /**
     * Gives all channels one weight, from the distance over all of them, so colours get no fringes. The sigma along the
     * channels' axis is 0, and the output has all channels. The sums are direct, so the cost grows with the window, and
     * one that would take hours is refused.
     */
    public static RunSummary filterChannels(RandomAccessibleInterval<? extends RealType<?>> input, int channelAxis,
            RandomAccessibleInterval<? extends RealType<?>> output, GpfSettings settings) {
        Arguments.requireChannelAxis(input, channelAxis);
        return filterChannels(input, channelAxis, output, settings,
                DoubleStream.generate(settings::sigmaRange).limit(input.dimension(channelAxis)).toArray(),
                Monitor.NONE);
    }

    /**
     * The same with a range sigma for each channel, in the place of that of the settings. A channel with 0 is copied,
     * and has no part in the weight.
     */
    public static RunSummary filterChannels(RandomAccessibleInterval<? extends RealType<?>> input, int channelAxis,
            RandomAccessibleInterval<? extends RealType<?>> output, GpfSettings settings, double[] sigmaRanges,
            Monitor monitor) {
        Arguments.requireChannels(input, channelAxis, output, settings, sigmaRanges);
        return Intervals.isEmpty(output) ? RunSummary.EMPTY
                : JointChannels.filter(input, channelAxis, output, settings, sigmaRanges.clone(), monitor);
    }

    /**
     * The result as floats that are computed cell by cell as they are read, with the bits of a whole run. The view is
     * only for reading, by any number of threads. It keeps a sixth of the heap at most, and what a reader needs beyond
     * that in a temporary file.
     */
    public static RandomAccessibleInterval<FloatType> lazy(RandomAccessibleInterval<? extends RealType<?>> input,
            GpfSettings settings) {
        return prepare(input, settings).lazy();
    }

    /** For filtering an image part by part. */
    public static Operator prepare(RandomAccessibleInterval<? extends RealType<?>> input, GpfSettings settings) {
        return prepare(input, null, settings);
    }

    /** The same with a guide, which may be null. With a guide or a fixed degree, all of the input is read once. */
    public static Operator prepare(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> guide, GpfSettings settings) {
        Arguments.requirePixels(input);
        return new ImgSource(input, Monitor.NONE).filter(settings, ImgSource.ofGuide(guide, input, Monitor.NONE));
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
        return new ImgSource(input, Monitor.NONE).autoRange(ImgSource.ofGuide(guide, input, Monitor.NONE), sigmas)
                .sigmaRange;
    }

    private static RunSummary run(RandomAccessibleInterval<? extends RealType<?>> input, Source guide,
            RandomAccessibleInterval<? extends RealType<?>> output, GpfSettings settings, Monitor monitor) {
        Arguments.requireOnePerAxis(input, settings.sigmas().length, "sigma");
        Arguments.requireWithin(input, output);
        if (Intervals.isEmpty(output)) {
            return RunSummary.EMPTY;
        }
        Operator operator = new ImgSource(input, monitor).filter(settings, guide);
        return operator.fill(output, operator.tiling.cutToFit(), monitor);
    }
}
