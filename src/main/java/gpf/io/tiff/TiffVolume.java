package gpf.io.tiff;

import gpf.io.DecodeLimit;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.PieceCache;
import gpf.volume.Planes;
import gpf.volume.RawPlanes;
import gpf.volume.Volume;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A TIFF file, read as needed. Uncompressed strips are read in place, and others piece by piece. */
public final class TiffVolume implements Volume {
    private final FileChannel file;
    private final TiffHeader header;
    private final RawPlanes rawPlanes;
    private final SegmentDecoder decoder;
    private final Dimension grain = new Dimension(1, 1);
    /** By the page in the high half of the key, and the strip or tile in the low. */
    private final PieceCache<Long, byte[]> segments;

    private TiffVolume(FileChannel file) throws IOException {
        this.file = file;
        header = new TiffHeader(file);
        TiffPage first = header.pages.get(0);
        rawPlanes = new RawPlanes(file, first.order, first.type, first.width, first.planar ? 1 : first.samples);
        double largest = 1;
        for (TiffPage page : header.pages) {
            if (!page.raw) {
                largest = Math.max(largest, page.segmentBytes());
                grain.setSize(Math.max(grain.width, Math.min(page.width, page.segmentColumns)),
                        Math.max(grain.height, Math.min(page.height, page.segmentRows)));
            }
        }
        DecodeLimit.require(largest);
        decoder = new SegmentDecoder(file);
        segments = new PieceCache<>(largest, header.layout.bytes(), this::decode, unused -> { });
    }

    public static Volume open(Path path) throws IOException {
        FileChannel file = FileChannel.open(path);
        try {
            return new TiffVolume(file);
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    @Override
    public Layout layout() {
        return header.layout;
    }

    @Override
    public Metadata metadata() {
        return header.metadata;
    }

    @Override
    public Dimension grain() {
        return grain.getSize();
    }

    @Override
    public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
        int samples = header.pages.get(0).samples;
        int index = header.axes.page(channel / samples, slice, frame);
        // An ImageJ file may list only its first page; the others follow it without gaps.
        TiffPage page = header.pages.get(header.pages.size() == 1 ? 0 : index);
        if (page.raw) {
            readStrips(page, header.pages.size() == 1 ? index * page.bytes() : 0, channel % samples, area, out, at);
        } else {
            readSegments(index, channel % samples, area, out, at);
        }
    }

    private void readStrips(TiffPage page, long shift, int sample, Rectangle area, Object out, int at) {
        int firstStrip = page.planar ? sample * page.offsets.length / page.samples : 0;
        int y = area.y;
        while (y < area.y + area.height) {
            int row = y % page.segmentRows;
            int rows = Math.min(page.segmentRows - row, area.y + area.height - y);
            rawPlanes.read(page.offsets[firstStrip + y / page.segmentRows] + shift, page.planar ? 0 : sample,
                    new Rectangle(area.x, row, area.width, rows), out, at + (y - area.y) * area.width);
            y += rows;
        }
    }

    private void readSegments(int index, int sample, Rectangle area, Object out, int at) {
        TiffPage page = header.pages.get(index);
        int interleaved = page.planar ? 1 : page.samples;
        for (int down = area.y / page.segmentRows; down <= (area.y + area.height - 1) / page.segmentRows; down++) {
            for (int across = area.x / page.segmentColumns; across <= (area.x + area.width - 1) / page.segmentColumns;
                    across++) {
                Rectangle piece = new Rectangle(across * page.segmentColumns, down * page.segmentRows,
                        page.segmentColumns, page.segmentRows);
                Rectangle part = piece.intersection(area);
                long segment = (page.planar ? sample * page.segmentsPerSample() : 0) + down * page.segmentsAcross()
                        + across;
                segments.use((long) index << Integer.SIZE | segment, bytes -> {
                    ByteBuffer pixels = ByteBuffer.wrap(bytes).order(page.order);
                    for (int y = part.y; y < part.y + part.height; y++) {
                        Planes.takeSample(pixels, (y - piece.y) * page.segmentRowBytes()
                                + (part.x - piece.x) * interleaved * page.type.bytes(), sample % interleaved,
                                interleaved,
                                page.type, out, at + (y - area.y) * area.width + part.x - area.x, part.width);
                    }
                });
            }
        }
    }

    private byte[] decode(Long key, byte[] spare) {
        TiffPage page = header.pages.get((int) (key >> Integer.SIZE));
        try {
            return decoder.decode(page, key.intValue(), spare);
        } catch (IOException e) {
            throw new UncheckedIOException(new IOException("page " + (page.index + 1) + " is damaged or cannot be "
                    + "decoded: " + e.getMessage(), e));
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
