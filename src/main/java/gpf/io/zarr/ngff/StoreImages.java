package gpf.io.zarr.ngff;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.io.Input;
import gpf.io.IoLoops;
import gpf.io.Json;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.store.TransferException;
import gpf.io.zarr.array.Node;
import gpf.support.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds the images of a store: one, or those of a plate, a well, a bioformats2raw layout or plain groups. */
public final class StoreImages {
    static final int MAX_IMAGES = 1_000_000;
    private static final int DEEPEST = 16;

    /** Their keys, each with its {@link Input#placeOf place}. */
    public final Map<String, Map<String, String>> images = new LinkedHashMap<>();
    /** By key, those above the images. Their attributes no longer list what is missing. */
    public final Map<String, Node> groups = new TreeMap<>(Comparator.reverseOrder());
    /** The keys of the groups that say nothing of what is in them. */
    public final Set<String> plain = new HashSet<>();
    /** What is listed and was never written. */
    final List<String> missing = new ArrayList<>();

    StoreImages(Node root) throws IOException {
        if (root.array != null || root.isMultiscale()) {
            images.put("", Collections.emptyMap());
        } else {
            search(root, 0);
        }
        if (images.isEmpty()) {
            throw new IOException(missing.isEmpty() ? "it is no valid OME-Zarr: neither it nor a group in it has the "
                    + "multiscales of an image" + (root.store.lists() ? "" : ". The server does not list the groups, "
                    + "so give the address of the image itself") : "none of the images that it lists was written: "
                    + Words.listed(missing));
        }
    }

    private void search(Node group, int depth) throws IOException {
        int before = images.size();
        if (group.attributes.has("plate")) {
            addPlate(group);
        } else if (group.attributes.has("well")) {
            addWell(group, Collections.emptyMap());
        }
        if (images.size() == before && group.attributes.has("bioformats2raw.layout")) {
            List<JsonElement> listed = !Node.isFolder(group.store, group.keyOf(MetadataFiles.OME))
                    ? Collections.emptyList() : Json.list(group.child(MetadataFiles.OME).attributes, "series");
            List<String> paths = listed.isEmpty() ? numbered(group) : texts(listed);
            group.lookAhead(paths, (path, image) -> isWritten(group, path));
            for (String path : paths) {
                addListed(group, path, Collections.emptyMap());
            }
        } else if (!group.attributes.has("plate") && !group.attributes.has("well")) {
            plain.add(group.key);
            addUnlisted(group, depth);
        }
        if (images.size() > before) {
            groups.put(group.key, group);
        }
    }

    private void addUnlisted(Node group, int depth) throws IOException {
        for (String name : GroupContents.of(group)) {
            if (!GroupContents.isKnown(name) && depth < DEEPEST && Node.isFolder(group.store, group.keyOf(name))) {
                Node child = new Node(group.store, group.keyOf(name));
                if (isImage(child)) {
                    add(child.key, Collections.singletonMap(Input.SERIES_NAME, child.key));
                } else if (child.array == null && !child.isMultiscale()) {
                    search(child, depth + 1);
                }
            }
        }
    }

    /** Labels and the fields of a transformation have multiscales too. */
    private static boolean isImage(Node node) {
        return node.isMultiscale() && !node.attributes.has("image-label")
                && Json.list(Json.first(node.attributes, "multiscales"), NgffImage.SYSTEMS).stream()
                .flatMap(system -> Json.list(system, "axes").stream())
                .noneMatch(axis -> Json.text(axis, "type").matches("displacement|coordinate"));
    }

    private void addPlate(Node plate) throws IOException {
        List<JsonElement> written = new ArrayList<>();
        List<JsonElement> wells = Json.list(plate.attributes, "plate", "wells");
        plate.lookAhead(texts(wells, "path"), (name, well) -> well.lookAhead(
                texts(Json.list(well.attributes, "well", "images"), "path"), (path, field) -> isWritten(well, path)));
        Map<String, String> place = new TreeMap<>();
        place.put(Input.PLATE_PATH, plate.key);
        place.put(Input.PLATE_NAME, Json.text(plate.attributes, "plate", "name"));
        place.put(Input.PLATE_ROWS, String.join("/", texts(Json.list(plate.attributes, "plate", "rows"), "name")));
        place.put(Input.PLATE_COLUMNS,
                String.join("/", texts(Json.list(plate.attributes, "plate", "columns"), "name")));
        for (JsonElement well : wells) {
            String path = Json.text(well, "path");
            place.put(Input.WELL, Node.plain(path));
            int missingBefore = missing.size();
            // Without listings, a well that lacks its metadata shows only by its fields.
            boolean there = plate.has(path) || !plate.store.lists();
            if (there && addWell(new Node(plate.store, plate.keyOf(Node.plain(path))), place)) {
                written.add(well);
            } else {
                missing.subList(missingBefore, missing.size()).clear();
                missing.add("well " + path);
            }
        }
        Json.object(plate.attributes, "plate").add("wells", Json.element(written.stream()));
    }

    /** Whether it has an image. Its place is empty if it stands in no plate. */
    private boolean addWell(Node well, Map<String, String> ofWell) throws IOException {
        List<JsonElement> fields = Json.list(well.attributes, "well", "images");
        if (fields.isEmpty()) {
            numbered(well).forEach(path -> fields.add(Json.of("path", path)));
        }
        List<JsonElement> written = new ArrayList<>();
        for (JsonElement field : fields) {
            Map<String, String> place = new TreeMap<>(ofWell);
            place.put(Input.FIELD, Json.text(field, "path"));
            if (addListed(well, Json.text(field, "path"), place)) {
                written.add(field);
            }
        }
        JsonObject listing = Json.object(well.attributes, "well");
        listing.add("images", Json.element(written.stream()));
        well.attributes.add("well", listing);
        if (!written.isEmpty()) {
            groups.put(well.key, well);
        }
        return !written.isEmpty();
    }

    private static List<String> numbered(Node group) throws IOException {
        return !group.store.lists() ? GroupContents.numbered(group)
                : GroupContents.of(group).stream().filter(name -> name.matches("\\d+")).collect(Collectors.toList());
    }

    private static List<String> texts(List<JsonElement> items, String... keys) {
        return items.stream().map(item -> Json.text(item, keys)).collect(Collectors.toList());
    }

    /** An image counts as written once its folder holds anything, so that a damaged one is an error and no gap. */
    private static boolean isWritten(Node group, String path) throws IOException {
        if (!group.has(path)) {
            return false;
        } else if (group.store.lists()) {
            return !group.store.list(group.keyOf(Node.plain(path))).stream().allMatch(MetadataFiles.ALL::contains);
        }
        try {
            Node image = group.child(path);
            List<String> resolutions = GroupContents.resolutions(image);
            for (String resolution : resolutions) {
                if (image.has(resolution)) {
                    return true;
                }
            }
            return resolutions.isEmpty();
        } catch (IOException failsInItsTurn) {
            TransferException.rethrowIfOne(failsInItsTurn);
            return true;
        }
    }

    private boolean addListed(Node group, String path, Map<String, String> place) throws IOException {
        String key = group.keyOf(Node.plain(path));
        boolean written = isWritten(group, path);
        if (written) {
            add(key, place);
        } else {
            missing.add("image " + key);
        }
        return written;
    }

    private void add(String key, Map<String, String> place) throws IOException {
        images.put(key, place);
        if (images.size() > MAX_IMAGES) {
            throw new IOException("it lists more than " + MAX_IMAGES + " images");
        }
    }

    /** Adds the groups that no metadata names, such as a plate's rows. Returns the keys of groups and images. */
    public Set<String> completeGroups(Store store) throws IOException {
        Set<String> above = new HashSet<>();
        for (String image : images.keySet()) {
            for (int end = image.lastIndexOf('/'); end > 0; end = image.lastIndexOf('/', end - 1)) {
                above.add(image.substring(0, end));
            }
        }
        above.removeAll(groups.keySet());
        List<String> unnamed = new ArrayList<>(above);
        Node[] nodes = new Node[unnamed.size()];
        IoLoops.forEach(nodes.length, store.atOnce(), index -> nodes[index] = new Node(store, unnamed.get(index)));
        Arrays.stream(nodes).forEach(node -> groups.put(node.key, node));
        Set<String> all = new HashSet<>(images.keySet());
        all.addAll(groups.keySet());
        return all;
    }
}
