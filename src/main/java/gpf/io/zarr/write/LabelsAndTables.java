package gpf.io.zarr.write;

import com.google.gson.JsonElement;
import gpf.Progress;
import gpf.io.IoAction;
import gpf.io.Json;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.store.TransferException;
import gpf.io.zarr.array.Node;
import gpf.io.zarr.array.NodeFiles;
import gpf.io.zarr.ngff.GroupContents;
import gpf.io.zarr.ngff.NgffOverrides;
import gpf.io.zarr.ngff.NgffReader;
import gpf.support.Failures;
import gpf.support.Message;
import gpf.support.Notes;
import gpf.support.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Carries what a store holds beside its images into a result: labels, tables and the like. */
final class LabelsAndTables {
    final Notes notes = new Notes();
    private final StoreWriter result;
    /** Null where labels belong to no image. */
    private final NgffOverrides overrides;
    private final Progress progress;

    LabelsAndTables(StoreWriter result, NgffOverrides overrides, Progress progress) {
        this.result = result;
        this.overrides = overrides;
        this.progress = progress;
    }

    /** The most resolutions that any label image of an image has. */
    static int resolutionsOfLabels(Node image) throws IOException {
        return resolutionsUnder(image.store, image.keyOf(GroupContents.LABELS));
    }

    private static int resolutionsUnder(Store store, String key) throws IOException {
        Node node = Node.isFolder(store, key) ? understood(store, key) : null;
        if (node == null || node.array != null) {
            return 0;
        }
        int most = Json.list(Json.first(node.attributes, "multiscales"), "datasets").size();
        for (String name : node.isMultiscale() ? Collections.<String>emptyList() : GroupContents.of(node)) {
            most = Math.max(most, resolutionsUnder(store, node.keyOf(name)));
        }
        return Math.min(most, NgffReader.MAX_RESOLUTIONS);
    }

    /** Null if its metadata cannot be read. */
    private static Node understood(Store store, String key) throws IOException {
        try {
            return new Node(store, key);
        } catch (IOException e) {
            TransferException.rethrowIfOne(e);
            return null;
        }
    }

    /**
     * Other folders may hold pixels that were not filtered, so they are left out unless all is wanted.
     *
     * @param names of things in the group
     * @param to the group's key in the result
     */
    void carry(Node group, List<String> names, Predicate<String> wanted, String to) throws IOException {
        List<String> left = new ArrayList<>();
        List<String> unfiltered = new ArrayList<>();
        for (String name : names) {
            boolean unknown = !GroupContents.isKnown(name) && Node.isFolder(group.store, group.keyOf(name));
            if (unknown) {
                (wanted.test(name) ? unfiltered : left).add(group.keyOf(name));
            }
            if (!unknown || wanted.test(name)) {
                carry(group.store, group.keyOf(name), Store.join(to, name), name.equals(GroupContents.LABELS));
            }
        }
        noteAll("These are no part of an image, and were left out", left);
        noteAll("These are no images, and were copied as they are", unfiltered);
        boolean revisedTables = names.contains(GroupContents.TABLES) && group.store.lists() && overrides != null;
        if (revisedTables && (overrides.rescales() || overrides.renames())) {
            notes.add("Positions and sizes in the tables are still those of the input's axes and voxel size.");
        }
        if (revisedTables && overrides.cuts()) {
            notes.add("The tables still describe the whole image.");
        }
    }

    private void noteAll(Object sentence, List<String> keys) {
        if (!keys.isEmpty()) {
            notes.add(sentence, ": " + Words.listed(keys) + ".");
        }
    }

    private void carry(Store store, String from, String to, boolean inLabels) throws IOException {
        progress.check();
        if (!Node.isFolder(store, from)) {
            FileCopies.copy(store, from, result, to);
            return;
        } else if (!store.lists() && (("/" + from).endsWith("/" + GroupContents.TABLES) || understood(store,
                from) == null)) {
            // A part of a table would pass for all of it.
            notes.add(from + " was left out, because the server does not list what is in it.");
            return;
        }
        IoAction work;
        try {
            work = plan(new Node(store, from), to, inLabels);
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            TransferException.rethrowIfOne(e);
            notes.add(from + " was copied as it is, and may not fit the result: " + Failures.describe(e) + ".");
            work = () -> FileCopies.copy(store, from, result, to);
        }
        work.run();
    }

    /** Reads only metadata. What fails here can still be copied. */
    private IoAction plan(Node node, String to, boolean inLabels) throws IOException {
        if (node.array != null && node.v3 == result.isV3()) {
            return () -> FileCopies.copy(node.store, node.key, result, to);
        } else if (node.array != null) {
            ArrayConversion conversion = new ArrayConversion(node);
            return () -> conversion.write(result, to);
        } else if (!node.isMultiscale() || !inLabels && !node.attributes.has("image-label")) {
            return () -> {
                describeGroup(node, to, inLabels);
                carryAll(node, node.name().equals(GroupContents.LABELS) ? labelsIn(node) : GroupContents.of(node), to,
                        inLabels);
            };
        }
        LabelImage labels = new LabelImage(node, overrides);
        return () -> {
            notes.addAll(labels.write(result, to, progress));
            carryAll(node, labels.neighbours(), to, false);
        };
    }

    /** All that is there. Without listings, one that is listed and not found has failed the run. */
    private List<String> labelsIn(Node group) throws IOException {
        Set<String> names = new LinkedHashSet<>(GroupContents.of(group));
        List<String> absent = new ArrayList<>();
        for (JsonElement listed : Json.list(group.attributes, GroupContents.LABELS)) {
            String path = Json.text(listed);
            if (Node.leavesStore(path) || !Node.isFolder(group.store, group.keyOf(Node.plain(path)))) {
                absent.add(group.keyOf(path));
            } else if (group.store.lists() && !Node.plain(path).isEmpty()) {
                names.add(Node.plain(path).split("/")[0]);
            }
        }
        noteAll(Message.warning("These labels are listed, but are not in the store"), absent);
        if (!group.store.lists() && !group.attributes.has(GroupContents.LABELS)) {
            notes.add(Message.warning(group.key + " does not name its labels, and the server does not list them, so "
                    + "none was taken along."));
        }
        return new ArrayList<>(names);
    }

    /** Whether a server that refuses the files that it lacks may be hiding labels of an image. */
    static boolean mayHideLabels(Node image) throws IOException {
        return image.array == null && !image.store.lists()
                && new NodeFiles(image.store, image.keyOf(GroupContents.LABELS)).isRefused();
    }

    private void carryAll(Node group, List<String> names, String to, boolean inLabels) throws IOException {
        for (String name : names) {
            carry(group.store, group.keyOf(name), Store.join(to, name), inLabels);
        }
    }

    /** A summary of the nodes below stays only if they cannot change. */
    private void describeGroup(Node group, String to, boolean inLabels) throws IOException {
        if (group.v3 == result.isV3() && (group.version.isEmpty() || group.version.equals(result.version))
                && !(inLabels && group.summarises())) {
            FileCopies.copyMetadata(group.store, group.key, result, to);
        } else if (!group.version.isEmpty() || group.name().matches(GroupContents.LABELS + "|" + MetadataFiles.OME)) {
            result.writeNgffGroup(to, group.attributes);
        } else if (group.v3 || group.files.has(MetadataFiles.V2_GROUP) || group.stored.size() > 0) {
            result.writeGroup(to, group.stored);
        }
    }
}
