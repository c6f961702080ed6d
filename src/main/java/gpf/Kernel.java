package gpf;

/** How a neighbour's weight depends on its distance. */
public enum Kernel {
    /** A Gaussian that reaches three sigmas. */
    GAUSSIAN,
    /** All pixels of a box weigh the same. A sigma is its radius, rounded to the nearest whole pixel. */
    BOX
}
