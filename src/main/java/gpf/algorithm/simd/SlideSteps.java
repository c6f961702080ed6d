package gpf.algorithm.simd;

/**
 * Steps of a sliding sum whose vectors are evenly spaced: the one that enters the window, the one that leaves it, and
 * the output. Each has the offset of its first vector and a stride, which may be zero or negative. Immutable.
 */
public final class SlideSteps {
    public final int steps;
    public final int entering;
    public final int enteringStride;
    public final int leaving;
    public final int leavingStride;
    public final int output;
    public final int outputStride;

    /** From the three offsets of the first step and of the second, in the order above. */
    SlideSteps(int steps, int[] offsets, int first, int second) {
        this.steps = steps;
        entering = offsets[first];
        enteringStride = offsets[second] - entering;
        leaving = offsets[first + 1];
        leavingStride = offsets[second + 1] - leaving;
        output = offsets[first + 2];
        outputStride = offsets[second + 2] - output;
    }

    /** The longest one from this step on, in a table with three offsets for each step. */
    public static SlideSteps longest(int[] offsets, int from, int to) {
        int first = 3 * from;
        int end = Math.min(first + 6, 3 * to);
        while (end < 3 * to && offsets[end] - offsets[end - 3] == offsets[end - 3] - offsets[end - 6]) {
            end++;
        }
        int steps = end / 3 - from;
        return new SlideSteps(steps, offsets, first, steps > 1 ? first + 3 : first);
    }
}
