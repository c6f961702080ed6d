package gpf.support;

import java.io.Serializable;

/** The least and the greatest of the finite values seen so far. */
public final class Extremes implements Serializable {
    private static final long serialVersionUID = 1;

    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private long missing;

    public static Extremes of(double[] values, int count) {
        Extremes found = new Extremes();
        for (int i = 0; i < count; i = firstOutside(values, i + 1, count, found.min, found.max)) {
            if (Double.isFinite(values[i])) {
                found.min = Math.min(found.min, values[i]);
                found.max = Math.max(found.max, values[i]);
            } else {
                found.missing++;
            }
        }
        return found;
    }

    /** The first index whose value is NaN or does not lie from low to high, or else the end. */
    public static int firstOutside(double[] values, int from, int to, double low, double high) {
        double middle = low / 2 + high / 2;
        double half = high - middle < middle - low ? high - middle : middle - low;
        for (int i = from; i < to; i++) {
            // One comparison passes most values, and comparisons are what this loop waits for.
            if (!(Math.abs(values[i] - middle) < half) && !(values[i] >= low && values[i] <= high)) {
                return i;
            }
        }
        return to;
    }

    /** Several threads may add at once. */
    public synchronized void add(Extremes other) {
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
        missing += other.missing;
    }

    /** Greater than {@link #max} if no value was finite. */
    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** How many values were not finite. */
    public long missing() {
        return missing;
    }
}
