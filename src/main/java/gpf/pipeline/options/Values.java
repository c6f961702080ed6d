package gpf.pipeline.options;

import gpf.support.Numbers;
import gpf.support.Refusal;
import gpf.support.Term;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Strict reading of option values. A bad one is a {@link Refusal} that names its option. */
public final class Values {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d*+,\\d++([eE][+-]?\\d++)?");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

    private Values() {
    }

    static double number(Term option, String text, DoublePredicate allowed, String rule) {
        if (NUMBER.matcher(text).matches()) {
            double value = Double.parseDouble(text);
            if (Double.isFinite(value) && allowed.test(value)) {
                return value + 0.0;
            }
        }
        String hint = text.contains(",") ? " (write a decimal point, and spaces between values)" : "";
        throw refusal(option, rule, text, hint);
    }

    static Refusal refusal(Term option, String rule, String text, String hint) {
        return new Refusal(option, " must be ", rule, ", not \"", text, "\"", hint);
    }

    /** Reads x/y/z/t. Axes that are left out are 0, except that one number stands for both x and y. */
    static double[] perAxis(Term option, String text, double largest) {
        String[] parts = text.split("/", 4);
        double[] values = new double[4];
        for (int d = 0; d < Math.max(2, parts.length); d++) {
            values[d] = number(option, parts[Math.min(d, parts.length - 1)], value -> value >= 0 && value <= largest,
                    "auto, or up to four numbers from 0 to " + Numbers.format(largest) + " as x/y/z/t");
        }
        return values;
    }

    /** Reads darkest/usual. */
    static double[] pair(Term option, String text) {
        String rule = "auto, or two numbers as darkest/usual";
        String[] parts = text.split("/", 2);
        double darkest = number(option, parts.length == 2 ? parts[0] : text, value -> parts.length == 2, rule);
        return new double[] {darkest, number(option, parts[1], value -> true, rule)};
    }

    /** The shortest text that {@link #perAxis} reads as these values. */
    public static String formatPerAxis(double[] values) {
        int length = values[3] != 0 ? 4 : values[2] != 0 ? 3 : values[1] != values[0] ? 2 : 1;
        return Arrays.stream(values, 0, length).mapToObj(Numbers::format).collect(Collectors.joining("/"));
    }

    static String choice(Term option, String text, String... choices) {
        for (String choice : choices) {
            if (choice.equalsIgnoreCase(text)) {
                return choice;
            }
        }
        throw refusal(option, String.join(" or ", choices), text, "");
    }

    /** Turns the decimal commas of typed numbers into points, unless one could be separating thousands. */
    public static String withDecimalPoints(Term option, String typed) {
        StringJoiner result = new StringJoiner(" ");
        for (String word : words(typed)) {
            if (THOUSANDS.matcher(word).matches()) {
                throw new Refusal(option, ": write " + word + " as " + word.replace(",", "") + " or as "
                        + word.replace(',', '.'));
            }
            result.add(DECIMAL_COMMA.matcher(word).matches() ? word.replace(',', '.') : word);
        }
        return result.toString();
    }

    /** A list may keep the brackets that it has in a macro. */
    public static String[] words(String text) {
        return trim(text).replaceFirst("(?s)^\\[\\s*(.*\\S)\\s*]$", "$1").split("[\\s\\h]+");
    }

    /** Also drops the no-break spaces and byte-order marks that come with pasted text. */
    static String trim(String text) {
        return text.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\ufeff', ' ').trim();
    }
}
