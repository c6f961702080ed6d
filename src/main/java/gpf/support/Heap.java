package gpf.support;

/** How much of the Java heap can be had. */
public final class Heap {
    /** How to get more, without a full stop. */
    public static final String ADVICE = "Give Java more memory, as with java -Xmx2g or in Fiji's Edit > Options > "
            + "Memory & Threads";

    private Heap() {
    }

    public static long limit() {
        return Runtime.getRuntime().maxMemory();
    }

    /** The free bytes. Garbage is collected first if they would otherwise be fewer than wanted. */
    public static long available(double wanted) {
        if (free() < wanted) {
            System.gc();
        }
        return free();
    }

    /** How many jobs the heap holds at once, of so many that are wanted; at least one. */
    public static int atOnce(int wanted, double bytesEach) {
        return (int) Math.max(1, Math.min(wanted, limit() / bytesEach));
    }

    private static long free() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }

    public static String megabytes(double bytes) {
        return (long) Math.ceil(bytes / (1 << 20)) + " MB";
    }
}
