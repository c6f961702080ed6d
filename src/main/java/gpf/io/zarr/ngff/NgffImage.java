package gpf.io.zarr.ngff;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.Progress;
import gpf.image.Metadata;
import gpf.io.InputChangeDetector;
import gpf.io.IoAction;
import gpf.io.Json;
import gpf.io.StoreContents;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.zarr.array.ChunkFiles;
import gpf.io.zarr.array.Node;
import gpf.io.zarr.array.ZarrArray;
import gpf.support.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** The axes, resolutions and attributes of an image or a label image, in NGFF's terms. */
public final class NgffImage implements StoreContents {
    public static final String OLDER_VERSION = "0.4";
    public static final String NEWER_VERSION = "0.5";
    public static final String AXES = "XYZTC";
    /** As NGFF orders them. */
    static final String STORED = "TCZYX";
    static final String TRANSFORMS = "coordinateTransformations";
    static final String SYSTEMS = "coordinateSystems";
    private static final int TOP_SIDE = 256;

    /** Null for an axis that the image lacks. */
    public final JsonObject[] axes = new JsonObject[AXES.length()];
    public final List<Resolution> resolutions = new ArrayList<>();
    /** Applies to all resolutions, after their own. */
    Resolution common = new Resolution();
    /** All else, which a result inherits. */
    JsonObject attributes = new JsonObject();
    /** The entry of the multiscales that it was read from. */
    public JsonObject source = new JsonObject();
    /** The coordinate system that its resolutions lead to; empty before NGFF 0.6. */
    public String system = "";
    /** Further coordinate systems, and the transformations that lead to such named ones. */
    final List<JsonElement> otherSystems = new ArrayList<>();
    public final List<JsonElement> links = new ArrayList<>();
    /** These three are null unless it was read from a store. The last is the first resolution, with the common part. */
    public Node node;
    public String storedOrder;
    Resolution stored;
    /** Of each resolution that was read. */
    public final List<ZarrArray> arrays = new ArrayList<>();
    /** As they are stored. */
    final String[] storedUnits = new String[AXES.length()];
    /** Fails unless its store may hold an image without any chunk. */
    IoAction requireMayBeBlank = () -> { };
    /** What stands beside its resolutions. */
    public final List<String> neighbours = new ArrayList<>();
    /** What its collection holds for all images. */
    public List<String> shared = Collections.emptyList();

    /** Notes where its pixels lie, before anything is revised. */
    void notePlace() {
        Resolution first = resolutions.get(0);
        stored = new Resolution();
        stored.size = first.size.clone();
        Arrays.setAll(stored.scale, d -> first.scale[d] * common.scale[d]);
        Arrays.setAll(stored.shift, d -> first.shift[d] * common.scale[d] + common.shift[d]);
        Arrays.setAll(storedUnits, d -> Json.text(axes[d], "unit"));
    }

    /** Before NGFF 0.4 there were no scales. */
    public boolean statesScale() {
        return !Json.list(Json.first(source, "datasets"), TRANSFORMS).isEmpty();
    }

    /** Labels without a scale cover their image, whatever their size. */
    void spreadOver(NgffImage image) {
        Resolution first = resolutions.get(0);
        first.follow(image.stored, false, false);
        for (int d = 0; d < axes.length; d++) {
            if (first.size[d] == 1) {
                first.scale[d] = image.stored.scale[d];
                first.shift[d] = image.stored.shift[d];
            }
            if (axes[d] != null && !image.storedUnits[d].isEmpty()) {
                axes[d].addProperty("unit", image.storedUnits[d]);
            }
        }
        Arrays.fill(first.factor, 1);
        IntStream.range(1, resolutions.size()).forEach(index -> resolutions.get(index)
                .follow(resolutions.get(index - 1), false, false));
        notePlace();
    }

    /** The indices of the files of a resolution that meet an interval. Axes that the interval lacks count whole. */
    List<int[]> filesIn(int resolution, Interval interval) throws IOException {
        ChunkFiles files = arrays.get(resolution).chunks.files;
        int[] corner = new int[files.shape.length];
        int[] end = files.shape.clone();
        for (int d = 0; d < end.length; d++) {
            int axis = AXES.indexOf(storedOrder.charAt(d));
            if (axis < interval.numDimensions()) {
                corner[d] = (int) interval.min(axis);
                end[d] = (int) Math.min(end[d], interval.max(axis) + 1);
            }
        }
        return files.within(corner, end);
    }

    /**
     * The same of the first resolution, for an interval in the user's axes. Planes that were named anew may lie
     * anywhere.
     */
    List<int[]> filesFor(Interval interval, Metadata metadata) throws IOException {
        return filesIn(0, metadata.renaming == null ? interval
                : Intervals.createMinMax(interval.min(0), interval.min(1), interval.max(0), interval.max(1)));
    }

    /** Gives an image with one resolution a pyramid, and any image at least so many resolutions. */
    public void completeResolutions(int least) {
        boolean single = resolutions.size() == 1;
        for (Resolution last = resolutions.get(resolutions.size() - 1); resolutions.size() < least
                || single && Math.max(last.size[0], last.size[1]) > TOP_SIDE;) {
            last = last.halved();
            resolutions.add(last);
        }
    }

    /** The letters of the axes that it has, as they are written. */
    public String order() {
        return STORED.chars().filter(letter -> axes[AXES.indexOf(letter)] != null)
                .mapToObj(letter -> String.valueOf((char) letter)).collect(Collectors.joining());
    }

    /** Names what leads beyond its own coordinate system; empty if nothing does. */
    String describeLinks() {
        return Stream.concat(otherSystems.stream().map(Json::name), links.stream().flatMap(link -> Stream.of("input",
                "output").map(end -> Store.join(Json.text(link, end, "path"), Json.name(link, end)))))
                .filter(name -> !name.isEmpty() && !name.equals(system)).distinct().collect(Collectors.joining(", "));
    }

    /** Returns a note, or nothing if there were none. */
    public List<String> dropLinks(String reason) {
        List<String> note = links.isEmpty() && otherSystems.isEmpty() ? Collections.emptyList()
                : Collections.singletonList("Further coordinate systems and their transformations were left out, "
                + "because " + reason + ": " + describeLinks() + ".");
        links.clear();
        otherSystems.clear();
        return note;
    }

    @Override
    public List<String> lossesInFiles() {
        List<String> lost = Stream.of(neighbours.stream(), shared.stream()).flatMap(names -> names)
                .filter(name -> !name.equals(MetadataFiles.OME)).distinct().collect(Collectors.toList());
        if (!links.isEmpty() || !otherSystems.isEmpty()) {
            lost.add("further coordinate systems (" + describeLinks() + ")");
        }
        return lost.isEmpty() ? lost : Collections.singletonList("Only a store can hold these, so they were left out: "
                + String.join(", ", lost) + ".");
    }

    @Override
    public boolean isRemote() {
        return node != null && node.store.isRemote();
    }

    @Override
    public void watchPixels(Metadata metadata, Interval reach, InputChangeDetector changes) throws IOException {
        new WatchedFiles(this, metadata, changes).addPixels(reach);
    }

    @Override
    public List<Message> requireComplete(Metadata metadata, Interval reach, Progress progress) throws IOException {
        return new MissingChunks(this, progress).inImage(filesFor(reach, metadata));
    }

    @Override
    public void watchExtras(Metadata metadata, InputChangeDetector changes) throws IOException {
        new WatchedFiles(this, metadata, changes).addExtras(node, neighbours);
    }

    /** Its attributes as in 0.4, but with coordinate systems if it has any and the result takes them. */
    public JsonObject describe(String method, boolean withSystems) {
        JsonElement axisList = Json.element(order().chars().mapToObj(letter -> axes[AXES.indexOf(letter)]));
        boolean systems = withSystems && !system.isEmpty();
        JsonObject multiscale = Json.of("name", Json.text(source, "name"), systems ? SYSTEMS : "axes", !systems
                ? axisList : Stream.concat(Stream.of(Json.of("name", system, "axes", axisList)), otherSystems.stream()),
                "datasets", resolutions.stream().map(resolution -> Json.of("path", resolution.path, TRANSFORMS,
                systems ? Stream.of(linked(resolution)) : steps(resolution))), "type", method);
        if (!links.isEmpty() || !common.isIdentity()) {
            multiscale.add(TRANSFORMS, Json.element(links.isEmpty() ? steps(common) : links.stream()));
        }
        JsonObject all = Json.shallowCopy(attributes);
        all.add("multiscales", Json.element(Stream.of(multiscale)));
        return all;
    }

    private Stream<JsonObject> steps(Resolution resolution) {
        Function<String, JsonObject> step = type -> Json.of("type", type, type, order().chars().mapToDouble(letter ->
                (type.equals("scale") ? resolution.scale : resolution.shift)[AXES.indexOf(letter)]));
        return (Arrays.stream(resolution.shift).allMatch(shift -> shift == 0) ? Stream.of("scale")
                : Stream.of("scale", "translation")).map(step);
    }

    /** One transformation from the array to the system. Drafts of 0.6 name both by plain texts, and get them back. */
    private JsonObject linked(Resolution resolution) {
        List<JsonObject> steps = steps(resolution).collect(Collectors.toList());
        JsonObject step = steps.size() == 1 ? steps.get(0) : Json.of("type", "sequence", "transformations",
                steps.stream());
        boolean draft = !Json.text(Json.first(Json.first(source, "datasets"), TRANSFORMS), "output").isEmpty();
        step.add("input", draft ? Json.element(resolution.path) : Json.of("path", resolution.path));
        step.add("output", draft ? Json.element(system) : Json.of("name", system));
        return step;
    }
}
