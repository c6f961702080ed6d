package gpf.algorithm.denoise;

import gpf.algorithm.tile.Bounds;
import gpf.algorithm.tile.FramesHelp;

/**
 * Stein's estimate of the error that mixing leaves in the coarse part of a frame, over the noise that was there. That
 * part is what smoothing one frame cannot clean, and the error includes the blur of any motion. For one thread.
 */
final class MixingRisk {
    /** No single pixel counts for more, in variances of the noise. */
    private static final float MOST_ENERGY = 30;
    /** The weight of the background, which thus counts only in an empty field. */
    private static final float BACKGROUND = 1e-3f;

    private final Plane plane;
    private final PlaneKernel coarse;
    private final float coarseVariance;
    private final float shared;
    private final FramesHelp help;

    MixingRisk(DenoiseParameters parameters, Plane plane, FramesHelp help) {
        this.plane = plane;
        this.help = help;
        shared = parameters.shared;
        coarse = parameters.blur(Guide.AROUND_SPOT);
        coarseVariance = Detail.variance(coarse, null, parameters.correlation);
    }

    /**
     * @param removed by mixing, without gaps
     * @param own the weight that the frame itself has in the coarse part
     * @param cells how much each pixel belongs to a cell; it is used up
     */
    void add(Bounds core, float[] removed, float[] own, float[] variance, float[] cells) {
        try (Plane.Scope scope = plane.scope()) {
            float[] risk = plane.blur(removed, coarse, scope.array());
            plane.atMost(MOST_ENERGY, plane.squareOver(risk, coarseVariance, variance, risk), risk);
            plane.add(2 * shared - 1, plane.addScaled(own, 2 * (1 - shared), risk));
            help.add(core, plane.rectangle(), toWeights(cells, variance), risk);
        }
    }

    /** Where there is hardly any noise, a share of it says nothing. */
    private float[] toWeights(float[] cells, float[] variance) {
        for (int i = 0; i < plane.count; i++) {
            cells[i] = (BACKGROUND + cells[i]) * (1 - 1 / (1 + variance[i]));
        }
        return cells;
    }
}
