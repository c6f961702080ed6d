package gpf.volume;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Units of time, as ImageJ and OME spell them. */
public final class Durations {
    /** The symbol, the full name, and other spellings. */
    private static final String[][] UNITS = {{"s", "second", "sec"}, {"ms", "millisecond", "msec"},
        {"\u00b5s", "microsecond", "us", "usec"}, {"ns", "nanosecond"}, {"min", "minute"}, {"h", "hour", "hr"},
        {"d", "day"}};

    private static final double[] SECONDS = {1, 1e-3, 1e-6, 1e-9, 60, 3600, 86400};

    private Durations() {
    }

    private static String spelling(String unit, int which) {
        String lower = unit.toLowerCase(Locale.ROOT);
        return Arrays.stream(UNITS).filter(names -> Arrays.stream(names).anyMatch(name -> lower.equals(name)
                || name.length() > 1 && lower.equals(name + "s"))).map(names -> names[which]).findFirst().orElse(null);
    }

    /** Null for an unknown unit. */
    public static String symbol(String unit) {
        return spelling(unit, 0);
    }

    /** NaN for an unknown unit. */
    public static double seconds(double time, String unit) {
        return IntStream.range(0, UNITS.length).filter(i -> UNITS[i][0].equals(symbol(unit)))
                .mapToDouble(i -> time * SECONDS[i]).findFirst().orElse(Double.NaN);
    }

    /** Null for an unknown unit. */
    public static String fullName(String unit) {
        return spelling(unit, 1);
    }
}
