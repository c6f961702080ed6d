package gpf.image;

import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines in an image's Info that tell what was done to it. Each run adds its own, and starts with the version. */
public final class Provenance {

    /** Of its keys, and of the image properties. */
    public static final String PREFIX = "gpf.";
    public static final String VERSION = "version";
    /** The only key that may stand more than once in a run. */
    public static final String NOTE = "note";
    private static final String BETWEEN = " = ";

    private Provenance() {
    }

    public static String line(String key, String value) {
        return PREFIX + key + BETWEEN + value.replaceAll("\\R", " ") + "\n";
    }

    /** Goes through the keys and values of the last run in an Info, which may be null. */
    public static void readLatest(String info, BiConsumer<String, String> visitor) {
        int start = info == null ? -1 : info.lastIndexOf(PREFIX + VERSION + BETWEEN);
        Matcher line = Pattern.compile("(?m)^" + Pattern.quote(PREFIX) + "(\\w+)" + BETWEEN + "(.*)$")
                .matcher(start < 0 ? "" : info.substring(start));
        while (line.find()) {
            visitor.accept(line.group(1), line.group(2));
        }
    }
}
