package gpf.algorithm.tile;

import java.io.Serializable;
import java.util.OptionalDouble;

/**
 * The weighted mean of the squared error that the mixing of frames has left, as a share of the noise. It is summed in
 * whole numbers, so the order of the tiles changes nothing. One thread writes to it at a time.
 */
public final class FramesHelp implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double UNIT = 1 << 16;
    /** The share of a single frame's squared error that stays in a still movie, since each cell keeps its own mean. */
    private static final double STAYS = 0.2;

    private long weight;
    private long risk;

    /** For the core of a plane. */
    public void add(Bounds core, Bounds plane, float[] weights, float[] risks) {
        core.forEachRowIn(plane, (inner, outer) -> {
            float rowWeight = 0;
            float rowRisk = 0;
            for (int i = outer; i < outer + core.size[0]; i++) {
                rowWeight += weights[i];
                rowRisk += weights[i] * risks[i];
            }
            weight += Math.round(UNIT * rowWeight);
            risk += Math.round(UNIT * rowRisk);
        });
    }

    void add(FramesHelp other) {
        weight += other.weight;
        risk += other.risk;
    }

    void clear() {
        weight = 0;
        risk = 0;
    }

    /** By what share the error is lower than that of frames that are denoised alone; empty if none were mixed. */
    public OptionalDouble gain() {
        return weight == 0 ? OptionalDouble.empty()
                : OptionalDouble.of(1 - Math.sqrt(STAYS + (1 - STAYS) * Math.max(0, Math.min(1, 1.0 * risk / weight))));
    }
}
