package gpf;

import gpf.tiles.Rasters;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;

/** The filter's declarations for SciJava Ops. */
public final class GpfOps {
    private GpfOps() {
    }

    /**
     * Bilateral filter in constant time, with a guaranteed error.
     *
     * @param input the image
     * @param sigmas one spatial sigma per axis, in pixels
     * @param sigmaRange the range sigma, in the units of the image
     * @param tolerance the largest error, in range sigmas; 0.01 if left out (nullable)
     * @param output the result, within the interval of the input (container)
     * @implNote op names='filter.bilateralGPF', type='Computer'
     */
    public static <I extends RealType<I>, O extends RealType<O>> void compute(RandomAccessibleInterval<I> input,
            double[] sigmas, Double sigmaRange, Double tolerance, RandomAccessibleInterval<O> output) {
        GpfSettings settings = GpfSettings.of(sigmas, sigmaRange);
        BilateralGpf.filter(input, output, tolerance == null ? settings : settings.withTolerance(tolerance));
    }

    /**
     * Bilateral filter in constant time, with a guaranteed error.
     *
     * @param input the image
     * @param sigmas one spatial sigma per axis, in pixels
     * @param sigmaRange the range sigma, in the units of the image
     * @param tolerance the largest error, in range sigmas; 0.01 if left out (nullable)
     * @return a new image with the type and interval of the input
     * @implNote op names='filter.bilateralGPF', type='Function'
     */
    public static <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> apply(
            RandomAccessibleInterval<T> input, double[] sigmas, Double sigmaRange, Double tolerance) {
        RandomAccessibleInterval<T> output = Rasters.create(input, Rasters.first(input));
        compute(input, sigmas, sigmaRange, tolerance, output);
        return output;
    }
}
