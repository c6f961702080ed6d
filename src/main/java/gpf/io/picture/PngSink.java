package gpf.io.picture;

import gpf.Progress;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.RawPlanes;
import gpf.image.ScratchFiles;
import gpf.io.FileSink;
import gpf.io.SinkOpener;
import gpf.support.Message;
import gpf.support.PixelType;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;

/** Writes one plane of 8 or 16 bits, or RGB, as a PNG: upright, with its LUT and no other metadata. */
public final class PngSink implements FileSink {
    public static final SinkOpener FORMAT = new SinkOpener() {
        @Override
        public FileSink open(FileChannel file, Layout layout, Metadata metadata, ScratchFiles spool) {
            return new PngSink(file, layout, metadata);
        }

        @Override
        public List<Message> losses(Layout layout, Metadata metadata) {
            return layout.type == PixelType.UINT16 && metadata.isWhiteZero() ? Collections.singletonList(
                    Message.note("A 16-bit PNG cannot show zero as white, so it looks like a negative."))
                    : Collections.emptyList();
        }

        @Override
        public boolean holdsFloats() {
            return false;
        }

        @Override
        public void requireFit(Layout layout) throws IOException {
            if (layout.storedPlanes() > 1 || layout.planeBytes() > Integer.MAX_VALUE / 2
                    || layout.type != PixelType.UINT8 && layout.type != PixelType.UINT16) {
                throw new IOException("a PNG holds only one plane of 8 or 16 bits, or RGB, and 1 GiB. Name the "
                        + "output .tif.");
            }
        }
    };

    private final FileChannel file;
    private final PixelType type;
    private final BufferedImage picture;
    private final int orientation;

    private PngSink(FileChannel file, Layout layout, Metadata metadata) {
        this.file = file;
        type = layout.type;
        orientation = metadata.orientation;
        int width = orientation > 4 ? layout.height : layout.width;
        int height = orientation > 4 ? layout.width : layout.height;
        boolean indexed = type == PixelType.UINT8 && !layout.rgb && metadata.luts != null && metadata.luts.length > 0;
        picture = indexed ? new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, metadata.luts[0])
                : new BufferedImage(width, height, layout.rgb ? BufferedImage.TYPE_INT_RGB
                : type == PixelType.UINT8 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_USHORT_GRAY);
    }

    /** Orientations above 4 swap the axes. Within each four, they mirror nothing, x, both and y. */
    private Point upright(int x, int y) {
        int across = orientation > 4 ? y : x;
        int down = orientation > 4 ? x : y;
        int mirror = (orientation - 1) % 4;
        return new Point(mirror == 1 || mirror == 2 ? picture.getWidth() - 1 - across : across,
                mirror >= 2 ? picture.getHeight() - 1 - down : down);
    }

    public static boolean hasPngName(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".png");
    }

    @Override
    public synchronized void write(int channel, int slice, int frame, Rectangle area, Object pixels, int from) {
        double[] row = new double[area.width];
        for (int y = 0; y < area.height; y++) {
            type.read(pixels, from + y * area.width, row, 0, area.width);
            for (int x = 0; x < area.width; x++) {
                Point place = upright(area.x + x, area.y + y);
                picture.getRaster().setSample(place.x, place.y, channel, row[x]);
            }
        }
    }

    @Override
    public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
        double[] row = new double[area.width];
        for (int y = 0; y < area.height; y++) {
            for (int x = 0; x < area.width; x++) {
                Point place = upright(area.x + x, area.y + y);
                row[x] = picture.getRaster().getSample(place.x, place.y, channel);
            }
            type.write(row, 0, out, at + y * area.width, area.width);
        }
    }

    @Override
    public void finish(Metadata unused, Progress progress) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(picture, "png", bytes);
        RawPlanes.writeFully(file, ByteBuffer.wrap(bytes.toByteArray()), 0);
    }
}
