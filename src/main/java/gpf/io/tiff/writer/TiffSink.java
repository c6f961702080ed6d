package gpf.io.tiff.writer;

import gpf.Progress;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.RawPlanes;
import gpf.io.FileSink;
import gpf.io.tiff.container.Tag;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.function.Function;

/**
 * Writes an uncompressed ImageJ TIFF whose planes may come in parts and in any order, which ImageJ's own encoder does
 * not allow. Above 4 GiB it has one directory for all planes, as ImageJ's files do.
 */
final class TiffSink implements FileSink {
    static final long CLASSIC_BYTES = 0xffffffffL;
    private static final int WORD = 4;
    private static final int HEADER_BYTES = 8;
    /** The first directory stands before the pixels, and gains the run's notes later. Each channel has a few. */
    private static final int NOTE_BYTES = 2048;

    private final FileChannel file;
    private final Layout layout;
    private final Function<Metadata, Tags> firstTags;
    private final Tags others;
    private final int directories;
    private final long firstPlane;
    private final RawPlanes planes;

    TiffSink(FileChannel file, Layout layout, Metadata metadata, Function<Metadata, Tags> firstTags, Tags others)
            throws IOException {
        this.file = file;
        this.layout = layout;
        this.firstTags = firstTags;
        this.others = others;
        planes = new RawPlanes(file, ByteOrder.BIG_ENDIAN, layout.type, layout.width, layout.samples());
        Tags first = firstTags.apply(metadata);
        directories = listsAllPlanes(layout, first, others) ? layout.storedPlanes() : 1;
        firstPlane = firstPlane(layout, first);
        RawPlanes.writeFully(file, ByteBuffer.allocate(1), firstPlane + allBytes(layout) - 1);
    }

    private static long firstPlane(Layout layout, Tags first) {
        return HEADER_BYTES + first.length(WORD) + NOTE_BYTES * (layout.channels + 1L);
    }

    private static long allBytes(Layout layout) {
        return layout.planeBytes() * layout.storedPlanes();
    }

    static boolean listsAllPlanes(Layout layout, Tags first, Tags others) {
        return layout.storedPlanes() == 1 || firstPlane(layout, first) + allBytes(layout) + allBytes(layout) % 2
                + (long) others.length(WORD) * layout.storedPlanes() <= CLASSIC_BYTES;
    }

    @Override
    public void finish(Metadata metadata, Progress progress) throws IOException {
        Tags first = firstTags.apply(metadata);
        if (directories < layout.storedPlanes()) {
            // With this tag, ImageJ reads only the planes that have a directory.
            first.remove(Tag.ORIENTATION);
        }
        if (HEADER_BYTES + first.length(WORD) > firstPlane) {
            throw new IllegalStateException("the notes of the run do not fit into the result");
        }
        int laterBytes = others.length(WORD);
        long later = firstPlane + allBytes(layout) + allBytes(layout) % 2;
        first.put(Tag.STRIP_OFFSETS, Tags.LONG, firstPlane);
        RawPlanes.writeFully(file, Tags.header(WORD, HEADER_BYTES), 0);
        RawPlanes.writeFully(file, first.directory(WORD, HEADER_BYTES, directories > 1 ? later : 0), HEADER_BYTES);
        for (int i = 1; i < directories; i++) {
            long at = later + (i - 1L) * laterBytes;
            others.put(Tag.STRIP_OFFSETS, Tags.LONG, firstPlane + i * layout.planeBytes());
            RawPlanes.writeFully(file, others.directory(WORD, at, i + 1 < directories ? at + laterBytes : 0), at);
        }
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
