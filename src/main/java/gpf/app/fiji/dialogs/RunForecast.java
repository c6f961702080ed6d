package gpf.app.fiji.dialogs;

import gpf.pipeline.options.Option;
import gpf.pipeline.task.PlainSummary;
import gpf.pipeline.task.RunRecord;
import gpf.support.Message;
import ij.util.Tools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** What a run with the dialog's values would do. */
final class RunForecast {
    /** In slices. */
    final double sigmaZ;
    /** Of the current channel. */
    final double sigmaRange;
    private final PlainSummary summary;
    private final List<Message> notes;

    /** The task has been measured. */
    RunForecast(RunRecord record, int channel) {
        double[] ranges = numbers(record.fact(Option.SIGMA_RANGE.key()));
        sigmaZ = numbers(record.fact(RunRecord.sigmaKey(2)))[0];
        sigmaRange = ranges[Math.min(channel, ranges.length - 1)];
        summary = record.plainSummary();
        notes = record.notesBesideSummary();
    }

    /** Warnings come first, because there may not be room for all. */
    Message message(boolean slicesAreTimes) {
        List<Message> all = new ArrayList<>(notes);
        all.add(0, Message.note(summary.text(slicesAreTimes)));
        all.sort(Comparator.comparing(note -> !note.isWarning()));
        return Message.joined(all);
    }

    static double[] numbers(String list) {
        return Arrays.stream(list.trim().split("\\s+")).mapToDouble(Tools::parseDouble).toArray();
    }
}
