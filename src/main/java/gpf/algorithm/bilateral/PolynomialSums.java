package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Tile;
import gpf.algorithm.tile.WorkCounts;
import gpf.support.Scale;
import java.util.Arrays;

/** GPF for any dynamic range: sums the bands of a level range, then settles the pixels whose error bound holds. */
final class PolynomialSums {
    /** Per pixel and term, beside the blur: the recurrence, Horner's step and a share of starting the band. */
    private static final double TERM_COST = 0.6;
    private static final double EXACT_EXP_COST = 0.5;
    private static final float WEIGHT = (float) Math.exp(GaussPolynomial.SUM_SCALE - GaussPolynomial.TERM_SCALE);
    private static final float FLOOR = (float) (ErrorBudget.TERM_FLOOR * Math.exp(GaussPolynomial.TERM_SCALE));
    private static final int STRIP = 8;

    private final Tile tile;
    private final Blur blur;
    private final float[][] uGaussRatio = new float[3][];
    /** What {@link #levels} and {@link #ownLevels} are measured from. */
    private double base;

    // In the blur's input layout.
    private float[][] levels;
    private float[][] terms;
    private float[][] ratios;
    private float[][] values;
    private float[][] weightedTerms;
    private float[] inputRow;

    // In its output layout.
    private float[][] ownLevels;
    private float[][] inverseRatios;
    private float[][] gaussians;
    private float[][] distances;
    private float[][] sums;
    private float[][] moments;
    private float[][] denominators;
    private float[][] numerators;

    PolynomialSums(Tile tile, Blur blur) {
        this.tile = tile;
        this.blur = blur;
    }

    double levelCost(BlurPlan plan, ErrorBudget budget) {
        double perPixel = TERM_COST + (budget.vectorExp ? 0 : EXACT_EXP_COST);
        double loops = RowLoops.LOOP_COST * 2 * (blur.inputRows() + tile.width());
        return (plan.cost + loops + perPixel * (tile.paddedCount + tile.coreCount)) * (tile.guided ? 2 : 1);
    }

    void filter(LevelRange range, Scale scale, ErrorBudget budget, BlurPlan plan, WorkCounts counts) {
        allocate();
        base = Double.NEGATIVE_INFINITY;
        if (tile.guided) {
            normaliseValues();
        }
        for (int x = 0; x < tile.width(); x++) {
            Arrays.fill(denominators[x], 0, tile.rows(), 0);
            Arrays.fill(numerators[x], 0, tile.rows(), 0);
        }
        for (GaussPolynomial band : GaussPolynomial.covering(range, budget)) {
            if (band.centre - base > budget.baseReach) {
                rebase(scale, band.centre + budget.baseReach);
            }
            for (int term = 0; term <= band.degree; term++) {
                addTerm(band, term, plan);
            }
            counts.addBand(band.degree, (band.degree + 1) * (tile.guided ? 2 : 1));
        }
        settle(range, scale, budget, plan);
    }

    private void allocate() {
        float[][][] parts = tile.workspace.rows("terms").interleaved(2, blur.inputRows(), blur.inputLanes());
        terms = parts[0];
        ratios = parts[1];
        levels = tile.workspace.rows("levels").get(blur.inputRows() + 1, blur.inputLanes());
        inputRow = levels[blur.inputRows()];
        if (tile.guided) {
            parts = tile.workspace.rows("guided terms").interleaved(2, blur.inputRows(), blur.inputLanes());
            values = parts[0];
            weightedTerms = parts[1];
        }
        parts = tile.workspace.rows("sums").interleaved(3, tile.width(), tile.rows());
        inverseRatios = parts[0];
        sums = parts[1];
        moments = parts[2];
        parts = tile.workspace.rows("totals").interleaved(5, tile.width(), tile.rows() + STRIP);
        gaussians = parts[0];
        distances = parts[1];
        denominators = parts[2];
        numerators = parts[3];
        ownLevels = parts[4];
    }

    /** Narrows the guide to floats, in both of the blur's layouts, around a level near the bands to come. */
    private void rebase(Scale scale, double level) {
        base = level;
        Scale fromBase = scale.shifted(level);
        int lanes = blur.inputLanes();
        for (int row = 0; row < blur.inputRows(); row++) {
            fromBase.toFloats(tile.guide, row * lanes, levels[row], 0, lanes);
        }
        float[][] strip = tile.workspace.rows("strip").get(STRIP, tile.width());
        for (int first = 0; first < tile.rows(); first += STRIP) {
            for (int row = first; row < Math.min(tile.rows(), first + STRIP); row++) {
                fromBase.toFloats(tile.guide, tile.rowStart[row], strip[row - first], 0, tile.width());
            }
            RowLoops.transpose8(strip, 0, tile.width(), ownLevels, 0, first);
        }
    }

    private void normaliseValues() {
        Scale toUnit = new Scale(tile.middle(), tile.halfRange());
        int lanes = blur.inputLanes();
        for (int row = 0; row < values.length; row++) {
            toUnit.toFloats(tile.values, row * lanes, values[row], 0, lanes);
            RowLoops.clamp(values[row], 0, 1, values[row], 0, lanes);
        }
    }

    private void addTerm(GaussPolynomial band, int term, BlurPlan plan) {
        float constant = (float) band.constant(term);
        float inverse = 1 / constant;
        float level = (float) band.level(term);
        blur.run(plan.filters, terms, (index, row, from, to) -> {
            if (term == 0) {
                band.start(levels[index], base, 0, 1, rows(inputRow, row, ratios[index]), from, to);
            } else {
                RowLoops.multiply(row, ratios[index], constant, row, from, to);
            }
        }, (x, blurred, from, to) -> {
            if (term == 0) {
                band.start(ownLevels[x], base, band.degree, -1,
                        rows(distances[x], gaussians[x], inverseRatios[x]), from, to);
                Arrays.fill(sums[x], from, to, 0);
                Arrays.fill(moments[x], from, to, 0);
            }
            if (tile.guided) {
                RowLoops.horner(sums[x], inverseRatios[x], inverse, blurred, WEIGHT, FLOOR, from, to);
                return;
            }
            RowLoops.hornerPair(sums[x], moments[x], inverseRatios[x], inverse, blurred, WEIGHT, FLOOR, level, from,
                    to);
            if (term == band.degree) {
                addBand(x, 1, from, to);
            }
        });
        if (tile.guided) {
            blur.run(plan.filters, weightedTerms,
                    (index, row, from, to) -> RowLoops.multiply(terms[index], values[index], 1, row, from, to),
                    (x, blurred, from, to) -> {
                        RowLoops.horner(moments[x], inverseRatios[x], inverse, blurred, WEIGHT, FLOOR, from, to);
                        if (term == band.degree) {
                            addBand(x, 0, from, to);
                        }
                    });
        }
    }

    private float[][] rows(float[] u, float[] gauss, float[] ratio) {
        uGaussRatio[0] = u;
        uGaussRatio[1] = gauss;
        uGaussRatio[2] = ratio;
        return uGaussRatio;
    }

    private void addBand(int x, float pull, int from, int to) {
        RowLoops.addBand(sums[x], moments[x], gaussians[x], distances[x], pull, denominators[x], numerators[x], from,
                to);
    }

    private void settle(LevelRange range, Scale scale, ErrorBudget budget, BlurPlan plan) {
        // The levels sum to the range kernel times this.
        double gain = Math.sqrt(Math.PI / 2) / budget.step
                * Math.exp(GaussPolynomial.TERM_SCALE + GaussPolynomial.SUM_SCALE);
        double least = budget.leastDenominator(plan) * gain;
        float base = (float) (least * (tile.guided ? 1.2 + 2 * budget.spread : 1.2));
        float perMean = tile.guided ? 0 : (float) (2 * least);
        for (int x = 0; x < tile.width(); x++) {
            RowLoops.checkedMeans(numerators[x], denominators[x], base, perMean, tile.rows());
        }
        float[][] means = tile.workspace.rows("strip").get(STRIP, tile.width());
        for (int first = 0; first < tile.rows(); first += STRIP) {
            // Rows have padding, so a last strip that is not whole reads nothing out of bounds.
            RowLoops.gather8(numerators, tile.width(), first, means);
            for (int row = first; row < Math.min(tile.rows(), first + STRIP); row++) {
                tile.settleRow(row, means[row - first], 0, tile.guided ? tile.middle() : 0,
                        tile.guided ? tile.halfRange() : 2 * scale.unit,
                        scale.lowestFrom(range.low), scale.highestUpTo(range.high));
            }
        }
    }
}
