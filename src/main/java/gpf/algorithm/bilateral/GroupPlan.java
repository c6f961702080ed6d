package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.tile.Tile;
import java.util.Arrays;

/**
 * Which groups of levels to sweep over which parts of a tile. A pixel is served if all groups that it needs are swept
 * around it; a group is left out where nobody needs it, and altogether if direct sums serve its pixels for less.
 */
final class GroupPlan {
    private static final int MOST_GROUPS = Long.SIZE;
    private static final int BINS_PER_STEP = 2;
    /** The pixel that is counted moves by this much from row to row, and so meets each column of a cell. */
    private static final int SAMPLE_STEP = 7;

    /** Of the sweeps, and of summing the other pending pixels directly. */
    double cost;
    /** By group; null where it is left out. */
    final GroupCover[] covers;
    /** The first and the last bin hold what lies beyond all groups. */
    final int bins;

    private final LevelGrid grid;
    private final ErrorBudget budget;
    private final int lanes;
    /** In range sigmas: the tile's extremes, the level before the first, and where bin 1 starts. */
    private final double min;
    private final double max;
    private final double below;
    private final double firstEdge;
    private final float binOrigin;
    private final float binsPerLevel;
    private final long[] needs;
    private final int[] counts;
    private long swept;

    /** Marks the cells for the blur as well. */
    GroupPlan(LevelGrid grid, CellMap cells, ErrorBudget budget, int lanes, GroupBlur blur, double directCost) {
        this.grid = grid;
        this.budget = budget;
        this.lanes = lanes;
        Tile tile = grid.tile;
        double[] sample = tile.pendingSample(tile.guide);
        min = grid.scale.of(tile.guideMin);
        max = grid.scale.of(tile.guideMax);
        double width = lanes * budget.step;
        double middle = Math.max(-grid.window, Math.min(grid.window, grid.scale.of(sample[sample.length / 2])));
        double floor = Math.max(Math.max(min, -grid.window), middle - MOST_GROUPS * width * 0.6);
        double lowest = grid.scale.of(sample[0]);
        // Groups start where the bulk of the pixels does, so that the background needs only one.
        double start = lowestNeeded(Math.max(floor, min > lowest - budget.levelReach ? min : lowest - 1)) - 1e-3;
        below = start - width * Math.ceil(Math.max(0, start - lowestNeeded(floor) - 1e-6) / width);
        firstEdge = Math.max(Math.max(min, -grid.window), below) - 2e-3;
        double lastEdge = Math.min(Math.min(max, grid.window), below + MOST_GROUPS * width);
        bins = (int) (Math.max(0, lastEdge - firstEdge + 2e-3) * BINS_PER_STEP / budget.step) + 3;
        binOrigin = (float) ((firstEdge - budget.step / BINS_PER_STEP) * VectorLoops.PER_SIGMA);
        binsPerLevel = (float) (BINS_PER_STEP / budget.step / VectorLoops.PER_SIGMA);
        needs = new long[bins];
        counts = new int[bins];
        long all = 0;
        for (int bin = 0; bin < bins; bin++) {
            needs[bin] = groupsNeeded(bin);
            all |= needs[bin];
        }
        if (Long.bitCount(all) * lanes <= 16 && min >= firstEdge && max <= lastEdge
                && tile.pendingCount == tile.coreCount) {
            Arrays.fill(cells.reached, all);
            cells.needInCore(all);
            Arrays.fill(counts, 1, bins - 1, 1 + tile.coreCount / (bins - 2));
        } else {
            count(cells);
        }
        covers = new GroupCover[Long.SIZE - Long.numberOfLeadingZeros(all)];
        for (int group = 0; group < covers.length; group++) {
            covers[group] = new GroupCover(tile, cells, group, blur);
        }
        choose(directCost);
    }

    /** A pixel and its neighbours need no level at or below this, and none at or above the next. */
    private double lowestNeeded(double level) {
        return Math.max(level - budget.levelReach, (level + min) / 2 - budget.midpointReach);
    }

    private double highestNeeded(double level) {
        return Math.min(level + budget.levelReach, (level + max) / 2 + budget.midpointReach);
    }

    /** In range sigmas. */
    double edge(int bin) {
        return firstEdge + (bin - 1) * budget.step / BINS_PER_STEP;
    }

    double level(int index) {
        return below + (index + 1) * budget.step;
    }

    /** 0 if some lie beyond the groups. Rounding may put a pixel just outside its bin. */
    private long groupsNeeded(int bin) {
        double low = lowestNeeded(Math.max(min, edge(bin) - 1e-3));
        double high = highestNeeded(Math.min(max, edge(bin + 1) + 1e-3));
        int first = Math.floorDiv((int) Math.floor((low - below) / budget.step), lanes);
        int last = Math.floorDiv((int) Math.ceil((high - below) / budget.step) - 2, lanes);
        return bin == 0 || bin == bins - 1 || first < 0 || last >= MOST_GROUPS || last < first ? 0
                : (2L << last) - (1L << first);
    }

    int binOf(float level) {
        float position = (level - binOrigin) * binsPerLevel;
        return position < 0 ? 0 : position < bins ? (int) position : bins - 1;
    }

    /** The groups to which a pixel from the one bin to the other matters. */
    private long groupsReached(int low, int high) {
        double width = lanes * budget.step;
        double first = low == 0 ? 0 : Math.floor((edge(low) - 1e-3 - budget.clampReach - below) / width);
        double last = high == bins - 1 ? MOST_GROUPS
                : Math.floor((edge(high + 1) + 1e-3 + budget.clampReach - level(0)) / width);
        return last < 0 || first >= MOST_GROUPS ? 0
                : (2L << (int) Math.min(last, MOST_GROUPS - 1)) - (1L << (int) Math.max(first, 0));
    }

    /** Where a cell's pixels can need no other groups than its extremes do, one in each row is counted for all. */
    private void count(CellMap cells) {
        Tile tile = grid.tile;
        cells.survey();
        long[] known = new long[cells.needed.length];
        for (int cell = 0; cell < known.length; cell++) {
            int low = binOf(cells.lows[cell]);
            int high = binOf(cells.highs[cell]);
            cells.reached[cell] = groupsReached(low, high);
            cells.needed[cell] = 0;
            boolean adjoin = needs[low] != 0 && needs[high] != 0 && ((needs[low] | needs[low] << 1) & needs[high]) != 0;
            known[cell] = tile.pendingCount == tile.coreCount && adjoin ? needs[low] | needs[high] : 0;
        }
        for (int row = tile.nextPending(0) / tile.width(); row < tile.rows();
                row = tile.nextPending((row + 1) * tile.width()) / tile.width()) {
            int cell = cells.ofRow(row, tile.coreMin, tile.coreSize) + cells.along(0, tile.coreMin[0]);
            int sampled = SAMPLE_STEP * row % CellMap.WIDTH;
            for (int x = 0; x < tile.width(); x += CellMap.WIDTH, cell++) {
                int length = Math.min(CellMap.WIDTH, tile.width() - x);
                int place = grid.rowStart[row] + x;
                if (known[cell] != 0) {
                    counts[binOf(grid.levels[place + Math.min(length - 1, sampled)])] += length;
                    cells.needed[cell] = known[cell];
                } else {
                    cells.needed[cell] |= countPixels(row * tile.width() + x, place, length);
                }
            }
        }
    }

    /** Returns the groups that the pending ones among them need. */
    private long countPixels(int index, int place, int length) {
        long groups = 0;
        for (int x = 0; x < length; x++) {
            if (grid.tile.pending[index + x]) {
                int bin = binOf(grid.levels[place + x]);
                counts[bin]++;
                groups |= needs[bin];
            }
        }
        return groups;
    }

    /** Dynamic programming over the groups: each is left out, or ends a stretch of groups that are swept. */
    private void choose(double directCost) {
        int groups = covers.length;
        double[][] served = new double[groups][groups];
        for (int bin = 0; bin < bins; bin++) {
            if (needs[bin] != 0) {
                served[Long.numberOfTrailingZeros(needs[bin])][Long.SIZE - 1 - Long.numberOfLeadingZeros(needs[bin])] +=
                        counts[bin];
            }
        }
        int sweeps = grid.tile.guided ? 2 : 1;
        double[] best = new double[groups + 1];
        long[] chosen = new long[groups + 1];
        for (int last = 0; last < groups; last++) {
            best[last + 1] = best[last];
            chosen[last + 1] = chosen[last];
            double balance = 0;
            for (int first = last; first >= 0; first--) {
                balance += sweeps * covers[first].cost;
                for (int end = first; end <= last; end++) {
                    balance -= directCost * served[first][end];
                }
                if (best[first] + balance < best[last + 1]) {
                    best[last + 1] = best[first] + balance;
                    chosen[last + 1] = chosen[first] | (2L << last) - (1L << first);
                }
            }
        }
        swept = chosen[groups];
        cost = best[groups] + directCost * grid.tile.pendingCount;
        for (int group = 0; group < groups; group++) {
            covers[group] = (swept >>> group & 1) == 0 ? null : covers[group];
        }
    }

    /** About how many pending pixels lie beyond the last group, and could be served by a plan of their own. */
    int beyond() {
        return (firstEdge > Math.max(min, -grid.window) ? counts[0] : 0)
                + (below + MOST_GROUPS * lanes * budget.step < Math.min(max, grid.window) ? counts[bins - 1] : 0);
    }

    /** How many pending pixels the sweeps leave out. */
    int unserved() {
        int count = 0;
        for (int bin = 0; bin < bins; bin++) {
            count += serves(bin) ? 0 : counts[bin];
        }
        return count;
    }

    boolean serves(int bin) {
        return needs[bin] != 0 && (needs[bin] & ~swept) == 0;
    }

    /** The first and the last of the neighbouring bins that are all served and hold most pixels. */
    int[] busiestServedBins() {
        int[] best = {1, 0};
        long most = 0;
        long held = 0;
        int first = 0;
        for (int bin = 0; bin < bins; bin++) {
            first = serves(bin) ? first : bin + 1;
            held = serves(bin) ? held + counts[bin] : 0;
            if (held > 0 && held >= most) {
                most = held;
                best = new int[] {first, bin};
            }
        }
        return best;
    }
}
