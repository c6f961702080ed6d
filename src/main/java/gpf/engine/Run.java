package gpf.engine;

import java.util.ArrayList;
import java.util.List;

/** A stretch of intensities that GPF serves, and the levels that it needs. */
final class Run {
    /** The pixels from low to high. */
    final double low;
    final double high;
    final double firstLevel;
    final int levels;

    /** The levels lie strictly between below and above, which are far enough out not to matter. */
    Run(double low, double high, double below, double above, double step) {
        this.low = low;
        this.high = high;
        levels = Math.max(1, (int) Math.ceil((above - below) / step) - 1);
        firstLevel = (below + above - (levels - 1) * step) / 2;
    }

    /** As few bands as floats allow, of nearly equal degree. */
    List<Band> bands(ErrorBudget budget) {
        int count = (levels + Band.maxDegree(budget)) / (Band.maxDegree(budget) + 1);
        List<Band> bands = new ArrayList<>();
        for (int b = 0; b < count; b++) {
            int first = b * levels / count;
            bands.add(new Band(firstLevel + first * budget.step, (b + 1) * levels / count - first - 1, budget));
        }
        return bands;
    }
}
