package gpf.engine.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Has HotSpot compile kernels before they get real work. Until then they are a hundred times slower, and many threads
 * that run them only keep the compiler waiting. The clock decides only how long to wait, and never a result.
 */
public enum WarmUp {
    RUNS, GUIDED_RUNS, WINDOWS, TERMS, SLIDING, TAPS, CONVOLUTION;

    private static final int CALLS = 100;
    /** Compiled, a call takes some tens of nanoseconds. */
    private static final long FAST_NANOS = 250;
    private static final long PATIENCE_NANOS = 2_000_000_000L;

    private volatile boolean done;

    public void ensure(Kernels kernels) {
        if (!done) {
            run(kernels);
        }
    }

    private synchronized void run(Kernels kernels) {
        List<Runnable> slow = done ? new ArrayList<>() : new ArrayList<>(calls(kernels));
        long start = System.nanoTime();
        while (!slow.isEmpty() && System.nanoTime() - start < PATIENCE_NANOS) {
            slow.removeIf(WarmUp::isFast);
        }
        done = true;
    }

    private static boolean isFast(Runnable call) {
        long start = System.nanoTime();
        for (int i = 0; i < CALLS; i++) {
            call.run();
        }
        return System.nanoTime() - start < CALLS * FAST_NANOS;
    }

    private List<Runnable> calls(Kernels kernels) {
        int lanes = kernels.lanes();
        float[] zeros = new float[12 * lanes];
        float[] row = new float[2 * lanes];
        float[] memory = new float[(lanes + Kernels.STATE) * lanes];
        float[] logs = new float[lanes];
        Arrays.fill(logs, 128);
        int[] offsets = new int[6];
        switch (this) {
            case RUNS:
            case GUIDED_RUNS:
                return Arrays.asList(
                        () -> kernels.sumRun(zeros, this == RUNS ? null : zeros, 0, 1, offsets, logs, 2, row, 0));
            case WINDOWS:
                return Arrays.asList(() -> kernels.sumWindow(zeros, null, 0, offsets, zeros, 0, 2,
                logs, row));
            case TERMS:
                float[] nearAndFar = {0, 2};
                return Arrays.asList(() -> kernels.terms(nearAndFar, null, 0, 2, zeros, 1, row, 0),
                        () -> kernels.terms(nearAndFar, zeros, 0, 2, zeros, 1, row, 0),
                        () -> kernels.multiply(memory, 0, 0, 0, 0, 2, zeros, 0, zeros),
                        () -> kernels.addAcross(memory, 0, lanes), () -> kernels.add(zeros, 0, row, 0, lanes + 1));
            case SLIDING:
                return Arrays.asList(() -> kernels.slide(memory, offsets, 0, 2, zeros, 0, 0, 0, 1));
            case TAPS:
                float[] weights = new float[2];
                return Arrays.asList(() -> kernels.taps(memory, offsets, 0, 2, weights, 0, 0, 0, 1));
            default:
                float[] pair = new float[2];
                return Arrays.asList(() -> kernels.convolve(zeros, offsets, pair, row, 0, 2 * lanes));
        }
    }
}
