package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;
import java.util.Comparator;
import java.util.stream.DoubleStream;

/**
 * The range kernel for vector loops: one over a parabola in the squared difference, raised to the power 64. Far
 * differences overflow and so weigh exactly 0. Its constants are for differences multiplied by {@link #scale}.
 */
final class RangeCurve {
    /** Weights carry this factor, so that the smallest before the overflow is no slow denormal. */
    static final float GAIN = 0x1p70f;
    /** Every difference from here on weighs 0. */
    static final double REACH = 16;
    private static final int POWER = 64;

    final double scale;
    private final float shift;
    private final float lift;
    /** Bounds the root mean square of the relative errors of a pixel's weights. */
    final double error;

    /** The most precise curve for a window of this mass. */
    static RangeCurve forMass(double mass) {
        return DoubleStream.of(2, 3, 4).mapToObj(extra -> new RangeCurve(Math.log(mass) + extra, mass))
                .min(Comparator.comparingDouble(curve -> curve.error)).get();
    }

    /** Interpolates exp(v) at the Chebyshev nodes of the exponents up to the given one. */
    private RangeCurve(double fittedExponent, double mass) {
        double half = fittedExponent / POWER / 2;
        double node = half * Math.sqrt(0.75);
        double middle = Math.exp(half);
        double slope = middle * Math.sinh(node) / node;
        double curvature = middle * (Math.cosh(node) - 1) / (node * node);
        double root = Math.sqrt(curvature);
        scale = Math.sqrt(root / (2 * POWER));
        shift = (float) (slope / (2 * root) - root * half);
        lift = (float) (middle - slope * slope / (4 * curvature));
        // The weighted mean of exp(exponent) is at most the mass, which bounds what the poor fit further out can do.
        double near = 0;
        double far = 0;
        for (double exponent = 0; exponent < 40; exponent += fittedExponent / 32) {
            double inner = root * exponent / POWER + shift;
            double relative = Math.exp(exponent - POWER * Math.log(inner * inner + lift)) - 1;
            near = exponent <= fittedExponent ? Math.max(near, relative * relative) : near;
            far = Math.max(far, (relative * relative - near) * Math.exp(-exponent));
        }
        error = 1.02 * Math.sqrt(near + far * mass) + 4 * POWER * RowLoops.FLOAT_ROUNDING;
    }

    /** weight = spatial * the curve at b - a. */
    void weigh(float[] a, float[] b, double spatial, float[] weight, int length) {
        RowLoops.pairWeights(a, b, shift, lift, spatial < 1e-15 ? 0 : (float) (spatial * GAIN), weight, length);
    }
}
