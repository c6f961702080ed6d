package gpf.io.tiff.writer;

import gpf.io.SinkOpener;
import gpf.io.ome.OmeDescription;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Sink;
import gpf.volume.Spool;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** The kinds of TIFF that are written: ImageJ's or OME's, with deflate or without. */
public final class TiffFormat implements SinkOpener {
    private final boolean ome;
    private final boolean deflate;

    public TiffFormat(boolean ome, boolean deflate) {
        this.ome = ome;
        this.deflate = deflate;
    }

    public static boolean hasTiffName(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).matches("(?s).*\\.tiff?");
    }

    @Override
    public void requireFit(Layout layout) throws IOException {
        if (!ome && !deflate && layout.planeBytes() > TiffSink.CLASSIC_BYTES) {
            throw new IOException("a plane of the result would exceed 4 GiB, which an ImageJ TIFF cannot hold. Use "
                    + "format=ome-tiff.");
        }
    }

    @Override
    public List<String> losses(Layout layout, Metadata metadata) {
        boolean unturned = !deflate && metadata.orientation != 1 && layout.bytes() > 0.99 * TiffSink.CLASSIC_BYTES;
        return ome ? OmeDescription.losses(metadata) : !unturned ? Collections.emptyList()
                : Collections.singletonList("An ImageJ TIFF of 4 GiB or more cannot hold the orientation.");
    }

    @Override
    public Sink open(FileChannel file, Layout layout, Metadata metadata, Spool spool) throws IOException {
        if (!ome && !deflate) {
            return new TiffSink(file, layout, metadata);
        }
        Tags first = new Tags(layout, metadata);
        if (ome) {
            first.describe(OmeDescription.of(layout, metadata));
        } else {
            first.describeForImageJ(layout, metadata);
        }
        return new StripSink(file, deflate ? spool.open() : null, layout, first, new Tags(layout, metadata));
    }
}
