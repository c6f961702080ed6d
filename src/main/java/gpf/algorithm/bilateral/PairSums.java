package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Tile;
import gpf.support.Scale;
import java.util.Arrays;

/**
 * Direct sums of a whole tile in vector loops, for small windows. Each pair of pixels is weighed once and counts for
 * both. Neighbours within a row are reached through a shifted copy of it.
 */
final class PairSums {
    private static final double PAIR_COST = 0.26;
    private static final double SHIFT_COST = 0.25;
    private static final double PIXEL_COST = 2;
    /** Rows for the shifted copies and the weights, allocated with the rest so that they are aligned alike. */
    private static final int SPARE_ROWS = 2;

    private final Tile tile;
    private final PaddedLevels padded;
    private final Runnable checkpoint;
    private final int last;
    private int count;
    private float[][] levels;
    private float[][] weights;
    private float[][] pulls;

    PairSums(Tile tile, PaddedLevels padded, Runnable checkpoint) {
        this.tile = tile;
        this.padded = padded;
        this.checkpoint = checkpoint;
        last = padded.last;
    }

    /** Infinite where this path does not suffice. */
    double cost(ErrorBudget budget) {
        if (!padded.suffices(budget)) {
            return Double.POSITIVE_INFINITY;
        }
        double size = padded.pixels();
        double perRow = RowLoops.LOOP_COST * (tile.coreSize[last] + 2.0 * padded.radius[last]);
        double shifts = padded.taps() / (2 * padded.radius[last] + 1) / 2;
        return size * (PaddedLevels.PIXEL_COST + PIXEL_COST) + (padded.taps() - 1) / 2 * (size * PAIR_COST + 2 * perRow)
                + shifts * (size * SHIFT_COST + 6 * perRow);
    }

    /** Settles the pending pixels that are near enough to the scale's origin. */
    void filter(Scale scale, ErrorBudget budget) {
        padded.reshape();
        count = padded.size[last];
        float[][][] parts = tile.workspace.rows("pairs").interleaved(3, count + SPARE_ROWS, padded.lanes);
        levels = parts[0];
        weights = parts[1];
        pulls = parts[2];
        padded.fill(levels, scale, budget);
        for (int row = 0; row < count; row++) {
            Arrays.fill(weights[row], 0, padded.lanes, RangeCurve.GAIN);
            Arrays.fill(pulls[row], 0, padded.lanes, 0);
        }
        // The first half of the shifts mirrors the second.
        int shifts = padded.positions(0, last);
        for (int index = shifts / 2; index < shifts; index++) {
            checkpoint.run();
            addShift(padded.offset(index, 0, last), padded.weight(index, 0, last));
        }
        for (int row = padded.radius[last]; inCore(row); row++) {
            RowLoops.checkedMeans(pulls[row], weights[row], 0, 0, padded.lanes);
        }
        for (int row = 0; row < tile.rows(); row++) {
            int start = padded.rowStart[row];
            tile.settleRow(row, pulls[start / padded.lanes], start % padded.lanes, 0, padded.unit, padded.low,
                    padded.high);
        }
    }

    /** Pairs that a shift wraps around the end of a line join two halo pixels, whose sums nobody reads. */
    private void addShift(int shift, double weight) {
        int reach = padded.radius[last];
        int length = padded.lanes - shift;
        double[] along = tile.kernels[last].weights;
        float[] pairWeights = levels[count + 1];
        for (int b = 0; b < count; b++) {
            int other = shift > 0 ? count : b;
            if (shift > 0) {
                System.arraycopy(levels[b], shift, levels[other], 0, length);
                Arrays.fill(weights[other], 0, length, 0);
                Arrays.fill(pulls[other], 0, length, 0);
            }
            for (int a = Math.max(0, b - reach); a <= (shift > 0 ? Math.min(count - 1, b + reach) : b - 1); a++) {
                if (inCore(a) || inCore(b)) {
                    double spatial = weight * along[Math.abs(a - b)] / along[0];
                    padded.curve.weigh(levels[a], levels[other], spatial, pairWeights, length);
                    RowLoops.addPairs(levels[a], levels[other], pairWeights, weights[a], pulls[a], weights[other],
                            pulls[other], length);
                }
            }
            if (shift > 0) {
                addBack(weights[other], shift, weights[b]);
                addBack(pulls[other], shift, pulls[b]);
            }
        }
    }

    private void addBack(float[] sums, int shift, float[] totals) {
        float[] moved = weights[count + 1];
        System.arraycopy(sums, 0, moved, shift, padded.lanes - shift);
        RowLoops.add(moved, totals, shift, padded.lanes);
    }

    private boolean inCore(int row) {
        return row >= padded.radius[last] && row < count - padded.radius[last];
    }
}
