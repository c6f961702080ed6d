package gpf.engine.lanes;

/**
 * The loops that need the Vector API, which Java 8 cannot even name. Indices count floats, a vector is {@link #lanes}
 * of them, and levels are in the unit of {@link LevelGrid}, in which the range kernel is 2^-(d^2).
 */
public interface Kernels {
    /** Terms carry this factor, and stop falling at 2^-57 of it, so that no sum becomes a slow denormal. */
    float TERM_GAIN = 0x1p30f;
    /** The relative errors of a term, and of a weight in a direct sum. */
    double TERM_ERROR = 1.5e-5;
    double WEIGHT_ERROR = 1e-4;
    /** The vectors that a sliding line keeps between calls; the last is the sum of its squared outputs. */
    int STATE = 10;
    /** The levels in one range sigma. */
    double PER_SIGMA = Math.sqrt(0.5 / Math.log(2));
    /** The log of a tap is this plus the negative binary logarithm of its weight. */
    float LOG_OF_ONE = 128;

    int lanes();

    /**
     * For each pixel, a vector of its terms at the given centres; zero if it is beyond reach of their middle. They are
     * multiplied by its value, unless the values are null.
     */
    void terms(float[] levels, float[] values, int start, int count, float[] centres, float reach, float[] memory,
            int at);

    /**
     * Slides four cosines along lines that lie side by side. Each step has the offsets of the vector that enters the
     * window, of the one that leaves it and of the output. A negative input is zero, and a negative output is dropped;
     * the memory's first vector must be zero for that, and its second is overwritten.
     */
    void slide(float[] memory, int[] steps, int from, int to, float[] gains, int input, int output, int state,
            int lines);

    /** The same blur by taps. Output i has the window of offsets from {@code first + i}; outputs are a stride apart. */
    void taps(float[] memory, int[] offsets, int first, int count, float[] weights, int input, int output, int stride,
            int lines);

    /** Each pixel's own terms times its blurred vector are its weights; the pulls are their moments about it. */
    void multiply(float[] memory, int blurred, int own, int weights, int pulls, int count, float[] levels, int start,
            float[] centres);

    /** Adds the lanes of each vector, and leaves the sums side by side. The count is a multiple of the lanes. */
    void addAcross(float[] memory, int at, int count);

    void add(float[] source, int from, float[] totals, int first, int count);

    /**
     * Direct sums for runs of neighbouring pixels. A tap is an offset and the negative binary logarithm of its weight,
     * plus 128. Without values, the levels are averaged. The means are measured from each pixel's own.
     */
    void sumRun(float[] levels, float[] values, int start, int vectors, int[] offsets, float[] logs, int taps,
            float[] means, int at);

    /** Direct sums for one pixel, with the lanes along x: two vectors, of weights and of pulls, go into the sums. */
    void sumWindow(float[] levels, float[] values, int centre, int[] rows, float[] rowLogs, int from, int to,
            float[] columnLogs, float[] sums);

    /** Weighs the runs that begin at these starts, symmetrically about the middle one; two vectors or more. */
    void convolve(float[] source, int[] starts, float[] weights, float[] target, int at, int count);
}
