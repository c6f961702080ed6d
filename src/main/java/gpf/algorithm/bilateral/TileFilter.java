package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.VectorSupport;
import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import gpf.algorithm.tile.TileRasters;
import gpf.algorithm.tile.TileWorker;
import gpf.algorithm.tile.Workspace;
import gpf.support.Scale;

/**
 * Filters one tile after another, each by the cheapest means that keep the promise. Each path settles the pixels that
 * it can vouch for, and leaves the rest pending for the next. For one thread.
 */
final class TileFilter extends TileWorker {
    /** Per pixel of the padded tile: what splitting the intensities costs, and starting on a range of them. */
    private static final double PLAN_COST = 4;
    /** About what the narrowest range takes. */
    private static final int FEWEST_LEVELS = 5;
    /** A sample that spans this much needs levels all across; a wider one may have gaps. */
    private static final double SURE_SPAN = 7;
    /** Sliding sums are not tried when only denominators above this would pass their check. */
    private static final double HOPELESS_DENOMINATOR = 0.2;
    /** A job of this cost repays the Vector API's warm-up, even on a small image. */
    private static final double LONG_JOB = 1e8;
    /**
     * A tile that spans less than this many range sigmas is a Gaussian blur, or nearly, and gets the precise series.
     */
    private static final double ALL_BUT_FLAT = 0.3;

    private final Tile tile;
    private final RunConstants run;
    private final double sigmaRange;
    private final TilePlans plans;
    private final PolynomialSums polynomials;
    private final TaylorSeries series;
    private final PairSums pairs;
    private final WindowSums windows;
    private final ExactSums exact;
    private final Runnable checkpoint;
    private LanePaths lanes;
    private ErrorBudget budget;

    /** The checkpoint is run often, and may throw to abandon the work. */
    TileFilter(RunConstants run, Runnable checkpoint) {
        super(Workspace.borrow());
        tile = new Tile(run.kernels, run.asked.edge, run.guided, workspace);
        this.run = run;
        this.checkpoint = checkpoint;
        sigmaRange = run.asked.sigmaRange;
        Blur blur = new Blur(tile, checkpoint);
        plans = new TilePlans(tile, blur, run.lineFilters, run.asked.tolerance);
        polynomials = new PolynomialSums(tile, blur);
        series = new TaylorSeries(tile, blur);
        PaddedLevels padded = new PaddedLevels(tile);
        pairs = new PairSums(tile, padded, checkpoint);
        windows = new WindowSums(tile, padded, checkpoint);
        exact = new ExactSums(tile, checkpoint);
    }

    @Override
    protected void writeCore(TileRasters access) {
        tile.load(access);
        fillResult();
        access.write(access.core, tile.result);
    }

    private void fillResult() {
        tile.prepare();
        double mass = SpatialKernel.mass(run.kernels);
        if (tile.pendingCount == 0 || tile.halfRange() < Double.MIN_NORMAL || mass == 1) {
            return;
        }
        if (run.asked.degree != FilterParameters.AUTO) {
            series.filterPublished(run.centre, sigmaRange, run.asked.degree, run.image, plans.within(1e-4, true),
                    counts);
            return;
        }
        // With a guide, only the tile's own range bounds how far a wrong weight can pull a result.
        plans.update(run.guided ? Math.max(1, tile.halfRange() / run.image.deviation())
                : ErrorBudget.selfGuidedSpread(mass));
        budget = plans.budget();
        exact.survey(budget.neighbourReach * sigmaRange);
        if (!tile.isNarrow(ALL_BUT_FLAT * sigmaRange) && lanesServe()) {
            counts.laneTiles++;
            lanes.settle(sigmaRange, budget, exact.pixelCost());
        } else if (tile.isNarrow(sigmaRange)) {
            sumTaylorSeries(true);
            sumTaylorSeries(false);
        } else {
            if (slidingIsPromising()) {
                sumPolynomialsOrPairs(plans.sliding());
            }
            // Exact taps have no drift, so they also serve where too many lonely pixels failed the check.
            sumPolynomialsOrPairs(plans.taps());
            sumWindows();
        }
        sumDirectly(() -> exact.settlePending(sigmaRange, budget));
    }

    /** The error is held to the tile's range here, so that a huge range sigma still gives a precise Gaussian blur. */
    private void sumTaylorSeries(boolean sliding) {
        double tolerance = run.guided ? budget.tolerance / budget.spread : budget.tolerance;
        BlurPlan plan = plans.within(0.25 * tolerance, sliding);
        if (plan.weightError + 2 * RowLoops.FLOAT_ROUNDING <= 0.3 * tolerance
                && tile.pendingCount * exact.pixelCost() > 4 * plan.cost + PLAN_COST * tile.paddedCount) {
            series.filterNarrow(sigmaRange, tolerance, plan, counts);
        }
    }

    /** By the size of the job and never by the clock, so that results repeat. */
    private boolean lanesServe() {
        double[] sample = tile.pendingSample(tile.guide);
        double levels = FEWEST_LEVELS + (sample[sample.length - 1] - sample[0]) / sigmaRange / budget.step;
        double inRows = Math.min(Math.min(exact.pixelCost(), pairs.cost(budget) / tile.coreCount),
                levels * polynomials.levelCost(plans.sliding(), budget) / tile.coreCount);
        VectorLoops loops = VectorSupport.loops(run.pixels >= VectorSupport.LARGE_IMAGE
                || run.pixels * inRows > LONG_JOB);
        if (loops != null && lanes == null) {
            lanes = new LanePaths(tile, loops, budget, counts, checkpoint);
        }
        return loops != null && lanes.suffice(budget);
    }

    private boolean slidingIsPromising() {
        return plans.sliding().drift > 0
                && budget.leastDenominator(plans.sliding()) * (1.2 + budget.spread) < Math.min(HOPELESS_DENOMINATOR,
                exact.nearShare());
    }

    /** Plans again while many pixels lie too far from the last plan's origin, as those with a no-data value do. */
    private void sumPolynomialsOrPairs(BlurPlan plan) {
        if (budget.slack(plan) <= 0 || GaussPolynomial.maxDegree(budget) < 0) {
            return;
        }
        double directCost = Math.min(exact.pixelCost(), windows.pixelCost(budget));
        double levelCost = polynomials.levelCost(plan, budget);
        double pairsCost = pairs.cost(budget);
        double leastCost = Math.min(pairsCost, FEWEST_LEVELS * levelCost + PLAN_COST * tile.paddedCount);
        int unplanned = tile.pendingCount;
        while (unplanned * directCost > leastCost) {
            int before = tile.pendingCount;
            double[] sample = tile.pendingSample(tile.guide);
            Scale scale = aroundMedian(sample);
            Runnable byPairs = () -> sumDirectly(() -> pairs.filter(scale, budget));
            double span = Math.min(SURE_SPAN, scale.of(sample[sample.length - 1]) - scale.of(sample[0]));
            if (pairsCost <= leastCost + span / budget.step * levelCost) {
                // No split could win, so none is worked out.
                byPairs.run();
                unplanned = tile.pendingCount;
            } else {
                IntensitySplit split = new IntensitySplit(tile, scale, budget, levelCost, directCost);
                Runnable byPolynomials =
                        () -> split.ranges.forEach(range -> polynomials.filter(range, scale, budget, plan, counts));
                PathCost.runCheapest(
                        new PathCost(split.cost + PLAN_COST * tile.coreCount - split.unseen * directCost,
                                byPolynomials),
                        new PathCost(pairsCost, byPairs));
                unplanned = Math.min(split.unseen, tile.pendingCount);
            }
            if ((before - tile.pendingCount) * directCost < leastCost) {
                return;
            }
        }
    }

    /** Goes on for as long as a round saves more over exact sums than it costs to start. */
    private void sumWindows() {
        int before = Integer.MAX_VALUE;
        double saving = exact.pixelCost() - windows.pixelCost(budget);
        while (Math.min(tile.pendingCount, before - tile.pendingCount) * saving > windows.startCost()) {
            before = tile.pendingCount;
            sumDirectly(() -> windows.filter(aroundMedian(tile.pendingSample(tile.guide)), budget));
        }
    }

    private Scale aroundMedian(double[] sorted) {
        return new Scale(sorted[sorted.length / 2], sigmaRange);
    }

    private void sumDirectly(Runnable path) {
        int before = tile.pendingCount;
        path.run();
        counts.directPixels += before - tile.pendingCount;
    }
}
