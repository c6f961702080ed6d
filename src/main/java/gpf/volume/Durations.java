package gpf.volume;

import java.util.Arrays;
import java.util.Locale;

/** Units of time, as ImageJ and OME spell them. */
public final class Durations {
    /** The symbol, the full name, and other spellings. */
    private static final String[][] UNITS = {{"s", "second", "sec"}, {"ms", "millisecond", "msec"},
        {"\u00b5s", "microsecond", "us", "usec"}, {"ns", "nanosecond"}, {"min", "minute"}, {"h", "hour", "hr"},
        {"d", "day"}};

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

    /** Null for an unknown unit. */
    public static String fullName(String unit) {
        return spelling(unit, 1);
    }
}
