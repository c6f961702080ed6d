package gpf.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.io.DecodeLimit;
import gpf.options.Failures;
import gpf.tiles.PixelType;
import gpf.volume.PieceCache;
import gpf.volume.RawPlanes;
import ij.util.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An array's description, and its chunks. Axes are in the array's own order. For any number of threads. */
final class ZarrArray {
    private static final int MAX_RANK = 5;
    private static final int INDEX_ENTRY = 16;

    final Node node;
    final int[] shape;
    final PixelType type;
    /** Null unless the stored type is another than the one that it is read as. */
    final ForeignType foreign;
    final Pipeline pipeline;
    /** What is decoded in one piece. */
    int[] chunk;
    /** What one file holds. */
    private final int[] file;
    /** Null without shards. */
    private Pipeline indexPipeline;
    private boolean indexFirst;
    private final String prefix;
    private final String separator;
    private final byte[] fill;
    private final PieceCache<Path, byte[]> indexes;

    ZarrArray(Node node) throws IOException {
        this.node = node;
        JsonObject json = node.array;
        if (json == null) {
            throw new IOException("the metadata names the array " + node.path() + ", which is missing");
        }
        int rank = Json.list(json, "shape").size();
        if (rank < 2 || rank > MAX_RANK) {
            throw new IOException("an image has 2 to " + MAX_RANK + " axes, and the array has " + rank);
        }
        shape = sizes(rank, Json.numbers(json, "shape"));
        String typeName = Json.text(json, node.v3 ? "data_type" : "dtype");
        foreign = ForeignType.named(typeName);
        type = foreign != null ? foreign.held : type(typeName);
        file = sizes(rank, node.v3 ? Json.numbers(json, "chunk_grid", "configuration", "chunk_shape")
                : Json.numbers(json, "chunks"));
        chunk = file;
        pipeline = new Pipeline(rank);
        prefix = node.v3 && !Json.text(json, "chunk_key_encoding", "name").equals("v2") ? "c" : "";
        String given = node.v3 ? Json.text(json, "chunk_key_encoding", "configuration", "separator")
                : Json.text(json, "dimension_separator");
        // Before NGFF 0.4, nested folders went without saying.
        separator = given.equals("/") || given.isEmpty() && (!prefix.isEmpty() || hasFolders()) ? "/" : ".";
        if (node.v3) {
            readCodecs(Json.list(json, "codecs"));
        } else {
            readV2(json);
        }
        fill = fillValue(Json.text(json, "fill_value"));
        DecodeLimit.require(Math.max(chunkBytes(), indexBytes()));
        indexes = new PieceCache<>(Math.max(1 << 16, 4 * indexBytes()), Double.POSITIVE_INFINITY,
                (path, spare) -> readIndex(path), unused -> { });
    }

    private static int[] sizes(int rank, double[] given) throws IOException {
        if (given.length != rank || !Arrays.stream(given).allMatch(size -> size >= 1 && size < Integer.MAX_VALUE / 2
                && size == Math.rint(size))) {
            throw new IOException("the array claims an impossible size: " + Arrays.toString(given));
        }
        return Arrays.stream(given).mapToInt(size -> (int) size).toArray();
    }

    static String v2Name(PixelType type) {
        return (type.isFloat() ? "f" : type.isSigned() ? "i" : "u") + type.bytes();
    }

    private static PixelType type(String name) throws IOException {
        return Arrays.stream(PixelType.values()).filter(type -> name.equalsIgnoreCase(type.name())
                || name.matches("[<>|]" + v2Name(type))).findFirst().orElseThrow(() -> new IOException("the type \""
                + name + "\" is no real number"));
    }

    private boolean hasFolders() throws IOException {
        try (Stream<Path> entries = Files.list(node.folder)) {
            return entries.filter(entry -> entry.getFileName().toString().matches("[\\d.]+")).limit(1)
                    .anyMatch(Files::isDirectory);
        }
    }

    private void readV2(JsonObject json) throws IOException {
        if (!Json.list(json, "filters").isEmpty()) {
            throw new IOException("the filter \"" + Json.text(Json.list(json, "filters").get(0), "id")
                    + "\" is not read");
        } else if (Json.get(json, "compressor") != null) {
            pipeline.add(Json.text(json, "compressor", "id"), null);
        }
        pipeline.endian = Json.text(json, "dtype").startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        if (Json.text(json, "order").equals("F")) {
            Arrays.setAll(pipeline.order, i -> shape.length - 1 - i);
        }
    }

    private void readCodecs(List<JsonElement> codecs) throws IOException {
        List<JsonElement> inner = codecs;
        if (codecs.size() == 1 && Json.text(codecs.get(0), "name").equals("sharding_indexed")) {
            JsonObject sharding = Json.object(codecs.get(0), "configuration");
            chunk = sizes(shape.length, Json.numbers(sharding, "chunk_shape"));
            if (IntStream.range(0, chunk.length).anyMatch(d -> file[d] % chunk[d] != 0)) {
                throw new IOException("the chunks do not divide their shards");
            }
            indexFirst = Json.text(sharding, "index_location").equals("start");
            indexPipeline = new Pipeline(0);
            addAll(indexPipeline, Json.list(sharding, "index_codecs"));
            inner = Json.list(sharding, "codecs");
        }
        addAll(pipeline, inner);
    }

    private static void addAll(Pipeline target, List<JsonElement> codecs) throws IOException {
        for (JsonElement codec : codecs) {
            target.add(Json.text(codec) + Json.text(codec, "name"), Json.get(codec, "configuration"));
        }
    }

    /** One element, as it would be stored. */
    private byte[] fillValue(String text) throws IOException {
        double value = text.isEmpty() ? 0 : !text.matches("0x\\p{XDigit}{8}(\\p{XDigit}{8})?") ? Tools.parseDouble(text)
                : type.bytes() == 4 ? Float.intBitsToFloat((int) Long.parseUnsignedLong(text.substring(2), 16))
                : Double.longBitsToDouble(Long.parseUnsignedLong(text.substring(2), 16));
        if (Double.isNaN(value) && !(type.isFloat() && text.matches("NaN|0x.*"))) {
            throw new IOException("the fill value \"" + text + "\" is no number");
        }
        ByteBuffer bytes = ByteBuffer.allocate(type.bytes()).order(pipeline.endian);
        Object element = type.newArray(1);
        type.write(new double[] {value}, 0, element, 0, 1);
        type.put(element, 0, bytes, 1);
        return bytes.array();
    }

    double chunkBytes() {
        return Arrays.stream(chunk).asDoubleStream().reduce(type.bytes(), (a, b) -> a * b);
    }

    private double indexBytes() {
        return IntStream.range(0, chunk.length).mapToDouble(d -> file[d] / chunk[d]).reduce(INDEX_ENTRY,
                (a, b) -> a * b);
    }

    /** Without any, a wrong separator or a copy that failed would pass for a blank image. */
    void requireChunks() throws IOException {
        String key = (prefix.isEmpty() ? "" : prefix + Pattern.quote(separator)) + "\\d+(" + Pattern.quote(separator)
                + "\\d+){" + (shape.length - 1) + "}";
        try (Stream<Path> files = Files.walk(node.folder, MAX_RANK + 1)) {
            if (files.noneMatch(path -> node.folder.relativize(path).toString().replace('\\', '/').matches(key))) {
                throw new IOException("the array " + node.path() + " has no chunk under the names that its metadata "
                        + "gives, so it holds no image");
            }
        }
    }

    /** The chunk at these indices, or the fill value unless it is needed. The spare array may be null. */
    byte[] decode(List<Integer> indices, byte[] spare, boolean needed) {
        byte[] out = spare != null ? spare : new byte[(int) chunkBytes()];
        StringJoiner key = new StringJoiner(separator, prefix.isEmpty() ? "" : prefix + separator, "");
        int entry = 0;
        for (int d = 0; d < chunk.length; d++) {
            key.add(String.valueOf(indices.get(d) / (file[d] / chunk[d])));
            entry = entry * (file[d] / chunk[d]) + indices.get(d) % (file[d] / chunk[d]);
        }
        Path path = node.folder.resolve(key.toString());
        try {
            byte[] stored = needed || !Files.notExists(path, LinkOption.NOFOLLOW_LINKS) ? read(path, entry) : null;
            if (stored != null && foreign != null) {
                byte[] plain = new byte[out.length / type.bytes() * foreign.bytes];
                pipeline.decode(stored, plain);
                foreign.convert(ByteBuffer.wrap(plain).order(pipeline.endian),
                        ByteBuffer.wrap(out).order(pipeline.endian));
            } else if (stored != null) {
                pipeline.decode(stored, out);
            }
            for (int i = 0; stored == null && i < out.length; i++) {
                out[i] = fill[i & fill.length - 1];
            }
            return out;
        } catch (IOException | UncheckedIOException e) {
            throw new UncheckedIOException(new IOException("the chunk " + node.root.relativize(path) + " is damaged: "
                    + Failures.describe(e), e));
        }
    }

    /** Null for a chunk that its shard leaves out. */
    private byte[] read(Path path, int entry) throws IOException {
        if (indexPipeline == null) {
            return read(path, 0, Files.size(path));
        }
        long[] place = new long[2];
        indexes.use(path, index -> ByteBuffer.wrap(index, entry * INDEX_ENTRY, INDEX_ENTRY)
                .order(indexPipeline.endian).asLongBuffer().get(place));
        return place[0] == -1 && place[1] == -1 ? null : read(path, place[0], place[1]);
    }

    private byte[] readIndex(Path path) {
        try {
            byte[] index = new byte[(int) indexBytes()];
            long length = indexPipeline.storedLength(index.length);
            indexPipeline.decode(read(path, indexFirst ? 0 : Files.size(path) - length, length), index);
            return index;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] read(Path path, long from, long length) throws IOException {
        if (!Files.isRegularFile(path) || from < 0 || length < 0 || from > Files.size(path) - length
                || length > 1.5 * Math.max(chunkBytes(), indexBytes()) + (1 << 20)) {
            throw new IOException("it is missing, truncated or too long");
        }
        try (FileChannel channel = FileChannel.open(path)) {
            ByteBuffer bytes = ByteBuffer.allocate((int) length);
            RawPlanes.readFully(channel, bytes, from);
            return bytes.array();
        }
    }
}
