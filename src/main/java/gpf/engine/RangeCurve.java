package gpf.engine;

/**
 * The range kernel for vector loops: a parabola in the squared difference, raised to the power 128. Its constants are
 * for differences multiplied by {@link #scale}.
 */
final class RangeCurve {
    final double scale;
    final float cut;
    final float shift;
    final float lift;
    /** The curve's value from the cut-off on, which is subtracted. */
    final float floor;
    /** The relative error before the floor is subtracted. */
    final double error;

    /** The curve is zero for differences beyond {@code reach}. */
    RangeCurve(double reach) {
        // Interpolates exp(v - width) on [0, width] at the Chebyshev nodes.
        double width = reach * reach / 2 / 128;
        double half = width / 2;
        double node = half * Math.sqrt(0.75);
        double middle = Math.exp(-half);
        double slope = middle * Math.sinh(node) / node;
        double curvature = middle * (Math.cosh(node) - 1) / (node * node);
        double root = Math.sqrt(curvature);
        // The loop forms p + |p|, which doubles the distance from the cut-off.
        scale = Math.sqrt(root / 2 / 256);
        cut = (float) (root * width / 2);
        shift = (float) (slope / (2 * root) - root * half);
        lift = (float) (middle - slope * slope / (4 * curvature));
        float atCut = shift * shift + lift;
        for (int squarings = 0; squarings < 7; squarings++) {
            atCut *= atCut;
        }
        floor = atCut;
        error = 128 * (Math.pow(half, 3) / 24 * Math.exp(half) + 6 * ErrorBudget.FLOAT_ROUNDING);
    }
}
