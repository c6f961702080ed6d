package gpf.algorithm.bilateral;

import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import java.util.Arrays;
import java.util.List;

/** The error budget and the blur plans of the tile in hand, kept for as long as tiles have its shape and spread. */
final class TilePlans {
    private final Tile tile;
    private final Blur blur;
    private final List<List<LineFilter>> lineFilters;
    private final double tolerance;
    private ErrorBudget budget;
    private int[][] shape;
    private BlurPlan sliding;
    private BlurPlan taps;

    TilePlans(Tile tile, Blur blur, List<List<LineFilter>> lineFilters, double tolerance) {
        this.tile = tile;
        this.blur = blur;
        this.lineFilters = lineFilters;
        this.tolerance = tolerance;
    }

    /** Plans for the tile as it is now. */
    void update(double spread) {
        if (budget == null || budget.spread != spread) {
            budget = new ErrorBudget(tolerance, SpatialKernel.mass(tile.kernels), spread);
            shape = null;
        }
        int[][] present = {tile.size.clone(), tile.coreSize.clone()};
        if (!Arrays.deepEquals(shape, present)) {
            shape = present;
            sliding = within(budget.allowedWeightError(), true);
            taps = within(0, false);
        }
    }

    ErrorBudget budget() {
        return budget;
    }

    /** The cheapest blur that the budget allows. */
    BlurPlan sliding() {
        return sliding;
    }

    /** The blur by exact taps, which has no drift. */
    BlurPlan taps() {
        return taps;
    }

    /** A blur for another budget. */
    BlurPlan within(double weightError, boolean maySlide) {
        return new BlurPlan(tile, blur, lineFilters, weightError, maySlide);
    }
}
