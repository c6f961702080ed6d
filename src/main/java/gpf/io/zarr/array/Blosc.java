package gpf.io.zarr.array;

import gpf.io.Codecs;
import gpf.support.Spares;
import io.airlift.compress.lz4.Lz4Compressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;

/** The container Blosc 1: a header, the starts of its blocks, and blocks that are shuffled and then compressed. */
public final class Blosc {
    private static final int HEADER = 16;
    private static final int BYTE_SHUFFLE = 1;
    private static final int STORED = 2;
    private static final int BIT_SHUFFLE = 4;
    private static final int UNSPLIT = 16;
    private static final int CODEC_SHIFT = 5;
    private static final List<String> CODECS = Arrays.asList("blosclz", "lz4", "snappy", "zlib", "zstd");
    private static final int BLOCK = 1 << 18;
    /** Blocks are split into a stream for each byte of the type, within these limits. */
    private static final int MOST_STREAMS = 16;
    private static final int SHORTEST_STREAM = 128;
    private static final int NEAR_DISTANCE = 8191;

    private Blosc() {
    }

    private static int streams(int flags, int size, int length, int block) {
        return (flags & UNSPLIT) == 0 && length == block && size <= MOST_STREAMS && block / size >= SHORTEST_STREAM
                ? size : 1;
    }

    /** Of the data when it is expanded; 0 if the header is damaged. */
    static int lengthOf(byte[] stored) {
        return stored.length < HEADER ? 0
                : Math.max(0, ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).getInt(4));
    }

    /** Damage may also be an IndexOutOfBoundsException. */
    static void expand(byte[] stored, byte[] out) throws IOException {
        try (Spares spares = new Spares()) {
            expand(stored, out, spares);
        }
    }

    private static void expand(byte[] stored, byte[] out, Spares spares) throws IOException {
        ByteBuffer words = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
        int flags = stored[2] & 0xff;
        int size = stored[3] & 0xff;
        int block = words.getInt(8);
        if (words.getInt(4) != out.length || words.getInt(12) > stored.length || size == 0 || block < 1) {
            throw new IOException("its Blosc header does not fit it");
        } else if ((flags & STORED) != 0) {
            System.arraycopy(stored, HEADER, out, 0, out.length);
            return;
        }
        byte[] shuffled = spares.bytes(Math.min(block, out.length));
        ByteShuffle shuffle = new ByteShuffle(size);
        for (long start = 0; start < out.length; start += block) {
            int length = (int) Math.min(block, out.length - start);
            int streams = streams(flags, size, length, block);
            int at = words.getInt(HEADER + 4 * (int) (start / block));
            for (int stream = 0; stream < streams; stream++) {
                int packed = words.getInt(at);
                if (at < HEADER || packed < 1 || length % streams != 0 || expand(CODECS.get(flags >> CODEC_SHIFT),
                        stored, at + 4, packed, shuffled, stream * (length / streams), length / streams)
                        != length / streams) {
                    throw new IOException("a Blosc block has the wrong length");
                }
                at += 4 + packed;
            }
            if ((flags & BYTE_SHUFFLE) != 0 && size > 1) {
                shuffle.undo(shuffled, length, out, (int) start);
            } else {
                unshuffleBits(flags, size, shuffled, length, out, (int) start);
            }
        }
    }

    private static int expand(String codec, byte[] stored, int from, int length, byte[] out, int at, int room)
            throws IOException {
        if (length == room) {
            System.arraycopy(stored, from, out, at, room);
            return room;
        }
        return codec.equals("blosclz") ? expandLz(stored, from, from + length, out, at) - at
                : codec.equals("zlib") ? CodecChain.drain(new InflaterInputStream(
                new ByteArrayInputStream(stored, from, length)), out, at, room)
                : Codecs.expand(codec, stored, from, length, out, at, room);
    }

    /** Blosc's own codec: runs of literals, and matches with a length in the high three bits of their first byte. */
    private static int expandLz(byte[] stored, int from, int end, byte[] out, int start) throws IOException {
        int made = start;
        int read = from;
        while (read < end) {
            int control = stored[read] & (read++ == from ? 31 : 0xff);
            if (control < 32) {
                System.arraycopy(stored, read, out, made, control + 1);
                read += control + 1;
                made += control + 1;
                continue;
            }
            int length = (control >> 5) + 2;
            for (boolean more = control >> 5 == 7; more; more = stored[read++] == -1) {
                length += stored[read] & 0xff;
            }
            int distance = (control & 31) << 8 | stored[read++] & 0xff;
            if (distance == NEAR_DISTANCE) {
                distance += (stored[read++] & 0xff) << 8 | stored[read++] & 0xff;
            }
            if (distance >= made - start) {
                throw new IOException("a Blosc block repeats what lies before its start");
            }
            for (int stop = made + length; made < stop; made++) {
                out[made] = out[made - distance - 1];
            }
        }
        return made;
    }

    private static void unshuffleBits(int flags, int size, byte[] shuffled, int length, byte[] out, int start) {
        int count = length / size;
        System.arraycopy(shuffled, 0, out, start, length);
        if ((flags & BIT_SHUFFLE) != 0 && count % Byte.SIZE == 0) {
            for (int i = 0; i < count * size; i++) {
                int element = i / size;
                int value = 0;
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    value |= (shuffled[(i % size * 8 + bit) * (count / 8) + element / 8] >> element % 8 & 1) << bit;
                }
                out[start + i] = (byte) value;
            }
        }
    }

    /** With a byte shuffle and LZ4. */
    public static byte[] pack(byte[] plain, int size) {
        try (Spares spares = new Spares()) {
            return pack(plain, size, spares);
        }
    }

    private static byte[] pack(byte[] plain, int size, Spares spares) {
        int block = Math.min(BLOCK, plain.length);
        int blocks = (plain.length - 1) / block + 1;
        int flags = BYTE_SHUFFLE | CODECS.indexOf("lz4") << CODEC_SHIFT;
        // LZ4 wants room for a little more than it is given.
        ByteBuffer out = ByteBuffer.wrap(spares.bytes(plain.length + plain.length / 64 + 128 * blocks + 128))
                .order(ByteOrder.LITTLE_ENDIAN);
        byte[] shuffled = spares.bytes(block);
        ByteShuffle shuffle = new ByteShuffle(size);
        Lz4Compressor lz4 = new Lz4Compressor();
        int at = HEADER + 4 * blocks;
        for (int start = 0; start < plain.length; start += block) {
            int length = Math.min(block, plain.length - start);
            shuffle.apply(plain, start, length, shuffled);
            out.putInt(HEADER + 4 * (start / block), at);
            int each = length / streams(flags, size, length, block);
            for (int from = 0; from < length; from += each) {
                int packed = Math.min(each,
                        lz4.compress(shuffled, from, each, out.array(), at + 4, out.limit() - at - 4));
                if (packed == each) {
                    System.arraycopy(shuffled, from, out.array(), at + 4, each);
                }
                out.putInt(at, packed);
                at += 4 + packed;
            }
        }
        if (at > HEADER + plain.length) {
            flags |= STORED;
            System.arraycopy(plain, 0, out.array(), HEADER, plain.length);
            at = HEADER + plain.length;
        }
        out.put(new byte[] {2, 1, (byte) flags, (byte) size}).putInt(plain.length).putInt(block).putInt(at);
        return Arrays.copyOf(out.array(), at);
    }
}
