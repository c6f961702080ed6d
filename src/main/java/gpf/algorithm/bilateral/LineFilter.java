package gpf.algorithm.bilateral;

/** A blur along one axis, run on many lines at once: each row holds one position of all lines. Immutable. */
interface LineFilter {
    /** The most scratch rows that any filter needs. */
    int STATE_ROWS = 11;

    /**
     * Writes the blur at position {@code step}, whose window is rows[step .. step + 2 * radius]. Steps come in order
     * from 0, and {@code state} is kept between them. Its first row is zero and stays so.
     */
    void next(float[][] rows, int step, float[][] state, float[] out, int from, int to);

    /** The largest relative error of a weight. */
    double weightError();

    /** The allowance for rounding that a line of this length carries along, for inputs of at most 1. */
    double drift(int length);

    /** The cost of one line of this length, when so many are run at once. */
    double cost(int length, int lanes);
}
