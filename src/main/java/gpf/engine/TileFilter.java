package gpf.engine;

/** Filters one tile after another, each by the cheapest means that keep the promise. For one thread. */
public final class TileFilter {
    /** Per pixel of the block: what making a plan costs, and starting on a run. */
    private static final double PLAN_COST = 4;
    /** About what the narrowest run takes. */
    private static final int FEWEST_LEVELS = 5;
    /** A sample that spans this much needs levels all across; a wider one may have gaps. */
    private static final double SURE_SPAN = 7;
    /** Sliding sums are not tried when only denominators above this would pass their check. */
    private static final double HOPELESS_DENOMINATOR = 0.2;

    private final Job job;
    private final Tile tile;
    private final Blur blur;
    private final Bands bands;
    private final PowerSeries series;
    private final PairSums pairs;
    private final WindowSums windows;
    private final DirectSums direct;
    private final Tally tally = new Tally();

    /** The checkpoint is run often, and may throw to abandon the work. */
    public TileFilter(Job job, Runnable checkpoint) {
        this.job = job;
        tile = new Tile(job.kernels, job.edge, job.guided);
        blur = new Blur(tile, checkpoint);
        bands = new Bands(tile, blur);
        series = new PowerSeries(tile, blur);
        PaddedLevels padded = new PaddedLevels(tile);
        pairs = new PairSums(tile, padded, checkpoint);
        windows = new WindowSums(tile, padded, checkpoint);
        direct = new DirectSums(tile, checkpoint);
    }

    /** An upper estimate of the memory that filtering such tiles takes, on all paths together. */
    public static double bytes(double blockPixels, double corePixels) {
        return blockPixels * 52 + corePixels * 73;
    }

    public Tile tile() {
        return tile;
    }

    /** Ends this filter's use, and leaves its memory to the next. */
    public Tally finish() {
        Workspace.giveBack(tile.workspace);
        return tally;
    }

    /** Fills the tile's result from its values. */
    public void filter() {
        tile.prepare();
        tally.tiles++;
        tally.pixels += tile.coreCount;
        double mass = SpatialKernel.mass(job.kernels);
        if (tile.pendingCount == 0 || tile.halfRange() < Double.MIN_NORMAL || mass == 1) {
            return;
        }
        if (job.degree != Job.AUTO) {
            series.filterPublished(job, new BlurPlan(tile, blur, job.lineFilters, 1e-4, true), tally);
            return;
        }
        // With a guide, only the tile's own range bounds how far a wrong weight can pull a result.
        double spread = job.guided ? Math.max(1, tile.halfRange() / job.deviation)
                : ErrorBudget.selfGuidedSpread(mass);
        ErrorBudget budget = new ErrorBudget(job.tolerance, mass, spread);
        if (tile.isNarrow(job.sigmaRange)) {
            filterNarrow(budget);
        } else {
            filterWide(budget);
        }
        tally.directPixels += tile.pendingCount;
        direct.settlePending(job.sigmaRange, budget);
    }

    /** The error is held to the tile's range here, so that a huge range sigma still gives a precise Gaussian blur. */
    private void filterNarrow(ErrorBudget budget) {
        double tolerance = job.guided ? job.tolerance / budget.spread : job.tolerance;
        for (boolean sliding : new boolean[] {true, false}) {
            BlurPlan plan = new BlurPlan(tile, blur, job.lineFilters, 0.25 * tolerance, sliding);
            if (plan.weightError + 2 * ErrorBudget.FLOAT_ROUNDING <= 0.3 * tolerance
                    && tile.pendingCount * direct.pixelCost() > 4 * plan.cost + PLAN_COST * tile.blockCount) {
                series.filterNarrow(job.sigmaRange, tolerance, plan, tally);
            }
        }
    }

    private void filterWide(ErrorBudget budget) {
        BlurPlan sliding = new BlurPlan(tile, blur, job.lineFilters, budget.allowedWeightError(), true);
        if (sliding.drift > 0 && budget.leastDenominator(sliding) * (1.2 + budget.spread) < HOPELESS_DENOMINATOR) {
            filterPending(budget, sliding);
        }
        // Exact taps have no drift, so they also serve where too many lonely pixels failed the check.
        filterPending(budget, new BlurPlan(tile, blur, job.lineFilters, 0, false));
        int before = Integer.MAX_VALUE;
        double saving = direct.pixelCost() - windows.pixelCost(budget);
        while (Math.min(tile.pendingCount, before - tile.pendingCount) * saving > windows.startCost()) {
            before = tile.pendingCount;
            windows.filter(aroundMedian(tile.pendingSample()), budget);
            tally.directPixels += before - tile.pendingCount;
        }
    }

    /** Plans again while many pixels lie too far from the last plan's origin, as those with a no-data value do. */
    private void filterPending(ErrorBudget budget, BlurPlan plan) {
        if (budget.slack(plan) <= 0 || Band.maxDegree(budget) < 0) {
            return;
        }
        double directCost = Math.min(direct.pixelCost(), windows.pixelCost(budget));
        double levelCost = bands.levelCost(plan, budget);
        double pairsCost = pairs.cost(budget);
        double leastCost = Math.min(pairsCost, FEWEST_LEVELS * levelCost + PLAN_COST * tile.blockCount);
        int candidates = tile.pendingCount;
        while (candidates * directCost > leastCost) {
            int before = tile.pendingCount;
            double[] sample = tile.pendingSample();
            Scale scale = aroundMedian(sample);
            double span = Math.min(SURE_SPAN, scale.of(sample[sample.length - 1]) - scale.of(sample[0]));
            if (pairsCost <= leastCost + span / budget.step * levelCost) {
                sumPairs(scale, budget);
                candidates = tile.pendingCount;
            } else {
                RunPlan runs = new RunPlan(tile, scale, budget, levelCost, directCost);
                if (pairsCost < runs.cost + PLAN_COST * tile.coreCount - runs.unseen * directCost) {
                    sumPairs(scale, budget);
                } else {
                    runs.runs.forEach(run -> bands.filter(run, scale, budget, plan, tally));
                }
                candidates = Math.min(runs.unseen, tile.pendingCount);
            }
            if ((before - tile.pendingCount) * directCost < leastCost) {
                return;
            }
        }
    }

    private Scale aroundMedian(double[] sorted) {
        return new Scale(sorted[sorted.length / 2], job.sigmaRange);
    }

    private void sumPairs(Scale scale, ErrorBudget budget) {
        int before = tile.pendingCount;
        pairs.filter(scale, budget);
        tally.directPixels += before - tile.pendingCount;
    }
}
