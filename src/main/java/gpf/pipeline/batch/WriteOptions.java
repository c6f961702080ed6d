package gpf.pipeline.batch;

import gpf.io.Input;
import gpf.io.SinkOpener;
import gpf.io.picture.PngSink;
import gpf.io.store.Location;
import gpf.io.store.remote.Address;
import gpf.io.tiff.writer.TiffFormat;
import gpf.io.zarr.ngff.Stores;
import gpf.io.zarr.ngff.ZarrInput;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Refusal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/** The list of formats that are written, and the names of results. Immutable. */
final class WriteOptions {
    private static final String OME_TIFF = "ome-tiff";
    private static final String OME_ZARR = "ome-zarr";

    /** These two are null if none was given. */
    private final String format;
    private final String ngff;
    private final boolean deflate;

    WriteOptions(Options options, Location output) {
        String chosen = options.get(Option.FORMAT);
        format = chosen == null && output instanceof Address ? OME_ZARR : chosen;
        if (output instanceof Address && !((Address) output).isS3()) {
            throw new IllegalArgumentException("a web server is only read. The output must be on disk, or in s3://");
        } else if (output instanceof Address && (!format.equals(OME_ZARR)
                || output.name().matches("(?is).*\\.(tiff?|btf|png|zip|ozx)"))) {
            throw new IllegalArgumentException("only OME-Zarr is written to s3://");
        }
        ngff = options.get(Option.NGFF);
        deflate = "deflate".equals(options.get(Option.COMPRESSION));
        if (deflate && OME_ZARR.equals(format)) {
            throw new Refusal(Option.COMPRESSION, " is for TIFF; OME-Zarr is always compressed");
        }
    }

    /** The version of NGFF. */
    String versionFor(Input input) throws IOException {
        return ngff != null ? ngff : input instanceof ZarrInput ? ((ZarrInput) input).version() : "0.4";
    }

    /** Whether this is the name of a result, and not of a folder for results. */
    boolean isResult(Location output) {
        return Stores.hasZarrName(output) || output.path().filter(file -> !Files.isDirectory(file)
                && (TiffFormat.hasTiffName(file) || PngSink.hasPngName(file))).isPresent();
    }

    /** Throws an IllegalArgumentException if the name contradicts the options. */
    void requireFit(Location result) {
        if (result.path().filter(PngSink::hasPngName).isPresent() && (format != null || deflate)) {
            throw new Refusal(Option.FORMAT, " and ", Option.COMPRESSION,
                    " are for TIFF, but the output is named .png");
        } else if (Stores.hasZarrName(result) ? deflate || format != null && !format.equals(OME_ZARR)
                : ngff != null || OME_ZARR.equals(format)) {
            throw new Refusal(Option.FORMAT, ", ", Option.NGFF, " or ", Option.COMPRESSION,
                    " does not fit the name " + result.name());
        }
    }

    SinkOpener formatOf(Path result) {
        return PngSink.hasPngName(result) ? PngSink.FORMAT : new TiffFormat(result, OME_TIFF.equals(format), deflate);
    }

    /** What stands for the name of an input. An address is a store, whatever its last part is. */
    static Path nameOf(Location input) throws IOException {
        if (input.path().isPresent()) {
            Path file = input.path().get();
            return (input.name().matches("\\.{0,2}") ? file.toRealPath() : file).getFileName();
        }
        String unfit = File.separatorChar == '/' ? "/" : "/\\\\:*?\"<>|";
        return Paths.get(input.name().replaceAll("[" + unfit + "\\p{Cc}]|^\\.", "_").replaceFirst("^$", "image")
                + (Stores.hasZarrName(input) ? "" : ".zarr"));
    }

    /** The result for a file of this name. */
    Path named(Path like) {
        String name = like.getFileName().toString();
        String stem = name.replaceFirst("(?i)\\.zarr\\.zip$|\\.[^.]*$", "");
        boolean folder = Stores.hasZarrName(Location.of(like));
        boolean store = folder || Stores.hasZippedName(Location.of(like));
        if (format == null ? store && !deflate : format.equals(OME_ZARR)) {
            return like.resolveSibling(folder ? name : stem + ".zarr");
        }
        // Also tells a name that this locale cannot spell.
        Path tiff = like.resolveSibling(OME_TIFF.equals(format) ? stem.replaceFirst("(?i)\\.ome$", "") + ".ome.tif"
                : stem + ".tif");
        return TiffFormat.hasTiffName(like) && !OME_TIFF.equals(format) ? like : tiff;
    }

    /** The series counts from 0. */
    static Location ofSeries(Location result, int series) {
        return result.sibling(result.name().replaceFirst("(?i)(\\.ome)?\\.[^.]*$", "_s" + (series + 1) + "$0"));
    }
}
