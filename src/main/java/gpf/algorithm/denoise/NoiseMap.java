package gpf.algorithm.denoise;

import java.util.Arrays;

/**
 * The noise by place: the share of the curve's variance that a plane really has. It is the least that any probe allows
 * in any square around the place, and no more than 1. So even noise is left as the curve has it, and a quiet place
 * stays quiet up to its rim. Immutable.
 */
public final class NoiseMap {
    /** In steps of the probe. */
    public static final int CELL = 4;

    /** Squares are 2, 4 and 8 cells wide. */
    private static final int SIZES = 3;
    /** The cube root of a mean of n cells hardly ever falls short by more than this over the root of n. */
    private static final float CHANCE = 0.7f;
    /** The finest probe is the first at whose step the noise correlates by no more than this. */
    private static final double MOST_CORRELATION = 0.05;
    private static final float LEAST_SHARE = 1e-8f;

    private final NoiseCurve curve;
    private final double[] correlation;
    private final int step;

    /** The correlation is that along x and y. */
    public NoiseMap(NoiseCurve curve, double[] correlation) {
        this.curve = curve;
        this.correlation = correlation.clone();
        double largest = Math.max(correlation[0], correlation[1]);
        step = (int) Math.max(1, Math.ceil(Math.sqrt(Math.log(MOST_CORRELATION) / Math.log(largest))));
    }

    /** Missing pixels are NaN. Returns the shares, one for each pixel. */
    public float[] shares(float[] plane, int width, int height, float[] shares) {
        NoiseProbe probe = new NoiseProbe(width, height, CELL * step);
        float[] brightness = probe.brightness(plane);
        float[] least = new float[brightness.length];
        float[] own = new float[brightness.length];
        Arrays.fill(least, 1);
        Arrays.fill(own, 1);
        for (int each = step; each <= step + 1; each++) {
            float[] energy = probe.energy(plane, each, each);
            double passed = NoiseProbe.passed(correlation[0], each) * NoiseProbe.passed(correlation[1], each);
            for (int i = 0; i < energy.length; i++) {
                energy[i] /= (float) passed;
                own[i] = Math.min(own[i], energy[i] / (float) curve.variance(brightness[i]));
            }
            lower(probe, energy, brightness, least);
        }
        for (int i = 0; i < least.length; i++) {
            // A square may reach from a quiet place into a noisy one.
            least[i] = own[i] > least[i] ? own[i] : least[i];
        }
        return probe.spread(least, shares);
    }

    private void lower(NoiseProbe probe, float[] energy, float[] brightness, float[] least) {
        float[] seen = new float[energy.length];
        float[] squares = new float[energy.length];
        float[] expected = new float[energy.length];
        for (int i = 0; i < energy.length; i++) {
            if (!Float.isNaN(energy[i] + brightness[i])) {
                // A cell of few photons counts as less than a whole one.
                float weight = (float) (1 / curve.pixelVariance(brightness[i]));
                seen[i] = weight * energy[i];
                expected[i] = weight * (float) curve.variance(brightness[i]);
                squares[i] = seen[i] * seen[i] / expected[i];
            }
        }
        float[][] bounds = new float[SIZES][];
        for (int size = 0; size < SIZES; size++) {
            for (float[] sums : new float[][] {seen, squares, expected}) {
                joinSquares(sums, probe.columns, 1 << size);
            }
            bounds[size] = bounds(seen, squares, expected);
        }
        for (int size = SIZES - 1; size >= 0; size--) {
            float[] finer = size > 0 ? bounds[size - 1] : least;
            splitSquares(bounds[size], probe.columns, 1 << size);
            for (int i = 0; i < finer.length; i++) {
                finer[i] = Math.min(finer[i], bounds[size][i]);
            }
        }
    }

    /** A square is held at its first cell. Four of this side become one, as far as they lie in the plane. */
    private static void joinSquares(float[] sums, int columns, int side) {
        for (int row = 0; row < sums.length; row += columns) {
            for (int i = row; i < row + columns - side; i++) {
                sums[i] += sums[i + side];
            }
        }
        for (int i = 0; i < sums.length - side * columns; i++) {
            sums[i] += sums[i + side * columns];
        }
    }

    /** The reverse: each square of this side gets the least bound of the four that it was joined into. */
    private static void splitSquares(float[] bounds, int columns, int side) {
        for (int row = 0; row < bounds.length; row += columns) {
            for (int i = row + columns - 1; i >= row + side; i--) {
                bounds[i] = Math.min(bounds[i], bounds[i - side]);
            }
        }
        for (int i = bounds.length - 1; i >= side * columns; i--) {
            bounds[i] = Math.min(bounds[i], bounds[i - side * columns]);
        }
    }

    /** The most that chance allows. A square counts as few cells if few of them hold its energy, as at an edge. */
    private static float[] bounds(float[] seen, float[] squares, float[] expected) {
        float[] bounds = new float[seen.length];
        // Without a branch, these run in vectors. A square with no energy, or too few cells, is infinite in between.
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = Math.max(0, 1 - CHANCE * ((float) Math.sqrt(squares[i]) + Float.MIN_NORMAL) / seen[i]);
        }
        for (int i = 0; i < bounds.length; i++) {
            float root = bounds[i];
            bounds[i] = Math.min(1, LEAST_SHARE + (seen[i] + Float.MIN_NORMAL) / (expected[i] * root * root * root));
        }
        return bounds;
    }
}
