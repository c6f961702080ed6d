package gpf.pipeline.task;

import gpf.RunSummary;
import gpf.pipeline.report.LossSearch;
import java.io.Serializable;
import java.util.BitSet;
import java.util.TreeMap;

/** What filtering some parts of a result did, for the notes and the report. */
public final class RunStatistics implements Serializable {
    private static final long serialVersionUID = 4;

    /** By channel. */
    private final TreeMap<Integer, RunSummary> summaries = new TreeMap<>();
    private final TreeMap<Integer, LossSearch> losses = new TreeMap<>();
    /** The channels of which a part was not seen, because it had been done before. */
    final BitSet unseen = new BitSet();

    public synchronized void add(RunStatistics other) {
        other.summaries.forEach(this::add);
        other.losses.forEach((channel, found) -> losses(channel).add(found));
        unseen.or(other.unseen);
    }

    void add(int channel, RunSummary summary) {
        summaries.merge(channel, summary, RunSummary::plus);
    }

    RunSummary summary(int channel) {
        return summaries.getOrDefault(channel, RunSummary.EMPTY);
    }

    LossSearch losses(int channel) {
        return losses.computeIfAbsent(channel, unused -> new LossSearch());
    }

    public synchronized void skip(int channel) {
        unseen.set(channel);
    }
}
