package gpf;

/** What a window finds beyond the image. */
public enum Border {
    /** Nothing: pixels outside the image are left out of both sums. */
    IGNORE,
    /** The image reflected about its edge pixels, which are not repeated. */
    MIRROR,
    /** The nearest edge pixel. */
    REPLICATE
}
