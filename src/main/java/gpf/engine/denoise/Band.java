package gpf.engine.denoise;

import java.util.Arrays;

/**
 * The detail between two scales, and the test that tells it from noise. Its energy is its square over what noise would
 * give, averaged in a small window; so noise has an energy of about 1. Immutable.
 */
final class Band {
    /** As the most that a pixel may add, it only keeps sums finite. */
    static final float ANY_ENERGY = 1e30f;

    private static final int LAGS = 24;
    /** Over this share of the threshold, doubt turns into certainty. */
    private static final float DOUBT = 0.7f;

    /** An energy that noise hardly ever reaches. */
    final float threshold;
    /** Of the band, for noise of variance 1. */
    private final float variance;
    private final PlaneKernel window;
    /** How much more noise the band has beside a mirrored edge, along x and y. */
    private final float[][] edgeGains = new float[2][];

    /**
     * @param coarse null for all that the fine kernel lets through
     * @param correlation of the noise, along x and y
     * @param rarity noise reaches the threshold as rarely as a Gaussian exceeds this many standard deviations
     */
    Band(PlaneKernel fine, PlaneKernel coarse, PlaneKernel window, double[] correlation, double rarity) {
        this.window = window;
        // Noise may be correlated by a blur or by repeated pixels, which leave more of it in the finest bands.
        double[][] blurred = covariance(fine, coarse, correlation, false);
        double[][] repeated = covariance(fine, coarse, correlation, true);
        double[][] covariance = blurred[0][0] > repeated[0][0] ? blurred : repeated;
        double own = Math.max(covariance[0][0], 1e-9);
        variance = (float) own;
        double[] overlapX = window.covariance(window, 0, new double[] {1}, LAGS);
        double[] overlapY = window.covariance(window, 1, new double[] {1}, LAGS);
        double perFreedom = 1e-9;
        for (int x = 1 - LAGS; x < LAGS; x++) {
            for (int y = 1 - LAGS; y < LAGS; y++) {
                double shared = covariance[Math.abs(x)][Math.abs(y)] / own;
                perFreedom += overlapX[Math.abs(x)] * overlapY[Math.abs(y)] * shared * shared;
            }
        }
        // Wilson and Hilferty: the cube root of a chi-square is nearly Gaussian.
        double spread = 2 * perFreedom / 9;
        threshold = (float) Math.pow(1 - spread + rarity * Math.sqrt(spread), 3);
        for (int axis = 0; axis < 2; axis++) {
            edgeGains[axis] = new float[fine.taps[axis].length == 1 ? 0 : LAGS / 2];
            for (int i = 0; i < edgeGains[axis].length; i++) {
                double mirrored = axis == 0 ? covariance[2 * i + 1][0] : covariance[0][2 * i + 1];
                edgeGains[axis][i] = (float) (1 + Math.max(0, mirrored / own));
            }
        }
    }

    /** The variance that a blur leaves of noise of variance 1. */
    static double varianceLeft(PlaneKernel kernel, double[] correlation) {
        return kernel.covariance(kernel, 0, ofNoise(correlation[0], false), 1)[0]
                * kernel.covariance(kernel, 1, ofNoise(correlation[1], false), 1)[0];
    }

    private static double[] ofNoise(double correlation, boolean repeated) {
        double[] atDistance = new double[correlation == 0 ? 1 : LAGS / 2];
        Arrays.setAll(atDistance, j -> repeated ? Math.max(0, 1 - j / NoiseProfile.repeatsOf(correlation))
                : NoiseProfile.correlationAt(correlation, j));
        return atDistance;
    }

    /** By distance along x and y. */
    private static double[][] covariance(PlaneKernel fine, PlaneKernel coarse, double[] correlation,
            boolean repeated) {
        double[][] sum = new double[LAGS][LAGS];
        PlaneKernel[][] terms = {{fine, fine}, {fine, coarse}, {coarse, coarse}};
        for (int term = 0; term < (coarse == null ? 1 : terms.length); term++) {
            double[] alongX = terms[term][0].covariance(terms[term][1], 0, ofNoise(correlation[0], repeated), LAGS);
            double[] alongY = terms[term][0].covariance(terms[term][1], 1, ofNoise(correlation[1], repeated), LAGS);
            for (int x = 0; x < LAGS; x++) {
                for (int y = 0; y < LAGS; y++) {
                    sum[x][y] += (term == 1 ? -2 : 1) * alongX[x] * alongY[y];
                }
            }
        }
        return sum;
    }

    /** The noise is the variance of single pixels. No pixel adds more than the most. */
    float[] energy(Plane plane, float[] detail, float[] noise, float most, float[] target) {
        square(detail, noise, variance, most, target, plane.count);
        for (int i = 0; i < Math.min(edgeGains[0].length, plane.width); i++) {
            divide(target, i, plane.width, plane.height, edgeGains[0][i]);
            divide(target, plane.width - 1 - i, plane.width, plane.height, edgeGains[0][i]);
        }
        for (int i = 0; i < Math.min(edgeGains[1].length, plane.height); i++) {
            divide(target, i * plane.width, 1, plane.width, edgeGains[1][i]);
            divide(target, plane.count - (i + 1) * plane.width, 1, plane.width, edgeGains[1][i]);
        }
        return plane.blur(target, window, target);
    }

    private static void square(float[] detail, float[] noise, float scale, float most, float[] target, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Math.min(most, detail[i] * detail[i] / (scale * noise[i]));
        }
    }

    private static void divide(float[] values, int start, int stride, int count, float divisor) {
        for (int i = 0; i < count && divisor > 1.01f; i++) {
            values[start + i * stride] /= divisor;
        }
    }

    /** How sure it is that a place holds more than noise: 0 up to the threshold, and 1 a little beyond. */
    float[] certainty(Plane plane, float[] energy, float[] target) {
        float from = threshold;
        float inverse = 1 / (DOUBT * threshold);
        for (int i = 0; i < plane.count; i++) {
            float ratio = Math.min(1, (energy[i] - from) * inverse);
            target[i] = 0.5f * (ratio + Math.abs(ratio));
        }
        return target;
    }
}
