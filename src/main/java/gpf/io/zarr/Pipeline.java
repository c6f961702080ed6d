package gpf.io.zarr;

import com.google.gson.JsonElement;
import gpf.io.Codecs;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** How the elements of a chunk are ordered, and how its bytes are compressed and checked. */
final class Pipeline {
    private static final List<String> COMPRESSIONS = Arrays.asList("blosc", "zstd", "gzip", "zlib", "lz4");

    /** The array's axes as they are stored, the slowest first. */
    int[] order;
    ByteOrder endian = ByteOrder.LITTLE_ENDIAN;
    /** Empty for none. */
    private String compression = "";
    private boolean checked;

    Pipeline(int rank) {
        order = IntStream.range(0, rank).toArray();
    }

    /** Takes the next codec of Zarr v3, or the compressor of v2. */
    void add(String codec, JsonElement settings) throws IOException {
        String name = codec.replaceFirst("^numcodecs\\.", "");
        if (name.equals("transpose")) {
            double[] given = Json.numbers(settings, "order");
            if (!Arrays.equals(Arrays.stream(given).sorted().toArray(), Arrays.stream(order).sorted().asDoubleStream()
                    .toArray())) {
                throw new IOException("a transpose codec has no valid order");
            }
            int[] before = order;
            order = Arrays.stream(given).mapToInt(axis -> before[(int) axis]).toArray();
        } else if (name.equals("bytes")) {
            endian = Json.text(settings, "endian").equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        } else if (name.equals("crc32c") && !checked) {
            checked = true;
        } else if (COMPRESSIONS.contains(name) && compression.isEmpty() && !checked) {
            compression = name;
        } else {
            throw new IOException("the codec \"" + codec + "\" is not read here; Blosc, zstd, gzip, zlib and lz4 are");
        }
    }

    /** Of data that is not compressed. */
    long storedLength(long bytes) throws IOException {
        if (!compression.isEmpty()) {
            throw new IOException("a shard's index is compressed");
        }
        return bytes + (checked ? Crc32c.BYTES : 0);
    }

    /** Fills the output exactly. */
    void decode(byte[] given, byte[] out) throws IOException {
        byte[] stored = checked ? Crc32c.verified(given) : given;
        try {
            if (expand(stored, out) != out.length) {
                throw new IOException("it has the wrong length");
            }
        } catch (IndexOutOfBoundsException e) {
            throw new IOException("it is no valid " + compression + " data", e);
        }
    }

    private int expand(byte[] stored, byte[] out) throws IOException {
        switch (compression) {
            case "blosc":
                Blosc.expand(stored, out);
                return out.length;
            case "gzip":
                return drain(new GZIPInputStream(new ByteArrayInputStream(stored), 1 << 16), out, 0, out.length);
            case "zlib":
                return drain(new InflaterInputStream(new ByteArrayInputStream(stored)), out, 0, out.length);
            case "":
                System.arraycopy(stored, 0, out, 0, Math.min(stored.length, out.length));
                return stored.length;
            default:
                // The lz4 of numcodecs starts with the length.
                int skipped = compression.equals("lz4") ? 4 : 0;
                return Codecs.expand(compression, stored, skipped, stored.length - skipped, out, 0, out.length);
        }
    }

    /** Reads on to the checksum. Returns more than the room if there is more. */
    static int drain(InputStream source, byte[] out, int at, int room) throws IOException {
        try (DataInputStream stream = new DataInputStream(source)) {
            stream.readFully(out, at, room);
            return stream.read() < 0 ? room : room + 1;
        } catch (EOFException e) {
            throw new IOException("its data ends early", e);
        }
    }
}
