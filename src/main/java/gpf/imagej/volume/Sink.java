package gpf.imagej.volume;

import java.awt.Rectangle;

/** Takes a hyperstack in parts and in any order, from one thread at a time. */
public interface Sink {
    /** The counterpart of {@link Volume#read}. */
    void write(int channel, int slice, int frame, Rectangle area, Object pixels, int from);
}
