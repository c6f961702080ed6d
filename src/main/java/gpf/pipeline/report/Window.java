package gpf.pipeline.report;

import java.io.Serializable;

/** A small square of one plane, and how much structure was removed from it. Immutable. */
final class Window implements Serializable {
    private static final long serialVersionUID = 1;

    /** Of its middle. */
    final int x;
    final int y;
    final int slice;
    final int frame;
    /** The part of the removed energy on which neighbouring pixels agree, in squared intensities. */
    final double structure;
    /** That part, in standard deviations of what independent noise would give. */
    final double clarity;

    Window(int x, int y, int slice, int frame, double structure, double clarity) {
        this.x = x;
        this.y = y;
        this.slice = slice;
        this.frame = frame;
        this.structure = structure;
        this.clarity = clarity;
    }

    /** Of equal ones the first in the image counts, so that the order of the work does not matter. */
    boolean outweighs(Window other) {
        if (other == null || structure != other.structure) {
            return other == null || structure > other.structure;
        }
        return frame != other.frame ? frame < other.frame : slice != other.slice ? slice < other.slice
                : y != other.y ? y < other.y : x < other.x;
    }
}
