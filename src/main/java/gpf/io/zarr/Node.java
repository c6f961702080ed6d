package gpf.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A group or an array of a store, in either version of Zarr. */
final class Node {
    static final String V3_FILE = "zarr.json";
    static final String V2_GROUP = ".zgroup";
    static final String V2_ARRAY = ".zarray";
    static final String V2_ATTRIBUTES = ".zattrs";
    static final List<String> METADATA = Arrays.asList(V3_FILE, V2_GROUP, V2_ARRAY, V2_ATTRIBUTES);
    /** What NGFF defines. In 0.5 it stands under the key ome. */
    private static final List<String> NGFF_KEYS = Arrays.asList("multiscales", "omero", "plate", "well", "labels",
            "image-label", "series", "bioformats2raw.layout");

    final Path root;
    final Path folder;
    final boolean v3;
    /** Null for a group. */
    final JsonObject array;
    /** As in NGFF 0.4. */
    final JsonObject attributes;

    Node(Path store) throws IOException {
        this(store.toRealPath(), store.toRealPath());
    }

    private Node(Path root, Path folder) throws IOException {
        this.root = root;
        this.folder = folder;
        v3 = Files.exists(folder.resolve(V3_FILE));
        JsonObject description = read(v3 ? V3_FILE : V2_ARRAY);
        array = description.has("shape") ? description : null;
        attributes = v3 ? Json.object(description, "attributes") : read(V2_ATTRIBUTES);
        JsonObject ome = Json.object(attributes.remove("ome"));
        if (Json.text(ome, "version").matches("0\\.[6-9].*|[1-9].*")) {
            throw new IOException("it is NGFF " + Json.text(ome, "version") + ", and versions up to 0.5 are read");
        }
        ome.entrySet().forEach(entry -> attributes.add(entry.getKey(), entry.getValue()));
        attributes.remove("version");
    }

    private JsonObject read(String name) throws IOException {
        return Files.isRegularFile(folder.resolve(name)) ? Json.read(folder.resolve(name)) : new JsonObject();
    }

    boolean has(String name) {
        return Files.isDirectory(folder.resolve(name));
    }

    /** The path is relative, and may not lead outside the store, not even by a link. */
    Node child(String path) throws IOException {
        if (path.matches("(?s)|[/\\\\].*|.*[:\\x00].*|(.*[/\\\\])?\\.\\.([/\\\\].*)?")
                || has(path) && !folder.resolve(path).toRealPath().startsWith(root)) {
            throw new IOException("the metadata has the path \"" + path + "\", which does not lead into the store");
        } else if (!has(path)) {
            throw new IOException("the metadata names the folder \"" + root.relativize(folder.resolve(path))
                    + "\", which is missing");
        }
        return new Node(root, folder.resolve(path).normalize());
    }

    String path() {
        return root.relativize(folder).toString();
    }

    /** The files of a group with these attributes, which are as in 0.4, by their names. */
    static Map<String, JsonObject> groupFiles(JsonObject given, boolean asV3) {
        JsonObject attributes = given.deepCopy();
        List<JsonElement> versioned = Json.list(attributes, "multiscales");
        Stream.of("plate", "well", "omero").forEach(key -> versioned.add(Json.object(attributes, key)));
        versioned.stream().map(Json::object).forEach(part -> {
            part.remove("version");
            if (!asV3) {
                part.addProperty("version", "0.4");
            }
        });
        Map<String, JsonObject> files = new LinkedHashMap<>();
        if (asV3) {
            JsonObject ome = Json.of("version", "0.5");
            NGFF_KEYS.stream().filter(attributes::has).forEach(key -> ome.add(key, attributes.remove(key)));
            if (ome.size() > 1) {
                attributes.add("ome", ome);
            }
            files.put(V3_FILE, Json.of("zarr_format", 3, "node_type", "group", "attributes", attributes));
        } else {
            files.put(V2_ATTRIBUTES, attributes);
            files.put(V2_GROUP, Json.of("zarr_format", 2));
        }
        return files;
    }
}
