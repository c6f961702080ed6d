package gpf;

import gpf.algorithm.tile.WorkCounts;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** What a run did and found. Immutable. */
public final class RunSummary implements Serializable {
    /** Of no work at all. */
    public static final RunSummary EMPTY = new RunSummary(new WorkCounts(), null, Extent.COPIED);
    private static final long serialVersionUID = 1;

    final WorkCounts counts;
    /** Of the input; null unless it was denoised. */
    private final long[] corner;
    private final Extent extent;

    /** How much the pixels have changed, from the least to the most. */
    enum Extent { COPIED, NEXT_TO_NOTHING, BEFORE_ROUNDING, CLEARLY }

    RunSummary(WorkCounts counts, long[] corner, Extent extent) {
        this.counts = counts;
        this.corner = corner;
        this.extent = extent;
    }

    /** The summary of two parts of one image together. */
    public RunSummary plus(RunSummary other) {
        WorkCounts both = new WorkCounts();
        both.add(counts);
        both.add(other.counts);
        return new RunSummary(both, corner != null ? corner : other.corner,
                extent.compareTo(other.extent) > 0 ? extent : other.extent);
    }

    public long tiles() {
        return counts.tiles;
    }

    /** The Gauss-polynomials that were evaluated, over all tiles. */
    public long bands() {
        return counts.bands;
    }

    /** The spatial blurs that they took, over all tiles. */
    public long blurs() {
        return counts.blurs;
    }

    /** The lowest degree of a band, or -1 if there was none. */
    public int minDegree() {
        return counts.bands == 0 ? -1 : counts.minDegree;
    }

    /** The highest degree of a band, or -1 if there was none. */
    public int maxDegree() {
        return counts.maxDegree;
    }

    /** The share of pixels, from 0 to 1, that were summed directly. */
    public double directShare() {
        return counts.directShare();
    }

    /** Empty for the filter. */
    public Optional<Verdict> verdict() {
        return Optional.ofNullable(corner).map(min -> new Verdict(extent != Extent.COPIED, counts.losses, min));
    }

    /**
     * A rough estimate of the share, from 0 to 1, by which other time points have lowered the denoiser's error on the
     * structures. Empty if none were mixed.
     */
    public OptionalDouble gainFromFrames() {
        return counts.help.gain();
    }

    public Set<Finding> findings() {
        Set<Finding> found = EnumSet.noneOf(Finding.class);
        if (counts.brokenPixels > 0) {
            found.add(Finding.SERIES_BROKE_DOWN);
        }
        if (counts.losses.count() > 0) {
            found.add(Finding.STRUCTURE_REMOVED);
        }
        if (counts.tiles > 0 && extent != Extent.CLEARLY) {
            found.add(extent == Extent.COPIED ? Finding.LEFT_UNCHANGED
                    : extent == Extent.BEFORE_ROUNDING ? Finding.UNDONE_BY_ROUNDING : Finding.NEXT_TO_NOTHING_CHANGED);
        }
        return found;
    }

    /** The findings that say that the result may be wrong, in sentences. */
    public List<String> warnings() {
        return Warnings.all(this);
    }

    @Override
    public String toString() {
        return counts.toString();
    }
}
