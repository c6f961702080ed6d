package gpf.pipeline.options;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;

/** Reads and writes the options string of a macro's run() call. */
public final class MacroText {
    private MacroText() {
    }

    /**
     * Splits into keys and values; a flag's value is null. Values may be in [brackets] or 'quotes', or be &amp;name.
     *
     * @param variables gives a macro variable's value, or null if there is none
     */
    public static Map<String, String> parse(String text, UnaryOperator<String> variables) {
        Map<String, String> options = new LinkedHashMap<>();
        int at = skipSpace(text, 0);
        while (at < text.length()) {
            int end = endOfWord(text, at);
            int equals = text.indexOf('=', at);
            boolean flag = equals < 0 || equals >= end;
            String key = text.substring(at, flag ? end : equals);
            String value = null;
            if (!flag) {
                char first = equals + 1 < end ? text.charAt(equals + 1) : ' ';
                if (first == '[' || first == '\'') {
                    end = closing(text, equals + 1, key) + 1;
                    value = text.substring(equals + 2, end - 1);
                    value = first == '[' ? value : value.replace("''", "'");
                } else {
                    value = text.substring(equals + 1, end);
                    value = first == '&' ? variable(key, value.substring(1), variables) : value;
                }
            }
            if (options.containsKey(key)) {
                throw new IllegalArgumentException(key + " is given twice");
            }
            options.put(key, value);
            at = skipSpace(text, end);
        }
        return options;
    }

    private static String variable(String key, String name, UnaryOperator<String> variables) {
        String value = variables.apply(name);
        if (value == null) {
            throw new IllegalArgumentException(key + " refers to the variable \"" + name + "\", which has no value");
        }
        return value;
    }

    private static int skipSpace(String text, int from) {
        int at = from;
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static int endOfWord(String text, int from) {
        int at = from;
        while (at < text.length() && !Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Brackets nest, as in ImageJ. Within quotes, two quotes stand for one and so any text can be written. */
    private static int closing(String text, int opening, String key) {
        boolean quoted = text.charAt(opening) == '\'';
        int depth = 1;
        int at = opening + 1;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (quoted && text.startsWith("''", at)) {
                at++;
            } else if (quoted ? c == '\'' : c == ']' && --depth == 0) {
                return at;
            } else if (c == '[') {
                depth++;
            }
            at++;
        }
        throw new IllegalArgumentException("the value of " + key + " lacks its closing " + (quoted ? "'" : "]"));
    }

    public static String format(Map<String, String> options) {
        StringJoiner text = new StringJoiner(" ");
        options.forEach((key, value) -> text.add(value == null ? key : key + "=" + quote(value)));
        return text.toString();
    }

    private static String quote(String value) {
        if (value.matches("[\\w.:+/-]+")) {
            return value;
        }
        int depth = 0;
        for (int i = 0; i < value.length() && depth >= 0; i++) {
            depth += value.charAt(i) == '[' ? 1 : value.charAt(i) == ']' ? -1 : 0;
        }
        return depth == 0 ? "[" + value + "]" : "'" + value.replace("'", "''") + "'";
    }

    /** The two arguments of a run call, as string literals. */
    public static String arguments(String label, Map<String, String> options) {
        return literal(label) + ", " + literal(format(options));
    }

    /** Valid in macros, JavaScript and Java. */
    public static String literal(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r") + '"';
    }
}
