package gpf.image;

import java.awt.Rectangle;

/** Takes a hyperstack in parts and in any order, from several threads at once, but not in two channels of a pixel. */
public interface Sink {
    /** The counterpart of {@link Volume#read}. */
    void write(int channel, int slice, int frame, Rectangle area, Object pixels, int from);
}
