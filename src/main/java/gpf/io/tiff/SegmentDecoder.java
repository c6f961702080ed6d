package gpf.io.tiff;

import gpf.io.DecodeLimit;
import gpf.io.UnsupportedFormatException;
import gpf.volume.RawPlanes;
import ij.io.FileInfo;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;

/**
 * Decodes strips and tiles one by one, with Java's inflater and ImageJ's LZW and PackBits. ImageJ's own reader is not
 * used whole, because it pads short data silently and never returns from a damaged deflate stream.
 */
public final class SegmentDecoder implements PageDecoder {
    private static final int LZW = 5;
    private static final int PACK_BITS = 32773;
    private static final int HORIZONTAL_PREDICTOR = 2;

    private final FileChannel file;

    public SegmentDecoder(Path path, TiffPage first) throws IOException {
        requireKnownPredictor(first);
        file = FileChannel.open(path);
    }

    private static void requireKnownPredictor(TiffPage page) throws UnsupportedFormatException {
        if (page.predictor > HORIZONTAL_PREDICTOR) {
            throw new UnsupportedFormatException("a TIFF with the floating-point predictor");
        }
    }

    /** Whether the page has checksums, and this decoder can read it and so verify them. */
    public static boolean verifies(TiffPage page) {
        return isDeflate(page) && page.predictor <= HORIZONTAL_PREDICTOR;
    }

    private static boolean isDeflate(TiffPage page) {
        return page.compression != TiffPage.UNCOMPRESSED && page.compression != LZW && page.compression != PACK_BITS;
    }

    @Override
    public Object[] decode(TiffPage page) throws IOException {
        requireKnownPredictor(page);
        Object[] planes = new Object[page.samples];
        Arrays.setAll(planes, sample -> page.type.newArray(page.width * page.height));
        int across = (page.width - 1) / page.segmentColumns + 1;
        int perSample = page.offsets.length / (page.planar ? page.samples : 1);
        int interleaved = page.planar ? 1 : page.samples;
        int size = page.type.bytes();
        DecodeLimit.require((double) page.segmentColumns * page.segmentRows * interleaved * size);
        int rowBytes = page.segmentColumns * interleaved * size;
        ByteBuffer row = ByteBuffer.allocate(page.segmentColumns * size).order(page.order);
        for (int segment = 0; segment < page.offsets.length; segment++) {
            int left = segment % across * page.segmentColumns;
            int top = segment % perSample / across * page.segmentRows;
            int rows = Math.min(page.segmentRows, page.height - top);
            int columns = Math.min(page.segmentColumns, page.width - left);
            byte[] bytes = expand(page, segment, rows * rowBytes);
            for (int line = 0; line < rows * interleaved; line++) {
                int y = line / interleaved;
                int sample = line % interleaved;
                gather(bytes, y * rowBytes + sample * size, interleaved * size, size, columns, row.array());
                if (page.predictor == HORIZONTAL_PREDICTOR) {
                    accumulate(row.array(), size, columns, page.order);
                }
                row.rewind();
                page.type.get(row, planes[segment / perSample + sample], (top + y) * page.width + left, columns);
            }
        }
        return planes;
    }

    private static void gather(byte[] bytes, int from, int stride, int size, int count, byte[] row) {
        if (stride == size) {
            System.arraycopy(bytes, from, row, 0, count * size);
        }
        for (int i = 0; stride != size && i < count; i++) {
            System.arraycopy(bytes, from + i * stride, row, i * size, size);
        }
    }

    /** Adds to each number the one before it, byte by byte from the least significant. */
    private static void accumulate(byte[] row, int size, int count, ByteOrder order) {
        for (int i = size; i < count * size; i += size) {
            int sum = 0;
            for (int b = 0; b < size; b++) {
                int at = i + (order == ByteOrder.LITTLE_ENDIAN ? b : size - 1 - b);
                sum = (sum >> 8) + (row[at] & 0xff) + (row[at - size] & 0xff);
                row[at] = (byte) sum;
            }
        }
    }

    private byte[] expand(TiffPage page, int segment, int needed) throws IOException {
        DecodeLimit.require(page.lengths[segment]);
        ByteBuffer stored = ByteBuffer.allocate((int) page.lengths[segment]);
        RawPlanes.readFully(file, stored, page.offsets[segment]);
        byte[] bytes = isDeflate(page) ? inflate(stored.array(), needed)
                : page.compression == LZW ? expandLzw(stored.array(), needed)
                : page.compression == PACK_BITS
                ? new ij.io.ImageReader(new FileInfo()).packBitsUncompress(stored.array(), needed) : stored.array();
        if (bytes == null || bytes.length < needed) {
            throw new EOFException("its data ends early");
        }
        return bytes;
    }

    private static byte[] inflate(byte[] stored, int needed) throws IOException {
        try (DataInputStream stream = new DataInputStream(
                new InflaterInputStream(new ByteArrayInputStream(stored)))) {
            byte[] bytes = new byte[needed];
            stream.readFully(bytes);
            // The checksum comes last, perhaps after the padding of a tile.
            stream.skip(Integer.MAX_VALUE);
            return bytes;
        }
    }

    /** The reader must be run on an image of one row for its LZW to know when to stop. */
    private static byte[] expandLzw(byte[] stored, int needed) {
        FileInfo row = new FileInfo();
        row.width = needed;
        row.height = 1;
        row.rowsPerStrip = 1;
        row.compression = FileInfo.LZW;
        row.stripOffsets = new int[] {0};
        row.stripLengths = new int[] {stored.length};
        byte[][] expanded = new byte[1][];
        new ij.io.ImageReader(row) {
            @Override
            public byte[] lzwUncompress(byte[] input) {
                expanded[0] = super.lzwUncompress(input);
                return expanded[0];
            }
        }.readPixels(new ByteArrayInputStream(stored));
        return expanded[0];
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
