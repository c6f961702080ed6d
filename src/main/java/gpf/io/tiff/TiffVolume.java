package gpf.io.tiff;

import gpf.image.Axes;
import gpf.image.DisplayRanges;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.PieceCache;
import gpf.image.Planes;
import gpf.image.RawPlanes;
import gpf.image.Volume;
import gpf.io.DecodeLimit;
import gpf.io.UnsupportedFormatException;
import gpf.io.tiff.container.TiffPage;
import gpf.io.tiff.dialects.Series;
import gpf.support.PixelType;
import ij.IJ;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/** A series, read as needed. Uncompressed strips are read in place, and others piece by piece. */
final class TiffVolume implements Volume {
    private final Series series;
    private final Layout layout;
    private final int samples;
    private final PieceCache<Path, FileChannel> files;
    private final SegmentDecoder decoder = new SegmentDecoder();
    private final Dimension chunkShape = new Dimension(1, 1);
    /** By the page in the high half of the key, and the strip or tile in the low. */
    private final PieceCache<Long, byte[]> segments;

    TiffVolume(Series series, PieceCache<Path, FileChannel> files) throws IOException {
        this.series = series;
        this.files = files;
        TiffPage first = series.pages.get(0);
        if (first.unsupported != null) {
            throw new UnsupportedFormatException(first.unsupported);
        }
        samples = first.samples;
        Axes all = series.axes.with(series.sampleAxis,
                (int) Math.min(1e9, (double) series.axes.size(series.sampleAxis) * samples));
        boolean coloured = series.sampleAxis == 'C' && samples > 2
                && (first.photometric == TiffPage.RGB || first.photometric == TiffPage.Y_CB_CR);
        layout = new Layout(first.width, first.height, all.size('C'), all.size('Z'), all.size('T'), first.type,
                coloured && samples == 3 && first.type == PixelType.UINT8);
        if (coloured && !layout.rgb && series.metadata.compositeMode == 0) {
            series.metadata.compositeMode = IJ.COMPOSITE;
            series.metadata.rangeBasis = DisplayRanges.Basis.ALL_CHANNELS;
        }
        if (first.bits < Byte.SIZE && series.metadata.displayRanges == null) {
            series.metadata.displayRanges = new double[] {0, (1 << first.bits) - 1};
        }
        String fastest = samples > 1 ? String.valueOf(series.sampleAxis) : "";
        series.metadata.storedAxes.order = Axes.reversed(fastest + all.order.replace(fastest, ""));
        segments = new PieceCache<>(survey(first.kind()), layout.bytes(), this::decode, unused -> { });
    }

    /** Returns the bytes of the largest piece. */
    private double survey(List<Object> kind) throws IOException {
        double largest = 1;
        long empty = 0;
        for (TiffPage page : series.pages) {
            if (!page.kind().equals(kind)) {
                throw new IOException("page " + (page.index + 1) + " of " + page.path.getFileName()
                        + " differs in size or type from the others of its image");
            } else if (!page.raw) {
                largest = Math.max(largest, page.segmentBytes());
                empty += page.emptySegments();
                chunkShape.setSize(Math.max(chunkShape.width, Math.min(page.width, page.segmentColumns)),
                        Math.max(chunkShape.height, Math.min(page.height, page.segmentRows)));
            }
        }
        if (empty > 0) {
            series.metadata.notes.add("Empty strips or tiles were read as 0: " + empty + ".");
        }
        DecodeLimit.require(largest);
        return largest;
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Metadata metadata() {
        return series.metadata;
    }

    @Override
    public Dimension chunkShape() {
        return chunkShape.getSize();
    }

    @Override
    public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
        int[] place = {channel, slice, frame};
        int axis = Axes.NAMES.indexOf(series.sampleAxis);
        int sample = place[axis] % samples;
        place[axis] /= samples;
        int index = series.axes.position(place);
        TiffPage page = series.pages.get(index);
        if (page.raw) {
            files.use(page.path, file -> readStrips(file, page, sample, area, out, at));
        } else {
            readSegments(index, sample, area, out, at);
        }
    }

    private static void readStrips(FileChannel file, TiffPage page, int sample, Rectangle area, Object out, int at) {
        RawPlanes planes = new RawPlanes(file, page.order, page.type, page.width, page.interleaved());
        int firstStrip = page.planar ? sample * page.segmentsPerSample() : 0;
        int y = area.y;
        while (y < area.y + area.height) {
            int row = y % page.segmentRows;
            int rows = Math.min(page.segmentRows - row, area.y + area.height - y);
            planes.read(page.offsets[firstStrip + y / page.segmentRows], page.planar ? 0 : sample,
                    new Rectangle(area.x, row, area.width, rows), out, at + (y - area.y) * area.width);
            y += rows;
        }
    }

    private void readSegments(int index, int sample, Rectangle area, Object out, int at) {
        TiffPage page = series.pages.get(index);
        int interleaved = page.interleaved();
        for (int down = area.y / page.segmentRows; down <= (area.y + area.height - 1) / page.segmentRows; down++) {
            for (int across = area.x / page.segmentColumns; across <= (area.x + area.width - 1) / page.segmentColumns;
                    across++) {
                Rectangle piece = new Rectangle(across * page.segmentColumns, down * page.segmentRows,
                        page.segmentColumns, page.segmentRows);
                long segment = (page.planar ? sample * page.segmentsPerSample() : 0) + down * page.segmentsAcross()
                        + across;
                segments.use((long) index << Integer.SIZE | segment, bytes -> Planes.takePart(
                        ByteBuffer.wrap(bytes).order(page.order), piece, sample % interleaved, interleaved, page.type,
                        area, out, at));
            }
        }
    }

    private byte[] decode(Long key, byte[] spare) {
        TiffPage page = series.pages.get((int) (key >> Integer.SIZE));
        byte[][] decoded = new byte[1][];
        files.use(page.path, file -> {
            try {
                decoded[0] = decoder.decode(file, page, key.intValue(), spare);
            } catch (IOException e) {
                throw new UncheckedIOException(new IOException("page " + (page.index + 1) + " of "
                        + page.path.getFileName() + " is damaged or cannot be decoded: " + e.getMessage(), e));
            }
        });
        return decoded[0];
    }
}
