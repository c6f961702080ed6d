package gpf.io.tiff.dialects;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds values in the free text of vendors' tags. */
final class KeyValues {
    static final String NUMBER = "([-+]?(?:\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})(?:[eE][-+]?\\d{1,4})?)";

    private KeyValues() {
    }

    /** The first group of the first match, or null. */
    static String find(String text, String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        return matcher.find() ? matcher.group(1) : null;
    }

    /** The number that follows a pattern; NaN if there is none. */
    static double numberAfter(String text, String pattern) {
        String found = find(text, pattern + NUMBER);
        return found == null ? Double.NaN : Double.parseDouble(found);
    }
}
