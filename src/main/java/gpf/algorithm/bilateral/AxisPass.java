package gpf.algorithm.bilateral;

import gpf.algorithm.simd.SlideSteps;
import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.WarmUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The blur of one rectangle along one axis, a batch of outputs at a time: where they lie, and the state between
 * batches.
 */
public final class AxisPass {
    /** The vectors from one position to the next. */
    int slab;
    int batch;
    /** For each position of all windows, the offset of its input. */
    int[] inputs;

    private final AxisBlur blur;
    private final VectorLoops loops;
    private final int lanes;
    private final int window;
    /** Per lane, the largest sum of squares of a line: what its rounding errors grow with. */
    private final float[] squares;
    private final List<SlideSteps> stretches = new ArrayList<>();

    private float[] memory;
    private int length;
    private int gains;
    private int outputs;
    private int states;
    /** For each step, the offsets of what enters, of what leaves and of the output; the first at which any enters. */
    private int[] steps;
    private int firstStep;
    /** The first output of the batch that the stretches are for, or -1. */
    private int stretchedFrom;

    public AxisPass(AxisBlur blur, VectorLoops loops) {
        this.blur = blur;
        this.loops = loops;
        lanes = loops.lanes();
        window = 2 * blur.radius + 1;
        squares = new float[lanes];
    }

    /** Takes memory from this index on, and returns its end. At most {@code lines} are run at once. */
    public int layOut(int from, int outputCount, int slabVectors, int fitting, int lines) {
        length = outputCount;
        slab = slabVectors;
        // The state takes as much as ten slabs, and a single batch needs it only for the lines that run.
        batch = slab == 1 || length <= fitting + VectorLoops.STATE ? length : fitting;
        gains = from;
        outputs = from + (blur.gains == null ? 0 : blur.gains.length);
        states = output(batch + 1);
        return states + VectorLoops.STATE * lanes * (batch < length ? slab : Math.min(slab, lines));
    }

    /** Offsets that are negative are missing, and get that of the zero. */
    public void start(float[] scratch, int[] offsets, int zero) {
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
        if (blur.gains != null) {
            System.arraycopy(blur.gains, 0, memory, gains, blur.gains.length);
        }
        Arrays.fill(squares, 0);
        Arrays.fill(memory, outputs, slab == 1 ? outputs : output(batch), 0);
    }

    /** Gives a position its input. */
    void point(int position, int offset) {
        stretchedFrom = -1;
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
    public int output(int index) {
        return outputs + index * slab * lanes;
    }

    /** Makes a batch of outputs, for lines that lie side by side from this one of the slab on. */
    public void run(int first, int count, int input, int line, int lines) {
        int output = outputs + line * lanes;
        if (blur.gains == null) {
            for (int at = 0; at < lines * lanes; at += lanes) {
                loops.taps(memory, inputs, first, count, blur.weights, input + at, output + at, slab * lanes);
            }
            return;
        }
        int size = VectorLoops.STATE * lanes;
        int state = states + (batch < length ? line * size : 0);
        if (first == 0) {
            Arrays.fill(memory, state, state + lines * size, 0);
        }
        if (first != stretchedFrom) {
            findStretches(first == 0 ? firstStep : first + window - 1, first + count + window - 1);
            stretchedFrom = first;
        }
        for (int k = 0; k < lines; k++) {
            slide(input + k * lanes, output + k * lanes, state + k * size);
        }
        for (int k = 0; k < lines && first + count == length; k++) {
            raiseSquares(state + k * size);
        }
    }

    private void slide(int input, int output, int state) {
        for (int k = 0; k < stretches.size(); k++) {
            if (blur.loop == WarmUp.SLIDE_BOX) {
                loops.slideBox(memory, stretches.get(k), gains, input, output, state);
            } else {
                loops.slide(memory, stretches.get(k), gains, input, output, state);
            }
        }
    }

    /** A line's sum of squares is the last vector of its state. */
    private void raiseSquares(int state) {
        int at = state + (VectorLoops.STATE - 1) * lanes;
        for (int lane = 0; lane < lanes; lane++) {
            if (memory[at + lane] > squares[lane]) {
                squares[lane] = memory[at + lane];
            }
        }
    }

    private void findStretches(int from, int to) {
        stretches.clear();
        for (int step = from; step < to; step += stretches.get(stretches.size() - 1).steps) {
            stretches.add(SlideSteps.longest(steps, step, to));
        }
    }

    /** The most that the sums so far can be off. */
    public float drift(int lane) {
        return (float) (blur.drift * Math.sqrt(squares[lane]));
    }
}
