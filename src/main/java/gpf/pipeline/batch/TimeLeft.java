package gpf.pipeline.batch;

import java.util.Locale;

/** Estimates the time left from the pace so far. */
public final class TimeLeft {
    private final long start = System.nanoTime();

    /** As in "42 %, 3:05 left". */
    public String describe(double fraction) {
        return describe(fraction, (System.nanoTime() - start) / 1e9);
    }

    static String describe(double fraction, double elapsedSeconds) {
        String percent = (int) (100 * fraction) + " %";
        if (fraction <= 0 || elapsedSeconds < 1) {
            return percent;
        }
        long left = Math.round(elapsedSeconds * (1 - fraction) / fraction);
        return percent + (left >= 3600 ? String.format(Locale.ROOT, ", %d h %02d min left", left / 3600, left / 60 % 60)
                : String.format(Locale.ROOT, ", %d:%02d left", left / 60, left % 60));
    }
}
