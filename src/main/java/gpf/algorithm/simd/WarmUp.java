package gpf.algorithm.simd;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * Has HotSpot compile loops before they get real work. Until then they are a hundred times slower, and running them
 * makes it compile the Vector API's emulation as well. So a loop earns its thousands of calls with nothing to do,
 * and gets only a few with work, from which the compiler learns its paths. The clock decides only how long to wait, and
 * never a result.
 */
public enum WarmUp {
    // Each has a caller of its own, because a shared one would get hot, and be compiled with all of them inside it.
    TERMS {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            for (int time = 0; time < times; time++) {
                loops.terms(ZEROS, 0, steps, ZEROS, 0, ZEROS, SCRAP, 0);
            }
        }
    },
    SLIDE {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            for (int time = 0; time < times; time++) {
                loops.slide(SCRAP, STRETCHES[steps], 0, 0, APART, 0);
            }
        }
    },
    SLIDE_BOX {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            for (int time = 0; time < times; time++) {
                loops.slideBox(SCRAP, STRETCHES[steps], 0, 0, APART, 0);
            }
        }
    },
    TAPS {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            for (int time = 0; time < times; time++) {
                loops.taps(SCRAP, OFFSETS, 0, Math.min(4 * steps, STEPS), ONE_TAP, 0, APART, 0);
            }
        }
    },
    COLLECT {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            int count = outer(steps) * loops.lanes();
            for (int time = 0; time < times; time++) {
                loops.collect(SCRAP, 0, 0, APART, count, ZEROS, ZEROS, 0, SCRAP, SCRAP, 0);
            }
        }
    },
    RUNS {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            for (int time = 0; time < times; time++) {
                loops.sumRun(ZEROS, ZEROS, 0, outer(steps), OFFSETS, LOGS, steps, SCRAP, 0);
            }
        }
    },
    DISC {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            for (int time = 0; time < times; time++) {
                loops.sumDisc(ZEROS, ZEROS, ZEROS, 0, outer(steps), OFFSETS, ZEROS, steps, SCRAP);
            }
        }
    },
    PAIRS {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            for (int time = 0; time < times; time++) {
                loops.sumPairs(SPANS, 0, OFFSETS, LOGS, steps);
            }
        }
    },
    COLOUR_PAIRS {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            for (int time = 0; time < times; time++) {
                // Taught on few taps, the compiler makes the way into their loop dear.
                loops.sumColourPairs(SPANS, 0, OFFSETS, LOGS, Math.min(STEPS, 16 * steps));
            }
        }
    },
    WINDOWS {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            for (int time = 0; time < times; time++) {
                loops.sumWindow(ZEROS, ZEROS, 0, OFFSETS, LOGS, 0, steps, COLUMNS, SCRAP);
            }
        }
    },
    CONVOLUTION {
        @Override
        void call(VectorLoops loops, int steps, int times) {
            for (int time = 0; time < times; time++) {
                loops.convolve(ZEROS, OFFSETS, 3, ZEROS, 1, ZEROS, 0, 1, SCRAP, 0, steps);
            }
        }
    };

    /** HotSpot wants 5000 calls, and more when it is busy. */
    private static final int IDLE_CALLS = 1500;
    private static final int EAGER_ROUNDS = 8;
    private static final int LATER_IDLE_CALLS = 200;
    private static final long PAUSE_NANOS = 4_000_000;
    private static final long PATIENCE_NANOS = 3_000_000_000L;
    private static final int STEPS = 32;
    /** A compiled loop takes a tenth of these times. */
    private static final long CALL_NANOS = 700;
    private static final long STEP_NANOS = 60;
    private static final int MOST_LANES = 16;
    /** An output here does not hold up the next input. */
    private static final int APART = STEPS * MOST_LANES;

    private static final Set<WarmUp> WANTED = EnumSet.noneOf(WarmUp.class);
    private static final Set<WarmUp> BEGUN = EnumSet.noneOf(WarmUp.class);
    // Not private, or each use would be a call that HotSpot compiles too.
    static final float[] ZEROS = new float[(2 * STEPS + VectorLoops.STATE) * MOST_LANES];
    static final float[] SCRAP = new float[ZEROS.length];
    static final float[] SPANS = new float[7 * VectorLoops.SPAN];
    static final float[] LOGS = new float[STEPS];
    static final float[] COLUMNS = new float[MOST_LANES];
    static final float[] ONE_TAP = new float[1 + 2 * VectorLoops.TAP_MARGIN];
    static final int[] OFFSETS = new int[STEPS];
    static final SlideSteps[] STRETCHES = new SlideSteps[STEPS + 1];

    private static boolean loadingHasBegun;

    private volatile boolean done;
    private int rounds;
    private long start;

    static {
        Arrays.fill(LOGS, VectorLoops.LOG_OF_ONE);
        Arrays.fill(COLUMNS, VectorLoops.LOG_OF_ONE);
        for (int steps = 0; steps <= STEPS; steps++) {
            STRETCHES[steps] = new SlideSteps(steps, OFFSETS, 0, 0);
        }
    }

    /** Returns when this loop is compiled. */
    public void ensure(VectorLoops loops) {
        if (!done) {
            ensure(loops, EnumSet.of(this));
        }
    }

    /** For an image of this size, loads the loops in the background and starts on these, which may be none. */
    public static void begin(double pixels, Set<WarmUp> some) {
        if (VectorSupport.areWanted(pixels >= VectorSupport.LARGE_IMAGE) && isNew(some)) {
            Thread thread = new Thread("GPF warm-up") {
                @Override
                public void run() {
                    VectorLoops loops = VectorSupport.loops(true);
                    if (loops != null) {
                        ensure(loops, some);
                    }
                }
            };
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static synchronized boolean isNew(Set<WarmUp> some) {
        boolean isNew = BEGUN.addAll(some) || !loadingHasBegun;
        loadingHasBegun = true;
        return isNew;
    }

    /** Several at once keep the compiler busy. */
    public static void ensure(VectorLoops loops, Set<WarmUp> some) {
        for (WarmUp each : some) {
            while (!each.done && !each.advanceWith(loops, some)) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    /** Gives a round to all that any thread waits for, and tells whether this one is done. */
    private boolean advanceWith(VectorLoops loops, Set<WarmUp> some) {
        synchronized (WANTED) {
            WANTED.addAll(some);
            for (WarmUp each : WANTED) {
                each.done = each.done || each.advance(loops);
            }
        }
        return done;
    }

    /** Whether there is no more to wait for. */
    private boolean advance(VectorLoops loops) {
        start = rounds++ == 0 ? System.nanoTime() : start;
        // The first call teaches the loops and fills the caches. A long one is tried only after a short one was quick.
        call(loops, rounds <= EAGER_ROUNDS ? 2 : 1, 1);
        if (isFast(loops, 1) && isFast(loops, STEPS)) {
            return true;
        }
        call(loops, 0, rounds <= EAGER_ROUNDS ? IDLE_CALLS : LATER_IDLE_CALLS);
        return System.nanoTime() - start > PATIENCE_NANOS;
    }

    /** Beside an idle call, because reading the clock may be slow too. */
    private boolean isFast(VectorLoops loops, int steps) {
        long first = System.nanoTime();
        call(loops, 0, 1);
        long second = System.nanoTime();
        call(loops, steps, 1);
        return System.nanoTime() - second - (second - first) < CALL_NANOS + STEP_NANOS * steps;
    }

    /** An outer loop must be seen to repeat as well. */
    static int outer(int steps) {
        return Math.min(steps, 2);
    }

    abstract void call(VectorLoops loops, int steps, int times);
}
