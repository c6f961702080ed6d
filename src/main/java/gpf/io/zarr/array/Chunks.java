package gpf.io.zarr.array;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.io.DecodeLimit;
import gpf.io.Json;
import gpf.io.store.TransferException;
import gpf.support.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where the chunks of an array of any rank and type are stored. Axes are its own. For any number of threads. */
public final class Chunks {
    public final Node node;
    public final ChunkFiles files;
    public final int[] shape;
    public final CodecChain pipeline;
    /** What one file holds. */
    public final int[] file;
    /** What is decoded in one piece. */
    public int[] chunk;
    /** The outermost first. */
    private final List<Sharding> layers = new ArrayList<>();

    /** Takes the stored bytes of a chunk, or null if it has none. */
    public interface Decoder {
        void decode(byte[] stored) throws IOException;
    }

    public Chunks(Node node, double elementBytes) throws IOException {
        this.node = node;
        JsonObject json = node.array;
        files = new ChunkFiles(node);
        shape = files.shape;
        file = files.size;
        chunk = file;
        pipeline = new CodecChain(shape.length);
        if (node.v3) {
            readCodecs(Json.list(json, "codecs"), elementBytes);
        } else {
            readV2(json);
        }
        DecodeLimit.require(elementBytes * count(chunk));
    }

    static int[] sizes(int rank, double[] given, int least) throws IOException {
        if (given.length != rank || !Arrays.stream(given).allMatch(size -> size >= least
                && size < Integer.MAX_VALUE / 2 && size == Math.rint(size))) {
            throw new IOException("the array claims an impossible size: " + Arrays.toString(given));
        }
        return Arrays.stream(given).mapToInt(size -> (int) size).toArray();
    }

    public static double count(int[] sizes) {
        return Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private void readV2(JsonObject json) throws IOException {
        for (JsonElement filter : Json.list(json, "filters")) {
            if (!Json.text(filter, "id").startsWith("vlen-")) {
                throw new IOException("the filter \"" + Json.text(filter, "id") + "\" is not read");
            }
            pipeline.add(Json.text(filter, "id"), null);
        }
        if (Json.get(json, "compressor") != null) {
            pipeline.add(Json.text(json, "compressor", "id"), null);
        }
        pipeline.endian = Json.text(json, "dtype").startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        if (Json.text(json, "order").equals("F")) {
            Arrays.setAll(pipeline.order, i -> shape.length - 1 - i);
        }
    }

    /** A transpose turns all that is inside it, so those of all layers add up in the one pipeline. */
    private void readCodecs(List<JsonElement> codecs, double elementBytes) throws IOException {
        int at = codecs.stream().map(Json::name).collect(Collectors.toList()).indexOf(Sharding.NAME);
        pipeline.addAll(at < 0 ? codecs : codecs.subList(0, at));
        if (at >= 0 && !pipeline.isPlain()) {
            throw new IOException("a compression or a checksum stands before the sharding codec");
        } else if (at >= 0) {
            Sharding layer = new Sharding(codecs.subList(at, codecs.size()), chunk, pipeline.order, elementBytes);
            layers.add(layer);
            chunk = layer.inner;
            readCodecs(Json.list(codecs.get(at), "configuration", "codecs"), elementBytes);
        }
    }

    /** Reads the chunk that holds an element, of at most so many bytes. A failure names it. */
    public void read(int[] element, double most, Decoder decoder) {
        int[] indices = IntStream.range(0, file.length).map(d -> element[d] / file[d]).toArray();
        try {
            String key = files.keysOf(Collections.singletonList(indices)).get(0);
            decoder.decode(layers.isEmpty() ? node.store.readAll(key, most) : readFromShard(key, element, most));
        } catch (IOException | UncheckedIOException e) {
            throw new UncheckedIOException(TransferException.in(e).map(IOException.class::cast).orElseGet(() ->
                    new IOException("the chunk " + node.keyOf(files.nameOf(indices)) + " is damaged: "
                    + Failures.describe(e), e)));
        }
    }

    private byte[] readFromShard(String key, int[] element, double most) throws IOException {
        StoredRange stored = StoredRange.ofFile(node.store, key);
        for (int i = 0; i < layers.size() && stored != null; i++) {
            stored = layers.get(i).pieceAt(stored, element);
        }
        return stored == null ? null : stored.read(most);
    }
}
