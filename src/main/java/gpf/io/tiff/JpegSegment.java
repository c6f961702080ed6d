package gpf.io.tiff;

import gpf.io.DamageWatch;
import gpf.io.tiff.container.TiffPage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** A strip or tile in JPEG, whose tables may be shared and whose colour space the TIFF tags tell. */
final class JpegSegment {
    private static final int MARKER_BYTES = 2;

    private JpegSegment() {
    }

    /** Returns how many bytes it made. */
    static int expand(TiffPage page, byte[] stored, int length, byte[] out, int rows) throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        boolean shared = page.jpegTables.length > 2 * MARKER_BYTES && length > MARKER_BYTES;
        // The tables lose their end marker, and the segment its start marker.
        whole.write(page.jpegTables, 0, shared ? page.jpegTables.length - MARKER_BYTES : 0);
        whole.write(stored, shared ? MARKER_BYTES : 0, length - (shared ? MARKER_BYTES : 0));
        Raster raster = decode(page, whole.toByteArray());
        int samples = page.interleaved();
        int columns = raster.getWidth();
        if (raster.getNumBands() != samples || raster.getHeight() < rows || columns != page.segmentColumns) {
            throw new IOException("its JPEG has another size");
        }
        boolean jfif = new String(stored, 0, Math.min(length, 12), StandardCharsets.ISO_8859_1).contains("JFIF");
        int[] row = new int[columns * samples];
        for (int y = 0; y < rows; y++) {
            raster.getPixels(0, y, columns, 1, row);
            if (page.photometric == TiffPage.Y_CB_CR || jfif && samples == 3) {
                toRgb(row);
            }
            for (int i = 0; i < row.length; i++) {
                out[y * row.length + i] = (byte) row[i];
            }
        }
        return rows * row.length;
    }

    private static Raster decode(TiffPage page, byte[] jpeg) throws IOException {
        Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName("JPEG");
        ImageReader reader = readers.next();
        while (!reader.canReadRaster()) {
            reader = readers.next();
        }
        DamageWatch damage = new DamageWatch(reader);
        try (ImageInputStream stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(jpeg))) {
            reader.setInput(stream, true, true);
            if (reader.getWidth(0) > page.segmentColumns || reader.getHeight(0) > 2.0 * page.segmentRows + 16) {
                throw new IOException("its JPEG has another size");
            }
            Raster raster = reader.readRaster(0, null);
            damage.requireSound();
            return raster;
        } catch (RuntimeException e) {
            throw new IOException("it is no valid JPEG", e);
        } finally {
            reader.dispose();
        }
    }

    /** As JFIF defines it. */
    private static void toRgb(int[] row) {
        for (int i = 0; i < row.length; i += 3) {
            int luma = row[i];
            int blue = row[i + 1] - 128;
            int red = row[i + 2] - 128;
            row[i] = clamped(luma + 1.402 * red);
            row[i + 1] = clamped(luma - 0.344136 * blue - 0.714136 * red);
            row[i + 2] = clamped(luma + 1.772 * blue);
        }
    }

    private static int clamped(double value) {
        return (int) Math.max(0, Math.min(255, value + 0.5));
    }
}
