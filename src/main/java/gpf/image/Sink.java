package gpf.image;

import gpf.Progress;
import java.awt.Rectangle;
import java.io.IOException;

/** Takes a hyperstack in parts and in any order, from several threads at once, but not in two channels of a pixel. */
public interface Sink {
    /** The counterpart of {@link Volume#read}. */
    void write(int channel, int slice, int frame, Rectangle area, Object pixels, int from);

    /** Is called once, when all has been written. */
    default void finish(Progress progress) throws IOException {
    }
}
