package gpf.folders;

import gpf.io.SinkOpener;
import gpf.io.picture.PngSink;
import gpf.io.tiff.TiffFormat;
import gpf.options.FileOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The list of formats that are written, and the names of results. Immutable. */
final class Writing {
    private static final String OME_TIFF = "ome-tiff";

    /** Null if none was given. */
    private final String format;
    private final boolean deflate;

    /** Takes its options out of the others. */
    Writing(Map<String, String> options) {
        format = FileOption.FORMAT.takeChoice(options, "tiff", OME_TIFF);
        deflate = "deflate".equals(FileOption.COMPRESSION.takeChoice(options, "none", "deflate"));
    }

    /** Whether this is the name of a result, and not of a folder for results. */
    boolean isResult(Path output) {
        return !Files.isDirectory(output) && (TiffFormat.hasTiffName(output) || PngSink.hasPngName(output));
    }

    /** Throws an IllegalArgumentException if the name contradicts the options. */
    void requireFit(Path result) {
        if (PngSink.hasPngName(result) && (format != null || deflate)) {
            throw new IllegalArgumentException("format and compression are for TIFF, but the output is named .png");
        }
    }

    SinkOpener formatOf(Path result) {
        return PngSink.hasPngName(result) ? PngSink.FORMAT : new TiffFormat(OME_TIFF.equals(format), deflate);
    }

    /** The result for a file of this name. */
    Path named(Path like) {
        String name = like.getFileName().toString();
        String stem = name.replaceFirst("\\.[^.]*$", "");
        // Also tells a name that this locale cannot spell.
        Path tiff = like.resolveSibling(OME_TIFF.equals(format) ? stem.replaceFirst("(?i)\\.ome$", "") + ".ome.tif"
                : stem + ".tif");
        return TiffFormat.hasTiffName(like) && !OME_TIFF.equals(format) ? like : tiff;
    }

    /** The series counts from 0. */
    static Path ofSeries(Path result, int series) {
        return result.resolveSibling(result.getFileName().toString().replaceFirst("(?i)(\\.ome)?\\.[^.]*$",
                "_s" + (series + 1) + "$0"));
    }
}
