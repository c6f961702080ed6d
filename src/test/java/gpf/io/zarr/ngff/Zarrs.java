package gpf.io.zarr.ngff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import gpf.image.Channel;
import gpf.image.Layout;
import gpf.image.Volume;
import gpf.io.store.Location;
import gpf.pipeline.batch.ImageFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Writes small stores as other programs do, and looks into results. JSON is typed with single quotes. */
public final class Zarrs {
    /** So small that no pixel changes. */
    public static final String UNCHANGED = "--sigma-range=0.001";
    public static final String AXES = "[{'name': 'z', 'type': 'space', 'unit': 'micrometer'}, "
            + "{'name': 'y', 'type': 'space', 'unit': 'micrometer'}, "
            + "{'name': 'x', 'type': 'space', 'unit': 'micrometer'}]";
    public static final int SLICES = 4;
    public static final int HEIGHT = 18;
    public static final int WIDTH = 34;

    private Zarrs() {
    }

    public static void write(Path file, String json) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, json.replace('\'', '"'));
    }

    public static void edit(Path file, String old, String replacement) throws IOException {
        String text = Files.readString(file);
        assertTrue(text.contains(old.replace('\'', '"')), text);
        Files.writeString(file, text.replace(old.replace('\'', '"'), replacement.replace('\'', '"')));
    }

    public static Path group(Path folder, String attributes) throws IOException {
        write(folder.resolve(".zgroup"), "{'zarr_format': 2}");
        write(folder.resolve(".zattrs"), "{" + attributes + "}");
        return folder;
    }

    /** Of an array: multiples of 50, so that a mean of unlike ones is none. */
    public static double[] values(int count) {
        return new Random(count).ints(count, 0, 5).mapToDouble(i -> 50 * i).toArray();
    }

    public static void array(Path folder, int... shape) throws IOException {
        write(folder.resolve(".zarray"), "{'zarr_format': 2, 'shape': %1$s, 'chunks': %1$s, 'dtype': '|u1'}"
                .formatted(Arrays.toString(shape)));
        ByteBuffer chunk = ByteBuffer.allocate(Arrays.stream(shape).reduce(1, Math::multiplyExact));
        Arrays.stream(values(chunk.capacity())).forEach(value -> chunk.put((byte) value));
        Files.write(folder.resolve("0" + ".0".repeat(shape.length - 1)), chunk.array());
    }

    /** Voxels are 2 by 0.5 by 0.5, and each level shrinks along x and y. More attributes end in a comma. */
    public static Path image(Path folder, int levels, int factor, String more) throws IOException {
        List<String> datasets = new ArrayList<>();
        for (int level = 0, step = 1; level < levels; level++, step *= factor) {
            array(folder.resolve("" + level), SLICES, (HEIGHT + step - 1) / step, (WIDTH + step - 1) / step);
            datasets.add("{'path': '%d', 'coordinateTransformations': [{'type': 'scale', 'scale': [2, %2$s, %2$s]}]}"
                    .formatted(level, 0.5 * step));
        }
        return group(folder, more + "'multiscales': [{'version': '0.4', 'name': 'embryo', 'axes': " + AXES
                + ", 'datasets': " + datasets + "}]");
    }

    public static Path image(Path folder) throws IOException {
        return image(folder, 1, 1, "");
    }

    /** With one level of labels, a table and an attribute of its own. */
    public static Path annotated(Path folder, int levels, int factor) throws IOException {
        group(folder.resolve("labels"), "'labels': ['cells']");
        image(folder.resolve("labels/cells"), 1, 1, "'image-label': {'source': {'image': '../../'}},");
        group(folder.resolve("tables"), "'tables': ['areas']");
        group(folder.resolve("tables/areas"), "'encoding-type': 'anndata'");
        array(folder.resolve("tables/areas/X"), 6, 3);
        return image(folder, levels, factor, "'lab': 'west',");
    }

    /** It lists the fields 0 and 1 of the wells A/1, A/2 and B/1, and holds those that are named. */
    public static Path plate(Path folder, String... fields) throws IOException {
        for (String field : fields) {
            group(image(folder.resolve(field)).getParent(), "'well': {'images': [{'path': '0'}, {'path': '1'}]}");
        }
        return group(folder, "'plate': {'wells': [{'path': 'A/1'}, {'path': 'A/2'}, {'path': 'B/1'}]}");
    }

    /** The attribute of a group at a path such as multiscales/0/name, in either version; null if it has none. */
    public static JsonElement attribute(Path group, String path) throws IOException {
        boolean v3 = Files.exists(group.resolve("zarr.json"));
        JsonElement json = JsonParser.parseString(Files.readString(group.resolve(v3 ? "zarr.json" : ".zattrs")));
        JsonElement own = find(json, (v3 ? "attributes/" : "") + path);
        return own != null ? own : find(json, "attributes/ome/" + path);
    }

    private static JsonElement find(JsonElement json, String path) {
        JsonElement found = json;
        for (String step : path.split("/")) {
            found = found instanceof JsonArray list ? list.get(Integer.parseInt(step))
                    : found == null ? null : found.getAsJsonObject().get(step);
        }
        return found;
    }

    public static void assertAttribute(String expected, Path group, String path) throws IOException {
        assertEquals(JsonParser.parseString(expected), attribute(group, path));
    }

    public static void assertScale(String expected, Path image, int level) throws IOException {
        assertAttribute(expected, image, "multiscales/0/datasets/" + level + "/coordinateTransformations/0/scale");
    }

    /** Of an array of bytes with up to three axes. */
    public static double[] read(Path array) throws IOException {
        try (Volume volume = new ImageFiles(null).open(Location.of(array))) {
            Layout layout = volume.layout();
            return IntStream.range(0, layout.slices * layout.frames).mapToObj(plane -> (byte[]) Channel.raw(volume, 0)
                    .read(plane % layout.slices, plane / layout.slices, layout.plane()))
                    .flatMapToDouble(bytes -> IntStream.range(0, bytes.length).mapToDouble(i -> bytes[i] & 0xff))
                    .toArray();
        }
    }

    public static void assertUnchanged(Path array) throws IOException {
        assertArrayEquals(values(SLICES * HEIGHT * WIDTH), read(array));
    }
}
