package gpf;

import gpf.algorithm.tile.LostPlaces;
import java.util.Arrays;
import java.util.Locale;

/** What the denoiser has removed, by its own check of each tile that it computed. Immutable. */
public final class Verdict {
    /** As the provenance has it in {@code gpf.removed}. */
    public enum Removed { NOTHING, NOISE, STRUCTURE }

    private final Removed removed;
    private final LostPlaces losses;
    private final long[] corner;

    Verdict(boolean changesAnything, LostPlaces losses, long[] corner) {
        removed = !changesAnything ? Removed.NOTHING : losses.count() > 0 ? Removed.STRUCTURE : Removed.NOISE;
        this.losses = losses;
        this.corner = corner;
    }

    public Removed removed() {
        return removed;
    }

    /** In how many places more than noise was removed. */
    public long places() {
        return losses.count();
    }

    /** The clearest of them, in the input's coordinates; without axes if there is none. */
    public long[] clearestPlace() {
        long[] place = places() == 0 ? new long[0] : losses.position();
        Arrays.setAll(place, d -> place[d] + corner[d]);
        return place;
    }

    /** The share of its contrast that this place has lost; 0 if there is none. */
    public double lostShare() {
        return losses.share();
    }

    @Override
    public String toString() {
        return removed.name().toLowerCase(Locale.ROOT);
    }
}
