package gpf.pipeline.report;

import java.io.Serializable;

/**
 * Of all windows of one size, those that may turn out the worst. How clear structure must be to count is known only at
 * the end, because correlated noise passes for a little of it everywhere. So each degree of clarity keeps its largest.
 */
final class WorstWindows implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double CLEAREST = 1000;
    private static final int FIRST_BIN = LogHistogram.binOf(1);
    /** One standard deviation below the median. The upper side would be widened by the structure itself. */
    private static final double LOWER_QUANTILE = 0.16;
    /** Fewer windows than this do not tell what noise gives. */
    private static final int LEAST_WINDOWS = 16;
    /** In standard deviations. Where the noise changes with the brightness, chance has a long tail. */
    private static final double BEYOND_CHANCE = 6;

    private final LogHistogram clarities = new LogHistogram();
    private final Window[] largest = new Window[LogHistogram.binOf(1 + CLEAREST) - FIRST_BIN + 1];

    /** A window with its rank among those of all sizes. */
    static final class Worst {
        final Window window;
        /** The structure beyond chance; or, if there is none, below 0 by the standard deviations that it lacks. */
        final double excess;

        Worst(Window window, double excess) {
            this.window = window;
            this.excess = excess;
        }
    }

    private static int indexOf(double clarity) {
        return LogHistogram.binOf(1 + (clarity < CLEAREST ? clarity : CLEAREST)) - FIRST_BIN;
    }

    /** For a fair sample of the windows. */
    void count(double clarity) {
        clarities.add(FIRST_BIN + indexOf(clarity), 1);
    }

    boolean wants(double structure, double clarity) {
        Window held = largest[indexOf(clarity)];
        return structure > 0 && (held == null || structure >= held.structure);
    }

    void add(Window window) {
        keep(indexOf(window.clarity), window);
    }

    private void keep(int index, Window window) {
        if (window != null && window.outweighs(largest[index])) {
            largest[index] = window;
        }
    }

    /** Also drops those that are both smaller and less clear than another, which keeps a cluster's answers short. */
    void add(WorstWindows other) {
        clarities.add(other.clarities);
        Window clearer = null;
        for (int index = largest.length - 1; index >= 0; index--) {
            keep(index, other.largest[index]);
            if (largest[index] != null && largest[index].outweighs(clearer)) {
                clearer = largest[index];
            } else {
                largest[index] = null;
            }
        }
    }

    /** The worst of these and of the one so far, which may be null. */
    Worst worst(Worst soFar) {
        double median = clarities.quantile(0.5);
        boolean known = clarities.total() >= LEAST_WINDOWS;
        double spread = known ? Math.max(1, median - clarities.quantile(LOWER_QUANTILE)) : 1;
        double chance = (known ? median - 1 : 0) + BEYOND_CHANCE * spread;
        Worst worst = soFar;
        for (Window window : largest) {
            if (window != null) {
                double excess = window.clarity > chance ? window.structure * (1 - chance / window.clarity)
                        : (window.clarity - chance) / spread;
                worst = worst == null || excess > worst.excess ? new Worst(window, excess) : worst;
            }
        }
        return worst;
    }
}
