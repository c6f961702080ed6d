package gpf.io.tiff;

import gpf.io.DecodeLimit;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Planes;
import gpf.volume.RawPlanes;
import gpf.volume.Volume;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A TIFF file, read as needed. Uncompressed strips are read in place, and other pages through a decoder. */
public final class TiffVolume implements Volume {
    private final FileChannel file;
    private final TiffHeader header;
    private final RawPlanes rawPlanes;
    /** Null if all pages are raw. */
    private final PageDecoder decoder;
    private TiffPage heldPage;
    private Object[] heldSamples;

    private TiffVolume(Path path, FileChannel file, PageDecoder.Factory decoders) throws IOException {
        this.file = file;
        header = new TiffHeader(file);
        TiffPage first = header.pages.get(0);
        rawPlanes = new RawPlanes(file, first.order, first.type, first.width, first.planar ? 1 : first.samples);
        boolean raw = header.pages.stream().allMatch(page -> page.raw);
        if (!raw) {
            DecodeLimit.require(first.bytes());
        }
        decoder = raw ? null : decoders.open(path, first);
    }

    public static Volume open(Path path, PageDecoder.Factory decoders) throws IOException {
        FileChannel file = FileChannel.open(path);
        try {
            return new TiffVolume(path, file, decoders);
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
    public boolean readsWholePlanes() {
        return decoder != null;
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
            Planes.copyArea(decoded(page)[channel % samples], page.width, area, out, at);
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

    private Object[] decoded(TiffPage page) {
        if (page != heldPage) {
            heldPage = null;
            heldSamples = null;
            try {
                heldSamples = decoder.decode(page);
            } catch (IOException | RuntimeException e) {
                throw new UncheckedIOException(new IOException("page " + (page.index + 1) + " is damaged or cannot be "
                        + "decoded: " + (e.getMessage() == null ? "its data ends early" : e.getMessage()), e));
            }
            heldPage = page;
        }
        return heldSamples;
    }

    @Override
    public void close() {
        try {
            file.close();
            if (decoder != null) {
                decoder.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
