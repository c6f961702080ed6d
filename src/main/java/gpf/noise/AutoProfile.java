package gpf.noise;

import gpf.engine.denoise.NoiseProfile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Measures what the denoiser needs to know, on a bounded sample. */
public final class AutoProfile {
    private static final int PLANE_PIXELS = 1 << 18;
    private static final int VOLUME_PIXELS = 1 << 20;

    private AutoProfile() {
    }

    /**
     * Measures whatever is not given: the noise is NaN, or an array null. Measured numbers have three digits, so that
     * they can be written down and given back.
     *
     * @param mayMix is asked about the axes after x and y
     */
    public static NoiseProfile measure(PlaneSource source, long[] dimensions, IntPredicate mayMix, double noise,
            double[] correlation, double[] scales) {
        if (!Double.isNaN(noise) && correlation != null && scales != null) {
            return new NoiseProfile(noise, correlation, scales);
        }
        long[] whole = BrickSample.atLeastAPlane(dimensions);
        IntPredicate mixed = d -> d >= 2 && whole[d] > 1 && mayMix.test(d);
        long across = IntStream.range(0, whole.length).filter(mixed).count();
        int[] brick = IntStream.range(0, whole.length).map(d -> d < 2 ? across == 0 ? 64 : 32
                : !mixed.test(d) ? 1 : across == 1 ? 16 : across == 2 ? 6 : 2).toArray();
        BrickSample sample = new BrickSample(source, whole, brick, across == 0 ? PLANE_PIXELS : VOLUME_PIXELS);
        SampleNoise found = new SampleNoise(sample);
        double level = Double.isNaN(noise) ? rounded(found.level * sample.unit) : noise;
        double[] rho = correlation == null ? rounded(found.correlation) : Arrays.copyOf(correlation, whole.length);
        double[] widths = scales;
        if (widths == null) {
            double[] power = level > 0 ? BrickSpectrum.of(sample) : null;
            widths = power == null ? new double[whole.length]
                    : rounded(new ScaleSearch(sample.size, power, level / sample.unit, rho).best());
        }
        return new NoiseProfile(level, Arrays.copyOf(rho, dimensions.length), Arrays.copyOf(widths, dimensions.length));
    }

    static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }

    private static double[] rounded(double[] values) {
        return Arrays.stream(values).map(AutoProfile::rounded).toArray();
    }
}
