package gpf;

import gpf.engine.tile.Tally;
import java.util.List;

/** What a run did. Immutable. */
public final class RunSummary {
    private final Tally tally;

    RunSummary(Tally tally) {
        this.tally = tally;
    }

    public long tiles() {
        return tally.tiles;
    }

    /** The Gauss-polynomials that were evaluated, over all tiles. */
    public long bands() {
        return tally.bands;
    }

    /** The spatial blurs that they took, over all tiles. */
    public long blurs() {
        return tally.blurs;
    }

    /** The lowest degree of a band, or -1 if there was none. */
    public int minDegree() {
        return tally.bands == 0 ? -1 : tally.minDegree;
    }

    /** The highest degree of a band, or -1 if there was none. */
    public int maxDegree() {
        return tally.maxDegree;
    }

    /** The share of pixels, from 0 to 1, that were summed directly. */
    public double directShare() {
        return tally.directShare();
    }

    /** Empty unless a fixed degree was too low for the image. */
    public List<String> warnings() {
        return tally.warnings();
    }

    @Override
    public String toString() {
        return tally.toString();
    }
}
