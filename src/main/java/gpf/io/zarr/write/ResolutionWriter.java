package gpf.io.zarr.write;

import com.google.gson.JsonObject;
import gpf.image.Cells;
import gpf.image.Channel;
import gpf.io.IoLoops;
import gpf.io.Json;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.zarr.array.ArrayJson;
import gpf.io.zarr.array.Blosc;
import gpf.io.zarr.array.Crc32c;
import gpf.io.zarr.array.DataTypes;
import gpf.io.zarr.array.Sharding;
import gpf.io.zarr.ngff.NgffImage;
import gpf.support.PixelType;
import gpf.support.Spares;
import gpf.support.WorkerPool;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/**
 * Writes the files of one resolution, each whole and under its name only when it is. Intervals are over x, y, z and t.
 */
public final class ResolutionWriter implements Serializable {
    private static final long serialVersionUID = 1;
    private static final long[] VOLUME_CHUNK = {256, 256, 16, 1};
    private static final long[] VOLUME_SHARD = {512, 512, 32, 1};
    private static final long[] PLANE_CHUNK = {512, 512, 1, 1};
    private static final long[] PLANE_SHARD = {2048, 2048, 1, 1};

    final StoreWriter store;
    final String key;
    final String order;
    public final PixelType type;
    public final int channels;
    final long[] shard;
    private final long[] size;
    private final long[] chunk;
    private final String typeName;
    private final boolean v3;

    /** The size is along x, y, z, t and c. The name of the type is Zarr v3's, and may be that of a foreign one. */
    ResolutionWriter(StoreWriter store, String key, String order, long[] size, PixelType type, String typeName) {
        this.store = store;
        this.key = key;
        this.order = order;
        this.size = Arrays.copyOf(size, 4);
        this.type = type;
        this.typeName = typeName;
        v3 = store.isV3();
        channels = (int) size[4];
        chunk = IntStream.range(0, 4).mapToLong(d -> Math.min(size[d], (size[2] > 1 ? VOLUME_CHUNK : PLANE_CHUNK)[d]))
                .toArray();
        shard = IntStream.range(0, 4).mapToLong(d -> Math.min((size[d] + chunk[d] - 1) / chunk[d] * chunk[d],
                (size[2] > 1 ? VOLUME_SHARD : PLANE_SHARD)[d])).toArray();
    }

    /** A folder for temporary files. */
    public Path scratch() throws IOException {
        return store.files.scratch();
    }

    Interval interval() {
        return new FinalInterval(size);
    }

    /** Blocks of whole shards, at least this large. Their sides are powers of two, or the image's. */
    public Cells blocks(long[] least) {
        return new Cells(interval(), IntStream.range(0, 4).mapToLong(d -> Math.max(shard[d],
                Long.highestOneBit(2 * least[d] - 1))).toArray());
    }

    Cells files(Interval block) {
        return new Cells(block, v3 ? shard : chunk);
    }

    private String keyOf(int channel, Interval file) {
        return Store.join(key, (v3 ? "c/" : "") + order.chars().map(NgffImage.AXES::indexOf).mapToObj(d ->
                String.valueOf(d == 4 ? channel : file.min(d) / (v3 ? shard : chunk)[d]))
                .collect(Collectors.joining("/")));
    }

    /** The first file is asked for alone, because in a new result it is missing. */
    public boolean isDone(int channel, Interval block) throws IOException {
        Cells files = files(block);
        AtomicBoolean done = new AtomicBoolean(store.files.has(keyOf(channel, files.get(0))));
        IoLoops.forEach(done.get() ? files.count() - 1 : 0, Integer.MAX_VALUE, index -> {
            if (done.get() && !store.files.has(keyOf(channel, files.get(index + 1L)))) {
                done.set(false);
            }
        });
        return done.get();
    }

    /** Blank chunks are written too, so that a missing file always means work to do. */
    public void write(int channel, Interval block, Channel.Reader source) throws IOException {
        Cells files = files(block);
        IoLoops.forEach(files.count(), Integer.MAX_VALUE, index -> {
            Interval file = files.get(index);
            store.write(keyOf(channel, file), v3 ? shard(file, source)
                    : Collections.singletonList(encode(file, source)));
        });
    }

    private byte[] encode(Interval part, Channel.Reader source) {
        try (Spares spares = new Spares()) {
            ByteBuffer bytes = ByteBuffer.wrap(spares.bytes((int) Intervals.numElements(chunk) * type.bytes()))
                    .order(ByteOrder.LITTLE_ENDIAN);
            if (Intervals.numElements(part) < Intervals.numElements(chunk)) {
                Arrays.fill(bytes.array(), (byte) 0);
            }
            Rectangle area = Channel.area(part);
            Object pixels = spares.array(type, area.width * area.height);
            int rows = area.width == chunk[0] ? area.height : 1;
            for (int z = 0; z < part.dimension(2); z++) {
                source.read((int) part.min(2) + z, (int) part.min(3), area, pixels, 0);
                for (int y = 0; y < area.height; y += rows) {
                    bytes.position((int) ((z * chunk[1] + y) * chunk[0]) * type.bytes());
                    type.put(pixels, y * area.width, bytes, rows * area.width);
                }
            }
            return Blosc.pack(bytes.array(), type.bytes());
        }
    }

    /** Its chunks, then their index. */
    private List<byte[]> shard(Interval file, Channel.Reader source) {
        Cells slots = new Cells(FinalInterval.createMinSize(Intervals.minAsLongArray(file), shard), chunk);
        List<byte[]> parts = new ArrayList<>(WorkerPool.map((int) slots.count(), slot -> {
            Interval part = Intervals.intersect(slots.get(slot), file);
            return Intervals.isEmpty(part) ? new byte[0] : encode(part, source);
        }));
        ByteBuffer index = ByteBuffer.allocate(2 * Long.BYTES * parts.size() + Crc32c.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        long offset = 0;
        for (byte[] part : parts) {
            index.putLong(part.length == 0 ? -1 : offset).putLong(part.length == 0 ? -1 : part.length);
            offset += part.length;
        }
        parts.add(index.putInt(Crc32c.of(index.array(), index.position())).array());
        return parts;
    }

    private LongStream stored(long[] values, long alongChannels) {
        return order.chars().map(NgffImage.AXES::indexOf).mapToLong(d -> d == 4 ? alongChannels : values[d]);
    }

    /** Comes last, when all its files have been written. */
    void describe(JsonObject[] axes) throws IOException {
        for (int channel = 0; channel < channels; channel++) {
            if (!isDone(channel, interval())) {
                throw new IOException("chunks of the result are missing. Do all machines share its folder?");
            }
        }
        JsonObject bytes = Json.configured("bytes", "endian", "little");
        JsonObject description = !v3 ? ArrayJson.v2(stored(size, channels), stored(chunk, 1),
                DataTypes.v2Name(typeName, ByteOrder.LITTLE_ENDIAN), 0, null)
                : ArrayJson.v3(stored(size, channels), stored(shard, 1), typeName, 0, Stream.of(Json.configured(
                Sharding.NAME, "chunk_shape", stored(chunk, 1), "codecs", Stream.of(bytes,
                ArrayJson.blosc(type.bytes())), "index_codecs", Stream.of(bytes, Json.of("name", "crc32c")),
                "index_location", "end")));
        if (v3) {
            description.add("dimension_names", Json.element(order.chars().mapToObj(letter ->
                    Json.text(axes[NgffImage.AXES.indexOf(letter)], "name"))));
        }
        store.write(Store.join(key, v3 ? MetadataFiles.V3_FILE : MetadataFiles.V2_ARRAY), description);
    }
}
