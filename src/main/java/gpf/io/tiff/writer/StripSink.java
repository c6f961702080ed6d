package gpf.io.tiff.writer;

import gpf.Progress;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.RawPlanes;
import gpf.io.FileSink;
import gpf.io.tiff.container.Compression;
import gpf.io.tiff.container.Tag;
import gpf.support.WorkerPool;
import java.awt.Rectangle;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a TIFF in strips, with its directories at the end, as BigTIFF if it must. To be compressed, the planes are
 * collected in a temporary file first, so that the result does not depend on the order in which they came.
 */
final class StripSink implements FileSink {
    private static final int HEADER_BYTES = 16;
    private static final int STRIP_BYTES = 1 << 18;
    private static final int STRIPS_AT_ONCE = 64;
    private static final int DIFFERENCES = 2;

    private final FileChannel file;
    private final FileChannel pixels;
    private final Layout layout;
    private final Function<Metadata, Tags> firstTags;
    private final Tags others;
    private final RawPlanes planes;
    private final int rowBytes;
    private final int rows;
    private final int stripsPerPlane;
    /** Where each strip starts, and where the last one ends. */
    private final long[] starts;

    /** The scratch file is null for a result without compression. */
    StripSink(FileChannel file, FileChannel scratch, Layout layout, Function<Metadata, Tags> firstTags, Tags others)
            throws IOException {
        this.file = file;
        this.layout = layout;
        this.firstTags = firstTags;
        this.others = others;
        pixels = scratch == null ? file : scratch;
        planes = new RawPlanes(pixels, ByteOrder.BIG_ENDIAN, layout.type, layout.width, layout.samples());
        rowBytes = Math.toIntExact(layout.planeBytes() / layout.height);
        rows = Math.max(1, Math.min(layout.height, STRIP_BYTES / rowBytes));
        stripsPerPlane = (layout.height - 1) / rows + 1;
        starts = new long[Math.multiplyExact(stripsPerPlane, layout.storedPlanes()) + 1];
        Arrays.setAll(starts, this::rawStart);
        RawPlanes.writeFully(pixels, ByteBuffer.allocate(1), starts[starts.length - 1] - 1);
    }

    private long rawStart(int strip) {
        return HEADER_BYTES + strip / stripsPerPlane * layout.planeBytes()
                + (long) (strip % stripsPerPlane) * rows * rowBytes;
    }

    @Override
    public void write(int channel, int slice, int frame, Rectangle area, Object source, int from) {
        planes.write(offset(channel, slice, frame), channel % layout.samples(), area, source, from);
    }

    @Override
    public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
        planes.read(offset(channel, slice, frame), channel % layout.samples(), area, out, at);
    }

    private long offset(int channel, int slice, int frame) {
        return rawStart(stripsPerPlane * layout.planeIndex(channel, slice, frame));
    }

    @Override
    public void finish(Metadata metadata, Progress progress) throws IOException {
        Tags first = firstTags.apply(metadata);
        for (int done = 0; pixels != file && done < starts.length - 1; done += STRIPS_AT_ONCE) {
            progress.check();
            int from = done;
            int strip = done;
            for (byte[] packed : WorkerPool.map(Math.min(STRIPS_AT_ONCE, starts.length - 1 - done), i ->
                    pack(from + i))) {
                RawPlanes.writeFully(file, ByteBuffer.wrap(packed), starts[strip]);
                starts[strip + 1] = starts[strip++] + packed.length;
            }
        }
        long at = starts[starts.length - 1] + starts[starts.length - 1] % 2;
        int word = at + withStrips(first, 0, 4).length(4) + (layout.storedPlanes() - 1L)
                * withStrips(others, layout.storedPlanes() - 1, 4).length(4) > TiffSink.CLASSIC_BYTES ? 8 : 4;
        RawPlanes.writeFully(file, Tags.header(word, at), 0);
        for (int plane = 0; plane < layout.storedPlanes(); plane++) {
            Tags tags = withStrips(plane == 0 ? first : others, plane, word);
            long next = at + tags.length(word);
            RawPlanes.writeFully(file, tags.directory(word, at, plane + 1 < layout.storedPlanes() ? next : 0), at);
            at = next;
        }
    }

    /** ImageJ undoes differences only for these. */
    private boolean takesDifferences() {
        return layout.type.bytes() <= 2;
    }

    private Tags withStrips(Tags tags, int plane, int word) {
        short type = word == 4 ? Tags.LONG : Tags.LONG8;
        int from = plane * stripsPerPlane;
        tags.put(Tag.ROWS_PER_STRIP, Tags.LONG, rows);
        tags.put(Tag.STRIP_OFFSETS, type, Arrays.copyOfRange(starts, from, from + stripsPerPlane));
        tags.put(Tag.STRIP_BYTE_COUNTS, type, IntStream.range(from, from + stripsPerPlane)
                .mapToLong(strip -> starts[strip + 1] - starts[strip]).toArray());
        if (pixels != file) {
            tags.put(Tag.COMPRESSION, Tags.SHORT, Compression.DEFLATE.number());
            if (takesDifferences()) {
                tags.put(Tag.PREDICTOR, Tags.SHORT, DIFFERENCES);
            }
        }
        return tags;
    }

    private byte[] pack(int strip) {
        ByteBuffer raw = ByteBuffer.allocate((int) (rawStart(strip + 1) - rawStart(strip)));
        ByteArrayOutputStream packed = new ByteArrayOutputStream(raw.limit());
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream stream = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
            RawPlanes.readFully(pixels, raw, rawStart(strip));
            for (int row = 0; takesDifferences() && row < raw.limit(); row += rowBytes) {
                subtractNeighbours(raw, row);
            }
            stream.write(raw.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private void subtractNeighbours(ByteBuffer raw, int row) {
        int size = layout.type.bytes();
        int stride = size * layout.samples();
        for (int at = row + rowBytes - size; at >= row + stride; at -= size) {
            if (size == 1) {
                raw.put(at, (byte) (raw.get(at) - raw.get(at - stride)));
            } else {
                raw.putShort(at, (short) (raw.getShort(at) - raw.getShort(at - stride)));
            }
        }
    }
}
