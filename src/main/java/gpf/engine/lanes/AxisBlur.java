package gpf.engine.lanes;

import gpf.engine.blur.SlidingCosines;
import gpf.engine.loops.RowLoops;
import gpf.engine.tile.SpatialKernel;

/** How the sweep blurs along one axis: by four sliding cosines, or by exact taps. Immutable. */
final class AxisBlur {
    private static final double SLIDE_COST = 3.8;
    private static final double TAP_COST = 0.7;
    private static final double LINE_COST = 40;
    /** Above this, cosines are no match for taps. */
    private static final double POOR_FIT = 4e-4;

    final int radius;
    /** A vector each; null for taps. */
    final float[] gains;
    /** The whole window. */
    final float[] weights;
    /** The largest relative error of a weight. */
    final double error;

    /**
     * A sliding sum is off by at most this times the root of the sum of its squared outputs; a tested allowance. In a
     * wide window the steps are small beside the sums, and round the same way for longer.
     */
    final double drift;

    /** The cheaper way, if sliding is allowed. */
    AxisBlur(SpatialKernel kernel, boolean maySlide, int lanes) {
        radius = kernel.radius;
        drift = (3.5 + 0.2 * Math.sqrt(radius)) * RowLoops.FLOAT_ROUNDING;
        weights = new float[2 * radius + 1];
        for (int j = 0; j < weights.length; j++) {
            double weight = kernel.weights[Math.abs(j - radius)];
            // A weight this small changes nothing, and would make slow denormals.
            weights[j] = weight < 1e-14 ? 0 : (float) weight;
        }
        SlidingCosines cosines = maySlide && TAP_COST * weights.length > 1.3 * SLIDE_COST
                ? SlidingCosines.finest(kernel) : null;
        boolean slides = cosines != null && cosines.weightError() < POOR_FIT;
        gains = slides ? inAllLanes(cosines.gains(), lanes) : null;
        error = slides ? cosines.weightError()
                : RowLoops.FLOAT_ROUNDING * Math.min(weights.length, 5 * Math.sqrt(weights.length));
    }

    private static float[] inAllLanes(float[] values, int lanes) {
        float[] vectors = new float[values.length * lanes];
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] = values[i / lanes];
        }
        return vectors;
    }

    /** Of a line with this many outputs, which reads this many inputs. */
    double cost(int outputs, int inputs) {
        return gains == null ? outputs * (1 + TAP_COST * weights.length)
                : LINE_COST + SLIDE_COST * Math.min(outputs + 2 * radius, inputs + radius);
    }
}
