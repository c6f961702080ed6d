package gpf.pipeline.report;

import java.util.Arrays;

/** A display range, which turns intensities into the 256 greys of a picture. Immutable. */
public final class GreyScale {
    private static final int GREYS = 256;
    /** At each end one pixel in this many is left to saturate, so that a hot pixel does not darken all the rest. */
    private static final int SATURATED = 2000;
    private static final int SCATTER = 7;
    /** What was removed is white at this many times its root mean square. */
    private static final double REACH = 3;
    /** Programs mark missing data with the largest floats. */
    private static final double NO_DATA = 1e30;

    final double black;
    final double white;
    private final double gain;
    private final double offset;

    private GreyScale(double black, double white) {
        this.black = black;
        this.white = white;
        gain = white > black ? GREYS / (white - black) : 0;
        offset = gain == 0 ? GREYS / 2 : 0;
    }

    /** For the first so many values. */
    static GreyScale of(double[] values, int count) {
        double[] highest = new double[1 + count / SATURATED];
        double[] lowest = new double[highest.length];
        Arrays.fill(highest, -NO_DATA);
        Arrays.fill(lowest, -NO_DATA);
        int last = highest.length - 1;
        // In the order of a smooth image, one value after another would be a new extreme.
        for (int start = 0; start < SCATTER; start++) {
            for (int i = start; i < count; i += SCATTER) {
                if (values[i] > highest[last] || -values[i] > lowest[last]) {
                    rank(highest, values[i]);
                    rank(lowest, -values[i]);
                }
            }
        }
        // A few spots in an even field must not vanish.
        int end = highest[last] > -lowest[last] ? last : 0;
        return highest[end] == -NO_DATA ? new GreyScale(0, 0) : new GreyScale(-lowest[end], highest[end]);
    }

    /** Puts a value into its place among those that fall, and drops the last. */
    private static void rank(double[] falling, double value) {
        for (int at = falling.length - 1; at >= 0 && value > falling[at] && value < NO_DATA; at--) {
            falling[at] = at > 0 && value > falling[at - 1] ? falling[at - 1] : value;
        }
    }

    /** With no higher white than this, if that leaves a range. */
    GreyScale upTo(double brightest) {
        return brightest > black && brightest < white ? new GreyScale(black, brightest) : this;
    }

    GreyScale atLeast(double width) {
        return white - black < width ? new GreyScale(black, black + width) : this;
    }

    /** For the input minus the result, of one channel or of several colours. Mid-grey is no change. */
    public static GreyScale ofRemoved(double[]... differences) {
        double squares = 0;
        int changed = 0;
        for (double[] channel : differences) {
            for (double difference : channel) {
                squares += difference * difference;
                changed += difference != 0 ? 1 : 0;
            }
        }
        double reach = REACH * Math.sqrt(squares / Math.max(1, changed));
        return reach < Double.POSITIVE_INFINITY ? new GreyScale(-reach, reach) : new GreyScale(0, 0);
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
        return Math.max(0, Math.min(GREYS - 1, (int) ((value - black) * gain + offset)));
    }
}
