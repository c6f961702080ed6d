package gpf.io.picture;

import gpf.io.SinkOpener;
import gpf.tiles.PixelType;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.RawPlanes;
import gpf.volume.Sink;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;

/** Collects one plane of 8 or 16 bits, or RGB, and writes it as a PNG without metadata. */
public final class PngSink implements Sink {
    public static final SinkOpener FORMAT = new SinkOpener() {
        @Override
        public Sink open(FileChannel file, Layout layout, Metadata metadata) {
            return new PngSink(file, layout);
        }

        @Override
        public void requireFit(Layout layout) throws IOException {
            if (layout.storedPlanes() > 1 || layout.type != PixelType.UINT8 && layout.type != PixelType.UINT16) {
                throw new IOException("a PNG holds only one plane of 8 or 16 bits, or RGB. Name the output .tif.");
            }
        }
    };

    private final FileChannel file;
    private final PixelType type;
    private final BufferedImage picture;

    private PngSink(FileChannel file, Layout layout) {
        this.file = file;
        type = layout.type;
        picture = new BufferedImage(layout.width, layout.height, layout.rgb ? BufferedImage.TYPE_INT_RGB
                : type == PixelType.UINT8 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_USHORT_GRAY);
    }

    public static boolean hasPngName(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".png");
    }

    @Override
    public synchronized void write(int channel, int slice, int frame, Rectangle area, Object pixels, int from) {
        double[] row = new double[area.width];
        for (int y = 0; y < area.height; y++) {
            type.read(pixels, from + y * area.width, row, 0, area.width);
            picture.getRaster().setSamples(area.x, area.y + y, area.width, 1, channel, row);
        }
    }

    @Override
    public void finish() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(picture, "png", bytes);
        RawPlanes.writeFully(file, ByteBuffer.wrap(bytes.toByteArray()), 0);
    }
}
