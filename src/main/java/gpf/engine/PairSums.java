package gpf.engine;

import java.util.Arrays;

/**
 * Direct sums of a whole tile in vector loops, for small windows. Each pair of pixels is weighed once and counts for
 * both. A row holds one position of the last axis; the others are reached through a shifted copy.
 */
final class PairSums {
    private static final double PAIR_COST = 0.36;
    private static final double SHIFT_COST = 0.3;
    private static final double PIXEL_COST = 2;
    private static final double CURVE_SHARE = 0.6;
    private static final double ROUNDING_SHARE = 0.3;

    private final Tile tile;
    private final Runnable checkpoint;
    private final Rows scratch = new Rows();
    private final Rows shiftScratch = new Rows();
    private final int last;
    private final int[] radius;
    private final int[] padded;
    private int lanes;
    private int count;
    private float[][] rows;
    private float[][] weightSums;
    private float[][] pullSums;

    PairSums(Tile tile, Runnable checkpoint) {
        this.tile = tile;
        this.checkpoint = checkpoint;
        last = tile.axes() - 1;
        radius = Arrays.stream(tile.kernels).mapToInt(SpatialKernel::radius).toArray();
        padded = new int[tile.axes()];
    }

    /** Infinite where this path cannot keep the promise or would need too much memory. */
    double cost(ErrorBudget budget) {
        double size = 1;
        double window = 1;
        for (int d = 0; d <= last; d++) {
            size *= tile.coreSize[d] + 2.0 * radius[d];
            window *= 2.0 * radius[d] + 1;
        }
        if (tile.guided || last == 0 || size > 2.0 * tile.blockCount + 1e4 || window(budget) <= 0
                || new RangeCurve(budget.neighbourReach).error * budget.spread > CURVE_SHARE * budget.tolerance) {
            return Double.POSITIVE_INFINITY;
        }
        double perRow = Lanes.LOOP_COST * (tile.coreSize[last] + 2.0 * radius[last]);
        double shifts = window / (2 * radius[last] + 1) / 2;
        return size * PIXEL_COST + (window - 1) / 2 * (size * PAIR_COST + 2 * perRow)
                + shifts * (size * SHIFT_COST + 6 * perRow);
    }

    /** How far from the origin a float still holds a pixel and its neighbours precisely enough. */
    private static double window(ErrorBudget budget) {
        double sensitivity = 2 * (1 + budget.spread * budget.spread);
        return ROUNDING_SHARE * budget.tolerance / (sensitivity * ErrorBudget.FLOAT_ROUNDING) - budget.neighbourReach;
    }

    /** Settles the pending pixels that are near enough to the scale's origin. */
    void filter(Scale scale, ErrorBudget budget) {
        RangeCurve curve = new RangeCurve(budget.neighbourReach);
        Arrays.setAll(padded, d -> tile.coreSize[d] + 2 * radius[d]);
        lanes = Tile.product(padded, 0, last);
        count = padded[last];
        float[][][] parts = scratch.interleaved(3, count, lanes);
        rows = parts[0];
        weightSums = parts[1];
        pullSums = parts[2];
        for (int row = 0; row < count; row++) {
            Arrays.fill(weightSums[row], 0, lanes, 0);
            Arrays.fill(pullSums[row], 0, lanes, 0);
        }
        Scale toCurve = new Scale(scale.origin, scale.unit / curve.scale);
        double window = window(budget) * curve.scale;
        pad(toCurve, (float) (window + 2 * budget.neighbourReach * curve.scale));
        int shifts = 1;
        for (int d = 0; d < last; d++) {
            shifts *= 2 * radius[d] + 1;
        }
        // The first half of the shifts mirrors the second.
        for (int index = shifts / 2; index < shifts; index++) {
            checkpoint.run();
            int rest = index;
            int shift = 0;
            double weight = 1;
            for (int d = 0; d < last; d++) {
                int offset = rest % (2 * radius[d] + 1) - radius[d];
                rest /= 2 * radius[d] + 1;
                shift += offset * Tile.product(padded, 0, d);
                weight *= tile.kernels[d].weights[Math.abs(offset)] / tile.kernels[d].weights[0];
            }
            addShift(shift, weight, curve);
        }
        settle(toCurve.unit, window);
    }

    /** Lays the block out with its border; what is missing or far away gets the limit, where it weighs nothing. */
    private void pad(Scale toCurve, float limit) {
        int width = padded[0];
        int start = tile.coreMin[0] - radius[0];
        for (int line = 0; line < lanes / width * count; line++) {
            int source = 0;
            int rest = line;
            for (int d = 1; d <= last && source >= 0; d++) {
                int index = tile.edge.index(tile.coreMin[d] - radius[d] + rest % padded[d], tile.size[d]);
                source = index < 0 ? -1 : source + index * Tile.product(tile.size, 0, d);
                rest /= padded[d];
            }
            float[] row = rows[line / (lanes / width)];
            int at = line % (lanes / width) * width;
            Arrays.fill(row, at, at + width, limit);
            if (source >= 0) {
                int inside = at - start;
                toCurve.toFloats(tile.guide, source - inside, 0, row, inside, inside + tile.size[0]);
                for (int x = start; x < 0; x++) {
                    copyBorder(row, inside, x);
                }
                for (int x = tile.size[0]; x < start + width; x++) {
                    copyBorder(row, inside, x);
                }
                Lanes.clamp(row, limit, at, at + width);
            }
        }
    }

    private void copyBorder(float[] row, int inside, int x) {
        int index = tile.edge.index(x, tile.size[0]);
        if (index >= 0) {
            row[inside + x] = row[inside + index];
        }
    }

    /** Pairs that a shift wraps around the end of a line join two halo pixels, whose sums nobody reads. */
    private void addShift(int shift, double weight, RangeCurve curve) {
        int reach = radius[last];
        int length = lanes - shift;
        double[] along = tile.kernels[last].weights;
        float[][] shifted = shiftScratch.get(4, lanes);
        float[] pairWeights = shifted[3];
        for (int b = 0; b < count; b++) {
            float[] levels = rows[b];
            float[] weights = weightSums[b];
            float[] pulls = pullSums[b];
            if (shift > 0) {
                System.arraycopy(levels, shift, shifted[0], 0, length);
                levels = shifted[0];
                weights = shifted[1];
                pulls = shifted[2];
                Arrays.fill(weights, 0, length, 0);
                Arrays.fill(pulls, 0, length, 0);
            }
            for (int a = Math.max(0, b - reach); a <= (shift > 0 ? Math.min(count - 1, b + reach) : b - 1); a++) {
                if (inCore(a) || inCore(b)) {
                    float spatial = (float) (weight * along[Math.abs(a - b)] / along[0]);
                    Lanes.pairWeights(rows[a], levels, curve, spatial < 1e-20 ? 0 : spatial, pairWeights, length);
                    Lanes.addPairs(rows[a], levels, pairWeights, weightSums[a], pullSums[a], weights, pulls,
                            length);
                }
            }
            if (shift > 0) {
                addBack(weights, shift, weightSums[b]);
                addBack(pulls, shift, pullSums[b]);
            }
        }
    }

    private void addBack(float[] sums, int shift, float[] totals) {
        System.arraycopy(sums, 0, sums, shift, lanes - shift);
        Lanes.add(sums, totals, shift, lanes);
    }

    private boolean inCore(int row) {
        return row >= radius[last] && row < count - radius[last];
    }

    private void settle(double unit, double window) {
        int[] starts = tile.rowStarts(radius, padded);
        int width = tile.width();
        for (int row = 0; row < starts.length; row++) {
            float[] levels = rows[starts[row] / lanes];
            float[] weights = weightSums[starts[row] / lanes];
            float[] pulls = pullSums[starts[row] / lanes];
            int at = starts[row] % lanes;
            for (int x = 0; x < width; x++) {
                int index = row * width + x;
                if (tile.pending[index] && Math.abs(levels[at + x]) <= window) {
                    tile.settle(index, tile.result[index] + unit * (pulls[at + x] / (1 + weights[at + x])));
                }
            }
        }
    }
}
