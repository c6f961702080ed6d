package gpf.engine.denoise;

import gpf.engine.loops.RowLoops;
import gpf.engine.tile.Box;

/** Smooths one plane after another, in units of the noise: the guide, the pass, and its repairs. For one thread. */
final class PlaneDenoiser {
    /** The pass covers this much more than the core; beyond, the guide stands in for its result. */
    private static final int[] MARGIN = {16, 16};
    /** A pixel's own noise is in its guide, so the pass leaves a fine grain. This much of it is taken out. */
    private static final float POLISH = 2.03f;
    private static final double POLISH_SIGMA = 0.628;
    /** Grain of more than this share of the noise's variance is an edge, and stays. */
    private static final float POLISH_LIMIT = 0.51f;
    /** This much less is taken out where the finest band holds structure. */
    private static final float SHARP_POLISH = 1.09f;
    /** Where no edge can be seen, the guide does as well as the pass, and gets this share of the result. */
    private static final float GUIDE_SHARE = 0.36f;
    /** Where the guide bends by this many range sigmas from pixel to pixel, half of the smoothing is left out. */
    private static final float STEEP = 1.5f;
    /** The blurs through which peaks, and then spots once more, get back the light that they lost. */
    private static final double PEAK_SIGMA = 1.9;
    private static final double SPOT_SIGMA = 2.2;

    private final Plane plane;
    private final Recipe recipe;
    private final Gaps gaps;
    private final Guide guide;
    private final GuidedPass pass;
    private final PlaneKernel polish;
    private final PlaneKernel peak;
    private final PlaneKernel spot;

    PlaneDenoiser(Recipe recipe, Plane plane) {
        this.recipe = recipe;
        this.plane = plane;
        gaps = new Gaps(recipe, plane);
        guide = new Guide(recipe, plane, gaps);
        pass = new GuidedPass(plane, recipe.smoothed);
        polish = recipe.blur(POLISH_SIGMA);
        peak = recipe.blur(PEAK_SIGMA);
        spot = recipe.blur(SPOT_SIGMA);
    }

    /** Missing values are NaN. Unless the mixer is null, its last result stands in for the plane. */
    float[] smooth(float[] raw, boolean hasGaps, PlaneMixer mixer, NoiseCurve curve, Box core) {
        float[] measured = mixer == null ? raw : mixer.mixed;
        float[] share = mixer == null ? null : mixer.share;
        float[] values = gaps.start(measured, hasGaps, mixer == null ? null : mixer.widestMean());
        guide.make(values, share, curve);
        float[] result = plane.copy(guide.estimate, plane.array("result"));
        pass.run(measured, hasGaps, guide.levels, core.grown(MARGIN, plane.box()), result);
        for (int i = 0; i < plane.count && hasGaps; i++) {
            result[i] = Float.isNaN(measured[i]) ? guide.estimate[i] : result[i];
        }
        polish(result, share, curve);
        returnLight(values, guide.peaks.peaks, peak, result);
        plane.addProduct(guide.detail.faintness, plane.subtract(guide.estimate, result, plane.scratch(0)), GUIDE_SHARE,
                result);
        // What a blur gives back is spread out, so it takes a second round to make a spot's sum whole.
        returnLight(values, guide.peaks.spots, spot, result);
        spareSteepPlaces(values, result);
        return result;
    }

    private void returnLight(float[] values, float[] shares, PlaneKernel blur, float[] result) {
        float[] lost = gaps.clear(plane.subtract(values, result, plane.scratch(0)));
        plane.addProduct(shares, plane.blur(lost, blur, lost), 1, result);
    }

    /** Where the structure far outweighs the noise, only chance gives a pixel neighbours like itself. */
    private void spareSteepPlaces(float[] values, float[] result) {
        float[] curved = plane.scratch(0);
        plane.subtract(guide.levels, plane.blur(guide.levels, polish, curved), curved);
        RowLoops.multiply(curved, curved, 1 / (STEEP * STEEP), curved, 0, plane.count);
        plane.blur(curved, peak, curved);
        for (int i = 0; i < plane.count; i++) {
            result[i] = values[i] + (result[i] - values[i]) / (1 + curved[i] * curved[i]);
        }
    }

    /** Twice high-passed, the grain holds little of the height of a peak. */
    private void polish(float[] result, float[] share, NoiseCurve curve) {
        float[] grain = plane.scratch(0);
        plane.subtract(result, plane.blur(result, polish, grain), grain);
        plane.subtract(grain, plane.blur(grain, polish, plane.scratch(1)), grain);
        float[] limit = plane.scratch(1);
        curve.variance(guide.estimate, limit, plane.count);
        plane.scale(limit, share, POLISH_LIMIT * recipe.strength * recipe.strength);
        float[] sharpness = guide.detail.sharpness;
        for (int i = 0; i < plane.count; i++) {
            float move = (POLISH - SHARP_POLISH * sharpness[i]) * grain[i];
            result[i] -= move / (1 + move * move / limit[i]);
        }
    }
}
