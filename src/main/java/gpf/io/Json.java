package gpf.io;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import ij.util.Tools;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.BaseStream;

/** Forgiving access to JSON, through only as much of Gson as its older versions have. */
public final class Json {
    /** More is written without white space, which would grow with its depth. */
    private static final int MOST_INDENTED = 1 << 16;

    private Json() {
    }

    /** In ASCII, which is all that zarr-python 2 reads. */
    public static byte[] bytes(JsonObject object) {
        GsonBuilder gson = new GsonBuilder().serializeNulls().disableHtmlEscaping();
        String compact = gson.create().toJson(object);
        String text = compact.length() > MOST_INDENTED ? compact : gson.setPrettyPrinting().create().toJson(object);
        StringBuilder ascii = new StringBuilder(text.length());
        text.chars().forEach(c -> {
            if (c <= '~') {
                ascii.append((char) c);
            } else {
                ascii.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            }
        });
        return ascii.toString().getBytes(StandardCharsets.US_ASCII);
    }

    /** It shares the values, which may be large. */
    public static JsonObject shallowCopy(JsonObject object) {
        JsonObject copy = new JsonObject();
        object.entrySet().forEach(entry -> copy.add(entry.getKey(), entry.getValue()));
        return copy;
    }

    /** Null unless the keys lead to a value. */
    public static JsonElement get(JsonElement from, String... keys) {
        JsonElement at = from;
        for (String key : keys) {
            at = at != null && at.isJsonObject() ? at.getAsJsonObject().get(key) : null;
        }
        return at == null || at.isJsonNull() ? null : at;
    }

    /** Empty unless the keys lead to an object. */
    public static JsonObject object(JsonElement from, String... keys) {
        JsonElement found = get(from, keys);
        return found != null && found.isJsonObject() ? found.getAsJsonObject() : new JsonObject();
    }

    /** Empty unless the keys lead to an array. */
    public static List<JsonElement> list(JsonElement from, String... keys) {
        JsonElement found = get(from, keys);
        List<JsonElement> items = new ArrayList<>();
        if (found != null && found.isJsonArray()) {
            found.getAsJsonArray().forEach(items::add);
        }
        return items;
    }

    /** Null unless the keys lead to an array with an item. */
    public static JsonElement first(JsonElement from, String... keys) {
        return list(from, keys).stream().findFirst().orElse(null);
    }

    /** Empty unless the keys lead to a string, a number or a truth value. */
    public static String text(JsonElement from, String... keys) {
        JsonElement found = get(from, keys);
        return found != null && found.isJsonPrimitive() ? found.getAsString() : "";
    }

    /** Of what may be given as an object with a name, or by its name alone. */
    public static String name(JsonElement from, String... keys) {
        return text(from, keys) + text(get(from, keys), "name");
    }

    /** A codec, a chunk grid or the like, with keys and values in turn. */
    public static JsonObject configured(String name, Object... settings) {
        return of("name", name, "configuration", of(settings));
    }

    /** NaN for what is no number. */
    public static double[] numbers(JsonElement from, String... keys) {
        return list(from, keys).stream().mapToDouble(item -> Tools.parseDouble(text(item))).toArray();
    }

    /** Of keys and values in turn. A value is JSON, text, a number, a truth value, a stream of these, or null. */
    public static JsonObject of(Object... pairs) {
        JsonObject object = new JsonObject();
        for (int i = 0; i < pairs.length; i += 2) {
            object.add((String) pairs[i], element(pairs[i + 1]));
        }
        return object;
    }

    public static JsonElement element(Object value) {
        if (value instanceof BaseStream) {
            JsonArray array = new JsonArray();
            ((BaseStream<?, ?>) value).iterator().forEachRemaining(item -> array.add(element(item)));
            return array;
        }
        return value == null || value instanceof JsonElement ? (JsonElement) value
                : value instanceof Number ? new JsonPrimitive((Number) value)
                : value instanceof Boolean ? new JsonPrimitive((Boolean) value) : new JsonPrimitive((String) value);
    }
}
