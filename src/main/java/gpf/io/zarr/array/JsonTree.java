package gpf.io.zarr.array;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Parses a file into Gson's tree, within limits that bound its memory. Equal keys and values share theirs. */
final class JsonTree {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_CONTAINERS = 2_000_000;
    private static final int MOST_SHARED = 1 << 17;
    private static final TypeAdapter<JsonElement> LEAVES = new Gson().getAdapter(JsonElement.class);

    private final JsonReader reader;
    private final String file;
    private final Map<String, String> keys = new HashMap<>();
    private final Map<String, JsonElement> numbers = new HashMap<>();
    private final Map<String, JsonElement> texts = new HashMap<>();
    private int containers;

    private JsonTree(byte[] bytes, String file) {
        reader = new JsonReader(new InputStreamReader(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8));
        this.file = file;
    }

    /** The name of the file is for messages. */
    @SuppressWarnings("deprecation")
    static JsonObject parse(byte[] bytes, String file) throws IOException {
        JsonTree tree = new JsonTree(bytes, file);
        // For the NaN that Python writes. Fiji's Gson has no newer way to say so.
        tree.reader.setLenient(true);
        try {
            if (tree.reader.peek() != JsonToken.BEGIN_OBJECT) {
                throw new IOException(file + " is no JSON object");
            }
            return tree.next(1).getAsJsonObject();
        } catch (MalformedJsonException | EOFException e) {
            throw new IOException(file + " is no valid JSON", e);
        }
    }

    private JsonElement next(int depth) throws IOException {
        JsonToken token = reader.peek();
        if (depth > MAX_DEPTH) {
            throw new IOException(file + " is nested more than " + MAX_DEPTH + " deep");
        } else if (token != JsonToken.BEGIN_ARRAY && token != JsonToken.BEGIN_OBJECT) {
            JsonElement value = LEAVES.read(reader);
            return token == JsonToken.NUMBER ? shared(numbers, value.getAsString(), value)
                    : token == JsonToken.STRING ? shared(texts, value.getAsString(), value) : value;
        } else if (++containers > MAX_CONTAINERS) {
            throw new IOException(file + " holds more than " + MAX_CONTAINERS + " lists and objects");
        }
        return token == JsonToken.BEGIN_ARRAY ? array(depth) : object(depth);
    }

    private JsonArray array(int depth) throws IOException {
        JsonArray array = new JsonArray();
        reader.beginArray();
        while (reader.hasNext()) {
            array.add(next(depth + 1));
        }
        reader.endArray();
        return array;
    }

    private JsonObject object(int depth) throws IOException {
        JsonObject object = new JsonObject();
        reader.beginObject();
        while (reader.hasNext()) {
            String key = reader.nextName();
            object.add(shared(keys, key, key), next(depth + 1));
        }
        reader.endObject();
        return object;
    }

    private static <T> T shared(Map<String, T> known, String text, T fresh) {
        return known.size() < MOST_SHARED ? known.computeIfAbsent(text, first -> fresh)
                : known.getOrDefault(text, fresh);
    }
}
