package gpf.volume;

import java.awt.Rectangle;

/** A hyperstack that is read in parts, by one thread at a time. Failures to read are unchecked exceptions. */
public interface Volume extends AutoCloseable {
    Layout layout();

    Metadata metadata();

    /** Reads an area of a plane, row after row, into an array of the layout's type. Indices start at 0. */
    void read(int channel, int slice, int frame, Rectangle area, Object out, int at);

    /** Whether reading a small area costs as much as reading its whole plane. */
    boolean readsWholePlanes();

    @Override
    default void close() {
    }
}
