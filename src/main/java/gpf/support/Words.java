package gpf.support;

import java.util.List;
import java.util.stream.Collectors;

/** Small helps with sentences and lines. */
public final class Words {
    private static final int NAMES_SHOWN = 10;

    private Words() {
    }

    /** As in "1 pixel" and "1 to 2 pixels". */
    public static String counted(String amount, String noun) {
        return amount + " " + noun + (amount.equals("1") ? "" : "s");
    }

    /** As in "1, 2 and 4". */
    public static String enumerated(List<String> words) {
        int last = words.size() - 1;
        return (last == 0 ? "" : String.join(", ", words.subList(0, last)) + " and ") + words.get(last);
    }

    /** The first few names, and how many more there are. */
    public static String listed(List<?> names) {
        return names.stream().limit(NAMES_SHOWN).map(String::valueOf).collect(Collectors.joining(", "))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more like them" : "");
    }

    /** Titles and file names may hold line breaks and terminal codes. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
    }

    /** Breaks lines at spaces, for labels and message boxes. */
    public static String wrap(String text, int columns) {
        return text.replaceAll("(?=.{" + (columns + 1) + "})(.{1," + columns + "}) ", "$1\n");
    }
}
