package gpf.engine.lanes;

import gpf.engine.plan.Candidate;
import gpf.engine.plan.ErrorBudget;
import gpf.engine.tile.Scale;
import gpf.engine.tile.Tally;
import gpf.engine.tile.Tile;
import java.util.Arrays;

/** Chooses among the paths for the Vector API, for one tile after another. For one thread. */
public final class LanePaths {
    /** Beyond this, the unit of the levels could overflow. */
    private static final double LARGEST_RANGE = 1e300;
    private static final int MOST_ROUNDS = 64;

    private final Tile tile;
    private final int lanes;
    private final LevelGrid grid;
    private final DirectLanes direct;
    private final LevelSums levels;
    private final Sweep sliding;
    private final Sweep taps;
    private final Tally tally;

    public LanePaths(Tile tile, Kernels kernels, Tally tally, Runnable checkpoint) {
        this.tile = tile;
        this.tally = tally;
        lanes = kernels.lanes();
        grid = new LevelGrid(tile);
        direct = new DirectLanes(grid, kernels, checkpoint);
        levels = new LevelSums(grid, lanes);
        sliding = new Sweep(grid, kernels, blurs(true), checkpoint);
        taps = new Sweep(grid, kernels, blurs(false), checkpoint);
    }

    private AxisBlur[] blurs(boolean maySlide) {
        return Arrays.stream(tile.kernels).map(kernel -> new AxisBlur(kernel, maySlide, lanes))
                .toArray(AxisBlur[]::new);
    }

    /** False where floats cannot keep the promise, or the border would take too much memory. */
    public boolean suffice(ErrorBudget budget) {
        return tile.axes() > 1 && LevelGrid.window(budget) > budget.levelReach && tile.halfRange() < LARGEST_RANGE
                && tile.halfRange() > 1 / LARGEST_RANGE && tile.kernels[0].radius <= 2 * tile.size[0];
    }

    /**
     * Settles what it can for less than exact sums would cost. It plans again while many pixels lie too far from the
     * last plan's origin, as those with a no-data value do.
     */
    public void settle(double sigmaRange, ErrorBudget budget, double exactCost) {
        double directCost = direct.suffices(budget) ? Math.min(exactCost, direct.scatteredCost()) : exactCost;
        double startCost = LevelGrid.PIXEL_COST * tile.blockCount;
        int before = Integer.MAX_VALUE;
        for (int round = 0; round < MOST_ROUNDS
                && Math.min(tile.pendingCount, before - tile.pendingCount) * exactCost > startCost; round++) {
            before = tile.pendingCount;
            double[] sample = tile.pendingSample(tile.guide);
            grid.fill(new Scale(sample[sample.length / 2], sigmaRange), budget);
            int settled;
            // Pixels beyond the last group get groups of their own; those that failed the check, exact taps.
            do {
                settled = sweepIfCheaper(sliding, budget, directCost);
            } while (settled * directCost > startCost && tile.pendingCount * directCost > 50 * startCost);
            if (sliding.slides()) {
                sweepIfCheaper(taps, budget, directCost);
            }
            if (direct.suffices(budget)) {
                int pending = tile.pendingCount;
                direct.settlePending(budget);
                tally.directPixels += pending - tile.pendingCount;
            }
        }
    }

    /** Returns how many pixels it settled. */
    private int sweepIfCheaper(Sweep sweep, ErrorBudget budget, double directCost) {
        int before = tile.pendingCount;
        double allDirect = Math.min(before * directCost,
                direct.suffices(budget) ? tile.coreCount * direct.runCost() : Double.POSITIVE_INFINITY);
        double overhead = LevelSums.PIXEL_COST * tile.coreCount;
        double oneSweep = sweep.cost(tile.coreMin, tile.coreSize) * before / tile.coreCount * (tile.guided ? 2 : 1);
        if (allDirect <= overhead + oneSweep * 16 / lanes || levels.slack(budget, sweep) <= 0) {
            return 0;
        }
        GroupPlan plan = new GroupPlan(grid, budget, lanes, tile.pendingSample(tile.guide), sweep, directCost);
        Candidate.runCheapest(new Candidate(allDirect, () -> { }),
                new Candidate(plan.cost + overhead, () -> levels.filter(plan, sweep, budget, tally)));
        return before - tile.pendingCount;
    }
}
