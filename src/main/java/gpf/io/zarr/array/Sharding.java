package gpf.io.zarr.array;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.image.PieceCache;
import gpf.io.DecodeLimit;
import gpf.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** One layer of shards: pieces that hold smaller ones and an index to them. Sizes are by the array's own axes. */
public final class Sharding {
    public static final String NAME = "sharding_indexed";
    private static final int INDEX_ENTRY = 16;

    final int[] inner;
    private final int[] outer;
    /** The array's axes as the shard has them, after the transposes before it. */
    private final int[] order;
    private final boolean indexFirst;
    private final CodecChain indexPipeline = new CodecChain(0);
    /** What is done to a shard as a whole. */
    private final CodecChain wrapping = new CodecChain(0);
    private final double indexBytes;
    private final double mostBytes;
    private final PieceCache<StoredRange, Shard> opened;

    private static final class Shard {
        StoredRange bytes;
        byte[] index;
    }

    /** The codecs are this one and those after it. */
    Sharding(List<JsonElement> codecs, int[] outer, int[] order, double elementBytes) throws IOException {
        JsonObject settings = Json.object(codecs.get(0), "configuration");
        this.outer = outer;
        this.order = order;
        int[] given = Chunks.sizes(outer.length, Json.numbers(settings, "chunk_shape"), 1);
        inner = new int[outer.length];
        IntStream.range(0, inner.length).forEach(i -> inner[order[i]] = given[i]);
        if (IntStream.range(0, inner.length).anyMatch(d -> outer[d] % inner[d] != 0)) {
            throw new IOException("the chunks do not divide their shards");
        }
        indexFirst = Json.text(settings, "index_location").equals("start");
        indexPipeline.addAll(Json.list(settings, "index_codecs"));
        wrapping.addAll(codecs.subList(1, codecs.size()));
        indexBytes = INDEX_ENTRY * Chunks.count(outer) / Chunks.count(inner);
        mostBytes = CodecChain.mostStored(4 * indexBytes + elementBytes * Chunks.count(outer));
        double held = wrapping.isPlain() ? indexBytes : mostBytes;
        DecodeLimit.require(held);
        opened = new PieceCache<>(Math.max(1 << 16, 4 * held), Double.POSITIVE_INFINITY, (span, spare) -> open(span),
                unused -> { });
    }

    private Shard open(StoredRange stored) {
        try {
            Shard shard = new Shard();
            shard.bytes = wrapping.isPlain() ? stored : StoredRange.of(wrapping.decodeUpTo(stored.read(mostBytes),
                    mostBytes));
            shard.index = new byte[(int) indexBytes];
            long length = indexPipeline.storedLength(shard.index.length);
            indexPipeline.decode(shard.bytes.part(indexFirst ? 0 : shard.bytes.length - length, length).read(length),
                    shard.index);
            return shard;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The piece of a shard that holds an element of the array; null if the shard leaves it out. */
    StoredRange pieceAt(StoredRange stored, int[] element) throws IOException {
        int entry = 0;
        for (int d : order) {
            entry = entry * (outer[d] / inner[d]) + element[d] % outer[d] / inner[d];
        }
        Shard[] shard = new Shard[1];
        opened.use(stored, found -> shard[0] = found);
        ByteBuffer place = ByteBuffer.wrap(shard[0].index, entry * INDEX_ENTRY, INDEX_ENTRY)
                .order(indexPipeline.endian);
        long start = place.getLong();
        long length = place.getLong();
        return start == -1 && length == -1 ? null : shard[0].bytes.part(start, length);
    }
}
