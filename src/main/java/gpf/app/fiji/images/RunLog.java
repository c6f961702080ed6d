package gpf.app.fiji.images;

import gpf.pipeline.task.RepeatedNotes;
import gpf.support.Message;
import gpf.support.Product;
import gpf.support.Vocabulary;
import gpf.support.Words;
import ij.IJ;
import ij.ImagePlus;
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
    public static void notes(ImagePlus image, List<Message> notes, Vocabulary vocabulary) {
        Message all = Message.joined(notes);
        if (notes.isEmpty()) {
            return;
        } else if (!String.valueOf(IJ.getLog()).contains(notes.get(0).in(vocabulary))) {
            SAID.forget(all.in(vocabulary));
        }
        String shortened = SAID.shortened(image.getTitle(), all, vocabulary);
        if (shortened.equals(all.in(vocabulary))) {
            notes.forEach(note -> line(image, note.in(vocabulary)));
        } else {
            line(image, shortened);
        }
    }
}
