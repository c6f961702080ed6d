package gpf.task;

import gpf.engine.tile.Tally;
import java.io.Serializable;
import java.util.BitSet;

/** What filtering some parts of a result did, for the notes. */
public final class Effect implements Serializable {
    private static final long serialVersionUID = 1;

    final Tally tally = new Tally();
    /** The channels that changed in some part: before rounding, and after it. */
    final BitSet moved = new BitSet();
    final BitSet changed = new BitSet();
    /** Those of which a part was not seen, because it had been done before. */
    final BitSet unseen = new BitSet();

    public synchronized void add(Effect other) {
        tally.add(other.tally);
        moved.or(other.moved);
        changed.or(other.changed);
        unseen.or(other.unseen);
    }

    public synchronized void skip(int channel) {
        unseen.set(channel);
    }
}
