package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.SpatialKernel;

/** How to blur along one axis: by four sliding cosines, by a sliding box, or by exact taps. Immutable. */
public final class AxisBlur {
    private static final double SLIDE_COST = 3.1;
    private static final double BOX_COST = 1.3;
    private static final double TAP_COST = 0.35;
    private static final double LINE_COST = 40;
    /** Up to this radius, taps are about as fast as cosines, and exact. */
    private static final int WIDEST_BY_TAPS = 3;
    /** Above this, cosines are no match for taps. */
    private static final double POOR_FIT = 4e-4;

    final WarmUp loop;
    final int radius;
    /** A vector each; null for taps. */
    final float[] gains;
    /** The whole window, between margins of zeros. */
    final float[] weights;
    /** The largest relative error of a weight. */
    public final double error;

    /**
     * A sliding sum is off by at most this times the root of the sum of its squared outputs; a tested allowance. In a
     * wide window the steps are small beside the sums, and round the same way for longer.
     */
    final double drift;

    /** The cheaper way, if sliding is allowed. */
    public AxisBlur(SpatialKernel spatial, boolean maySlide, int lanes) {
        radius = spatial.radius;
        drift = (3.5 + 0.2 * Math.sqrt(radius)) * RowLoops.FLOAT_ROUNDING;
        int window = 2 * radius + 1;
        weights = new float[window + 2 * VectorLoops.TAP_MARGIN];
        for (int j = 0; j < window; j++) {
            double weight = spatial.weights[Math.abs(j - radius)];
            // A weight this small changes nothing, and would make slow denormals.
            weights[VectorLoops.TAP_MARGIN + j] = weight < 1e-14 ? 0 : (float) weight;
        }
        WarmUp wanted = maySlide ? likelyLoop(spatial) : WarmUp.TAPS;
        SlidingCosines cosines = wanted == WarmUp.SLIDE ? SlidingCosines.finest(spatial) : null;
        if (wanted == WarmUp.SLIDE_BOX) {
            loop = WarmUp.SLIDE_BOX;
            gains = inAllLanes(new float[] {weights[VectorLoops.TAP_MARGIN]}, lanes);
            error = RowLoops.FLOAT_ROUNDING;
        } else if (cosines != null && cosines.weightError() < POOR_FIT) {
            loop = WarmUp.SLIDE;
            gains = inAllLanes(cosines.gains(), lanes);
            error = cosines.weightError();
        } else {
            loop = WarmUp.TAPS;
            gains = null;
            error = spatial.roundingError(window);
        }
    }

    /** Where sliding is allowed; cosines may yet turn out to fit poorly. */
    static WarmUp likelyLoop(SpatialKernel spatial) {
        if (spatial.shape == SpatialKernel.Shape.BOX && spatial.radius > 0) {
            return WarmUp.SLIDE_BOX;
        }
        return spatial.radius > WIDEST_BY_TAPS ? WarmUp.SLIDE : WarmUp.TAPS;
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
        return gains == null ? outputs * TAP_COST * weights.length : LINE_COST
                + (loop == WarmUp.SLIDE ? SLIDE_COST : BOX_COST) * Math.min(outputs + 2 * radius, inputs + radius);
    }
}
