package gpf.image;

import ij.measure.Calibration;
import java.util.Locale;

/** Units of length. */
public final class Lengths {
    public static final String MICROMETRE = "\u00b5m";

    private static final double INCH = 25400;
    /** In micrometres. The last spellings of that unit are what wrong encodings leave of it. */
    private static final UnitTable UNITS = new UnitTable(6, "m", "meter", "metre")
            .spell(MICROMETRE, "um", "\u03bcm", "micron", "\u00e2\u00b5m", "\ufffdm", "\\u00b5m")
            .add(1e-4, "\u00c5", "angstrom", "\u00e5").add(INCH, "in", "inch", "inches")
            .add(INCH / 1000, "thou", "thou").add(INCH / 72, "pt", "printers_point").add(INCH / 12, "li", "li")
            .add(12 * INCH, "ft", "foot", "feet").add(36 * INCH, "yd", "yard").add(63360 * INCH, "mi", "mile")
            .add(1.495978707e17, "ua", "astronomical_unit").add(9.4607304725808e21, "ly", "light_year")
            .add(3.0856776e22, "pc", "parsec");

    private Lengths() {
    }

    public static boolean isCalibrated(Calibration calibration) {
        return !calibration.getUnit().trim().toLowerCase(Locale.ROOT).matches("|pixels?|px");
    }

    /** NaN if the units differ and one is no known length. */
    public static double convert(double length, String from, String to) {
        return from.equals(to) ? length : length * UNITS.size(from) / UNITS.size(to);
    }

    /** An unknown unit stands for itself. */
    public static String symbol(String unit) {
        return UNITS.find(unit).map(known -> known.symbol).orElse(unit);
    }

    /** The unit as it is spelled, unless a wrong encoding has garbled it. */
    public static String ungarbled(String unit) {
        return unit != null && unit.matches("[\u00c2\ufffd].*") ? symbol(unit) : unit;
    }

    /** Null for an unknown unit. */
    public static String fullName(String unit) {
        return UNITS.find(unit).map(known -> known.name).orElse(null);
    }
}
