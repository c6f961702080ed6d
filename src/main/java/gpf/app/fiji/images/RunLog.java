package gpf.app.fiji.images;

import gpf.pipeline.options.Option;
import gpf.pipeline.task.RepeatedNotes;
import gpf.support.Message;
import gpf.support.Vocabulary;
import gpf.support.Words;
import ij.IJ;
import ij.ImagePlus;
import java.util.List;

/** Writes into ImageJ's Log what was done to an image, always under its title. */
public final class RunLog {
    private static final RepeatedNotes SAID = new RepeatedNotes();

    private final ImagePlus image;
    private final Option.Mode mode;

    public RunLog(ImagePlus image, Option.Mode mode) {
        this.image = image;
        this.mode = mode;
    }

    public void line(String text) {
        IJ.log(Words.oneLine(mode.title + ", " + image.getTitle() + ": " + text));
    }

    /** Notes that still stand in the Log window are only referred to. */
    public void notes(List<Message> notes, Vocabulary vocabulary) {
        Message all = Message.joined(notes);
        if (notes.isEmpty()) {
            return;
        } else if (!String.valueOf(IJ.getLog()).contains(notes.get(0).in(vocabulary))) {
            SAID.forget(all.in(vocabulary));
        }
        String shortened = SAID.shortened(image.getTitle(), all, vocabulary);
        if (shortened.equals(all.in(vocabulary))) {
            notes.forEach(note -> line(note.in(vocabulary)));
        } else {
            line(shortened);
        }
    }
}
