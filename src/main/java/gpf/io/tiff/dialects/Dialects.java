package gpf.io.tiff.dialects;

import gpf.io.UnsupportedFormatException;
import gpf.io.ome.OmeDescription;
import gpf.io.ome.OmeXml;
import gpf.io.tiff.container.Tag;
import gpf.io.tiff.container.TiffFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The list of dialects. A file is read in the first that fits it. */
public final class Dialects {
    private static final List<Integer> LSM_MAGICS = Arrays.asList(0x0300494c, 0x0400494c);

    private Dialects() {
    }

    /** The series of a file. If it is one of a set, all files of that are added to the members. */
    public static List<Series.Recipe> seriesOf(TiffFile file, List<Path> members) throws IOException {
        requireSupported(file);
        byte[] ome = file.description(OmeXml::describes);
        if (ome != null && file.description(OmeDescription::wrote) == ome
                && file.description(ImageJSeries::describes) != null) {
            return Collections.singletonList(() -> withBothDescriptions(file, OmeXml.embedded(ome)));
        } else if (ome != null) {
            return new OmeSet(file, OmeXml.embedded(ome)).series(members);
        } else if (file.description(ImageJSeries::describes) != null) {
            return Collections.singletonList(() -> ImageJSeries.of(file));
        } else if (FluoViewSeries.wrote(file)) {
            return FluoViewSeries.of(file);
        } else if (ScanImageSeries.wrote(file)) {
            return Collections.singletonList(() -> ScanImageSeries.of(file));
        } else if (MicroManagerSeries.wrote(file)) {
            return MicroManagerSeries.of(file);
        }
        return file.description(ArrayShape::describes) != null && !PlainSeries.isSlide(file) ? ShapedSeries.of(file)
                : PlainSeries.of(file);
    }

    /** In a result of ours, ImageJ's description says more of all but the acquisition. */
    private static Series withBothDescriptions(TiffFile file, OmeXml xml) throws IOException {
        Series series = ImageJSeries.of(file);
        series.finish = volume -> {
            xml.images().forEach(image -> image.applyExtras(series.metadata, volume.layout()));
            return volume;
        };
        return series;
    }

    private static void requireSupported(TiffFile file) throws IOException {
        ByteBuffer lsm = file.tags.structure(Tag.ZEISS_LSM, Integer.BYTES);
        if (file.pages.get(0).unsupported != null) {
            throw new UnsupportedFormatException(file.pages.get(0).unsupported);
        } else if (file.tags.count(Tag.METAMORPH_PLANES) > file.pages.size()) {
            // Bio-Formats would fill a stack that was cut short with blank planes.
            file.unlisted((int) Math.min(Integer.MAX_VALUE, file.tags.count(Tag.METAMORPH_PLANES)));
            throw new UnsupportedFormatException("a MetaMorph STK stack");
        } else if (lsm != null && LSM_MAGICS.contains(lsm.getInt())) {
            throw new UnsupportedFormatException("the LSM format");
        }
    }
}
