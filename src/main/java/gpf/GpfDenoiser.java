package gpf;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;

/**
 * Denoises microscopy with nothing to tune: one guided bilateral pass, whose scale follows the image place by place.
 *
 * <pre>{@code
 * NoiseEstimate measured = GpfDenoiser.denoise(input, output, DenoiseSettings.defaults());
 * GpfDenoiser.denoise(nextInput, nextOutput, DenoiseSettings.defaults().withEstimate(measured));
 * }</pre>
 *
 * <p>Axes 0 and 1 are the image's planes. Outputs, threads and cancelling are as for {@link BilateralGpf},
 * but an output of whole numbers is dithered, so that rounding moves no mean.
 */
public final class GpfDenoiser {
    private GpfDenoiser() {
    }

    public static NoiseEstimate denoise(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> output, DenoiseSettings settings) {
        return denoise(input, output, settings, Monitor.NONE);
    }

    /**
     * Returns the estimate that was used. It is of the whole input, even if the output covers only a part. Warnings go
     * to the logger {@code gpf}; {@link #prepare} lets a program have them.
     */
    public static NoiseEstimate denoise(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> output, DenoiseSettings settings, Monitor monitor) {
        Arguments.requireWithin(input, output);
        Source source = new ImgSource(input, monitor);
        NoiseEstimate estimate = source.estimate(settings);
        if (!Intervals.isEmpty(output)) {
            Operator operator = source.denoiser(settings.withEstimate(estimate));
            Warnings.log(operator.fill(output, operator.tiling.cutToFit(), monitor));
        }
        return estimate;
    }

    /** Measures a bounded sample now, and denoises as {@link BilateralGpf#lazy} filters. */
    public static RandomAccessibleInterval<FloatType> lazy(RandomAccessibleInterval<? extends RealType<?>> input,
            DenoiseSettings settings) {
        return prepare(input, settings).lazy();
    }

    /** Measures what the settings do not give. The operator fills any part, and tells its {@link Verdict} on that. */
    public static Operator prepare(RandomAccessibleInterval<? extends RealType<?>> input, DenoiseSettings settings) {
        Arguments.requirePixels(input);
        return new ImgSource(input, Monitor.NONE).denoiser(settings);
    }

    /** Measures a bounded sample of the input. Of the settings, only the axes that may be mixed count. */
    public static NoiseEstimate estimate(RandomAccessibleInterval<? extends RealType<?>> input,
            DenoiseSettings settings, Monitor monitor) {
        return new ImgSource(input, monitor).estimate(DenoiseSettings.defaults().withAcross(settings.across()));
    }
}
