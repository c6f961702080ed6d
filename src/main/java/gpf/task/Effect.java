package gpf.task;

import gpf.engine.tile.Tally;
import gpf.inspection.Findings;
import java.io.Serializable;
import java.util.BitSet;
import java.util.TreeMap;

/** What filtering some parts of a result did, for the notes and the report. */
public final class Effect implements Serializable {
    private static final long serialVersionUID = 3;

    /** By channel. */
    private final TreeMap<Integer, Tally> tallies = new TreeMap<>();
    private final TreeMap<Integer, double[]> sumsAndRoundings = new TreeMap<>();
    private final TreeMap<Integer, Findings> findings = new TreeMap<>();
    /** The channels that changed in some part: before rounding, and after it. */
    final BitSet moved = new BitSet();
    final BitSet changed = new BitSet();
    /** Those of which a part was not seen, because it had been done before. */
    final BitSet unseen = new BitSet();

    public synchronized void add(Effect other) {
        other.tallies.forEach((channel, tally) -> add(channel, tally, other.sumsAndRoundings.get(channel)));
        other.findings.forEach((channel, found) -> findings(channel).add(found));
        moved.or(other.moved);
        changed.or(other.changed);
        unseen.or(other.unseen);
    }

    void add(int channel, Tally tally, double[] sumAndRounding) {
        tally(channel).add(tally);
        sumsAndRoundings.merge(channel, sumAndRounding, (a, b) -> new double[] {a[0] + b[0], a[1] + b[1]});
    }

    Tally tally(int channel) {
        return tallies.computeIfAbsent(channel, unused -> new Tally());
    }

    Findings findings(int channel) {
        return findings.computeIfAbsent(channel, unused -> new Findings());
    }

    /** By what share rounding to whole numbers moves a channel's mean. */
    double roundingShift(int channel) {
        double[] sums = sumsAndRoundings.getOrDefault(channel, new double[2]);
        return sums[0] == 0 ? 0 : Math.abs(sums[1] / sums[0]);
    }

    public synchronized void skip(int channel) {
        unseen.set(channel);
    }
}
