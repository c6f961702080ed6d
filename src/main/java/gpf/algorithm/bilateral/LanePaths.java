package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import gpf.algorithm.tile.WorkCounts;
import gpf.support.Scale;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Chooses among the paths for the Vector API, for one tile after another. For one thread. */
final class LanePaths {
    /** Beyond this, the unit of the levels could overflow. */
    private static final double LARGEST_RANGE = 1e300;
    /** Windows of up to so many taps are usually summed directly, and those of up to the next number often. */
    private static final int SMALL_WINDOW = 170;
    private static final int MIDDLING_WINDOW = 230;
    private static final int LARGEST_FOR_PAIRS = 2048;
    /** Pairs serve the pixels that have this share of the window's mass as their denominator. */
    private static final double PASSING_SHARE = 0.1;
    private static final int MOST_ROUNDS = 64;
    /** Per pending pixel. Sweeps are planned only if one of so many levels would repay that. */
    private static final double PLAN_COST = 8;
    private static final int USUAL_LEVELS = 16;

    private final Tile tile;
    private final int lanes;
    private final LevelGrid grid;
    private final CellMap cells;
    private final DirectLanes direct;
    /** Null where they cannot win. */
    private final PairLanes pairs;
    private final LevelSums levels;
    private final GroupBlur sliding;
    private final GroupBlur taps;
    private final WorkCounts counts;

    /** Without a guide, all tiles have the budget of the first. */
    LanePaths(Tile tile, VectorLoops loops, ErrorBudget first, WorkCounts counts, Runnable checkpoint) {
        this.tile = tile;
        this.counts = counts;
        lanes = loops.lanes();
        grid = new LevelGrid(tile, 1);
        direct = new DirectLanes(grid, loops, checkpoint);
        pairs = tile.guided || SpatialKernel.taps(tile.kernels) > LARGEST_FOR_PAIRS ? null
                : new PairLanes(Collections.singletonList(grid), loops, first, Math.max(1, PASSING_SHARE * first.mass),
                checkpoint);
        cells = new CellMap(grid);
        levels = new LevelSums(grid, loops);
        sliding = new GroupBlur(grid, cells, loops, true, checkpoint);
        taps = new GroupBlur(grid, cells, loops, false, checkpoint);
    }

    /** The loops that a window is likely to need. */
    static Set<WarmUp> likelyLoops(SpatialKernel[] window, boolean guided) {
        Set<WarmUp> likely = EnumSet.noneOf(WarmUp.class);
        double taps = SpatialKernel.taps(window);
        if (taps <= MIDDLING_WINDOW) {
            likely.add(guided ? WarmUp.RUNS : WarmUp.PAIRS);
        }
        for (SpatialKernel kernel : window) {
            if (taps > SMALL_WINDOW && kernel.radius > 0) {
                Collections.addAll(likely, WarmUp.TERMS, WarmUp.COLLECT, AxisBlur.likelyLoop(kernel));
            }
        }
        return likely;
    }

    /** False where floats cannot keep the promise, or the border would take too much memory. */
    boolean suffice(ErrorBudget budget) {
        return tile.axes() > 1 && LevelGrid.window(budget, 1) > budget.levelReach && tile.halfRange() < LARGEST_RANGE
                && tile.halfRange() > 1 / LARGEST_RANGE && tile.kernels[0].radius <= 2 * tile.size[0];
    }

    /**
     * Settles what it can for less than exact sums would cost. It plans again while many pixels lie too far from the
     * last plan's origin, as those with a no-data value do.
     */
    void settle(double sigmaRange, ErrorBudget budget, double exactCost) {
        double directCost = direct.suffices(budget) ? Math.min(exactCost, direct.scatteredCost()) : exactCost;
        int before = Integer.MAX_VALUE;
        for (int round = 0; round < MOST_ROUNDS
                && Math.min(tile.pendingCount, before - tile.pendingCount) * exactCost > startCost(); round++) {
            before = tile.pendingCount;
            double[] sample = tile.pendingSample(tile.guide);
            grid.fill(new Scale(sample[sample.length / 2], sigmaRange), budget);
            cells.reshape();
            // Pixels that fail the check get more room for drift, and then none at all.
            if (sweep(sliding, budget, directCost) && sliding.slides()
                    && sweep(sliding, budget.withCloserLevels(), directCost)) {
                sweep(taps, budget, directCost);
            }
            if (direct.suffices(budget)) {
                int pending = tile.pendingCount;
                if (pairedCost() < unpairedCost(budget, directCost)) {
                    pairs.settlePending();
                }
                // A few are left to exact sums, which need no warm-up.
                if (tile.pendingCount * exactCost > startCost()) {
                    direct.settlePending(budget);
                }
                counts.directPixels += pending - tile.pendingCount;
            }
        }
    }

    private double startCost() {
        return LevelGrid.PIXEL_COST * tile.paddedCount;
    }

    private double pairedCost() {
        return pairs == null ? Double.POSITIVE_INFINITY : pairs.cost();
    }

    private double unpairedCost(ErrorBudget budget, double directCost) {
        return Math.min(tile.pendingCount * directCost,
                direct.suffices(budget) ? tile.coreCount * direct.runCost() : Double.POSITIVE_INFINITY);
    }

    /** Sweeps where that is cheaper, and tells whether enough pixels fail its check to repay a more precise sweep. */
    private boolean sweep(GroupBlur blur, ErrorBudget budget, double directCost) {
        if (levels.slack(budget, blur) <= 0) {
            return true;
        }
        double overhead = LevelSums.PIXEL_COST * tile.coreCount;
        double failed = 0;
        boolean again = true;
        while (again) {
            int before = tile.pendingCount;
            double affordable = Math.min(pairedCost(), unpairedCost(budget, directCost)) - overhead;
            double oneSweep = blur.cost(tile.coreMin, tile.coreSize, 1, 1, 1) * before / tile.coreCount
                    * (tile.guided ? 2 : 1);
            if (affordable <= PLAN_COST * before + oneSweep * USUAL_LEVELS / lanes) {
                break;
            }
            GroupPlan plan = new GroupPlan(grid, cells, budget, lanes, blur, directCost);
            if (plan.cost >= affordable) {
                break;
            }
            levels.filter(plan, blur, budget, counts);
            failed += tile.pendingCount - plan.unserved();
            again = tile.pendingCount < before && plan.beyond() * directCost > 50 * startCost();
        }
        return failed * directCost > overhead;
    }
}
