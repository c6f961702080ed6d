package gpf.volume;

import ij.measure.Calibration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Units of length, as ImageJ and OME spell them. */
public final class Lengths {
    private static final Map<String, Double> MICROMETRES = new HashMap<>();

    static {
        define(1e-6, "pm");
        define(1e-4, "\u00e5", "angstrom");
        define(1e-3, "nm", "nanometer", "nanometre");
        define(1, "um", "\u00b5m", "\u03bcm", "micron", "\u00c2\u00b5m", "\ufffdm", "\\u00b5m", "micrometer",
                "micrometre");
        define(1e3, "mm", "millimeter", "millimetre");
        define(1e4, "cm", "centimeter", "centimetre");
        define(25400, "in", "inch");
        define(1e6, "m", "meter", "metre");
    }

    private Lengths() {
    }

    private static void define(double micrometres, String... names) {
        for (String name : names) {
            MICROMETRES.put(name, micrometres);
            MICROMETRES.put(name + "s", micrometres);
        }
    }

    public static boolean isCalibrated(Calibration calibration) {
        return !calibration.getUnit().trim().toLowerCase(Locale.ROOT).matches("|pixels?|px");
    }

    /** NaN if the units differ and one is no known length. */
    public static double convert(double length, String from, String to) {
        if (from.equals(to)) {
            return length;
        }
        return length * MICROMETRES.getOrDefault(from.toLowerCase(Locale.ROOT), Double.NaN)
                / MICROMETRES.getOrDefault(to.toLowerCase(Locale.ROOT), Double.NaN);
    }
}
