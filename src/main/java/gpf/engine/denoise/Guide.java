package gpf.engine.denoise;

import gpf.engine.loops.RowLoops;

/** Makes the guide of one plane after another: a steered estimate, in units of its own noise. For one thread. */
final class Guide {
    /** Range sigmas in units of the noise: for the background, and for detail whose grain is 1. */
    private static final double COARSE_RANGE = 0.38;
    private static final double DETAIL_RANGE = 0.42;
    /** Mixed planes are quieter, and get narrower range sigmas. */
    private static final double MIXED_RANGE = 0.62;
    /** Correlated noise tends to have more slow waves than its neighbours tell. */
    private static final double LOUDNESS_POWER = 1.2;
    /** The sigma of the background, on top of the widest blur. */
    private static final double BACKGROUND = 13.5;
    /** A bright neighbour lifts it by no more than this many times the noise. */
    private static final float MOST_LIFT = 0.14f;

    /** In the unit of the values. */
    float[] estimate;
    /** The same in range sigmas, which follow its noise: by brightness, and by the scale at each place. */
    float[] levels;
    final Detail detail;
    final Peaks peaks;

    private final Plane plane;
    private final Recipe recipe;
    private final PlaneKernel background;
    private final Gaps gaps;
    private final Steering steering;

    Guide(Recipe recipe, Plane plane, Gaps gaps) {
        this.recipe = recipe;
        this.plane = plane;
        this.gaps = gaps;
        background = recipe.sparseWindow(BACKGROUND, 5);
        peaks = new Peaks(recipe, plane, Detail.spotBlur(recipe));
        detail = new Detail(recipe, plane, gaps, peaks);
        steering = new Steering(recipe, plane);
    }

    /** In units of the noise. */
    static double coarseRange(Recipe recipe) {
        return COARSE_RANGE * recipe.strength * recipe.loudness * (recipe.mixesPlanes() ? MIXED_RANGE : 1);
    }

    /** The share is that of the noise's variance which mixing planes has left; null if they are not mixed. */
    void make(float[] values, float[] share, NoiseCurve curve) {
        detail.take(values, share, curve);
        estimate = detail.estimate;
        steering.apply(estimate, detail.toSteer, curve);
        levels = detail.toSteer;
        float[] around = background(curve);
        curve.stabilise(estimate, levels, plane.count);
        // Stretching only the detail gives one pass a range sigma of its own at each place.
        RowLoops.multiply(plane.subtract(levels, around, levels), toInverseRange(detail.grain, share), 1, levels, 0,
                plane.count);
        peaks.finish(levels, detail.structure);
        plane.addScaled(around, (float) (1 / coarseRange(recipe)), levels);
    }

    /** In units of the noise, and in the place of the widest blur. */
    private float[] background(NoiseCurve curve) {
        float[] widest = detail.widest;
        curve.stabilise(widest, widest, plane.count);
        float[] wider = plane.blur(widest, background, plane.scratch(0));
        for (int i = 0; i < plane.count; i++) {
            widest[i] = Math.min(wider[i], widest[i] + MOST_LIFT);
        }
        return widest;
    }

    /** The range sigma grows with the grain to the power 3/4, and with the fourth root of the share. */
    private float[] toInverseRange(float[] grain, float[] share) {
        float[] left = plane.scratch(0);
        if (share == null) {
            plane.filled(left, 1);
        } else {
            plane.blur(gaps.fill(plane.copy(share, left), 1), recipe.wide, left);
        }
        RowLoops.multiply(left, grain, 1, left, 0, plane.count);
        float inverse = (float) (COARSE_RANGE / DETAIL_RANGE / coarseRange(recipe)
                / Math.pow(recipe.loudness, LOUDNESS_POWER - 1));
        for (int i = 0; i < plane.count; i++) {
            grain[i] = inverse / (float) Math.sqrt(grain[i] * (float) Math.sqrt(left[i]));
        }
        return grain;
    }
}
