package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseCurve;
import gpf.algorithm.denoise.NoiseProfile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Measures what the denoiser needs to know, in numbers of few digits that can be written down and given back. */
public final class AutoProfile {
    /** Brightnesses are rounded so that the variance in the dark changes by no more than this share. */
    private static final double PRECISION = 0.02;
    /** A gain that adds less than this share to the variance, here and a deviation further on, is left out. */
    private static final double LEAST_EFFECT = 0.01;
    /** A weaker correlation may be chance. */
    private static final double LEAST_CORRELATION = 0.02;

    private final NoiseEstimator found;
    private final PatchSample sample;
    private final NoiseCurve curve;
    private final double meanVariance;

    private AutoProfile(NoiseEstimator found) {
        this.found = found;
        sample = found.sample;
        curve = found.curve;
        meanVariance = found.meanVariance();
    }

    /**
     * Measures whatever is not given. A noise that is given without its gain scales the measured one.
     *
     * @param mayMix is asked about the axes after x and y
     */
    public static NoiseProfile measure(PlaneSource source, long[] dimensions, IntPredicate mayMix,
            NoiseProfile given) {
        return measure(source, dimensions, dimensions.length, mayMix, given);
    }

    static NoiseProfile measure(PlaneSource source, long[] dimensions, int stackAxes, IntPredicate mayMix,
            NoiseProfile given) {
        return given.isComplete() ? given : new AutoProfile(new NoiseEstimator(source,
                PatchSample.atLeastAPlane(dimensions), stackAxes, 1)).complete(given, dimensions.length, mayMix);
    }

    /** All but the scales, which are 0, on this share of the usual sample. */
    public static NoiseProfile measureNoise(PlaneSource source, long[] dimensions, double share) {
        return noiseOf(new NoiseEstimator(source, PatchSample.atLeastAPlane(dimensions), dimensions.length, share),
                dimensions.length);
    }

    static NoiseProfile noiseOf(NoiseEstimator found, int axes) {
        return new AutoProfile(found).complete(new NoiseProfile(Double.NaN, Double.NaN, null, null, new double[axes]),
                axes, axis -> false);
    }

    private NoiseProfile complete(NoiseProfile given, int axes, IntPredicate mayMix) {
        double measured = found.noise();
        double noise = Double.isNaN(given.noise) ? measured : given.noise;
        double factor = measured == 0 ? 0 : Math.pow(noise / measured, 2);
        boolean even = factor == 0 || curve.darkVariance > (1 - LEAST_EFFECT) * meanVariance
                && Math.abs(curve.gain) < LEAST_EFFECT * Math.sqrt(meanVariance);
        double gain = !Double.isNaN(given.gain) ? given.gain : even ? 0
                : rounded(Math.copySign(Math.min(Double.MAX_VALUE / 2, Math.abs(factor * curve.gain * sample.unit)),
                curve.gain));
        double[] brightness = given.brightness() != null ? given.brightness()
                : factor == 0 ? new double[2] : brightness(noise, gain, measured);
        double[] rho = given.correlation() != null ? given.correlation()
                : IntStream.range(0, sample.size.length).mapToDouble(this::ofWholeImage).toArray();
        double[] scales = given.scales() != null ? given.scales() : scales(noise, found.steps[0] * found.steps[1] > 1
                ? found.correlation : Arrays.copyOf(rho, sample.size.length), mayMix);
        return new NoiseProfile(noise, gain, brightness, Arrays.copyOf(rho, axes), Arrays.copyOf(scales, axes));
    }

    /** The usual one is put where the rounded line has the noise, so that the line is right in the dark. */
    private double[] brightness(double noise, double gain, double measured) {
        if (gain == 0) {
            double mean = roundedTo(sample.origin + sample.unit * Arrays.stream(found.brightnesses).average()
                    .orElse(0), PRECISION * noise);
            return new double[] {mean, mean};
        }
        double darkShare = curve.darkVariance * Math.pow(sample.unit / measured, 2);
        double span = noise * (noise / gain);
        double step = PRECISION * Math.min(noise, darkShare * Math.abs(span));
        double dark = sample.origin + curve.dark * sample.unit;
        return new double[] {roundedTo(dark, step), roundedTo(dark + Math.max(0, 1 - darkShare) * span, step)};
    }

    private double ofWholeImage(int axis) {
        double own = found.correlation[axis] < LEAST_CORRELATION ? 0 : found.correlation[axis];
        return rounded(axis >= 2 || found.steps[axis] == 1 ? own : Math.min(NoiseProfile.MAX_CORRELATION,
                Math.max(Math.exp(-Math.PI / Math.pow(found.repeats[axis], 2)), Math.pow(own,
                Math.pow(found.steps[axis], -2)))));
    }

    private double[] scales(double noise, double[] rho, IntPredicate mayMix) {
        double level = noise / sample.unit;
        int[] asked = IntStream.range(2, rho.length).filter(d -> sample.size[d] > 1 && mayMix.test(d)).toArray();
        PatchSpectrum spectrum = level == 0 ? null : PatchSpectrum.of(sample, asked.length > 0,
                brightness -> level * level * (curve == null ? 1 : curve.variance(brightness) / meanVariance));
        if (spectrum == null) {
            return new double[rho.length];
        }
        int[] related = asked.length == 0 ? asked
                : new ScaleSearch(spectrum.size, spectrum.evenPower, Math.sqrt(spectrum.evenNoise), rho).related(asked);
        double[] best = new ScaleSearch(spectrum.size, spectrum.power, level, rho).best(related);
        return IntStream.range(0, best.length)
                .mapToDouble(d -> rounded(Math.min(NoiseProfile.MAX_SCALE, best[d] * (d < 2 ? found.steps[d] : 1))))
                .toArray();
    }

    static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }

    /** To a power of ten that is no larger than the step. */
    private static double roundedTo(double value, double step) {
        return new BigDecimal(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value)))
                .setScale((int) -Math.floor(Math.log10(Math.max(step, Double.MIN_NORMAL))), RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}
