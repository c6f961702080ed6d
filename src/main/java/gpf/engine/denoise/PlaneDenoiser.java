package gpf.engine.denoise;

import gpf.engine.loops.RowLoops;
import gpf.engine.tile.Box;
import gpf.engine.tile.Tally;

/** Smooths one plane after another, in units of the noise: the guide, the pass, and its repairs. For one thread. */
final class PlaneDenoiser {
    /** The pass covers this much more than the core; beyond, the guide stands in for its result. */
    private static final int[] MARGIN = {16, 16};
    /** This share of the guide goes around the pass, which would turn its slopes into steps. */
    private static final float BYPASS = 0.12f;
    /** A pixel's own noise is in its guide, so the pass leaves a fine grain. This much of it is taken out. */
    private static final float POLISH = 2.1f;
    private static final double POLISH_SIGMA = 0.56;
    /** Grain of more than this share of the noise's variance is an edge, and stays. */
    private static final float POLISH_LIMIT = 0.21f;
    /** Where the guide bends by this many range sigmas from pixel to pixel, half of the smoothing is left out. */
    private static final float STEEP = 1.7f;
    private static final double PEAK_SIGMA = 2.02;
    /** Gaps are filled from this near, or else from this far. */
    private static final double NEAR_FILL = 0.8;
    private static final double FAR_FILL = 7;
    private static final float FALLBACK = 1e-4f;

    private final Plane plane;
    private final Recipe recipe;
    private final Guide guide;
    private final GuidedPass pass;
    private final PlaneKernel polish;
    private final PlaneKernel peak;

    PlaneDenoiser(Recipe recipe, Plane plane, Runnable checkpoint) {
        this.recipe = recipe;
        this.plane = plane;
        guide = new Guide(recipe, plane);
        pass = new GuidedPass(recipe.pass, recipe.pixels, checkpoint);
        polish = recipe.blur(POLISH_SIGMA);
        peak = recipe.blur(PEAK_SIGMA);
    }

    /** Missing values are NaN. The share is that of the noise's variance which is left in the values, or null. */
    float[] smooth(float[] measured, boolean hasGaps, float[] share, NoiseCurve curve, Box core) {
        float[] values = hasGaps ? filled(measured) : measured;
        guide.make(values, share, curve);
        float[] through = plane.copy(measured, plane.scratch(0));
        plane.addScaled(guide.estimate, -BYPASS, through);
        float[] result = plane.copy(guide.estimate, plane.array("result"));
        plane.scale(result, null, 1 - BYPASS);
        Box block = new Box(new int[2], new int[] {plane.width, plane.height});
        pass.run(through, guide.levels, block, core.grown(MARGIN, block), result, curve.pixelVariance(curve.dark));
        plane.addScaled(guide.estimate, BYPASS, result);
        for (int i = 0; i < plane.count && hasGaps; i++) {
            result[i] = Float.isNaN(measured[i]) ? guide.estimate[i] : result[i];
        }
        polish(result, share, curve);
        plane.addProduct(guide.returns, plane.blur(plane.subtract(values, result, through), peak, through), 1, result);
        plane.addProduct(guide.plainShares, plane.subtract(guide.plain, result, through), 1, result);
        spareSteepPlaces(values, result);
        return result;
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

    /** With a smooth continuation of what lies around them, so that their rims are no edges. */
    private float[] filled(float[] measured) {
        float[] present = plane.scratch(0);
        float[] values = plane.array("filled");
        for (int i = 0; i < plane.count; i++) {
            present[i] = Float.isNaN(measured[i]) ? 0 : 1;
            values[i] = Float.isNaN(measured[i]) ? 0 : measured[i];
        }
        float[] weights = nearOrFar(present, plane.scratch(1));
        float[] sums = nearOrFar(values, plane.scratch(2));
        for (int i = 0; i < plane.count; i++) {
            values[i] = present[i] == 0 && weights[i] > 0 ? sums[i] / weights[i] : values[i];
        }
        return values;
    }

    private float[] nearOrFar(float[] source, float[] target) {
        plane.blur(source, recipe.blur(NEAR_FILL), target);
        plane.addScaled(plane.blur(source, recipe.blur(FAR_FILL), plane.scratch(3)), FALLBACK, target);
        return target;
    }

    /** Twice high-passed, the grain holds little of the height of a peak. */
    private void polish(float[] result, float[] share, NoiseCurve curve) {
        float[] grain = plane.scratch(0);
        float[] limit = plane.scratch(1);
        plane.subtract(result, plane.blur(result, polish, grain), grain);
        plane.subtract(grain, plane.blur(grain, polish, limit), grain);
        curve.variance(guide.estimate, limit, plane.count);
        plane.scale(limit, share, POLISH_LIMIT * recipe.strength * recipe.strength);
        for (int i = 0; i < plane.count; i++) {
            float move = POLISH * grain[i];
            result[i] -= move / (1 + move * move / limit[i]);
        }
    }

    Tally finish() {
        return pass.finish();
    }
}
