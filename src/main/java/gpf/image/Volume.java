package gpf.image;

import java.awt.Dimension;
import java.awt.Rectangle;

/** A hyperstack that is read in parts, by several threads at once. Failures to read are unchecked exceptions. */
public interface Volume extends AutoCloseable {
    Layout layout();

    Metadata metadata();

    /** Reads an area of a plane, row after row, into an array of the layout's type. Indices start at 0. */
    void read(int channel, int slice, int frame, Rectangle area, Object out, int at);

    /** The pieces in which a plane is decoded: a small area costs as much as the pieces that it touches. */
    default Dimension chunkShape() {
        return new Dimension(1, 1);
    }

    @Override
    default void close() {
    }
}
