package gpf.io.zarr.ngff;

import com.google.gson.JsonElement;
import gpf.image.Metadata;
import gpf.image.StoredAxes;
import gpf.image.Volume;
import gpf.io.ForeignType;
import gpf.io.Json;
import gpf.io.zarr.array.Node;
import gpf.io.zarr.array.ZarrArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a group with multiscales, or a bare array, in any version of NGFF. */
public final class NgffReader {
    public static final int MAX_RESOLUTIONS = 64;
    /** What axes without a type are called, in the order of {@link NgffImage#AXES}. */
    private static final List<String> NAMES = Arrays.asList("x", "y", "z|slices?|depth", "t|time|frames?",
            "c|ch|channels?");

    public final NgffImage image = new NgffImage();
    final Metadata metadata = new Metadata();
    private final List<ZarrArray> arrays = image.arrays;
    private final Node node;
    private final Role role;
    private String order;

    public enum Role {
        IMAGE,
        /** One of a collection, which an acquisition may have left blank or without its lower resolutions. */
        FIELD,
        /** Its resolutions are copied, so their scales stand as they are. */
        LABELS
    }

    public NgffReader(Node node, Role role) throws IOException {
        this.node = node;
        this.role = role;
        image.node = node;
        List<JsonElement> all = Json.list(node.attributes, "multiscales");
        image.source = Json.object(Json.first(node.attributes, "multiscales"));
        List<JsonElement> datasets = node.array != null ? Collections.singletonList(null)
                : Json.list(image.source, "datasets");
        if (datasets.isEmpty() || datasets.size() > MAX_RESOLUTIONS) {
            throw new IOException("it is no valid OME-Zarr image: its multiscales must list 1 to " + MAX_RESOLUTIONS
                    + " datasets");
        }
        node.lookAhead(GroupContents.resolutions(node), (path, resolution) -> { });
        for (JsonElement dataset : datasets) {
            String path = Json.text(dataset, "path");
            if (role == Role.FIELD && !arrays.isEmpty() && !node.has(path)) {
                metadata.notes.add("The levels from " + path + " on were never written.");
                break;
            }
            arrays.add(new ZarrArray(node.array != null ? node : node.child(path)));
            addResolution(dataset, arrays.get(arrays.size() - 1).chunks.shape);
        }
        readCommon(Json.list(image.source, NgffImage.TRANSFORMS));
        image.notePlace();
        if (node.array == null) {
            image.attributes = node.attributes;
            image.neighbours.addAll(GroupContents.of(node));
            datasets.forEach(dataset -> image.neighbours.remove(Node.plain(Json.text(dataset, "path")).split("/")[0]));
        }
        if (all.size() > 1) {
            metadata.notes.add("Of " + all.size() + " multiscales, the first was filtered.");
        }
    }

    /** Of labels. Their image is null if they belong to none. */
    public static NgffReader ofLabels(Node node, NgffImage image) throws IOException {
        NgffReader reader = new NgffReader(node, Role.LABELS);
        if (image != null && !reader.image.statesScale()) {
            reader.image.spreadOver(image);
        }
        return reader;
    }

    /** A resolution with its type as it is stored. */
    public Volume volume(int resolution) {
        return new ZarrVolume(arrays.get(resolution), order, metadata, false);
    }

    /** The first resolution, to be filtered. */
    public Volume toFilter() {
        ForeignType foreign = arrays.get(0).foreign;
        Volume volume = foreign == null ? volume(0) : foreign.asFloats(volume(0));
        NgffMetadata.read(image, metadata, volume.layout());
        return volume;
    }

    /** From 0.6 on, they are those of the coordinate system to which the resolutions lead. */
    private List<JsonElement> findAxes(JsonElement dataset) throws IOException {
        image.otherSystems.addAll(Json.list(image.source, NgffImage.SYSTEMS));
        if (node.array != null) {
            return node.v3 ? Json.list(node.array, "dimension_names") : Json.list(node.attributes, "_ARRAY_DIMENSIONS");
        } else if (image.otherSystems.isEmpty()) {
            return Json.list(image.source, "axes");
        }
        String wanted = Json.name(Json.first(dataset, NgffImage.TRANSFORMS), "output");
        JsonElement own = image.otherSystems.stream().filter(system -> wanted.isEmpty()
                || Json.name(system).equals(wanted)).findFirst().orElseThrow(() -> new IOException(
                "its levels lead to the coordinate system \"" + wanted + "\", which it does not define"));
        image.otherSystems.remove(own);
        image.system = Json.name(own);
        return Json.list(own, "axes");
    }

    /** Before 0.3 they had no names, and before 0.4 nothing else. */
    private void readAxes(List<JsonElement> given, int rank) throws IOException {
        List<JsonElement> named = given.stream().allMatch(JsonElement::isJsonNull) ? Collections.emptyList() : given;
        if (!named.isEmpty() && named.size() != rank) {
            throw new IOException("the metadata names " + named.size() + " axes, and the array has " + rank);
        }
        order = named.isEmpty() ? NgffImage.STORED.substring(NgffImage.STORED.length() - rank) : letters(named);
        if (order.chars().distinct().count() < rank || !order.matches("(?=.*X)(?=.*Y)[XYZTC]*")) {
            throw new IOException("the axes are not x and y with at most one each of z, time and channels");
        }
        for (int d = 0; d < rank; d++) {
            boolean described = !named.isEmpty() && !Json.text(named.get(d), "name").isEmpty();
            image.axes[NgffImage.AXES.indexOf(order.charAt(d))] = described ? Json.object(named.get(d))
                    : NgffMetadata.axis(order.charAt(d), null);
        }
        image.storedOrder = order;
        StoredAxes stored = metadata.storedAxes;
        stored.order = (NgffImage.STORED.replaceAll("[" + order + "]", "") + order).replaceAll("[XY]", "");
        stored.guessed = named.isEmpty() && (node.array != null || rank < NgffImage.STORED.length());
        if (stored.guessed && rank > 3) {
            stored.refusal = "the array does not name its axes. Name them with the axes option.";
        }
    }

    /** An axis that neither its type nor its name tells gets a letter that is left, the fastest first. */
    private String letters(List<JsonElement> named) {
        StringBuilder letters = new StringBuilder();
        for (JsonElement axis : named) {
            String type = Json.text(axis, "type");
            letters.append(type.equals("time") ? 'T' : type.equals("channel") ? 'C' : IntStream.range(0, NAMES.size())
                    .filter(d -> Json.name(axis).toLowerCase(Locale.ROOT).matches(NAMES.get(d)))
                    .mapToObj(NgffImage.AXES::charAt).findFirst().orElse('?'));
        }
        List<String> guesses = new ArrayList<>();
        int open = 0;
        for (int d = letters.lastIndexOf("?"); d >= 0; d = letters.lastIndexOf("?", d - 1)) {
            boolean space = Json.text(named.get(d), "type").equals("space");
            String free = (space ? "XYZ" : d >= named.size() - 2 ? "XYCZT" : "CZT").replaceAll("[" + letters + "]", "");
            if (!free.isEmpty()) {
                letters.setCharAt(d, free.charAt(0));
                open += space || "XY".indexOf(free.charAt(0)) >= 0 ? 0 : 1;
                guesses.add(0, "\"" + Json.name(named.get(d)) + "\" for " + Arrays.asList("x", "y", "slices", "frames",
                        "channels").get(NgffImage.AXES.indexOf(free.charAt(0))));
            }
        }
        if (open > 1) {
            metadata.storedAxes.refusal = "the names of the axes (" + named.stream().map(Json::name)
                    .collect(Collectors.joining(", ")) + ") do not say what they are. Name them with the axes option.";
        } else if (!guesses.isEmpty()) {
            metadata.storedAxes.guess = "Axes with unknown names were guessed: " + String.join(", ", guesses)
                    + ". The axes option names the planes anew.";
        }
        return letters.toString();
    }

    private void addResolution(JsonElement dataset, int[] shape) throws IOException {
        Resolution above = image.resolutions.isEmpty() ? null : image.resolutions.get(image.resolutions.size() - 1);
        if (above == null) {
            readAxes(findAxes(dataset), shape.length);
        }
        List<JsonElement> steps = Json.list(dataset, NgffImage.TRANSFORMS);
        Resolution resolution = transform(steps);
        resolution.path = Node.plain(Json.text(dataset, "path"));
        for (int d = 0; d < order.length(); d++) {
            int axis = NgffImage.AXES.indexOf(order.charAt(d));
            if (shape.length != order.length() || above != null && (shape[d] > above.size[axis]
                    || order.charAt(d) == 'C' && shape[d] != above.size[axis])) {
                throw new IOException("the level " + resolution.path + " is no smaller copy of the one before");
            }
            resolution.size[axis] = shape[d];
        }
        if (above != null) {
            resolution.follow(above, !steps.isEmpty(), role == Role.LABELS);
        }
        image.resolutions.add(resolution);
    }

    /** Those that name their output, as in 0.6 and in SpatialData, are alternatives rather than steps. */
    private void readCommon(List<JsonElement> steps) throws IOException {
        boolean named = !image.system.isEmpty() || steps.stream().anyMatch(step -> Json.get(step, "output") != null);
        if (named) {
            image.links.addAll(steps);
        }
        if (!named || image.system.isEmpty() && steps.size() == 1 && flat(steps).allMatch(this::isSimple)) {
            image.common = transform(steps);
        }
    }

    private static Stream<JsonElement> flat(List<JsonElement> steps) {
        return steps.stream().flatMap(step -> Json.text(step, "type").equals("sequence")
                ? flat(Json.list(step, "transformations")) : Stream.of(step));
    }

    private boolean isSimple(JsonElement step) {
        String type = Json.text(step, "type");
        double[] values = Json.numbers(step, type);
        return type.equals("identity") || type.matches("scale|translation") && values.length == order.length()
                && Arrays.stream(values).allMatch(Double::isFinite);
    }

    private Resolution transform(List<JsonElement> steps) throws IOException {
        Resolution resolution = new Resolution();
        for (JsonElement step : flat(steps).collect(Collectors.toList())) {
            String type = Json.text(step, "type");
            if (!isSimple(step)) {
                throw new IOException("a transformation of the type \"" + type + "\" is no scale or translation with a "
                        + "number for each axis");
            }
            double[] values = Json.numbers(step, type);
            for (int d = 0; d < values.length && !type.equals("identity"); d++) {
                int axis = NgffImage.AXES.indexOf(order.charAt(d));
                resolution.scale[axis] *= type.equals("scale") ? values[d] : 1;
                resolution.shift[axis] = type.equals("scale") ? resolution.shift[axis] * values[d]
                        : resolution.shift[axis] + values[d];
            }
        }
        return resolution;
    }
}
