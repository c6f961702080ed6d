package gpf.algorithm.noise;

import java.awt.Rectangle;
import java.util.stream.IntStream;

/**
 * Gives the values in an area of one plane, row after row. Several threads may ask at once. It may throw to abandon the
 * work.
 */
public interface PlaneSource {
    /** The plane is given by its position, from 0, along each axis after x and y. */
    double[] read(long[] plane, Rectangle area);

    /** The smaller image of one pixel from each square of this size. */
    default PlaneSource thinned(int stepX, int stepY) {
        return (plane, area) -> {
            int width = stepX * area.width;
            double[] full = read(plane, new Rectangle(stepX * area.x, stepY * area.y, width, stepY * area.height));
            return IntStream.range(0, area.width * area.height)
                    .mapToDouble(i -> full[i / area.width * stepY * width + i % area.width * stepX]).toArray();
        };
    }
}
