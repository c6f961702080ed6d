package gpf.algorithm.bilateral;

import gpf.algorithm.tile.Exp;
import gpf.algorithm.tile.RowLoops;
import java.util.ArrayList;
import java.util.List;

/**
 * One band of intensities: the terms exp(-(u - level)^2) for equally spaced levels around a centre. Each is the one
 * before times E = exp(2 * step * u) and a constant, so together they are a Gaussian times a polynomial in E.
 */
final class GaussPolynomial {
    /** The widest span from a clamped value to a level for which all terms, scaled as below, are normal floats. */
    private static final double MAX_SPAN = 10.4;
    /** Natural logarithms of the factors that the blurred terms and the Horner sums carry. */
    static final double TERM_SCALE = 54;
    static final double SUM_SCALE = -30;

    final double centre;
    final int degree;
    final double step;
    /** Values further than this from the centre are clamped. */
    final float limit;
    private final boolean vectorExp;

    GaussPolynomial(double firstLevel, int degree, ErrorBudget budget) {
        this.degree = degree;
        step = budget.step;
        centre = firstLevel + degree * step / 2;
        limit = (float) (degree * step / 2 + budget.clampReach);
        vectorExp = budget.vectorExp;
    }

    /** As few polynomials as floats allow, of nearly equal degree. */
    static List<GaussPolynomial> covering(LevelRange range, ErrorBudget budget) {
        int count = (range.levels + maxDegree(budget)) / (maxDegree(budget) + 1);
        List<GaussPolynomial> bands = new ArrayList<>();
        for (int b = 0; b < count; b++) {
            int first = b * range.levels / count;
            bands.add(new GaussPolynomial(range.firstLevel + first * budget.step,
                    (b + 1) * range.levels / count - first - 1, budget));
        }
        return bands;
    }

    /** Negative if not even one term fits into a float. */
    static int maxDegree(ErrorBudget budget) {
        return (int) Math.floor((MAX_SPAN - budget.clampReach) / budget.step);
    }

    /** The level of a term, from the centre. */
    double level(int term) {
        return (term - degree / 2.0) * step;
    }

    /** The constant in: term = previous term * E * constant. */
    double constant(int term) {
        return Math.exp(-step * (level(term) + level(term - 1)));
    }

    /**
     * Fills u with the clamped distance from the centre, gauss with the given term times exp(TERM_SCALE), and ratio
     * with E to the given power.
     *
     * @param levels measured from {@code base}
     */
    void start(float[] levels, double base, int term, int power, float[][] uGaussRatio, int from, int to) {
        float[] u = uGaussRatio[0];
        float[] gauss = uGaussRatio[1];
        float[] ratio = uGaussRatio[2];
        double level = level(term);
        double slope = 2 * step * power;
        RowLoops.clamp(levels, (float) (centre - base), limit, u, from, to);
        if (vectorExp) {
            RowLoops.parabola(u, (float) level, -1f / 128, (float) TERM_SCALE / 128, gauss, from, to);
            RowLoops.exp128(gauss, from, to);
            RowLoops.expSmall(u, (float) slope, ratio, from, to);
            return;
        }
        for (int i = from; i < to; i++) {
            gauss[i] = (float) Exp.of(TERM_SCALE - (u[i] - level) * (u[i] - level));
            ratio[i] = (float) Exp.of(slope * u[i]);
        }
    }
}
