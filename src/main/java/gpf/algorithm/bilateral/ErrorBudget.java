package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;

/** Shares the tolerance among the sources of error, and derives from each share what the engine may leave out. */
final class ErrorBudget {
    /** The relative error of the product of a pixel's term and a neighbour's, when both start from vector loops. */
    static final double VECTOR_EXP_ERROR = 2.2e-4;
    /** The same when they start from exact exponentials. */
    static final double RECURRENCE_ERROR = 48 * RowLoops.FLOAT_ROUNDING;

    /** A few more levels cost less than a blur without drift, so the ripple gives way where floats need the room. */
    private static final double MOST_RIPPLE_SHARE = 0.5;
    private static final double LEAST_RIPPLE_SHARE = 0.1;
    private static final double CLOSE_RIPPLE_SHARE = 0.04;
    private static final double ROOM_FOR_FLOATS = 1e-3;
    /** For each of: the two ends of a range of levels, far neighbours, and clamping. */
    private static final double TAIL_SHARE = 0.02;
    private static final double BASE_SHARE = 0.02;
    private static final double SPATIAL_SHARE = 0.25;
    private static final double VECTOR_EXP_SHARE = 0.15;
    /** Added to every blurred term, to keep the sums from becoming slow denormals. */
    static final double TERM_FLOOR = 1e-17;

    final double tolerance;
    /** The window's total weight relative to its centre. */
    final double mass;
    /** Bounds the mean distance of a pixel's weighted neighbours from it and from their average. */
    final double spread;
    /** The distance between levels. */
    final double step;
    /** Levels this far from a pixel do not matter to it. */
    final double levelReach;
    /** Levels this far beyond the midpoint of a pixel and its neighbour do not matter to the pair. */
    final double midpointReach;
    /** Neighbours this far from a pixel do not matter to it. */
    final double neighbourReach;
    /** Values this far beyond a band's outer levels may be clamped. */
    final double clampReach;
    /** Floats that are measured from a base are precise enough for bands this far from it. */
    final double baseReach;
    final boolean vectorExp;
    private final double ripple;

    ErrorBudget(double tolerance, double mass, double spread) {
        this(tolerance, mass, spread, Math.max(LEAST_RIPPLE_SHARE * tolerance,
                Math.min(MOST_RIPPLE_SHARE * tolerance, tolerance - ROOM_FOR_FLOATS)));
    }

    private ErrorBudget(double tolerance, double mass, double spread, double ripple) {
        this.tolerance = tolerance;
        this.mass = mass;
        this.spread = spread;
        this.ripple = ripple;
        double tail = TAIL_SHARE * tolerance;
        double h = 1;
        double level = 4;
        double midpoint = 2;
        double neighbour = 5;
        // Each equation has its unknown under a logarithm too, so a few rounds settle it.
        for (int round = 0; round < 4; round++) {
            h = Math.PI / Math.sqrt(2 * Math.log(2.1 * (spread + Math.PI / h) / ripple));
            level = Math.sqrt(Math.log(mass * (2 * level + spread) / tail));
            midpoint = Math.sqrt(Math.log((2 * midpoint + spread) / tail) / 2);
            neighbour = Math.sqrt(2 * Math.log(mass * (neighbour + 1 + spread) / tail));
        }
        step = h;
        levelReach = level;
        midpointReach = midpoint;
        neighbourReach = neighbour;
        clampReach = Math.sqrt(Math.log(2 * mass * (2 * level + spread + 20) / tail));
        baseReach = Math.max(0, BASE_SHARE * tolerance / levelError(2) - 8);
        vectorExp = termError(true) <= VECTOR_EXP_SHARE * tolerance;
    }

    /** The same with levels closer together, which leaves nearly all of the ripple's share to the blur's drift. */
    ErrorBudget withCloserLevels() {
        return new ErrorBudget(tolerance, mass, spread, CLOSE_RIPPLE_SHARE * tolerance);
    }

    /** The spread that holds for any image without a guide, by Jensen's inequality. */
    static double selfGuidedSpread(double mass) {
        return Math.sqrt(2 * Math.log(Math.max(mass, 2)));
    }

    /** The most that a result moves when levels up to this size are rounded to floats. */
    double levelError(double magnitude) {
        return 2 * (1 + spread * selfGuidedSpread(mass)) * magnitude * RowLoops.FLOAT_ROUNDING;
    }

    double allowedWeightError() {
        return SPATIAL_SHARE * tolerance / spread;
    }

    private double termError(boolean vector) {
        return (vector ? VECTOR_EXP_ERROR : RECURRENCE_ERROR) * (1.2 + spread);
    }

    /** What is left for the blur's drift; not positive if floats cannot meet the tolerance at all. */
    double slack(BlurPlan plan) {
        return afterTruncation() - termError(vectorExp) - levelError(baseReach > 0 ? 2 * (baseReach + 8) : 4)
                - spread * plan.weightError / (1 - plan.weightError);
    }

    /** What the ripple and the tails leave of the tolerance, for the blur and for rounding. */
    double afterTruncation() {
        return tolerance * (1 - 4 * TAIL_SHARE) - ripple - 10 * TERM_FLOOR * mass * spread;
    }

    /**
     * A pixel that moves by m is within the tolerance if its denominator is at least this times (1.2 + |m|). Without
     * drift, that is any pixel.
     */
    double leastDenominator(BlurPlan plan) {
        return Math.sqrt(2) * plan.drift / slack(plan);
    }
}
