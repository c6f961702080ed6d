package gpf.algorithm.bilateral;

import gpf.algorithm.tile.Exp;
import gpf.algorithm.tile.Tile;
import gpf.algorithm.tile.WorkCounts;
import gpf.support.Moments;
import gpf.support.Scale;
import java.util.Arrays;

/**
 * GPF as published: one centre, and the Taylor series in H up to a given degree. It serves {@code degree=N}, and tiles
 * that span less than one range sigma, where a very low degree is enough.
 */
final class TaylorSeries {
    /** Smaller terms are flushed to zero, because denormals are slow. */
    private static final double TINY = 1e-25;
    /** The series counts as broken where it misses this share of a pixel's own weight. */
    private static final double BROKEN_SHARE = 0.1;

    private final Tile tile;
    private final Blur blur;
    /** exp(-H^2 / 2) * H^n / sqrt(n!) of the padded tile, and of the core in the blur's output layout. */
    private double[] terms;
    private double[] ownTerms;
    private double[] ownLevels;
    private double[] denominators;
    private double[] numerators;

    TaylorSeries(Tile tile, Blur blur) {
        this.tile = tile;
        this.blur = blur;
    }

    /** Filters a tile whose guide spans at most one range sigma, to a tolerance in units of its own half range. */
    void filterNarrow(double sigmaRange, double tolerance, BlurPlan plan, WorkCounts counts) {
        double halfSpan = tile.guideMax / 2 - tile.guideMin / 2;
        // A wider kernel is flat to float precision anyway, and would let the terms underflow.
        double unit = halfSpan > 0 ? Math.min(sigmaRange, 1e5 * halfSpan) : sigmaRange;
        double square = Math.pow(halfSpan / unit, 2);
        int degree = 0;
        for (double tail = square * Math.exp(2 * square); tail > 0.4 * tolerance; tail *= square / (degree + 1)) {
            degree++;
        }
        Scale scale = new Scale(tile.guideMin / 2 + tile.guideMax / 2, unit);
        sum(scale, degree, plan, counts);
        double least = 2 * plan.drift * Math.exp(square) / (0.3 * tolerance);
        for (int index = 0; index < tile.coreCount; index++) {
            int at = tile.byColumn(index);
            if (tile.pending[index] && denominators[at] > least) {
                tile.settle(index, average(scale, at));
            }
        }
    }

    /** The paper's Algorithm 1. Results are held within the image's extremes, and failures counted. */
    void filterPublished(double centre, double sigmaRange, int degree, Moments image, BlurPlan plan,
            WorkCounts counts) {
        Scale scale = new Scale(centre, sigmaRange);
        sum(scale, degree, plan, counts);
        double trusted = trustedSquare(degree);
        for (int index = 0; index < tile.coreCount; index++) {
            if (tile.pending[index]) {
                int at = tile.byColumn(index);
                double average = average(scale, at);
                boolean usable = denominators[at] > 0 && Double.isFinite(average);
                if (usable) {
                    tile.result[index] = Math.max(image.min(), Math.min(image.max(), average));
                }
                if (!usable || ownLevels[at] * ownLevels[at] > trusted) {
                    counts.brokenPixels++;
                }
            }
        }
    }

    /** The largest H^2 whose Poisson distribution, which the squared terms are, has little beyond the degree. */
    private static double trustedSquare(int degree) {
        double low = 0;
        double high = degree + 1;
        for (int round = 0; round < 30; round++) {
            double square = (low + high) / 2;
            double logTerm = -square;
            double kept = 0;
            for (int n = 0; n <= degree; n++) {
                kept += Math.exp(logTerm);
                logTerm += Math.log(square / (n + 1));
            }
            if (1 - kept > BROKEN_SHARE) {
                high = square;
            } else {
                low = square;
            }
        }
        return low;
    }

    private double average(Scale scale, int at) {
        double mean = numerators[at] / denominators[at];
        return tile.guided ? tile.middle() + mean * tile.halfRange() : scale.origin + mean * scale.unit;
    }

    private void sum(Scale scale, int degree, BlurPlan plan, WorkCounts counts) {
        start(scale);
        int lanes = blur.inputLanes();
        int rows = tile.rows();
        float[][] blurInput = tile.workspace.rows("levels").get(blur.inputRows(), lanes);
        int blurs = degree + (tile.guided ? 1 : 2);
        for (int n = 0; n < blurs; n++) {
            double root = Math.sqrt(n);
            boolean inDenominator = n <= degree;
            blur.run(plan.filters, blurInput, (index, row, from, to) -> {
                for (int i = from; i < to; i++) {
                    int at = index * lanes + i;
                    if (root > 0 && terms[at] != 0) {
                        terms[at] *= scale.of(tile.guide[at]) * (1 / root);
                    }
                    row[i] = flushed(terms[at]);
                }
            }, (x, blurred, from, to) -> {
                for (int i = from; i < to; i++) {
                    int at = x * rows + i;
                    if (root > 0) {
                        numerators[at] += tile.guided ? 0 : ownTerms[at] * root * blurred[i];
                        ownTerms[at] *= ownLevels[at] * (1 / root);
                    }
                    denominators[at] += inDenominator ? ownTerms[at] * blurred[i] : 0;
                }
            });
            if (tile.guided) {
                addWeightedTerm(plan, blurInput);
            }
        }
        counts.addBand(degree, blurs * (tile.guided ? 2 : 1));
    }

    private void addWeightedTerm(BlurPlan plan, float[][] blurInput) {
        Scale toUnit = new Scale(tile.middle(), tile.halfRange());
        int lanes = blur.inputLanes();
        int rows = tile.rows();
        blur.run(plan.filters, blurInput, (index, row, from, to) -> {
            for (int i = from; i < to; i++) {
                int at = index * lanes + i;
                row[i] = terms[at] == 0 ? 0 : flushed(terms[at] * toUnit.of(tile.values[at]));
            }
        }, (x, blurred, from, to) -> {
            for (int i = from; i < to; i++) {
                numerators[x * rows + i] += ownTerms[x * rows + i] * blurred[i];
            }
        });
    }

    private static float flushed(double value) {
        return Math.abs(value) < TINY ? 0 : (float) value;
    }

    private void start(Scale scale) {
        terms = tile.workspace.doubles("terms", tile.paddedCount);
        ownTerms = tile.workspace.doubles("own terms", tile.coreCount);
        ownLevels = tile.workspace.doubles("own levels", tile.coreCount);
        denominators = tile.workspace.doubles("denominators", tile.coreCount);
        numerators = tile.workspace.doubles("numerators", tile.coreCount);
        for (int i = 0; i < tile.paddedCount; i++) {
            double level = scale.of(tile.guide[i]);
            double exponent = -level * level / 2;
            terms[i] = exponent > -Exp.LIMIT ? Exp.of(exponent) : Math.exp(exponent);
        }
        for (int row = 0; row < tile.rows(); row++) {
            for (int x = 0; x < tile.width(); x++) {
                ownTerms[x * tile.rows() + row] = terms[tile.rowStart[row] + x];
                ownLevels[x * tile.rows() + row] = scale.of(tile.guide[tile.rowStart[row] + x]);
            }
        }
        Arrays.fill(denominators, 0, tile.coreCount, 0);
        Arrays.fill(numerators, 0, tile.coreCount, 0);
    }
}
