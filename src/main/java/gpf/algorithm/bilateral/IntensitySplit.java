package gpf.algorithm.bilateral;

import gpf.algorithm.tile.Tile;
import gpf.support.Scale;
import java.util.ArrayList;
import java.util.List;

/** The cheapest way to split a tile's pending pixels, by intensity, into ranges for GPF and direct sums. */
final class IntensitySplit {
    private static final int BINS_PER_UNIT = 8;
    /** Pixels further than this from the origin wait for another plan. */
    private static final int HALF_WINDOW = 2000;

    final List<LevelRange> ranges = new ArrayList<>();
    /** Of the ranges, and of summing all other pending pixels directly. */
    final double cost;
    /** Pending pixels that lie outside this plan's window. */
    final int unseen;

    private final ErrorBudget budget;
    private final double low;
    /** Bin 0 and the last bin collect what lies outside. */
    private final int[] pending;
    private final int[] others;

    IntensitySplit(Tile tile, Scale scale, ErrorBudget budget, double levelCost, double directCost) {
        this.budget = budget;
        low = Math.max(scale.of(tile.guideMin), -HALF_WINDOW) - 1.001 / BINS_PER_UNIT;
        double high = Math.min(scale.of(tile.guideMax), HALF_WINDOW);
        pending = new int[(int) ((high - low) * BINS_PER_UNIT) + 3];
        others = new int[pending.length];
        count(tile, scale);
        unseen = pending[0] + pending[pending.length - 1];
        cost = choose(levelCost, directCost) + unseen * directCost;
    }

    /** One pass over the padded tile: stretches of halo and rows of the core take turns. */
    private void count(Tile tile, Scale scale) {
        double[] guide = tile.guide;
        boolean[] isPending = tile.pending;
        int width = tile.width();
        int done = 0;
        for (int row = 0; row <= tile.rows(); row++) {
            int start = row < tile.rows() ? tile.rowStart[row] : tile.paddedCount;
            for (int i = done; i < start; i++) {
                others[bin(scale.of(guide[i]))]++;
            }
            for (int x = 0; x < width && row < tile.rows(); x++) {
                (isPending[row * width + x] ? pending : others)[bin(scale.of(guide[start + x]))]++;
            }
            done = start + width;
        }
    }

    private int bin(double value) {
        double position = (value - low) * BINS_PER_UNIT;
        return position < 1 ? 0 : position < pending.length ? (int) position : pending.length - 1;
    }

    private double edge(int bin) {
        return low + (double) bin / BINS_PER_UNIT;
    }

    /** How far beyond a bin's edge its levels must go: less where no neighbour lies in that direction. */
    private double margin(int bin, int direction) {
        int furthest = 0;
        for (int k = 1; k <= budget.neighbourReach * BINS_PER_UNIT + 1; k++) {
            int other = Math.max(0, Math.min(pending.length - 1, bin + direction * k));
            if (pending[other] + others[other] > 0) {
                furthest = k;
            }
        }
        return Math.min(budget.levelReach, budget.midpointReach + 0.5 * furthest / BINS_PER_UNIT);
    }

    /** Dynamic programming over the bins: each is either summed directly or ends a range. */
    private double choose(double levelCost, double directCost) {
        double unitCost = levelCost / budget.step;
        int[] rangeStart = new int[pending.length];
        double best = 0;
        double cheapestOpening = Double.POSITIVE_INFINITY;
        int opening = 0;
        for (int bin = 1; bin < pending.length - 1; bin++) {
            if (pending[bin] == 0) {
                continue;
            }
            double openHere = best - (edge(bin) - margin(bin, -1)) * unitCost;
            if (openHere < cheapestOpening) {
                cheapestOpening = openHere;
                opening = bin;
            }
            double closeHere = cheapestOpening + (edge(bin + 1) + margin(bin, 1)) * unitCost;
            best += pending[bin] * directCost;
            if (closeHere < best) {
                best = closeHere;
                rangeStart[bin] = opening;
            }
        }
        int bin = pending.length - 2;
        while (bin > 0) {
            int first = rangeStart[bin];
            if (first > 0) {
                // The slight widening takes in values that rounding puts on the other side of an edge.
                ranges.add(new LevelRange(edge(first) - 1e-9, edge(bin + 1) + 1e-9, edge(first) - margin(first, -1),
                        edge(bin + 1) + margin(bin, 1), budget.step));
                bin = first;
            }
            bin--;
        }
        return best;
    }
}
