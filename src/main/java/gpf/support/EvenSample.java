package gpf.support;

/** Picks a few of many things, evenly but in step with no pattern that they may have. */
public final class EvenSample {
    private static final double GOLDEN = 0.618034;

    private EvenSample() {
    }

    /** One from each of several equal shares, at unrelated places within them. */
    public static long pick(int share, int shares, long total, int turn) {
        long first = (long) ((double) share * total / shares);
        long end = (long) ((share + 1.0) * total / shares);
        return first + (long) ((0.5 + turn * GOLDEN) % 1 * (end - first));
    }
}
