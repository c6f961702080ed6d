package gpf.pipeline.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** A picture of 256 greys. ImageIO would take longer to start than a small job may, and on Java 8 always compresses. */
final class GreyPng {
    private static final long SIGNATURE = 0x89504e470d0a1a0aL;
    private static final int HEADER_BYTES = 13;
    /** A chunk's length, name and checksum. */
    private static final int FRAME_BYTES = 12;

    private final int width;
    private final int height;
    /** Each row starts with a 0, which says that it is not filtered. */
    private final byte[] rows;

    GreyPng(int width, int height) {
        this.width = width;
        this.height = height;
        rows = new byte[(width + 1) * height];
    }

    /** Fills the full height, from a column on. */
    void draw(double[] values, GreyScale shades, int left) {
        int columns = values.length / height;
        for (int y = 0; y < height; y++) {
            drawRow(values, y * columns, columns, shades, y * (width + 1) + 1 + left);
        }
    }

    private void drawRow(double[] values, int from, int count, GreyScale shades, int at) {
        for (int x = 0; x < count; x++) {
            rows[at + x] = (byte) shades.grey(values[from + x]);
        }
    }

    byte[] encode(boolean compressed) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream(rows.length + rows.length / 100 + 100);
        Deflater deflater = new Deflater(compressed ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
        try (OutputStream stream = new DeflaterOutputStream(packed, deflater, rows.length)) {
            stream.write(rows);
        } finally {
            deflater.end();
        }
        ByteBuffer file = ByteBuffer.allocate(Long.BYTES + 3 * FRAME_BYTES + HEADER_BYTES + packed.size());
        file.putLong(SIGNATURE);
        putChunk(file, "IHDR", ByteBuffer.allocate(HEADER_BYTES).putInt(width).putInt(height).put((byte) Byte.SIZE)
                .array());
        putChunk(file, "IDAT", packed.toByteArray());
        putChunk(file, "IEND", new byte[0]);
        return file.array();
    }

    private static void putChunk(ByteBuffer file, String name, byte[] content) {
        int start = file.putInt(content.length).position();
        file.put(name.getBytes(StandardCharsets.US_ASCII)).put(content);
        CRC32 checksum = new CRC32();
        checksum.update(file.array(), start, file.position() - start);
        file.putInt((int) checksum.getValue());
    }
}
