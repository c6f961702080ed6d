package gpf;

import gpf.engine.denoise.DenoiseMethod;
import gpf.engine.denoise.NoiseProfile;
import gpf.engine.denoise.Recipe;
import gpf.noise.AutoProfile;
import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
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

    /** Returns the estimate that was used. It is of the whole input, even if the output covers only a part. */
    public static NoiseEstimate denoise(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> output, DenoiseSettings settings, Monitor monitor) {
        Arguments.requireWithin(input, output);
        settings.estimate().ifPresent(some -> Arguments.requireOnePerAxis(input, some.scales().length, "scale"));
        NoiseProfile given = settings.estimate().map(some -> some.profile).orElse(NoiseProfile.UNKNOWN);
        NoiseEstimate estimate = given.isComplete() ? settings.estimate().get()
                : complete(given, input, settings, monitor);
        if (!Intervals.isEmpty(output)) {
            long[] dimensions = Intervals.dimensionsAsLongArray(input);
            TiledRun.fill(DenoiseMethod.of(new Recipe(estimate.profile, settings.strength(), dimensions),
                    settings.removesHotPixels(), dimensions), input, null, output, Arguments.progress(monitor));
        }
        return estimate;
    }

    /** Measures a bounded sample of the input. Of the settings, only the axes that may be mixed count. */
    public static NoiseEstimate estimate(RandomAccessibleInterval<? extends RealType<?>> input,
            DenoiseSettings settings, Monitor monitor) {
        return complete(NoiseProfile.UNKNOWN, input, settings, monitor);
    }

    private static NoiseEstimate complete(NoiseProfile given, RandomAccessibleInterval<? extends RealType<?>> input,
            DenoiseSettings settings, Monitor monitor) {
        return new NoiseEstimate(AutoProfile.measure(Arguments.planes(input, monitor),
                Intervals.dimensionsAsLongArray(input),
                axis -> Arrays.stream(settings.across()).anyMatch(a -> a == axis), given));
    }
}
