package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.tile.Bounds;
import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Tile;
import gpf.algorithm.tile.WorkCounts;
import java.util.Arrays;

/** GPF with the levels in the lanes: sweeps the groups of a plan, then settles the pixels whose error bound holds. */
final class LevelSums {
    static final double PIXEL_COST = 2.5;
    private static final float ROUNDED_APART = 4e-6f;
    /** In range sigmas: moments are first taken about the middle of a group, which may be eight levels away. */
    private static final double MOMENT_ROUNDING = 1e-5;
    /** Levels further from a pixel than this, in range sigmas, carry no drift to speak of into it. */
    private static final double DRIFT_REACH = 6;

    private final Tile tile;
    private final LevelGrid grid;
    private final VectorLoops loops;
    private final int lanes;

    private float[] denominators;
    private float[] numerators;
    private float[] means;
    /** The floats from one row of these to the next. */
    private int pitch;
    /** Per level, of the denominator and of a guided numerator. */
    private float[] drifts;
    private float[] valueDrifts;

    LevelSums(LevelGrid grid, VectorLoops loops) {
        this.grid = grid;
        this.loops = loops;
        lanes = loops.lanes();
        tile = grid.tile;
    }

    /** The error that a unit of pull can cause through the weights. */
    private static double relativeError(GroupBlur blur) {
        return blur.weightError() + 2 * VectorLoops.TERM_ERROR;
    }

    /** What is left for drift and, with a guide, for the weights; not positive if floats cannot meet the tolerance. */
    double slack(ErrorBudget budget, GroupBlur blur) {
        return budget.afterTruncation() - (1 - LevelGrid.rest()) * budget.tolerance
                - (tile.guided ? 0 : relativeError(blur) * (1.2 + budget.spread) + MOMENT_ROUNDING);
    }

    void filter(GroupPlan plan, GroupBlur blur, ErrorBudget budget, WorkCounts counts) {
        pitch = (tile.width() + lanes - 1) / lanes * lanes;
        int count = pitch * tile.rows();
        denominators = tile.workspace.floats("lane denominators", count);
        numerators = tile.workspace.floats("lane numerators", count);
        means = tile.workspace.floats("lane means", count);
        Arrays.fill(denominators, 0, count, 0);
        Arrays.fill(numerators, 0, count, 0);
        drifts = new float[plan.covers.length * lanes];
        valueDrifts = new float[drifts.length];
        for (int group = 0; group < plan.covers.length; group++) {
            if (plan.covers[group] != null && !plan.covers[group].rectangles.isEmpty()) {
                sweepGroup(plan, group, blur);
                counts.addBand(lanes - 1, lanes * (tile.guided ? 2 : 1));
            }
        }
        settle(plan, budget, (float) slack(budget, blur), (float) relativeError(blur));
    }

    private void sweepGroup(GroupPlan plan, int group, GroupBlur blur) {
        float[] centres = new float[lanes];
        for (int lane = 0; lane < lanes; lane++) {
            centres[lane] = (float) (plan.level(group * lanes + lane) * VectorLoops.PER_SIGMA);
        }
        // With a guide the moments are not wanted, and go where the means will be.
        GroupTerms plain = new GroupTerms(loops, group, centres, grid.levels, null, denominators,
                tile.guided ? means : numerators, pitch);
        GroupTerms weighted =
                new GroupTerms(loops, group, centres, grid.levels, grid.values, numerators, means, pitch);
        for (Bounds rectangle : plan.covers[group].rectangles) {
            blur.run(rectangle, plain);
            if (tile.guided) {
                blur.run(rectangle, weighted);
            }
        }
        System.arraycopy(plain.drift, 0, drifts, group * lanes, lanes);
        System.arraycopy(weighted.drift, 0, valueDrifts, group * lanes, lanes);
    }

    /** Per bin, the most that drift adds to a pixel's denominator and to its numerator; NaN where none is served. */
    private float[] driftBounds(GroupPlan plan, ErrorBudget budget) {
        float[] bounds = new float[2 * plan.bins];
        for (int bin = 0; bin < plan.bins; bin++) {
            double middle = (plan.edge(bin) + plan.edge(bin + 1)) / 2;
            double half = plan.edge(bin + 1) - middle;
            int first = (int) Math.max(0, (middle - DRIFT_REACH - plan.level(0)) / budget.step);
            bounds[2 * bin] = plan.serves(bin) ? 0 : Float.NaN;
            for (int k = first; plan.serves(bin) && k < drifts.length && plan.level(k) < middle + DRIFT_REACH; k++) {
                double distance = Math.abs(plan.level(k) - middle);
                double nearest = Math.max(0, distance - half);
                double term = VectorLoops.TERM_GAIN * Math.exp(-nearest * nearest);
                bounds[2 * bin] += (float) (term * drifts[k]);
                bounds[2 * bin + 1] += (float) (term * (tile.guided ? valueDrifts[k]
                        : drifts[k] * 2 * (distance + half)));
            }
        }
        return bounds;
    }

    /** The worst bound of all bins passes most pixels in vector loops; the rest are checked against their own. */
    private void settle(GroupPlan plan, ErrorBudget budget, float slack, float relativeError) {
        float[] bounds = driftBounds(plan, budget);
        int[] bins = plan.busiestServedBins();
        float ofDenominator = 0;
        float ofNumerator = 0;
        for (int bin = bins[0]; bin <= bins[1]; bin++) {
            ofDenominator = Math.max(ofDenominator, bounds[2 * bin]);
            ofNumerator = Math.max(ofNumerator, bounds[2 * bin + 1]);
        }
        // Without a guide the numerator is half the derivative of the denominator, and in levels.
        float perMean = tile.guided ? 1 : (float) (2 / VectorLoops.PER_SIGMA);
        float left = tile.guided ? slack - (relativeError + 2 * ROUNDED_APART) * (float) budget.spread : slack;
        if (left > 0 && bins[0] <= bins[1]) {
            System.arraycopy(numerators, 0, means, 0, pitch * tile.rows());
            RowLoops.checkedMeans(means, denominators, ofNumerator / left + ofDenominator,
                    ofDenominator * perMean / left, pitch * tile.rows());
            for (int row = 0; row < tile.rows(); row++) {
                grid.settleRow(row, means, row * pitch, tile.guided ? 1 : 2, plan.edge(bins[0]),
                        plan.edge(bins[1] + 1));
            }
        }
        for (int index = tile.nextPending(0); index < tile.coreCount; index = tile.nextPending(index + 1)) {
            int bin = 2 * plan.binOf(grid.levels[tile.locate(index, grid.rowStart)]);
            int at = index / tile.width() * pitch + index % tile.width();
            float mean = numerators[at] / denominators[at];
            float error = bounds[bin + 1] + bounds[bin] * (Math.abs(mean) * perMean + slack);
            // The two sums are rounded apart, so their roundings do not cancel as the errors of the weights do.
            left = tile.guided ? slack - relativeError * grid.pullAt(mean) - ROUNDED_APART * Math.abs(mean) : slack;
            if (denominators[at] > 0 && error < left * denominators[at]) {
                grid.settle(index, tile.guided ? mean : 2 * mean);
            }
        }
    }
}
