package gpf.noise;

import java.awt.Rectangle;

/**
 * Gives the values in an area of one plane, row after row. Several threads may ask at once. It may throw to abandon the
 * work.
 */
public interface PlaneSource {
    /** The plane is given by its position, from 0, along each axis after x and y. */
    double[] read(long[] plane, Rectangle area);
}
