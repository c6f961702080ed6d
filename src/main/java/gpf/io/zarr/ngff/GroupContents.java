package gpf.io.zarr.ngff;

import gpf.io.IoLoops;
import gpf.io.Json;
import gpf.io.NaturalOrder;
import gpf.io.store.MetadataFiles;
import gpf.io.store.TransferException;
import gpf.io.zarr.array.Node;
import gpf.io.zarr.array.NodeFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a group holds. Where folders cannot be listed, that is whatever is there of what its metadata or NGFF names. */
public final class GroupContents {
    public static final String LABELS = "labels";
    public static final String TABLES = "tables";
    private static final Pattern PATH = Pattern.compile("\"path\":\"([^\"\\\\]+)\"");
    private static final int NUMBERS_AT_ONCE = 4;

    private GroupContents() {
    }

    /** The names of all in its folder but its metadata, in natural order. Without listings, they may be paths. */
    public static List<String> of(Node group) throws IOException {
        Stream<String> names = group.store.lists() ? group.listed() : besideResolutions(group).stream();
        return names.sorted(NaturalOrder.OF_NAMES).collect(Collectors.toList());
    }

    /** Whether NGFF gives it a meaning beside the images. */
    public static boolean isKnown(String name) {
        return Arrays.asList(LABELS, TABLES, MetadataFiles.OME, NgffImage.TRANSFORMS).contains(name);
    }

    /** Resolutions, wells, fields and series are looked for by those who read them. */
    private static List<String> besideResolutions(Node group) throws IOException {
        Set<String> names = new LinkedHashSet<>();
        if (group.name().equals(MetadataFiles.OME)) {
            return NodeFiles.seemsToExist(group.store, group.keyOf(MetadataFiles.OME_XML))
                    ? Collections.singletonList(MetadataFiles.OME_XML) : Collections.emptyList();
        } else if (group.name().equals(LABELS)) {
            Json.list(group.attributes, LABELS).forEach(label -> names.add(Json.text(label)));
            return new ArrayList<>(requireFolders(group, names));
        } else if (group.array != null) {
            return Collections.emptyList();
        }
        names.addAll(Arrays.asList(LABELS, TABLES));
        if (group.key.isEmpty() || !group.isMultiscale()) {
            names.add(MetadataFiles.OME);
        }
        // Transformations may name the arrays that hold them, and a scene names its images.
        for (Matcher path = PATH.matcher(Json.get(group.attributes, "scene") + " " + Json.list(
                Json.first(group.attributes, "multiscales"), NgffImage.TRANSFORMS)); path.find();) {
            if (!Node.leavesStore(path.group(1)) && !path.group(1).startsWith(LABELS + "/")) {
                names.add(Node.plain(path.group(1)));
            }
        }
        names.remove("");
        return present(group, new ArrayList<>(names));
    }

    /** With its resolutions. */
    public static List<String> all(Node group) throws IOException {
        Set<String> names = new LinkedHashSet<>(of(group));
        names.addAll(requireFolders(group, resolutions(group)));
        return new ArrayList<>(names);
    }

    /** The metadata is all that is known of a group, so what it names must be found, and say what it holds. */
    private static Set<String> requireFolders(Node group, Collection<String> paths) throws IOException {
        Set<String> folders = new LinkedHashSet<>();
        for (String path : paths) {
            if (Node.plain(path).isEmpty()) {
                continue;
            }
            Node found = group.has(path) ? group.child(path) : null;
            if (found == null || found.array == null && !found.isMultiscale()) {
                throw new TransferException("the metadata lists " + group.keyOf(path) + ", but the server does not "
                        + "give " + (found == null ? "it" : "its metadata") + ", so the result would lack it", false);
            }
            folders.add(Node.plain(path));
        }
        return folders;
    }

    static List<String> resolutions(Node image) {
        return Json.list(image.attributes, "multiscales").stream().flatMap(one -> Json.list(one, "datasets").stream())
                .map(dataset -> Json.text(dataset, "path")).collect(Collectors.toList());
    }

    private static List<String> present(Node group, List<String> names) throws IOException {
        boolean[] there = new boolean[names.size()];
        IoLoops.forEach(names.size(), group.store.atOnce(),
                index -> there[index] = Node.isFolder(group.store, group.keyOf(names.get(index))));
        return IntStream.range(0, there.length).filter(index -> there[index]).mapToObj(names::get)
                .collect(Collectors.toList());
    }

    /** From 0, until several in a row are missing. */
    static List<String> numbered(Node group) throws IOException {
        List<String> all = new ArrayList<>();
        for (int next = 0, count = NUMBERS_AT_ONCE; next <= StoreImages.MAX_IMAGES; next += count,
                count = Math.min(2 * count, group.store.atOnce())) {
            List<String> found = present(group, IntStream.range(next, next + count).mapToObj(String::valueOf)
                    .collect(Collectors.toList()));
            if (!all.addAll(found)) {
                break;
            }
        }
        return all;
    }
}
