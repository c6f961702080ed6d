package gpf.io.tiff.dialects;

import gpf.image.Axes;
import gpf.image.Metadata;
import gpf.image.Volume;
import gpf.io.Input;
import gpf.io.tiff.container.TiffDirectory;
import gpf.io.tiff.container.TiffPage;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One image of a TIFF: which page holds which plane, and what is known of it. */
public final class Series {
    /** Works a series out when it is wanted, so that a bad one does not stop the others. */
    public interface Recipe {
        Series make() throws IOException;

        /** See {@link Input#placeOf}. */
        default Map<String, String> place() {
            return Collections.emptyMap();
        }
    }

    public final Metadata metadata;
    /** These count pages, not samples. */
    public Axes axes;
    /** In the order of the axes. */
    public List<TiffPage> pages;
    /** The axis along which a page's samples lie. */
    public char sampleAxis = 'C';
    /** Whether a colour map is known to be a lookup table over intensities. */
    public boolean mapsIntensities;
    /** The last step, once the pages are a volume. */
    public UnaryOperator<Volume> finish = UnaryOperator.identity();

    /** Takes the pages for slices, until it is told better. */
    Series(TiffDirectory tags, List<TiffPage> pages) {
        metadata = PageMetadata.read(tags);
        this.pages = pages;
        axes = Axes.stack(pages.size());
        metadata.storedAxes.guessed = true;
    }

    static IOException tooFewPages(double planes, int found) {
        return new IOException(String.format(Locale.ROOT, "the file is truncated or its metadata is wrong: that "
                + "describes %.0f planes, and the file has %d", planes, found));
    }

    /** Takes the pages in their order. Those that are left over, or missing at the end, get a note. */
    void name(Axes planned) throws IOException {
        if (planned.planes() > pages.size()) {
            PlaneTable table = new PlaneTable();
            IntStream.range(0, pages.size()).forEach(i -> table.put(planned.place(i), pages.get(i)));
            table.fill(this, planned);
            return;
        }
        noteSurplus(pages.size() - (int) planned.planes());
        pages = pages.subList(0, (int) planned.planes());
        axes = planned;
        metadata.storedAxes.guessed = false;
    }

    void noteSurplus(int count) {
        if (count > 0) {
            metadata.notes.add("Pages that the metadata does not describe were left out: " + count + ".");
        }
    }

    /** The pages stay slices, and are filtered only if the user names their axes. */
    void doubt(String reason) {
        metadata.storedAxes.refusal = reason + " Name them with the axes option, as in axes=ZC or axes=Z5C2.";
    }
}
