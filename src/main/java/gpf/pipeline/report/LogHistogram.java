package gpf.pipeline.report;

import java.io.Serializable;
import java.util.Arrays;

/** Counts positive numbers, 16 bins to an octave. Its quantiles do not depend on the order in which they came. */
final class LogHistogram implements Serializable {
    private static final long serialVersionUID = 1;
    /** This leaves a double's exponent and four bits more. */
    private static final int DROPPED_BITS = 48;
    private static final int OCTAVE = 16;

    private int first;
    private long[] counts = new long[0];

    static int binOf(double value) {
        return (int) (Double.doubleToRawLongBits(value) >> DROPPED_BITS);
    }

    private static double startOf(int bin) {
        return Double.longBitsToDouble((long) bin << DROPPED_BITS);
    }

    void add(int bin, long count) {
        if (bin < first || bin >= first + counts.length) {
            widenTo(bin);
        }
        counts[bin - first] += count;
    }

    /** By whole octaves. */
    private void widenTo(int bin) {
        int octave = bin - bin % OCTAVE;
        first = counts.length == 0 ? octave : first;
        int start = Math.min(first, octave);
        long[] wider = new long[Math.max(first + counts.length, octave + OCTAVE) - start];
        System.arraycopy(counts, 0, wider, first - start, counts.length);
        first = start;
        counts = wider;
    }

    void add(LogHistogram other) {
        for (int i = 0; i < other.counts.length; i++) {
            add(other.first + i, other.counts[i]);
        }
    }

    long total() {
        return Arrays.stream(counts).sum();
    }

    /** 0 if nothing was counted. */
    double quantile(double share) {
        double rest = share * total();
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0 && rest <= counts[i]) {
                return startOf(first + i) + (startOf(first + i + 1) - startOf(first + i)) * rest / counts[i];
            }
            rest -= counts[i];
        }
        return 0;
    }
}
