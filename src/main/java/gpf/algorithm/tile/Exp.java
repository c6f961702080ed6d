package gpf.algorithm.tile;

/** The exponential from a table, to a relative error of 2e-9, several times faster than {@link Math#exp}. */
public final class Exp {
    /** Arguments must lie within plus or minus this. */
    public static final int LIMIT = 100;
    private static final int STEPS = 256;
    private static final double[] TABLE = new double[2 * LIMIT * STEPS + 1];

    static {
        double[] fractions = new double[STEPS];
        for (int i = 0; i < STEPS; i++) {
            fractions[i] = Math.exp((double) i / STEPS);
        }
        double whole = 0;
        for (int i = 0; i < TABLE.length; i++) {
            if (i % STEPS == 0) {
                whole = Math.exp(i / STEPS - LIMIT);
            }
            TABLE[i] = whole * fractions[i % STEPS];
        }
    }

    private Exp() {
    }

    public static double of(double x) {
        // Adding 1.5 * 2^52 rounds to an integer, which then stands in the low bits.
        double rounded = x * STEPS + 0x1.8p52;
        int index = (int) Double.doubleToRawLongBits(rounded);
        double rest = x - (rounded - 0x1.8p52) * (1.0 / STEPS);
        return TABLE[index + LIMIT * STEPS] * (1 + rest * (1 + 0.5 * rest));
    }
}
