package gpf.io.tiff.writer;

import gpf.image.Layout;
import gpf.image.RawPlanes;
import gpf.io.FileSink;
import gpf.io.tiff.container.Tag;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/**
 * Writes an uncompressed ImageJ TIFF whose planes may come in parts and in any order, which ImageJ's own encoder does
 * not allow. Above 4 GiB it has one directory for all planes, as ImageJ's files do.
 */
final class TiffSink implements FileSink {
    static final long CLASSIC_BYTES = 0xffffffffL;
    private static final int WORD = 4;
    private static final int HEADER_BYTES = 8;

    private final Layout layout;
    private final long firstPlane;
    private final RawPlanes planes;

    TiffSink(FileChannel file, Layout layout, Tags first, Tags others) throws IOException {
        this.layout = layout;
        planes = new RawPlanes(file, ByteOrder.BIG_ENDIAN, layout.type, layout.width, layout.samples());
        int laterBytes = others.length(WORD);
        long allBytes = layout.planeBytes() * layout.storedPlanes();
        int count = listsAllPlanes(layout, first, others) ? layout.storedPlanes() : 1;
        if (count < layout.storedPlanes()) {
            // With this tag, ImageJ reads only the planes that have a directory.
            first.remove(Tag.ORIENTATION);
        }
        firstPlane = HEADER_BYTES + first.length(WORD);
        long later = firstPlane + allBytes + allBytes % 2;
        first.put(Tag.STRIP_OFFSETS, Tags.LONG, firstPlane);
        RawPlanes.writeFully(file, Tags.header(WORD, HEADER_BYTES), 0);
        RawPlanes.writeFully(file, first.directory(WORD, HEADER_BYTES, count > 1 ? later : 0), HEADER_BYTES);
        RawPlanes.writeFully(file, ByteBuffer.allocate(1), firstPlane + allBytes - 1);
        for (int i = 1; i < count; i++) {
            long at = later + (i - 1L) * laterBytes;
            others.put(Tag.STRIP_OFFSETS, Tags.LONG, firstPlane + i * layout.planeBytes());
            RawPlanes.writeFully(file, others.directory(WORD, at, i + 1 < count ? at + laterBytes : 0), at);
        }
    }

    static boolean listsAllPlanes(Layout layout, Tags first, Tags others) {
        long allBytes = layout.planeBytes() * layout.storedPlanes();
        return layout.storedPlanes() == 1 || HEADER_BYTES + first.length(WORD) + allBytes + allBytes % 2
                + (long) others.length(WORD) * layout.storedPlanes() <= CLASSIC_BYTES;
    }

    @Override
    public void write(int channel, int slice, int frame, Rectangle area, Object pixels, int from) {
        planes.write(offset(channel, slice, frame), channel % layout.samples(), area, pixels, from);
    }

    @Override
    public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
        planes.read(offset(channel, slice, frame), channel % layout.samples(), area, out, at);
    }

    private long offset(int channel, int slice, int frame) {
        return firstPlane + layout.planeBytes() * layout.planeIndex(channel, slice, frame);
    }
}
