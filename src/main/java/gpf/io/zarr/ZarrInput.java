package gpf.io.zarr;

import com.google.gson.JsonElement;
import gpf.io.Input;
import gpf.volume.Volume;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A store. The images of a plate or a bioformats2raw layout are its series. */
public final class ZarrInput implements Input {
    private static final int MAX_IMAGES = 1_000_000;

    final Node root;
    final List<String> images = new ArrayList<>();
    /** Those above the images, the outermost last. */
    final List<Node> groups = new ArrayList<>();

    ZarrInput(Path store) throws IOException {
        root = new Node(store);
        if (root.array != null || root.attributes.has("multiscales")) {
            images.add("");
            return;
        }
        for (JsonElement well : Json.list(root.attributes, "plate", "wells")) {
            Node group = root.child(Json.text(well, "path"));
            addImages(group, listed(group));
            groups.add(group);
            if (!group.folder.getParent().equals(root.folder)) {
                groups.add(root.child(root.folder.relativize(group.folder.getParent()).toString()));
            }
        }
        if (root.attributes.has("well")) {
            addImages(root, listed(root));
        } else if (images.isEmpty() && root.attributes.has("bioformats2raw.layout")) {
            addImages(root, !root.has("OME") ? Collections.emptyList() : Json.list(root.child("OME").attributes,
                    "series").stream().map(Json::text).collect(Collectors.toList()));
        }
        if (images.isEmpty()) {
            throw new IOException("it is no valid OME-Zarr: it has no multiscales, and is no plate or bioformats2raw "
                    + "layout with images");
        } else if (root.has("OME")) {
            groups.add(root.child("OME"));
        }
        groups.add(root);
    }

    private static List<String> listed(Node well) {
        return Json.list(well.attributes, "well", "images").stream().map(image -> Json.text(image, "path"))
                .collect(Collectors.toList());
    }

    /** Where none are listed, they are numbered from 0. */
    private void addImages(Node group, List<String> paths) throws IOException {
        List<String> found = new ArrayList<>(paths);
        while (paths.isEmpty() && group.has(String.valueOf(found.size()))) {
            found.add(String.valueOf(found.size()));
        }
        if (paths.isEmpty() && group != root && !found.isEmpty()) {
            group.attributes.add("well", Json.of("images", found.stream().map(path -> Json.of("path", path))));
        }
        for (String path : found) {
            images.add(group.child(path).path());
            if (images.size() > MAX_IMAGES) {
                throw new IOException("it lists more than " + MAX_IMAGES + " images");
            }
        }
    }

    /** Whether its images stand in a layout that a result should keep. */
    public boolean isCollection() {
        return !groups.isEmpty();
    }

    public boolean isV3() {
        return root.v3;
    }

    @Override
    public int seriesCount() {
        return images.size();
    }

    @Override
    public Volume series(int index) throws IOException {
        return NgffImage.open(isCollection() ? root.child(images.get(index)) : new Node(root.folder));
    }

    @Override
    public void close() {
        // Files are open only while a chunk is read.
    }
}
