package gpf;

import gpf.algorithm.tile.SpatialKernel;

/** How a neighbour's weight depends on its distance. */
public enum Kernel {
    /** A Gaussian that reaches three sigmas. */
    GAUSSIAN,
    /** All pixels of a box weigh the same. A sigma is its radius, rounded to the nearest whole pixel. */
    BOX;

    /** How many whole pixels it reaches to each side. */
    public double radius(double sigma) {
        return shape().radius(sigma);
    }

    SpatialKernel.Shape shape() {
        return SpatialKernel.Shape.valueOf(name());
    }
}
