package gpf.algorithm.denoise;

import java.util.Arrays;

/**
 * The detail between two scales, and the test that tells it from noise. Its energy is its square over what noise would
 * give, averaged in a small window; so noise has an energy of about 1. Immutable.
 */
final class Detail {
    /** The sigma of the window in which texture is looked for. */
    private static final double TEXTURE_WINDOW = 16;
    /** No single spot or edge counts for more energy than this in the texture. */
    private static final float MOST_ENERGY = 8;
    /** Texture begins at this mean energy, and its excess counts this many times. */
    private static final float ONSET = 1.5f;
    private static final float SLOPE = 5;
    private static final int LAGS = 24;

    /** An energy that noise hardly ever reaches. */
    final float threshold;
    /** Of the detail, for noise of variance 1. */
    private final float variance;
    private final PlaneKernel window;
    private final PlaneKernel texture;

    /**
     * @param coarse null for all that the fine kernel lets through
     * @param rarity noise reaches the threshold as rarely as a Gaussian exceeds this many standard deviations
     */
    Detail(DenoiseParameters parameters, PlaneKernel fine, PlaneKernel coarse, double rarity) {
        window = parameters.window;
        texture = parameters.blur(TEXTURE_WINDOW);
        double[][] covariance = covariance(fine, coarse, parameters.correlation, LAGS);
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
    }

    /** What a detail, or without a coarse kernel a blur, leaves of noise of variance 1. */
    static float variance(PlaneKernel fine, PlaneKernel coarse, double[] correlation) {
        return (float) Math.max(1e-9, covariance(fine, coarse, correlation, 1)[0][0]);
    }

    /** By distance along x and y. */
    private static double[][] covariance(PlaneKernel fine, PlaneKernel coarse, double[] correlation, int lags) {
        double[][] noise = new double[2][LAGS / 2];
        Arrays.setAll(noise[0], j -> NoiseProfile.correlationAt(correlation[0], j));
        Arrays.setAll(noise[1], j -> NoiseProfile.correlationAt(correlation[1], j));
        double[][] sum = new double[lags][lags];
        PlaneKernel[][] terms = {{fine, fine}, {fine, coarse}, {coarse, coarse}};
        for (int term = 0; term < (coarse == null ? 1 : terms.length); term++) {
            double[] alongX = terms[term][0].covariance(terms[term][1], 0, noise[0], lags);
            double[] alongY = terms[term][0].covariance(terms[term][1], 1, noise[1], lags);
            for (int x = 0; x < lags; x++) {
                for (int y = 0; y < lags; y++) {
                    sum[x][y] += (term == 1 ? -2 : 1) * alongX[x] * alongY[y];
                }
            }
        }
        return sum;
    }

    /** The noise is the variance of single pixels. */
    float[] energy(Plane plane, float[] detail, float[] noise, float[] target) {
        return plane.blur(plane.squareOver(detail, variance, noise, target), window, target);
    }

    /** The share of the detail that a spot or an edge asks for: 0 up to the threshold, and 1 from twice that. */
    float[] spots(Plane plane, float[] energy, float[] target) {
        return plane.ramp(energy, threshold, 2 * threshold, target);
    }

    /** The share that texture asks for, which is too faint to show at one place: x / (1 + x), of the excess x. */
    float[] texture(Plane plane, float[] energy, float[] target) {
        return toShare(plane.blur(plane.atMost(MOST_ENERGY, energy, target), texture, target), plane.count);
    }

    private static float[] toShare(float[] energy, int count) {
        for (int i = 0; i < count; i++) {
            float excess = energy[i] - ONSET;
            energy[i] = 1 - 2 / (2 + SLOPE * (excess + Math.abs(excess)));
        }
        return energy;
    }
}
