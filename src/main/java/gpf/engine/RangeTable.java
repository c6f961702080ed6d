package gpf.engine;

/** Direct sums with each difference rounded to a table's step: twice as fast, where the tolerance allows it. */
final class RangeTable {
    static final int STEPS = 2048;
    private static final int REACH = 8;
    private static final int MIDDLE = REACH * STEPS;
    /** Adding this rounds to an integer, which then stands in the low bits; the bits keep the order of the values. */
    private static final double ROUNDER = 0x1.8p52 + MIDDLE;
    private static final long ZERO_BITS = Double.doubleToRawLongBits(0x1.8p52);
    /** The weight and the weighted difference, side by side; both are 0 at the ends. */
    private static final float[] TABLE = new float[4 * MIDDLE + 2];

    static {
        for (int i = 1; i < 2 * MIDDLE; i++) {
            double difference = (double) (i - MIDDLE) / STEPS;
            double weight = Exp.of(-difference * difference / 2);
            TABLE[2 * i] = (float) weight;
            TABLE[2 * i + 1] = (float) (weight * difference);
        }
    }

    private RangeTable() {
    }

    static boolean suffices(ErrorBudget budget) {
        return budget.neighbourReach < REACH && (1 + budget.spread * budget.spread) / (2 * STEPS) < budget.tolerance / 2;
    }

    /** Adds a row's weights to sums[0] and its weighted differences, in range sigmas, to sums[1]. */
    static void addRow(double[] values, int start, int count, double own, double stepsPerUnit, double[] spatial,
            double weight, double[] sums) {
        double total = 0;
        double moment = 0;
        for (int i = 0; i < count; i++) {
            long bits = Double.doubleToRawLongBits((values[start + i] - own) * stepsPerUnit + ROUNDER);
            int at = 2 * (int) (Math.min(Math.max(bits, ZERO_BITS), ZERO_BITS + 2 * MIDDLE) - ZERO_BITS);
            total += spatial[i] * TABLE[at];
            moment += spatial[i] * TABLE[at + 1];
        }
        sums[0] += weight * total;
        sums[1] += weight * moment;
    }
}
