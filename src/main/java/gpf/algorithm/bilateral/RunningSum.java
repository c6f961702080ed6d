package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.SpatialKernel;

/** The box as a sum that takes in what enters its window and gives up what leaves: constant cost per pixel. */
final class RunningSum implements LineFilter {
    private static final double STEP_COST = 0.15;

    private final int radius;
    private final float weight;
    private final Taps firstSum;

    RunningSum(SpatialKernel kernel) {
        radius = kernel.radius;
        weight = (float) kernel.weights[0];
        firstSum = new Taps(kernel, kernel.weights);
    }

    @Override
    public void next(float[][] rows, int step, float[][] state, float[] out, int from, int to) {
        float[] sum = state[1];
        if (step == 0) {
            firstSum.next(rows, 0, state, sum, from, to);
        } else {
            RowLoops.addDifference(rows[step + 2 * radius], rows[step - 1], weight, sum, from, to);
        }
        System.arraycopy(sum, from, out, from, to - from);
    }

    @Override
    public double weightError() {
        return RowLoops.FLOAT_ROUNDING;
    }

    @Override
    public double drift(int length) {
        // Where a window fills or empties, equal steps round the same way.
        return RowLoops.FLOAT_ROUNDING * (2 * Math.sqrt(length) + 0.5 * radius);
    }

    @Override
    public double cost(int length, int lanes) {
        return length * (STEP_COST + RowLoops.LOOP_COST / lanes) + firstSum.cost(1, lanes);
    }
}
