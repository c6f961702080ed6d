package gpf;

import gpf.algorithm.tile.Rasters;
import java.util.stream.DoubleStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;

/** The declarations of the filter and the denoiser for SciJava Ops. */
public final class GpfOps {
    private GpfOps() {
    }

    /**
     * Bilateral filter in constant time, with a guaranteed error.
     *
     * @param input the image
     * @param sigmas one spatial sigma per axis, in pixels
     * @param sigmaRange the range sigma, in the units of the image
     * @param tolerance the largest error, in range sigmas; 0.01 if left out
     * @param output the result, within the interval of the input (container)
     * @implNote op names='filter.bilateralGPF', type='Computer'
     */
    public static <I extends RealType<I>, O extends RealType<O>> void compute(RandomAccessibleInterval<I> input,
            double[] sigmas, Double sigmaRange, @Nullable Double tolerance, RandomAccessibleInterval<O> output) {
        GpfSettings settings = GpfSettings.of(sigmas, sigmaRange);
        BilateralGpf.filter(input, output, tolerance == null ? settings : settings.withTolerance(tolerance));
    }

    /**
     * Bilateral filter in constant time, with a guaranteed error.
     *
     * @param input the image
     * @param sigmas one spatial sigma per axis, in pixels
     * @param sigmaRange the range sigma, in the units of the image
     * @param tolerance the largest error, in range sigmas; 0.01 if left out
     * @return a new image with the type and interval of the input
     * @implNote op names='filter.bilateralGPF', type='Function'
     */
    public static <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> apply(
            RandomAccessibleInterval<T> input, double[] sigmas, Double sigmaRange, @Nullable Double tolerance) {
        RandomAccessibleInterval<T> output = Rasters.create(input, Rasters.first(input));
        compute(input, sigmas, sigmaRange, tolerance, output);
        return output;
    }

    /**
     * Bilateral filter in constant time, with a guaranteed error.
     *
     * @param input the image
     * @param sigma the spatial sigma along every axis, in pixels
     * @param sigmaRange the range sigma, in the units of the image
     * @param tolerance the largest error, in range sigmas; 0.01 if left out
     * @param output the result, within the interval of the input (container)
     * @implNote op names='filter.bilateralGPF', type='Computer'
     */
    public static <I extends RealType<I>, O extends RealType<O>> void computeEvenly(RandomAccessibleInterval<I> input,
            Double sigma, Double sigmaRange, @Nullable Double tolerance, RandomAccessibleInterval<O> output) {
        compute(input, alongEveryAxis(input, sigma), sigmaRange, tolerance, output);
    }

    /**
     * Bilateral filter in constant time, with a guaranteed error.
     *
     * @param input the image
     * @param sigma the spatial sigma along every axis, in pixels
     * @param sigmaRange the range sigma, in the units of the image
     * @param tolerance the largest error, in range sigmas; 0.01 if left out
     * @return a new image with the type and interval of the input
     * @implNote op names='filter.bilateralGPF', type='Function'
     */
    public static <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> applyEvenly(
            RandomAccessibleInterval<T> input, Double sigma, Double sigmaRange, @Nullable Double tolerance) {
        return apply(input, alongEveryAxis(input, sigma), sigmaRange, tolerance);
    }

    /**
     * Bilateral filter in constant time, with a guaranteed error and a choice of the spatial kernel.
     *
     * @param input the image
     * @param sigmas one spatial sigma per axis, in pixels; the radii of a box
     * @param sigmaRange the range sigma, in the units of the image
     * @param tolerance the largest error, in range sigmas
     * @param kernel the spatial kernel
     * @param output the result, within the interval of the input (container)
     * @implNote op names='filter.bilateralGPF', type='Computer'
     */
    public static <I extends RealType<I>, O extends RealType<O>> void computeWithKernel(
            RandomAccessibleInterval<I> input, double[] sigmas, Double sigmaRange, Double tolerance, Kernel kernel,
            RandomAccessibleInterval<O> output) {
        BilateralGpf.filter(input, output,
                GpfSettings.of(sigmas, sigmaRange).withTolerance(tolerance).withKernel(kernel));
    }

    /**
     * Bilateral filter in constant time, with a guaranteed error and a choice of the spatial kernel.
     *
     * @param input the image
     * @param sigmas one spatial sigma per axis, in pixels; the radii of a box
     * @param sigmaRange the range sigma, in the units of the image
     * @param tolerance the largest error, in range sigmas
     * @param kernel the spatial kernel
     * @return a new image with the type and interval of the input
     * @implNote op names='filter.bilateralGPF', type='Function'
     */
    public static <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> applyWithKernel(
            RandomAccessibleInterval<T> input, double[] sigmas, Double sigmaRange, Double tolerance, Kernel kernel) {
        RandomAccessibleInterval<T> output = Rasters.create(input, Rasters.first(input));
        computeWithKernel(input, sigmas, sigmaRange, tolerance, kernel, output);
        return output;
    }

    /**
     * Bilateral filter with one weight for all channels, and a guaranteed error.
     *
     * @param input the image
     * @param channelAxis the axis of its channels, counted from 0
     * @param sigmas one spatial sigma per axis, in pixels; 0 along the channels
     * @param sigmaRange the range sigma, in the units of the image
     * @param output the result, within the interval of the input (container)
     * @implNote op names='filter.bilateralChannelsGPF', type='Computer'
     */
    public static <I extends RealType<I>, O extends RealType<O>> void computeChannels(RandomAccessibleInterval<I> input,
            Integer channelAxis, double[] sigmas, Double sigmaRange, RandomAccessibleInterval<O> output) {
        BilateralGpf.filterChannels(input, channelAxis, output, GpfSettings.of(sigmas, sigmaRange));
    }

    /**
     * Bilateral filter with one weight for all channels, and a guaranteed error.
     *
     * @param input the image
     * @param channelAxis the axis of its channels, counted from 0
     * @param sigmas one spatial sigma per axis, in pixels; 0 along the channels
     * @param sigmaRange the range sigma, in the units of the image
     * @return a new image with the type and interval of the input
     * @implNote op names='filter.bilateralChannelsGPF', type='Function'
     */
    public static <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> applyChannels(
            RandomAccessibleInterval<T> input, Integer channelAxis, double[] sigmas, Double sigmaRange) {
        RandomAccessibleInterval<T> output = Rasters.create(input, Rasters.first(input));
        computeChannels(input, channelAxis, sigmas, sigmaRange, output);
        return output;
    }

    private static double[] alongEveryAxis(Interval input, double sigma) {
        return DoubleStream.generate(() -> sigma).limit(input.numDimensions()).toArray();
    }

    /**
     * Denoises microscopy, with every parameter taken from the image. Axis 2, if there is one, may be mixed.
     *
     * @param input the image
     * @param strength 1, the default, removes only noise, and more is smoother
     * @param output the result, within the interval of the input (container)
     * @implNote op names='filter.denoiseGPF', type='Computer'
     */
    public static <I extends RealType<I>, O extends RealType<O>> void denoise(RandomAccessibleInterval<I> input,
            @Nullable Double strength, RandomAccessibleInterval<O> output) {
        GpfDenoiser.denoise(input, output, DenoiseSettings.defaults().withStrength(strength == null ? 1 : strength));
    }

    /**
     * Denoises microscopy, with every parameter taken from the image. Axis 2, if there is one, may be mixed.
     *
     * @param input the image
     * @param strength 1, the default, removes only noise, and more is smoother
     * @return a new image with the type and interval of the input
     * @implNote op names='filter.denoiseGPF', type='Function'
     */
    public static <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> denoised(
            RandomAccessibleInterval<T> input, @Nullable Double strength) {
        RandomAccessibleInterval<T> output = Rasters.create(input, Rasters.first(input));
        denoise(input, strength, output);
        return output;
    }

    /**
     * Denoises microscopy, with every parameter taken from the image and a choice of the axes that may be mixed.
     *
     * @param input the image
     * @param strength 1 removes only noise, and more is smoother
     * @param across the axes after x and y that may be mixed, counted from 0; leave out that of the channels
     * @param output the result, within the interval of the input (container)
     * @implNote op names='filter.denoiseGPF', type='Computer'
     */
    public static <I extends RealType<I>, O extends RealType<O>> void denoiseAcross(RandomAccessibleInterval<I> input,
            Double strength, int[] across, RandomAccessibleInterval<O> output) {
        GpfDenoiser.denoise(input, output, DenoiseSettings.defaults().withStrength(strength).withAcross(across));
    }

    /**
     * Denoises microscopy, with every parameter taken from the image and a choice of the axes that may be mixed.
     *
     * @param input the image
     * @param strength 1 removes only noise, and more is smoother
     * @param across the axes after x and y that may be mixed, counted from 0; leave out that of the channels
     * @return a new image with the type and interval of the input
     * @implNote op names='filter.denoiseGPF', type='Function'
     */
    public static <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> denoisedAcross(
            RandomAccessibleInterval<T> input, Double strength, int[] across) {
        RandomAccessibleInterval<T> output = Rasters.create(input, Rasters.first(input));
        denoiseAcross(input, strength, across, output);
        return output;
    }
}
