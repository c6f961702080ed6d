package gpf;

import gpf.algorithm.bilateral.BilateralMethod;
import gpf.algorithm.denoise.DenoiseMethod;
import gpf.algorithm.simd.WarmUp;
import java.util.Collections;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** Has the loops that a run will need compiled in the background, while its image is read. This is internal. */
public final class LoopWarmUp {
    private LoopWarmUp() {
    }

    /** For when only the image's size is known. */
    public static void forImage(double pixels) {
        WarmUp.begin(pixels, Collections.emptySet());
    }

    public static void forFilter(Interval image, GpfSettings settings, boolean guided) {
        if (!settings.degree().isPresent()) {
            BilateralMethod.anticipate(Intervals.numElements(image), settings.window(image), guided);
        }
    }

    public static void forDenoiser(Interval image) {
        DenoiseMethod.anticipate(Intervals.numElements(image));
    }
}
