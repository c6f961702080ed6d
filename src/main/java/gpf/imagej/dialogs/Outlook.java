package gpf.imagej.dialogs;

import gpf.options.Option;
import gpf.support.Notes;
import gpf.task.PlainSummary;
import gpf.task.Resolved;
import ij.util.Tools;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a run with the dialog's values would do. */
final class Outlook {
    /** In slices. */
    final double sigmaZ;
    /** Of the current channel. */
    final double sigmaRange;
    private final PlainSummary summary;
    private final List<String> notes;

    /** The task has been measured. */
    Outlook(Resolved resolved, int channel) {
        double[] ranges = numbers(resolved.fact(Option.SIGMA_RANGE.key()));
        sigmaZ = numbers(resolved.fact(Resolved.sigmaKey(2)))[0];
        sigmaRange = ranges[Math.min(channel, ranges.length - 1)];
        summary = resolved.plainSummary();
        notes = resolved.notesBesideSummary();
    }

    /** Warnings come first, because there may not be room for all. */
    String text(boolean slicesAreTimes) {
        Map<Boolean, String> byWarning = notes.stream().collect(Collectors.partitioningBy(
                note -> note.startsWith(Notes.WARNING), Collectors.joining(" ")));
        return String.join(" ", byWarning.get(true), summary.text(slicesAreTimes), byWarning.get(false)).trim();
    }

    static double[] numbers(String list) {
        return Arrays.stream(list.trim().split("\\s+")).mapToDouble(Tools::parseDouble).toArray();
    }
}
