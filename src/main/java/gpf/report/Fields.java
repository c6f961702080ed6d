package gpf.report;

import java.util.List;

/** A JSON object on one line, in ASCII, that cannot end the element it stands in. Gson may not be installed. */
public final class Fields {
    private final StringBuilder text = new StringBuilder();

    /** The value is a text, a number, a boolean, more fields or a list of these. Null and NaN are left out. */
    public Fields put(String key, Object value) {
        if (value != null && !(value instanceof Double && !Double.isFinite((Double) value))) {
            text.append(text.length() == 0 ? "\"" : ",\"").append(key).append("\":");
            append(value);
        }
        return this;
    }

    private void append(Object value) {
        if (value instanceof List) {
            String before = "";
            text.append('[');
            for (Object item : (List<?>) value) {
                text.append(before);
                append(item);
                before = ",";
            }
            text.append(']');
        } else if (value instanceof Number || value instanceof Boolean || value instanceof Fields) {
            text.append(value);
        } else {
            quote(value.toString());
        }
    }

    private void quote(String words) {
        text.append('"');
        for (char letter : words.toCharArray()) {
            if (letter < ' ' || letter > '~' || letter == '<' || letter == '"' || letter == '\\') {
                text.append("\\u").append(Integer.toHexString(1 << Character.SIZE | letter), 1, 5);
            } else {
                text.append(letter);
            }
        }
        text.append('"');
    }

    @Override
    public String toString() {
        return "{" + text + "}";
    }
}
