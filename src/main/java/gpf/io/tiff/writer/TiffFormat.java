package gpf.io.tiff.writer;

import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.ScratchFiles;
import gpf.io.FileSink;
import gpf.io.SinkOpener;
import gpf.io.ome.OmeDescription;
import gpf.support.Message;
import gpf.support.Notes;
import gpf.support.Term;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The kinds of TIFF that are written: ImageJ's or OME's, with deflate or without. */
public final class TiffFormat implements SinkOpener {
    private final boolean ome;
    private final boolean deflate;
    private final boolean namedOme;

    /** An ImageJ TIFF whose name promises OME-XML gets that too. */
    public TiffFormat(Path result, boolean ome, boolean deflate) {
        this.ome = ome;
        this.deflate = deflate;
        namedOme = String.valueOf(result.getFileName()).matches("(?is).*\\.ome\\.tiff?");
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
    public boolean holdsDisplayRanges() {
        return !ome;
    }

    @Override
    public List<Message> losses(Layout layout, Metadata metadata) {
        if (ome) {
            return OmeDescription.losses(metadata);
        }
        Notes lost = new Notes();
        boolean oneDirectory = (metadata.orientation != 1 || namedOme)
                && hasOneDirectory(layout, firstTags(layout, metadata, namedOme), new Tags(layout, metadata));
        if (oneDirectory && metadata.orientation != 1) {
            lost.add("An ImageJ TIFF of 4 GiB or more cannot hold the orientation.");
        }
        if (oneDirectory && namedOme) {
            lost.add("An ImageJ TIFF of 4 GiB or more cannot hold OME-XML. Use ", Term.of("format", "ome-tiff"),
                    " to get it.");
        }
        return lost.all();
    }

    private boolean hasOneDirectory(Layout layout, Tags first, Tags others) {
        return !ome && !deflate && !TiffSink.listsAllPlanes(layout, first, others);
    }

    private Tags firstTags(Layout layout, Metadata metadata, boolean withOme) {
        Tags first = new Tags(layout, metadata);
        if (withOme) {
            first.describe(OmeDescription.of(layout, metadata));
        }
        if (!ome) {
            first.describeForImageJ(layout, metadata);
        }
        return first;
    }

    @Override
    public FileSink open(FileChannel file, Layout layout, Metadata metadata, ScratchFiles spool) throws IOException {
        Tags others = new Tags(layout, metadata);
        boolean withOme = ome || namedOme && !hasOneDirectory(layout, firstTags(layout, metadata, true), others);
        Function<Metadata, Tags> first = latest -> firstTags(layout, latest, withOme);
        return ome || deflate ? new StripSink(file, deflate ? spool.open() : null, layout, first, others)
                : new TiffSink(file, layout, metadata, first, others);
    }
}
