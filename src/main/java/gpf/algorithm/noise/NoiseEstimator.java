package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseCurve;
import gpf.algorithm.denoise.NoiseMap;
import gpf.algorithm.denoise.NoiseProbe;
import gpf.algorithm.denoise.NoiseProfile;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The noise of one channel, from a bounded sample, for the denoiser, the automatic range sigma and the report. Where
 * the noise is uneven, its curve is that of the noisier places, which the {@link NoiseMap} lowers elsewhere.
 */
final class NoiseEstimator {
    /** A number of repeats that is this share above a whole number counts as that one. */
    private static final double REPEAT_ERROR = 0.1;
    /** Hot pixels are judged anew while there are more than this share, and the last round left fewer than the next. */
    private static final double RARELY_HOT = 2e-4;
    private static final double FEWER_HOT = 0.9;
    /** A finest probe that sees this many times more than a wider one sees a ripple. */
    private static final double RIPPLE = 1.2;
    /** A scanner correlates neighbours within these limits. Less makes no difference, and more is structure. */
    private static final double LEAST_SMEAR = 0.05;
    private static final double MOST_SMEAR = 0.3;
    /** An image that was smoothed or compressed has nothing in its finest waves, but still this share of noise. */
    private static final double LEAST_FINEST = 0.1;

    /** It takes repeated pixels once. */
    final PatchSample sample;
    /** How often pixels are repeated along x and y, and the steps at which the sample takes them. */
    final double[] repeats = {1, 1};
    final int[] steps = {1, 1};
    /** Between the sample's neighbours, along each axis. */
    final double[] correlation;
    /** In the sample's unit; null if there is no noise. */
    NoiseCurve curve;
    /** Of small cells all over the sample, sorted. */
    double[] brightnesses;

    /** The image has two axes or more. The last two arguments are those of {@link PatchSample}. */
    NoiseEstimator(PlaneSource source, long[] dimensions, int stackAxes, double share) {
        correlation = new double[dimensions.length];
        PatchSample whole = new PatchSample(source, dimensions, stackAxes, share);
        Arrays.setAll(repeats, axis -> RepeatedPixels.along(axis, whole));
        Arrays.setAll(steps, axis -> (int) Math.ceil((1 - REPEAT_ERROR) * repeats[axis]));
        sample = steps[0] * steps[1] == 1 ? whole : new PatchSample(source.thinned(steps[0], steps[1]),
                IntStream.range(0, dimensions.length).mapToLong(d -> dimensions[d] / (d < 2 ? steps[d] : 1)).toArray(),
                stackAxes, share);
        boolean drawn = DrawingDetector.areIn(whole, sample);
        sample.clean();
        if (!drawn) {
            replaceHotPixels();
            measure();
        }
    }

    /** At first the unit stands in for the noise. Pixels that seem hot by that may be single photons, or tiny cells. */
    private void replaceHotPixels() {
        double share = sample.replaceHotPixels(brightness -> 1);
        for (double before = 1; share > RARELY_HOT && share < FEWER_HOT * before;) {
            before = share;
            NoiseFit fit = new NoiseFit(NoisePlanes.of(sample));
            share = fit.brightnesses.length == 0 ? 0 : sample.replaceHotPixels(fit.rough()::pixelVariance);
        }
    }

    /** Across the planes of a stack, unless they are all the same or no two of them overlap. */
    private void measure() {
        int across = 0;
        for (int axis = 2; axis < correlation.length; axis++) {
            if (sample.size[axis] > 1) {
                correlation[axis] = Math.min(NoiseProfile.MAX_CORRELATION, SharedNoise.along(axis, sample));
                across = correlation[axis] < NoiseProfile.MAX_CORRELATION ? axis : across;
            }
        }
        NoiseCurve apart = across == 0 ? null : measure(NoisePlanes.differences(sample, across, 1));
        curve = apart != null ? apart.times(1 / (1 - correlation[across])) : measure(NoisePlanes.of(sample));
    }

    private NoiseCurve measure(NoisePlanes planes) {
        NoiseFit fit = new NoiseFit(planes);
        brightnesses = fit.brightnesses;
        if (brightnesses.length == 0) {
            return null;
        }
        NoiseCurve rough = fit.rough();
        Variogram variogram = new Variogram(planes, rough, sample.roundingVariance);
        int quietest = variogram.quietestBeyond(1);
        if (variogram.level(1) > RIPPLE * variogram.level(quietest)) {
            return fit.ofProbe(quietest, rough);
        }
        int plateau = variogram.plateau();
        if (plateau > 1) {
            // The finest probe sees little but rounding, and the plateau's much structure.
            int step = (plateau + 1) / 2;
            correlation[0] = variogram.correlation(0, plateau);
            correlation[1] = variogram.correlation(1, plateau);
            return fit.ofProbe(step, rough).times(variogram.level(plateau) / variogram.level(step));
        }
        double smooth = variogram.correlationIfSmoothed();
        if (smooth > 0) {
            Arrays.fill(correlation, 0, 2, smooth);
            return fit.ofProbe(3, rough).times(Math.pow(NoiseProbe.passed(smooth, 3), -2));
        }
        NoiseCurve even = withoutPlateau(variogram, fit, rough);
        return even.times(variogram.unevenness(even));
    }

    private NoiseCurve withoutPlateau(Variogram variogram, NoiseFit fit, NoiseCurve rough) {
        for (int axis = 0; axis < 2; axis++) {
            double smear = variogram.correlationAlongOnly(axis);
            if (smear > LEAST_SMEAR) {
                correlation[axis] = Math.min(MOST_SMEAR, smear);
                return rough.times(1 / NoiseProbe.passed(correlation[axis], 1));
            }
        }
        NoiseCurve finest = fit.ofFinestWaves(rough);
        double share = meanOf(finest) / meanOf(rough);
        return share > 1 ? rough : share > LEAST_FINEST ? finest : rough.times(LEAST_FINEST);
    }

    private double meanOf(NoiseCurve some) {
        return Arrays.stream(brightnesses).map(some::variance).sum() / brightnesses.length;
    }

    /** Over the sample's brightness. */
    double meanVariance() {
        return curve == null ? 0 : meanOf(curve);
    }

    /** Where it is brightest, or in an inverted image darkest, but for a few cells. */
    double highestVariance() {
        int few = brightnesses.length / 200;
        return Math.max(curve.variance(brightnesses[few]), curve.variance(brightnesses[brightnesses.length - 1 - few]));
    }

    /** The root of the mean variance in the image's unit, to three digits. */
    double noise() {
        return AutoProfile.rounded(Math.sqrt(meanVariance()) * sample.unit);
    }
}
