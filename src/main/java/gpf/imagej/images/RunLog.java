package gpf.imagej.images;

import gpf.support.Product;
import gpf.support.Words;
import gpf.task.RepeatedNotes;
import ij.IJ;
import ij.ImagePlus;
import java.util.Collections;
import java.util.List;

/** Writes into ImageJ's Log what was done to an image, always under its title. */
public final class RunLog {
    private static final RepeatedNotes SAID = new RepeatedNotes();

    private RunLog() {
    }

    public static void line(ImagePlus image, String text) {
        IJ.log(Words.oneLine(Product.NAME + ", " + image.getTitle() + ": " + text));
    }

    /** Notes that still stand in the Log window are only referred to. */
    public static void notes(ImagePlus image, List<String> notes) {
        String all = String.join(" ", notes);
        if (notes.isEmpty()) {
            return;
        } else if (!String.valueOf(IJ.getLog()).contains(notes.get(0))) {
            SAID.forget(all);
        }
        String shortened = SAID.shortened(image.getTitle(), all);
        (shortened.equals(all) ? notes : Collections.singletonList(shortened)).forEach(note -> line(image, note));
    }
}
