package gpf.io.tiff;

import gpf.image.RawPlanes;
import gpf.io.Codecs;
import gpf.io.DecodeLimit;
import gpf.io.tiff.container.Compression;
import gpf.io.tiff.container.TiffPage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Decodes one strip or tile into plain pixels in the file's byte order. For any number of threads. */
public final class SegmentDecoder {
    private static final int HORIZONTAL = 2;

    private final Queue<byte[]> idle = new ConcurrentLinkedQueue<>();

    /** The spare array, which may be null, is used if it is large enough. */
    public byte[] decode(FileChannel file, TiffPage page, int segment, byte[] spare) throws IOException {
        int rows = page.rowsOf(segment);
        // A zstd frame is expanded whole, with the padding of a tile.
        int size = (page.compression == Compression.ZSTD ? page.segmentRows : rows) * page.segmentRowBytes();
        byte[] bytes = spare != null && spare.length >= size ? spare : new byte[size];
        if (page.offsets[segment] == 0) {
            Arrays.fill(bytes, (byte) 0);
            return bytes;
        }
        DecodeLimit.require(page.lengths[segment]);
        int length = (int) page.lengths[segment];
        byte[] stored = Optional.ofNullable(idle.poll()).filter(array -> array.length >= length)
                .orElseGet(() -> new byte[length + length / 8]);
        RawPlanes.readFully(file, ByteBuffer.wrap(stored, 0, length), page.offsets[segment]);
        for (int i = 0; page.bitsReversed && i < length; i++) {
            stored[i] = (byte) (Integer.reverse(stored[i]) >>> 24);
        }
        if (expand(page, stored, length, bytes, rows) < rows * page.storedRowBytes()) {
            throw new EOFException("its data ends early");
        }
        idle.add(stored);
        for (int row = rows - 1; row >= 0; row--) {
            if (page.isPacked()) {
                unpack(page, bytes, row);
            } else if (page.predictor != 1) {
                undoPrediction(page, bytes, row * page.segmentRowBytes());
            }
        }
        return bytes;
    }

    private static int expand(TiffPage page, byte[] stored, int length, byte[] out, int rows) throws IOException {
        int needed = rows * page.storedRowBytes();
        switch (page.compression) {
            case LZW:
                return Lzw.expand(stored, length, out, needed);
            case PACK_BITS:
                return unpackBits(stored, length, out, needed);
            case DEFLATE:
                return inflate(stored, length, out, needed);
            case ZSTD:
                return Codecs.expand("zstd", stored, 0, length, out, 0, out.length);
            case JPEG:
                return JpegSegment.expand(page, stored, length, out, rows);
            default:
                System.arraycopy(stored, 0, out, 0, Math.min(length, needed));
                return length;
        }
    }

    /** Widens a row's samples, whose highest bit comes first. It overwrites packed rows, so the last goes first. */
    private static void unpack(TiffPage page, byte[] bytes, int row) {
        byte[] packed = Arrays.copyOfRange(bytes, row * page.storedRowBytes(), (row + 1) * page.storedRowBytes());
        ByteBuffer wide = ByteBuffer.wrap(bytes, row * page.segmentRowBytes(), page.segmentRowBytes())
                .order(page.order);
        int window = 0;
        int held = 0;
        int read = 0;
        while (wide.hasRemaining()) {
            for (; held < page.bits; held += Byte.SIZE) {
                window = window << Byte.SIZE | packed[read++] & 0xff;
            }
            held -= page.bits;
            int value = window >>> held & (1 << page.bits) - 1;
            if (page.type.bytes() == 1) {
                wide.put((byte) value);
            } else {
                wide.putShort((short) value);
            }
        }
    }

    private static int unpackBits(byte[] stored, int length, byte[] out, int needed) {
        int made = 0;
        int read = 0;
        while (read + 1 < length && made < needed) {
            int header = stored[read++];
            if (header >= 0) {
                int count = Math.min(Math.min(header + 1, length - read), needed - made);
                System.arraycopy(stored, read, out, made, count);
                read += header + 1;
                made += count;
            } else if (header != Byte.MIN_VALUE) {
                int end = Math.min(needed, made + 1 - header);
                Arrays.fill(out, made, end, stored[read++]);
                made = end;
            }
        }
        return made;
    }

    /** Reads on to the checksum, which may come after the padding of a tile. */
    private static int inflate(byte[] stored, int length, byte[] out, int needed) throws IOException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(stored, 0, length);
            byte[] padding = new byte[1024];
            int made = 0;
            while (!inflater.finished()) {
                int count = made < needed ? inflater.inflate(out, made, needed - made) : inflater.inflate(padding);
                if (count == 0 && !inflater.finished()) {
                    throw new EOFException("its data ends early");
                }
                made = Math.min(needed, made + count);
            }
            return made;
        } catch (DataFormatException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            inflater.end();
        }
    }

    private static void undoPrediction(TiffPage page, byte[] bytes, int start) {
        int size = page.type.bytes();
        int samples = page.interleaved();
        int length = page.segmentRowBytes();
        if (page.predictor == HORIZONTAL) {
            accumulate(ByteBuffer.wrap(bytes).order(page.order), start, length, size, samples * size);
        } else {
            // The row holds the highest bytes of all its numbers, then the next, and so on.
            accumulate(ByteBuffer.wrap(bytes), start, length, 1, samples);
            byte[] planes = Arrays.copyOfRange(bytes, start, start + length);
            for (int b = 0; b < size; b++) {
                int at = start + (page.order == ByteOrder.BIG_ENDIAN ? b : size - 1 - b);
                for (int i = 0; i < length / size; i++) {
                    bytes[at + i * size] = planes[b * (length / size) + i];
                }
            }
        }
    }

    /** Adds to each number the one that stands a stride before it. */
    private static void accumulate(ByteBuffer row, int start, int length, int size, int stride) {
        for (int first = start; first < start + stride; first += size) {
            long sum = 0;
            for (int at = first; at < start + length; at += stride) {
                if (size == 1) {
                    sum += row.get(at);
                    row.put(at, (byte) sum);
                } else if (size == 2) {
                    sum += row.getShort(at);
                    row.putShort(at, (short) sum);
                } else if (size == 4) {
                    sum += row.getInt(at);
                    row.putInt(at, (int) sum);
                } else {
                    sum += row.getLong(at);
                    row.putLong(at, sum);
                }
            }
        }
    }
}
