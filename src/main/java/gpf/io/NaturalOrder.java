package gpf.io;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders names as people count: z2 comes before z10. */
public final class NaturalOrder {
    public static final Comparator<String> OF_NAMES = Comparator.comparing(NaturalOrder::key)
            .thenComparing(Comparator.naturalOrder());
    public static final Comparator<Path> OF_PATHS = Comparator.comparing((Path path) -> key(path.toString()))
            .thenComparing(Comparator.naturalOrder());
    private static final Pattern NUMBER = Pattern.compile("0*(\\d+)");

    private NaturalOrder() {
    }

    /** Each number is led by its length, so that plain comparison does the rest. */
    private static String key(String name) {
        Matcher numbers = NUMBER.matcher(name.toLowerCase(Locale.ROOT));
        StringBuffer key = new StringBuffer();
        while (numbers.find()) {
            numbers.appendReplacement(key, (1000 + numbers.group(1).length()) + numbers.group(1));
        }
        return numbers.appendTail(key).toString();
    }
}
