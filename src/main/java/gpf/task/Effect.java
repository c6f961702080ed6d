package gpf.task;

import gpf.engine.tile.Tally;
import gpf.inspection.Findings;
import java.io.Serializable;
import java.util.BitSet;
import java.util.TreeMap;

/** What filtering some parts of a result did, for the notes and the report. */
public final class Effect implements Serializable {
    private static final long serialVersionUID = 4;

    /** By channel. */
    private final TreeMap<Integer, Tally> tallies = new TreeMap<>();
    private final TreeMap<Integer, Findings> findings = new TreeMap<>();
    /** The channels that changed in some part: before rounding, and after it. */
    final BitSet moved = new BitSet();
    final BitSet changed = new BitSet();
    /** Those of which a part was not seen, because it had been done before. */
    final BitSet unseen = new BitSet();

    public synchronized void add(Effect other) {
        other.tallies.forEach((channel, tally) -> tally(channel).add(tally));
        other.findings.forEach((channel, found) -> findings(channel).add(found));
        moved.or(other.moved);
        changed.or(other.changed);
        unseen.or(other.unseen);
    }

    Tally tally(int channel) {
        return tallies.computeIfAbsent(channel, unused -> new Tally());
    }

    Findings findings(int channel) {
        return findings.computeIfAbsent(channel, unused -> new Findings());
    }

    public synchronized void skip(int channel) {
        unseen.set(channel);
    }
}
