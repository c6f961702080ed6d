package gpf.io.zarr.array;

import com.google.gson.JsonElement;
import gpf.io.Codecs;
import gpf.io.Json;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** How the elements of a chunk are ordered, and how its bytes are compressed and checked. */
public final class CodecChain {
    private static final String CHECKSUM = "crc32c";
    private static final List<String> COMPRESSIONS = Arrays.asList("blosc", "zstd", "gzip", "zlib", "lz4");

    /** The array's axes as they are stored, the slowest first. */
    public int[] order;
    public ByteOrder endian = ByteOrder.LITTLE_ENDIAN;
    /** The codec of elements that differ in length, such as texts; empty for numbers. */
    public String varying = "";
    /** From bytes to bytes, in the order in which they are undone. */
    private final List<String> steps = new ArrayList<>();

    public CodecChain(int rank) {
        order = IntStream.range(0, rank).toArray();
    }

    /** Takes the next codec of Zarr v3, or a filter or the compressor of v2. */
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
        } else if (name.matches("vlen-(utf8|bytes)")) {
            varying = name;
        } else if (name.equals(CHECKSUM) || COMPRESSIONS.contains(name)) {
            steps.add(0, name);
        } else {
            throw new IOException("the codec \"" + codec + "\" is not read here; Blosc, zstd, gzip, zlib and lz4 are");
        }
    }

    void addAll(List<JsonElement> codecs) throws IOException {
        for (JsonElement codec : codecs) {
            add(Json.name(codec), Json.get(codec, "configuration"));
        }
    }

    /** Whether the stored bytes are the elements' own. */
    boolean isPlain() {
        return steps.isEmpty();
    }

    /** In elements, by the array's axes, within a chunk of this size. */
    public int[] strides(int[] chunk) {
        int[] strides = new int[chunk.length];
        int stride = 1;
        for (int i = strides.length - 1; i >= 0; i--) {
            strides[order[i]] = stride;
            stride *= chunk[order[i]];
        }
        return strides;
    }

    /** Of data that is not compressed. */
    long storedLength(long bytes) throws IOException {
        if (!steps.stream().allMatch(CHECKSUM::equals)) {
            throw new IOException("a shard's index is compressed");
        }
        return bytes + (long) steps.size() * Crc32c.BYTES;
    }

    /** What so many bytes may take when they are stored, with room to spare. */
    public static double mostStored(double bytes) {
        return 1.5 * bytes + (1 << 20);
    }

    /** Fills the output exactly. */
    public void decode(byte[] given, byte[] out) throws IOException {
        int last = steps.size() - 1;
        boolean direct = last >= 0 && !steps.get(last).equals(CHECKSUM);
        byte[] stored = undo(direct ? steps.subList(0, last) : steps, given, mostStored(out.length));
        if (expand(direct ? steps.get(last) : "", stored, out) != out.length) {
            throw new IOException("it has the wrong length");
        }
    }

    /** For data of which only the greatest length is known. */
    public byte[] decodeUpTo(byte[] given, double most) throws IOException {
        return undo(steps, given, most);
    }

    private static byte[] undo(List<String> codecs, byte[] given, double most) throws IOException {
        byte[] bytes = given;
        for (String codec : codecs) {
            bytes = codec.equals(CHECKSUM) ? Crc32c.verified(bytes) : expandUpTo(codec, bytes, (int) most);
        }
        return bytes;
    }

    /** Blosc states the length. For the others, the room grows until it is enough. */
    private static byte[] expandUpTo(String codec, byte[] stored, int most) throws IOException {
        boolean stated = codec.equals("blosc");
        for (long room = stated ? Blosc.lengthOf(stored) : 8L * stored.length + 64;; room *= 4) {
            byte[] out = new byte[(int) Math.min(room, most)];
            try {
                int length = expand(codec, stored, out);
                if (length > out.length) {
                    throw new IOException("it is too long");
                }
                return length == out.length ? out : Arrays.copyOf(out, length);
            } catch (IOException e) {
                if (stated || room >= most) {
                    throw e;
                }
            }
        }
    }

    private static int expand(String compression, byte[] stored, byte[] out) throws IOException {
        try {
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
        } catch (EOFException e) {
            throw new IOException("its data ends early", e);
        } catch (IndexOutOfBoundsException e) {
            throw new IOException("it is no valid " + compression + " data", e);
        }
    }

    /** Reads on to the checksum. Returns how many bytes it made, or more than the room if there are more. */
    static int drain(InputStream source, byte[] out, int at, int room) throws IOException {
        try (InputStream stream = source) {
            int made = 0;
            for (int read = 0; read >= 0 && made < room; made += Math.max(0, read)) {
                read = stream.read(out, at + made, room - made);
            }
            return stream.read() < 0 ? made : room + 1;
        }
    }
}
