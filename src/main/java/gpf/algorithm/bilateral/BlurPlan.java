package gpf.algorithm.bilateral;

import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import java.util.ArrayList;
import java.util.List;

/** The cheapest line filter for each axis of a tile, among those that are accurate enough. */
final class BlurPlan {
    final LineFilter[] filters;
    /** The largest relative error of a weight of the whole window. */
    final double weightError;
    /** The absolute error of a blurred value, for inputs of at most 1. */
    final double drift;
    final double cost;

    /** Each axis's candidates start with its exact taps, which are the only choice unless {@code sliding}. */
    BlurPlan(Tile tile, Blur blur, List<List<LineFilter>> candidates, double allowedError, boolean sliding) {
        filters = new LineFilter[tile.axes()];
        double error = 0;
        double carried = 0;
        double total = 0;
        for (int d = filters.length - 1; d >= 0; d--) {
            filters[d] = candidates.get(d).get(0);
            for (LineFilter candidate : candidates.get(d)) {
                if (sliding && error + candidate.weightError() <= allowedError
                        && blur.cost(d, candidate) < blur.cost(d, filters[d])) {
                    filters[d] = candidate;
                }
            }
            error += filters[d].weightError() * (1 + error);
            carried += filters[d].drift(tile.coreSize[d]);
            total += blur.cost(d, filters[d]);
        }
        weightError = error;
        drift = carried;
        cost = total;
    }

    static List<List<LineFilter>> candidates(SpatialKernel[] kernels) {
        List<List<LineFilter>> all = new ArrayList<>();
        for (SpatialKernel kernel : kernels) {
            List<LineFilter> forAxis = new ArrayList<>();
            forAxis.add(new Taps(kernel, kernel.weights));
            if (kernel.shape == SpatialKernel.Shape.BOX) {
                forAxis.add(new RunningSum(kernel));
            } else {
                forAxis.addAll(SlidingCosines.candidates(kernel));
            }
            all.add(forAxis);
        }
        return all;
    }
}
