package gpf.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.volume.Metadata;
import gpf.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The axes and levels of an image in NGFF's terms. Sizes, scales and shifts are along x, y, z, t and c. */
final class NgffImage {
    static final String AXES = "XYZTC";
    /** As NGFF orders them. */
    static final String STORED = "TCZYX";
    private static final int TOP_SIDE = 256;
    private static final int MAX_LEVELS = 64;

    /** Null for an axis that the image lacks. */
    final JsonObject[] axes = new JsonObject[AXES.length()];
    final List<Level> levels = new ArrayList<>();
    /** Applies to all levels, after their own. */
    Level common = new Level();
    /** All else, which a result inherits. */
    JsonObject attributes = new JsonObject();
    String name = "";
    /** Null unless it was read from a store. */
    Node node;

    /** One resolution. */
    static final class Level {
        long[] size = {1, 1, 1, 1, 1};
        double[] scale = {1, 1, 1, 1, 1};
        double[] shift = new double[AXES.length()];
    }

    /** The group has multiscales, or is a bare array. */
    static Volume open(Node node) throws IOException {
        if (node.attributes.has("image-label")) {
            throw new IOException("it is a label image, whose numbers must not be averaged");
        }
        NgffImage image = new NgffImage();
        image.node = node;
        List<JsonElement> all = Json.list(node.attributes, "multiscales");
        JsonElement multiscale = all.isEmpty() ? null : all.get(0);
        List<JsonElement> datasets = Json.list(multiscale, "datasets");
        if (node.array == null && (datasets.isEmpty() || datasets.size() > MAX_LEVELS)) {
            throw new IOException("it is no valid OME-Zarr image: its multiscales must list 1 to " + MAX_LEVELS
                    + " datasets");
        }
        ZarrArray first = new ZarrArray(node.array != null ? node : node.child(Json.text(datasets.get(0), "path")));
        Metadata metadata = new Metadata();
        List<JsonElement> named = node.array == null ? Json.list(multiscale, "axes")
                : node.v3 ? Json.list(node.array, "dimension_names") : Json.list(node.attributes, "_ARRAY_DIMENSIONS");
        String order = image.readAxes(named, first.shape.length, metadata);
        for (JsonElement dataset : node.array != null ? Collections.<JsonElement>singletonList(null) : datasets) {
            ZarrArray array = image.levels.isEmpty() ? first : new ZarrArray(node.child(Json.text(dataset, "path")));
            image.addLevel(dataset, array.shape, order);
        }
        image.common = transform(multiscale, order);
        image.name = Json.text(multiscale, "name");
        image.attributes = node.array != null ? new JsonObject() : node.attributes;
        first.requireChunks();
        Volume volume = new ZarrVolume(first, order, metadata, false);
        NgffMetadata.read(image, metadata, volume.layout());
        if (first.foreign != null) {
            metadata.notes.add(first.foreign.name().toLowerCase(Locale.ROOT) + " was read as "
                    + first.type.name().toLowerCase(Locale.ROOT) + ".");
        }
        if (all.size() > 1) {
            metadata.notes.add("Of " + all.size() + " multiscales, the first was filtered.");
        }
        return volume;
    }

    /** Returns the letter of each of the array's axes. Before 0.3 they had no names, and before 0.4 nothing else. */
    private String readAxes(List<JsonElement> named, int rank, Metadata metadata) throws IOException {
        char[] letters = STORED.substring(STORED.length() - rank).toCharArray();
        if (!named.isEmpty() && named.size() != rank) {
            throw new IOException("the metadata names " + named.size() + " axes, and the array has " + rank);
        }
        int space = 0;
        for (int d = named.size() - 1; d >= 0; d--) {
            String label = (Json.text(named.get(d)) + Json.text(named.get(d), "name")).toUpperCase(Locale.ROOT);
            String type = Json.text(named.get(d), "type");
            letters[d] = type.equals("time") ? 'T' : type.equals("channel") ? 'C' : label.matches("[XYZTC]")
                    ? label.charAt(0) : type.equals("space") || d >= rank - 2 ? "XYZ??".charAt(space) : 'C';
            space += "XYZ".indexOf(letters[d]) >= 0 ? 1 : 0;
        }
        String order = new String(letters);
        if (order.chars().distinct().count() < rank || !order.matches("(?=.*X)(?=.*Y)[XYZTC]*")) {
            throw new IOException("the axes are not x and y with at most one each of z, time and channels");
        }
        for (int d = 0; d < rank; d++) {
            axes[AXES.indexOf(letters[d])] = !named.isEmpty() && !Json.text(named.get(d), "name").isEmpty()
                    ? Json.object(named.get(d)) : NgffMetadata.axis(letters[d], null);
        }
        metadata.storedAxes.order = (STORED.replaceAll("[" + order + "]", "") + order).replaceAll("[XY]", "");
        metadata.storedAxes.guessed = named.isEmpty() && (node.array != null || rank < STORED.length());
        if (metadata.storedAxes.guessed && rank > 3) {
            metadata.storedAxes.refusal = "the array does not name its axes. Name them with the axes option.";
        }
        return order;
    }

    private void addLevel(JsonElement dataset, int[] shape, String order) throws IOException {
        Level level = transform(dataset, order);
        Level above = levels.isEmpty() ? null : levels.get(levels.size() - 1);
        for (int d = 0; d < order.length(); d++) {
            int axis = AXES.indexOf(order.charAt(d));
            if (shape.length != order.length() || above != null && (shape[d] > above.size[axis]
                    || order.charAt(d) == 'C' && shape[d] != above.size[axis])) {
                throw new IOException("the level " + Json.text(dataset, "path") + " is no smaller copy of the one "
                        + "before");
            }
            level.size[axis] = shape[d];
            if (above != null && Json.list(dataset, "coordinateTransformations").isEmpty()) {
                level.scale[axis] = above.scale[axis] * Pyramid.factor(above.size[axis], shape[d]);
            }
        }
        levels.add(level);
    }

    private static Level transform(JsonElement owner, String order) throws IOException {
        Level level = new Level();
        for (JsonElement step : Json.list(owner, "coordinateTransformations")) {
            String type = Json.text(step, "type");
            double[] values = Json.numbers(step, type);
            if (!type.equals("identity") && (!type.matches("scale|translation") || values.length != order.length()
                    || !Arrays.stream(values).allMatch(Double::isFinite))) {
                throw new IOException("a transformation is no scale or translation with a number for each axis");
            }
            for (int d = 0; d < values.length && !type.equals("identity"); d++) {
                int axis = AXES.indexOf(order.charAt(d));
                level.scale[axis] *= type.equals("scale") ? values[d] : 1;
                level.shift[axis] = type.equals("scale") ? level.shift[axis] * values[d] : level.shift[axis]
                        + values[d];
            }
        }
        return level;
    }

    /** Gives an image with one level a pyramid. A coarser pixel lies in the middle of those that it averages. */
    void completeLevels() {
        Level above = levels.get(0);
        for (boolean single = levels.size() == 1; single && Math.max(above.size[0], above.size[1]) > TOP_SIDE;) {
            Level level = new Level();
            for (int d = 0; d < AXES.length(); d++) {
                boolean halved = d < 2 && above.size[d] > 1;
                level.size[d] = halved ? (above.size[d] + 1) / 2 : above.size[d];
                level.scale[d] = above.scale[d] * (halved ? 2 : 1);
                level.shift[d] = above.shift[d] + (halved ? above.scale[d] / 2 : 0);
            }
            levels.add(level);
            above = level;
        }
    }

    /** The letters of the axes that it has, as they are written. */
    String order() {
        return STORED.chars().filter(letter -> axes[AXES.indexOf(letter)] != null)
                .mapToObj(letter -> String.valueOf((char) letter)).collect(Collectors.joining());
    }

    JsonObject multiscale() {
        JsonObject multiscale = Json.of("name", name, "axes", order().chars().mapToObj(letter ->
                axes[AXES.indexOf(letter)]), "datasets", IntStream.range(0, levels.size()).mapToObj(index ->
                Json.of("path", String.valueOf(index), "coordinateTransformations", steps(levels.get(index)))),
                "type", "mean");
        if (!Arrays.equals(common.scale, new Level().scale) || !Arrays.equals(common.shift, new Level().shift)) {
            multiscale.add("coordinateTransformations", Json.element(steps(common)));
        }
        return multiscale;
    }

    private Stream<JsonObject> steps(Level level) {
        Function<String, JsonObject> step = type -> Json.of("type", type, type, order().chars().mapToDouble(letter ->
                (type.equals("scale") ? level.scale : level.shift)[AXES.indexOf(letter)]));
        return (Arrays.stream(level.shift).allMatch(shift -> shift == 0) ? Stream.of("scale")
                : Stream.of("scale", "translation")).map(step);
    }
}
