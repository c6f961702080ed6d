package gpf.inspection;

/** A display range, which turns intensities into the 256 greys of a picture. Immutable. */
public final class Shades {
    private static final int GREYS = 256;
    /** At each end one pixel in this many is left to saturate, so that a hot pixel does not darken all the rest. */
    private static final int SATURATED = 2000;
    /** What was removed is white at this many times its root mean square. */
    private static final double REACH = 3;
    /** Programs mark missing data with the largest floats. */
    private static final double NO_DATA = 1e30;

    final double black;
    final double white;
    private final double gain;

    private Shades(double black, double white) {
        this.black = black;
        this.white = white;
        gain = white > black ? GREYS / (white - black) : 0;
    }

    /** For the first so many values. */
    static Shades of(double[] values, int count) {
        double[] highest = new double[1 + count / SATURATED];
        double[] lowest = new double[highest.length];
        int seen = 0;
        for (int i = 0; i < count; i++) {
            double value = values[i];
            if ((seen < highest.length || value > highest[seen - 1] || -value > lowest[seen - 1])
                    && Math.abs(value) < NO_DATA) {
                rank(highest, seen, value);
                rank(lowest, seen, -value);
                seen = Math.min(seen + 1, highest.length);
            }
        }
        if (seen == 0) {
            return new Shades(0, 0);
        }
        // A few spots in an even field must not vanish.
        int end = highest[seen - 1] > -lowest[seen - 1] ? seen - 1 : 0;
        return new Shades(-lowest[end], highest[end]);
    }

    /** Puts a value into its place among so many that fall. */
    private static void rank(double[] falling, int count, double value) {
        for (int at = count; at >= 0; at--) {
            boolean rises = at > 0 && value > falling[at - 1];
            if (at < falling.length) {
                falling[at] = rises ? falling[at - 1] : value;
            }
            if (!rises) {
                return;
            }
        }
    }

    /** For the input minus the result, of one channel or of several colours. Mid-grey is no change. */
    public static Shades ofRemoved(double[]... differences) {
        double squares = 0;
        int changed = 0;
        for (double[] channel : differences) {
            for (double difference : channel) {
                squares += difference * difference;
                changed += difference != 0 ? 1 : 0;
            }
        }
        double reach = REACH * Math.sqrt(squares / Math.max(1, changed));
        return reach < Double.POSITIVE_INFINITY ? new Shades(-reach, reach) : new Shades(0, 0);
    }

    /** The input minus the result, and 0 where that is no number. */
    public static double[] removed(double[] input, double[] result) {
        double[] differences = new double[input.length];
        for (int i = 0; i < input.length; i++) {
            double difference = input[i] - result[i];
            differences[i] = Double.isFinite(difference) ? difference : 0;
        }
        return differences;
    }

    /** NaN is black, and a range of no width is mid-grey. */
    public int grey(double value) {
        int grey = (int) ((value - black) * gain + (gain == 0 ? GREYS / 2 : 0));
        return Math.max(0, Math.min(GREYS - 1, grey));
    }
}
