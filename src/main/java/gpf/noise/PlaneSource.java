package gpf.noise;

import java.awt.Rectangle;

/** Gives the values in an area of one plane, row after row. It may throw to abandon the work. */
public interface PlaneSource {
    double[] read(int slice, int frame, Rectangle area);
}
