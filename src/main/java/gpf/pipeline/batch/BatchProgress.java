package gpf.pipeline.batch;

import gpf.Progress;
import gpf.support.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Takes the progress and the ends of files that run side by side, and passes them on one at a time and in order. */
final class BatchProgress {
    private final List<BatchEntry> entries;
    private final Reports reports;
    private final BatchRun.Listener listener;
    private final double totalBytes;
    private final Map<BatchEntry, Double> fractions = new HashMap<>();
    private final Set<BatchEntry> ended = new HashSet<>();
    /** By name, how the entries ended that have been reported without a whole result. */
    private final Map<String, BatchEntry.Status> unfinished = new HashMap<>();
    private double doneBytes;
    private int reported;

    BatchProgress(List<BatchEntry> entries, Reports reports, BatchRun.Listener listener) {
        this.entries = entries;
        this.reports = reports;
        this.listener = listener;
        totalBytes = entries.stream().filter(entry -> entry.status == BatchEntry.Status.WAITING).mapToDouble(entry ->
                entry.bytes).sum();
    }

    Progress progressOf(BatchEntry entry) {
        return new Progress(fraction -> advance(entry, fraction), listener::isCancelled);
    }

    private synchronized void advance(BatchEntry entry, double fraction) {
        double before = fractions.getOrDefault(entry, 0.0);
        if (fraction > before) {
            fractions.put(entry, fraction);
            doneBytes += (fraction - before) * entry.bytes;
            listener.progress(Math.min(1, doneBytes / totalBytes));
        }
    }

    /** A file is no part of a result that was not made. Its leader comes before it. */
    private void followLeader(BatchEntry row) {
        if (unfinished.containsKey(row.leader)) {
            row.status = unfinished.get(row.leader);
            row.message = Message.note("It belongs to the set of ", row.leader, ", which was not finished.");
        } else if (row.status == BatchEntry.Status.FAILED || row.status == BatchEntry.Status.CANCELLED) {
            unfinished.put(row.name, row.status);
        }
    }

    /** A result goes on the page before its turn, so that a killed run shows all that a resumed one will skip. */
    synchronized void showIfDone(BatchEntry row) {
        try {
            if (row.status == BatchEntry.Status.DONE) {
                reports.show(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Saying it again does no harm. */
    synchronized void finished(BatchEntry entry) {
        entry.rows().forEach(this::showIfDone);
        ended.add(entry);
        while (reported < entries.size() && ended.remove(entries.get(reported))) {
            for (BatchEntry row : entries.get(reported++).rows()) {
                followLeader(row);
                try {
                    reports.add(row);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                listener.finished(row, reported, entries.size());
            }
        }
    }
}
