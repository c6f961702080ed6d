package gpf.algorithm.tile;

import java.io.Serializable;
import java.util.OptionalDouble;

/**
 * How much of the noise's variance the mixing of frames has left, on average over the cells. It is summed in whole
 * numbers, so the order of the tiles changes nothing. One thread writes to it at a time.
 */
public final class FramesHelp implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double UNIT = 1 << 16;
    /** The weight of the background, which thus counts only in an empty field. */
    private static final float BACKGROUND = 1e-3f;

    private long weight;
    private long left;

    /** For the core of a plane, whose pixels belong to cells by one share, and have kept another of the variance. */
    public void add(Bounds core, Bounds plane, float[] cells, float[] shares) {
        core.forEachRowIn(plane, (inner, outer) -> {
            float weights = 0;
            float sum = 0;
            for (int i = outer; i < outer + core.size[0]; i++) {
                weights += BACKGROUND + cells[i];
                sum += (BACKGROUND + cells[i]) * shares[i];
            }
            weight += Math.round(UNIT * weights);
            left += Math.round(UNIT * sum);
        });
    }

    void add(FramesHelp other) {
        weight += other.weight;
        left += other.left;
    }

    void clear() {
        weight = 0;
        left = 0;
    }

    /** The number of frames whose plain mean would be as quiet; empty if none were mixed. */
    public OptionalDouble frames() {
        return weight == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.max(1, weight / (left + 1.0)));
    }
}
