package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.SpatialKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Gaussian as a few cosines over exactly its window, each updated as a sliding sum: constant cost per pixel.
 * The sums are kept as value and slope, which loses far less to rounding than the usual three-term recurrence.
 */
final class SlidingCosines implements LineFilter {
    /**
     * Pairs of frequency and amplitude: minimax fits of exp(-x^2 / 2), for relative error, on [0, 3], [0, 3.25],
     * [0, 3.03] and [0, 3.25]. The error on the actual taps is measured below, so the promise does not rest on these.
     */
    private static final double[][] FITS = {
        {0.50407879, 0.71095757, 1.53548854, 0.26025692, 2.65383429, 0.02790645},
        {0.48701782, 0.69233961, 1.48080746, 0.27097671, 2.54392075, 0.03414156},
        {0.463339418, 0.665746756, 1.4041665, 0.285288418, 2.39462774, 0.0468718577, 3.50710433, 0.00208543905},
        {0.453117138, 0.654041957, 1.37252402, 0.291050879, 2.33780357, 0.0521218144, 3.41263215, 0.0027593638},
    };
    private static final double STEP_COST = 0.09;

    private final int radius;
    private final Taps[] firstSums;
    private final float[][] firstSlopes;
    private final float[][] gains;
    private final double weightError;

    private SlidingCosines(SpatialKernel kernel, double[] fit) {
        radius = kernel.radius;
        int count = fit.length / 2;
        firstSums = new Taps[count];
        firstSlopes = new float[count][];
        gains = new float[count][];
        double[] total = new double[radius + 1];
        for (int k = 0; k < count; k++) {
            // The frequency follows the rounded coefficient, so that what enters the window leaves it again.
            float stiffness = (float) Math.pow(2 * Math.sin(fit[2 * k] / kernel.sigma / 2), 2);
            double frequency = 2 * Math.asin(Math.sqrt(stiffness) / 2);
            double amplitude = fit[2 * k + 1] * kernel.weights[0];
            double[] weights = new double[radius + 1];
            double[] slopes = new double[radius + 1];
            for (int j = 0; j <= radius; j++) {
                weights[j] = amplitude * Math.cos(frequency * j);
                slopes[j] = weights[j] - amplitude * Math.cos(frequency * (j + 1));
                total[j] += weights[j];
            }
            gains[k] = new float[] {(float) slopes[radius], (float) weights[radius], stiffness};
            slopes[radius] = weights[radius];
            firstSums[k] = new Taps(kernel, weights);
            firstSlopes[k] = Taps.padded(slopes);
        }
        double worst = 0;
        for (int j = 0; j <= radius; j++) {
            worst = Math.max(worst, Math.abs(total[j] / kernel.weights[j] - 1));
        }
        weightError = worst;
    }

    /** The candidates for a kernel; none where taps are certain to be cheaper. */
    static List<LineFilter> candidates(SpatialKernel kernel) {
        List<LineFilter> candidates = new ArrayList<>();
        if (kernel.radius >= 9) {
            for (double[] fit : FITS) {
                candidates.add(new SlidingCosines(kernel, fit));
            }
        }
        return candidates;
    }

    /** The better one with four cosines. */
    static SlidingCosines finest(SpatialKernel kernel) {
        SlidingCosines narrow = new SlidingCosines(kernel, FITS[FITS.length - 2]);
        SlidingCosines wide = new SlidingCosines(kernel, FITS[FITS.length - 1]);
        return narrow.weightError < wide.weightError ? narrow : wide;
    }

    /** For each cosine: the gains of the window's ends and of their change, and the negative stiffness. */
    float[] gains() {
        float[] flat = new float[3 * gains.length];
        for (int i = 0; i < flat.length; i++) {
            flat[i] = gains[i / 3][i % 3] * (i % 3 == 2 ? -1 : 1);
        }
        return flat;
    }

    @Override
    public void next(float[][] rows, int step, float[][] state, float[] out, int from, int to) {
        if (step < 2) {
            start(rows, step, state, out, from, to);
            return;
        }
        float[] ends = state[1];
        float[] change = state[2];
        RowLoops.windowEnds(rows, step - 1 + radius, radius, ends, change, from, to);
        for (int k = 0; k < gains.length; k++) {
            RowLoops.slide(state[3 + 2 * k], state[4 + 2 * k], ends, change, gains[k], k == 0 ? state[0] : out, out,
                    from, to);
        }
    }

    /** Sums the first window and its slope outright, which is three times cheaper than sliding into it. */
    private void start(float[][] rows, int step, float[][] state, float[] out, int from, int to) {
        Arrays.fill(out, from, to, 0);
        for (int k = 0; k < gains.length; k++) {
            float[] sum = state[3 + 2 * k];
            float[] slope = state[4 + 2 * k];
            if (step == 0) {
                firstSums[k].next(rows, 0, state, sum, from, to);
            } else {
                Arrays.fill(slope, from, to, 0);
                for (int j = 0; j <= radius; j += 3) {
                    RowLoops.oddTaps(rows, radius, j, radius, firstSlopes[k], slope, from, to);
                }
                RowLoops.add(slope, sum, from, to);
            }
            RowLoops.add(sum, out, from, to);
        }
    }

    @Override
    public double weightError() {
        return weightError;
    }

    @Override
    public double drift(int length) {
        return 4 * RowLoops.FLOAT_ROUNDING * Math.sqrt(length + radius);
    }

    @Override
    public double cost(int length, int lanes) {
        return length * (gains.length + 1) * (STEP_COST + RowLoops.LOOP_COST / lanes)
                + 2 * gains.length * firstSums[0].cost(1, lanes);
    }
}
