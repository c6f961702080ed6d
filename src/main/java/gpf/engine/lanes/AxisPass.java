package gpf.engine.lanes;

import java.util.Arrays;

/** The blur of one box along one axis, a batch of outputs at a time: where they lie, and the state between batches. */
final class AxisPass {
    /** The vectors from one position to the next. */
    int slab;
    int batch;
    /** For each position of all windows, the offset of its input. */
    int[] inputs;

    private final AxisBlur blur;
    private final Kernels kernels;
    private final int lanes;
    private final int window;
    /** Per lane, the largest sum of squares of a line: what its rounding errors grow with. */
    private final float[] squares;

    private float[] memory;
    private int length;
    private int outputs;
    private int states;
    /** The inputs and outputs as the sliding kernels take them, and the first step at which anything enters. */
    private int[] steps;
    private int firstStep;

    AxisPass(AxisBlur blur, Kernels kernels) {
        this.blur = blur;
        this.kernels = kernels;
        lanes = kernels.lanes();
        window = 2 * blur.radius + 1;
        squares = new float[lanes];
    }

    /** Takes memory from this index on, and returns its end. At most {@code lines} are run at once. */
    int layOut(int from, int outputCount, int slabVectors, int fitting, int lines) {
        length = outputCount;
        slab = slabVectors;
        // The state takes as much as ten slabs, and a single batch needs it only for the lines that run.
        batch = slab == 1 || length <= fitting + Kernels.STATE ? length : fitting;
        outputs = from;
        states = output(batch + 1);
        return states + Kernels.STATE * lanes * (batch < length ? slab : Math.min(slab, lines));
    }

    /** Offsets that are negative are missing, and get that of the zero. */
    void start(float[] scratch, int[] offsets, int zero) {
        memory = scratch;
        inputs = offsets;
        steps = new int[3 * inputs.length];
        firstStep = 0;
        while (inputs[firstStep] < 0) {
            firstStep++;
        }
        for (int step = 0; step < inputs.length; step++) {
            if (step < window) {
                steps[3 * step + 1] = zero;
            }
            steps[3 * step + 2] = (step < window - 1 ? batch : (step - window + 1) % batch) * slab * lanes;
            point(step, inputs[step] < 0 ? zero : inputs[step]);
        }
        Arrays.fill(squares, 0);
        Arrays.fill(memory, outputs, slab == 1 ? outputs : output(batch), 0);
    }

    /** Gives a position its input. */
    void point(int position, int offset) {
        inputs[position] = offset;
        steps[3 * position] = offset;
        if (position + window < inputs.length) {
            steps[3 * (position + window) + 1] = offset;
        }
    }

    /** Sliding sums read only what enters and leaves. */
    int[] positionsRead(int first, int count) {
        int end = first + count + window - 1;
        int entering = blur.gains == null || first == 0 ? first : first + window - 1;
        int leaving = Math.max(0, first - 1);
        int gone = blur.gains == null ? 0 : Math.max(0, Math.min(entering, end - window) - leaving);
        int[] positions = new int[gone + end - entering];
        for (int k = 0; k < positions.length; k++) {
            positions[k] = k < gone ? leaving + k : entering + k - gone;
        }
        return positions;
    }

    /** Where a slab of the batch lies. */
    int output(int index) {
        return outputs + index * slab * lanes;
    }

    /** Makes a batch of outputs, for lines that lie side by side from this one of the slab on. */
    void run(int first, int count, int input, int line, int lines) {
        int output = outputs + line * lanes;
        if (blur.gains == null) {
            kernels.taps(memory, inputs, first, count, blur.weights, input, output, slab * lanes, lines);
            return;
        }
        int size = Kernels.STATE * lanes;
        int state = states + (batch < length ? line * size : 0);
        if (first == 0) {
            Arrays.fill(memory, state, state + lines * size, 0);
        }
        int from = first == 0 ? firstStep : first + window - 1;
        int to = first + count + window - 1;
        if (blur.kernel == WarmUp.SLIDE_BOX) {
            kernels.slideBox(memory, steps, from, to, blur.gains, input, output, state, lines);
        } else {
            kernels.slide(memory, steps, from, to, blur.gains, input, output, state, lines);
        }
        for (int at = state + size - lanes; first + count == length && at < state + lines * size; at += size) {
            for (int lane = 0; lane < lanes; lane++) {
                if (memory[at + lane] > squares[lane]) {
                    squares[lane] = memory[at + lane];
                }
            }
        }
    }

    /** The most that the sums so far can be off. */
    float drift(int lane) {
        return (float) (blur.drift * Math.sqrt(squares[lane]));
    }
}
