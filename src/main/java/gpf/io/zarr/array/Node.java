package gpf.io.zarr.array;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.io.IoLoops;
import gpf.io.Json;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.store.TransferException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A group or an array of a store, in either version of Zarr. A folder without metadata is an empty group. */
public final class Node {
    /** What NGFF defines. From 0.5 on it stands under the key ome. */
    public static final List<String> NGFF_KEYS = Arrays.asList("multiscales", "omero", "plate", "well", "labels",
            "image-label", "series", "bioformats2raw.layout", "scene");
    private static final List<String> V3_KEYS = Arrays.asList("zarr_format", "node_type", "attributes", "shape",
            "data_type", "chunk_grid", "chunk_key_encoding", "fill_value", "codecs", "dimension_names",
            "consolidated_metadata");

    public final Store store;
    public final String key;
    public final boolean v3;
    /** Null for a group. */
    public final JsonObject array;
    /** As they are stored. */
    public final JsonObject stored;
    /** As in NGFF 0.4. */
    public final JsonObject attributes;
    /** Of NGFF; empty before 0.5. */
    public final String version;
    public final NodeFiles files;
    private final boolean consolidated;

    /** The key is trusted, unlike the path of a {@link #child}. */
    public Node(Store store, String key) throws IOException {
        this.store = store;
        this.key = key;
        files = new NodeFiles(store, key);
        v3 = files.isV3();
        JsonObject description = files.parse(v3 ? MetadataFiles.V3_FILE : MetadataFiles.V2_ARRAY);
        if (v3) {
            requireUnderstood(description);
        }
        array = description.has("shape") ? description : null;
        stored = v3 ? Json.object(description, "attributes") : files.parse(MetadataFiles.V2_ATTRIBUTES);
        consolidated = Json.get(description, "consolidated_metadata") != null;
        attributes = Json.shallowCopy(stored);
        JsonObject ome = Json.object(attributes.remove("ome"));
        version = Json.text(ome, "version");
        if (version.matches("0\\.([7-9]|\\d\\d).*|[1-9].*")) {
            throw new IOException("it is NGFF " + version + ", and versions up to 0.6 are read");
        }
        ome.entrySet().forEach(entry -> attributes.add(entry.getKey(), entry.getValue()));
        if (NGFF_KEYS.stream().anyMatch(attributes::has)) {
            attributes.remove("version");
        }
    }

    /** An extension may change what the chunks mean, unless it says that it need not be understood. */
    private void requireUnderstood(JsonObject description) throws IOException {
        String format = Json.text(description, "zarr_format");
        if (!format.matches("3?")) {
            throw new IOException(keyOf(MetadataFiles.V3_FILE) + " is in Zarr " + format
                    + ", and versions 2 and 3 are read");
        }
        for (Map.Entry<String, JsonElement> entry : description.entrySet()) {
            String name = entry.getKey();
            boolean listed = name.matches("storage_transformers|extensions") && entry.getValue().isJsonArray();
            for (JsonElement part : listed ? Json.list(entry.getValue()) : Arrays.asList(entry.getValue())) {
                if (!V3_KEYS.contains(name) && !part.isJsonNull()
                        && !Json.text(part, "must_understand").equals("false")) {
                    throw new IOException(keyOf(MetadataFiles.V3_FILE) + " needs the "
                            + (name.equals("storage_transformers")
                            ? "storage transformer" : "extension") + " \"" + (listed ? Json.name(part) : name)
                            + "\", which is not understood here");
                }
            }
        }
    }

    public String keyOf(String name) {
        return Store.join(key, name);
    }

    public String name() {
        return key.substring(key.lastIndexOf('/') + 1);
    }

    /** Whether its metadata repeats that of the nodes below it. */
    public boolean summarises() throws IOException {
        return consolidated || NodeFiles.seemsToExist(store, keyOf(MetadataFiles.V2_SUMMARY));
    }

    /** Without listings, a folder shows only by the metadata in it. */
    public static boolean isFolder(Store store, String key) throws IOException {
        return store.lists() ? store.isFolder(key) : !key.endsWith(MetadataFiles.OME_XML)
                && (new NodeFiles(store, key).exists()
                || key.endsWith(MetadataFiles.OME) && NodeFiles.seemsToExist(store, Store.join(key,
                MetadataFiles.OME_XML)));
    }

    public static boolean leavesStore(String path) {
        return path.matches("(?s)|[/\\\\].*|.*(:[/\\\\]|\\x00).*|(.*[/\\\\])?\\.\\.([/\\\\].*)?");
    }

    /** Whether a path from the metadata names a folder. It is relative, and may not lead outside the store. */
    public boolean has(String path) throws IOException {
        boolean leaves = leavesStore(path);
        boolean found = !leaves && isFolder(store, keyOf(plain(path)));
        if (!leaves && !found && !store.lists()) {
            new NodeFiles(store, keyOf(plain(path))).requireNotRefused();
        }
        if (leaves || found && !store.owns(keyOf(plain(path)))) {
            throw new IOException("the metadata has the path \"" + path + "\", which " + (leaves ? ""
                    : "is a link and ") + "does not lead into the store");
        }
        return found;
    }

    public static String plain(String path) {
        return Arrays.stream(path.split("/")).filter(name -> !name.matches("\\.?")).collect(Collectors.joining("/"));
    }

    public Node child(String path) throws IOException {
        if (!has(path)) {
            throw new IOException("the metadata names the folder \"" + keyOf(path) + "\", which is missing");
        }
        return new Node(store, keyOf(plain(path)));
    }

    /** Is shown a path of the metadata that names a folder, and what is there. */
    public interface Visitor {
        void visit(String path, Node child) throws IOException;
    }

    /** Asks a store that is far away for many children at once, so that it has them when their turn comes. */
    public void lookAhead(List<String> paths, Visitor visitor) throws IOException {
        IoLoops.forEach(store.isRemote() ? paths.size() : 0, store.atOnce(), index -> {
            try {
                if (has(paths.get(index))) {
                    visitor.visit(paths.get(index), child(paths.get(index)));
                }
            } catch (IOException failsInItsTurn) {
                TransferException.rethrowIfOne(failsInItsTurn);
            }
        });
    }

    /** The names of all in its folder but its metadata; none where folders cannot be listed. */
    public Stream<String> listed() throws IOException {
        return !store.lists() ? Stream.empty() : store.list(key).stream().filter(name ->
                !MetadataFiles.ALL.contains(name));
    }

    /** Whether it has multiscales, as images, labels and displacement fields do. */
    public boolean isMultiscale() {
        return attributes.has("multiscales");
    }
}
