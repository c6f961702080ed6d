package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.SpatialKernel;

/** Plain symmetric taps: exact weights and only relative rounding errors, at a cost that grows with the radius. */
final class Taps implements LineFilter {
    private static final double COST_OF_THREE_PAIRS = 0.15;

    private final int radius;
    private final float[] weights;
    private final double weightError;

    /** The weights are the kernel's own, or others for its window. */
    Taps(SpatialKernel kernel, double[] halfWindow) {
        radius = kernel.radius;
        weightError = kernel.roundingError(6 + radius / 3.0);
        weights = padded(halfWindow);
    }

    /** As floats, with the zeros behind them that loops over three taps at a time may read. */
    static float[] padded(double[] weights) {
        float[] padded = new float[weights.length + 3];
        for (int j = 0; j < weights.length; j++) {
            // A weight this small changes nothing, and would make slow denormals.
            padded[j] = Math.abs(weights[j]) < 1e-20 ? 0 : (float) weights[j];
        }
        return padded;
    }

    @Override
    public void next(float[][] rows, int step, float[][] state, float[] out, int from, int to) {
        RowLoops.scale(rows[step + radius], weights[0], out, from, to);
        for (int j = 1; j <= radius; j += 3) {
            RowLoops.evenTaps(rows, step + radius, j, radius, weights, out, from, to);
        }
    }

    @Override
    public double weightError() {
        return weightError;
    }

    @Override
    public double drift(int length) {
        return 0;
    }

    @Override
    public double cost(int length, int lanes) {
        return length * (0.4 + (radius + 2) / 3) * (COST_OF_THREE_PAIRS + RowLoops.LOOP_COST / lanes);
    }
}
