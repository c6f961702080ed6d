package gpf.algorithm.simd;

/**
 * The loops that need the Vector API, which Java 8 cannot even name. Indices count floats, a vector is {@link #lanes}
 * of them, and levels are in the unit of {@link #PER_SIGMA}, in which the range kernel is 2^-(d^2). A loop is very
 * slow until {@link WarmUp} has had it compiled.
 */
public interface VectorLoops {
    /** The levels in one range sigma. */
    double PER_SIGMA = Math.sqrt(0.5 / Math.log(2));
    /** Terms and weights carry this factor. Terms stop falling at 2^-57 of it, so that no sum is a slow denormal. */
    float TERM_GAIN = 0x1p30f;
    /** The relative errors of a term, and of a weight in a direct sum. */
    double TERM_ERROR = 1.5e-5;
    double WEIGHT_ERROR = 1e-4;
    /** The log of a tap is this plus the negative binary logarithm of its weight. */
    float LOG_OF_ONE = 128;
    /** The vectors that a sliding line keeps between calls; the last is the sum of its squared outputs. */
    int STATE = 10;
    /** The weights of taps have this many zeros at each end, because four outputs are made at once. */
    int TAP_MARGIN = 3;
    /**
     * The floats between the arrays of pairs. Being constant, it lets HotSpot check one index for all. It is no
     * multiple of a page, or they would all compete for one place in the cache.
     */
    int SPAN = 4096 + 144;

    int lanes();

    /** For each pixel, a vector of its terms at the given centres, times its factor. */
    void terms(float[] levels, int start, int count, float[] factors, int firstFactor, float[] centres, float[] memory,
            int at);

    /** Slides four cosines along a stretch of a line. Their gains lie in the memory, where vectors are aligned. */
    void slide(float[] memory, SlideSteps stretch, int gains, int input, int output, int state);

    /** The same for a box, whose one gain is the weight of each of its pixels. */
    void slideBox(float[] memory, SlideSteps stretch, int gains, int input, int output, int state);

    /** The same blur by taps. Output i has the window of offsets from {@code first + i}; outputs are a stride apart. */
    void taps(float[] memory, int[] offsets, int first, int count, float[] weights, int input, int output, int stride);

    /**
     * A pixel's own terms times its blurred vector are its weights. Adds their sum, and the sum of their moments about
     * the pixel, for a count of pixels that is a multiple of the lanes. The scratch has a vector for each.
     */
    void collect(float[] memory, int blurred, int own, int scratch, int count, float[] centres, float[] levels,
            int start, float[] sums, float[] moments, int first);

    /**
     * Direct sums for runs of neighbouring pixels, over taps that leave out the pixel itself. The means of the values
     * are measured from each pixel's own.
     */
    void sumRun(float[] levels, float[] values, int start, int vectors, int[] offsets, float[] logs, int taps,
            float[] means, int at);

    /**
     * The means of runs of pixels with their neighbours at plus and minus each offset. With d the difference of levels
     * times the pixel's scale, a neighbour weighs the square of d^2 + floor if that is negative. The pixel weighs 1.
     */
    void sumDisc(float[] levels, float[] scales, float[] values, int start, int vectors, int[] offsets, float[] floors,
            int pairs, float[] means);

    /**
     * Weighs a vector of pixels with their partners at the taps, and adds to the sums of both. The index is that of the
     * weights; a {@link #SPAN} on are the levels, and another on the pulls, each pixel's level less the other's. The
     * loop along the row is the caller's, because in here it would take registers from the taps, and a tenth more time.
     */
    void sumPairs(float[] memory, int at, int[] offsets, float[] logs, int taps);

    /** The same with the levels and pulls of two more channels behind them. The squared differences add up. */
    void sumColourPairs(float[] memory, int at, int[] offsets, float[] logs, int taps);

    /** Direct sums for one pixel, with the lanes along x: two vectors, of weights and of pulls, go into the sums. */
    void sumWindow(float[] levels, float[] values, int centre, int[] rows, float[] rowLogs, int from, int to,
            float[] columnLogs, float[] sums);

    /**
     * Sets a run of the target to a run of the base times a factor, plus the weighted sums of three pairs of runs. Pair
     * j begins at the starts {@code middle - j} and {@code middle + j}; the first is given.
     */
    void convolve(float[] source, int[] starts, int middle, float[] weights, int first, float[] base, int from,
            float factor, float[] target, int at, int vectors);
}
