package gpf;

import gpf.algorithm.tile.WorkCounts;
import gpf.support.Message;
import gpf.support.Term;
import gpf.support.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.logging.Logger;

/** The sentences that the API and the front ends have in common for what a run warns of. This is internal. */
public final class Warnings {
    private Warnings() {
    }

    /** For {@link Finding#SERIES_BROKE_DOWN}. */
    public static Message ofSeries(RunSummary summary) {
        WorkCounts counts = summary.counts;
        return Message.note(String.format(Locale.ROOT, "The series of degree %d breaks down at %d of %d pixels "
                + "(%.2g %%), which may be badly wrong. Use ", counts.maxDegree, counts.brokenPixels, counts.pixels,
                100.0 * counts.brokenPixels / counts.pixels), Term.of("degree", "auto"), " for a guaranteed error.");
    }

    /** For {@link Finding#STRUCTURE_REMOVED}, with the clearest place as the reader counts it. */
    public static String ofLoss(Verdict verdict, String place) {
        return "More than noise was removed in " + Words.counted(String.valueOf(verdict.places()), "place")
                + (verdict.places() == 1 ? ", at " : ". The clearest is at ") + place + " of the input, which lost "
                + Math.round(100 * verdict.lostShare()) + " % of its contrast.";
    }

    static List<String> all(RunSummary summary) {
        List<String> all = new ArrayList<>();
        if (summary.findings().contains(Finding.SERIES_BROKE_DOWN)) {
            all.add(ofSeries(summary).toString());
        }
        summary.verdict().filter(verdict -> verdict.places() > 0)
                .ifPresent(verdict -> all.add(ofLoss(verdict, Arrays.toString(verdict.clearestPlace()))));
        return all;
    }

    /** For callers that get no summary. */
    static void log(RunSummary summary) {
        all(summary).forEach(warning -> Logger.getLogger("gpf").warning(warning));
    }
}
