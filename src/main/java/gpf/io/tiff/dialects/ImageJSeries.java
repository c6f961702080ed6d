package gpf.io.tiff.dialects;

import gpf.image.Axes;
import gpf.image.Metadata;
import gpf.io.tiff.container.Tag;
import gpf.io.tiff.container.TiffDirectory;
import gpf.io.tiff.container.TiffFile;
import gpf.io.tiff.container.TiffPage;
import gpf.support.PixelType;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The one series of a file with ImageJ's description, or SCIFIO's extension of it. */
final class ImageJSeries {
    private static final Charset ENCODING = StandardCharsets.UTF_8;

    private ImageJSeries() {
    }

    static boolean describes(String description) {
        return description.startsWith("ImageJ") || description.startsWith("SCIFIO=");
    }

    static Series of(TiffFile file) throws IOException {
        ImageJDescription description = new ImageJDescription(new String(file.description(ImageJSeries::describes),
                ENCODING));
        TiffPage first = file.pages.get(0);
        List<TiffPage> pages = file.likeFirst();
        int others = file.pages.size() - pages.size();
        Axes stated = description.axes();
        int images = description.count("images", 0);
        if (first.samples > 1 && first.samples == stated.size('C') && (images == 0
                || images == pages.size() * first.samples) && (first.type != PixelType.UINT8 || images > 0
                || stated.planes() != pages.size())) {
            // ImageJ counts the samples of 48-bit colour as channels and images.
            images /= first.samples;
            stated = stated.with('C', 1);
        }
        if (images > pages.size()) {
            List<TiffPage> unlisted = file.unlisted(images);
            if (unlisted == null) {
                throw Series.tooFewPages(images, pages.size());
            }
            pages = unlisted;
        }
        Series series = new Series(file.tags, pages);
        series.metadata.storedAxes.likeImageJ = true;
        series.noteSurplus(others);
        series.mapsIntensities = !description.text("8bitcolor", "").equals("true");
        name(series, description, stated, images > 1 && stated.planes() > 1 ? images : pages.size());
        description.applyTo(series.metadata, file.tags);
        readBlocks(file.tags, series.metadata);
        return series;
    }

    private static void name(Series series, ImageJDescription description, Axes stated, int images) throws IOException {
        int more = (int) (images / stated.planes());
        if (stated.planes() == 1) {
            return;
        } else if (stated.planes() == images || stated.planes() > images && images % stated.size('C') == 0) {
            series.name(stated);
        } else if (images % stated.planes() == 0 && description.count("slices", 0) == 0) {
            series.name(stated.with('Z', more));
            series.metadata.storedAxes.guessed = true;
        } else if (images % stated.planes() == 0 && description.count("frames", 0) == 0 && stated.size('C') > 1) {
            series.name(stated.with('T', more));
            series.metadata.notes.add("The file does not count its frames, and was taken to have " + more + ".");
        } else if (description.count("images", 0) == 0 && stated.planes() < images) {
            series.name(stated);
        } else {
            series.doubt("the metadata is wrong: it has " + stated + " for " + images + " planes.");
        }
    }

    private static void readBlocks(TiffDirectory tags, Metadata metadata) throws EOFException {
        try {
            if (tags.has(Tag.IMAGEJ_DATA)) {
                ImageJBlocks.decode(tags.numbers(Tag.IMAGEJ_COUNTS), tags.bytes(Tag.IMAGEJ_DATA), metadata);
            }
        } catch (EOFException cutShort) {
            throw cutShort;
        } catch (IOException damaged) {
            metadata.notes.add("ImageJ's labels, LUTs and overlay are damaged, and were left out.");
        }
    }
}
