package gpf.image;

/** Units of time. */
public final class Durations {
    /** In seconds. */
    private static final UnitTable UNITS = new UnitTable(0, "s", "second", "sec").spell("ms", "msec")
            .spell("\u00b5s", "us", "usec", "\u03bcs").add(60, "min", "minute", "min").add(3600, "h", "hour", "hr")
            .add(86400, "d", "day");

    private Durations() {
    }

    /** Null for an unknown unit. */
    public static String symbol(String unit) {
        return UNITS.find(unit).map(known -> known.symbol).orElse(null);
    }

    /** NaN for an unknown unit. */
    public static double seconds(double time, String unit) {
        return time * UNITS.size(unit);
    }

    /** Null for an unknown unit. */
    public static String fullName(String unit) {
        return UNITS.find(unit).map(known -> known.name).orElse(null);
    }
}
