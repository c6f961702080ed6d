package gpf.algorithm.denoise;

import gpf.algorithm.tile.Bounds;

/** Smooths one plane after another, in units of the usual noise: the guide, the pass, and what follows it. */
final class PlaneDenoiser {
    /** The pass covers this much more than the core; beyond, the guide stands in for its result. */
    private static final int[] MARGIN = {12, 12};
    /** The range sigma is this times the noise, times the guide's grain to the power 3/4. */
    private static final double RANGE = 1.2;
    /** The same for slices that were mixed, whose structure is finer beside their noise. */
    private static final double MIXED_RANGE = 0.9;
    /** A pixel's own noise is in its guide, so the pass leaves a fine grain. This many times it are taken out. */
    private static final float POLISH = 1.5f;
    /** Grain of more than this share of the noise's variance is an edge or a spot, and stays. */
    private static final float EDGE = 0.5f;
    /** Where no edge can be seen, the guide does as well as the pass, and gets this share of the result. */
    private static final float GUIDE_SHARE = 0.5f;
    /** Where the guide bends by this many range sigmas from pixel to pixel, half of the smoothing is left out. */
    private static final float STEEP = 1.2f;
    private static final float MIXED_STEEP = 2;
    /** The sigma within which the mean is kept. */
    private static final double LOCAL_MEAN = 32;

    private final Plane plane;
    private final DenoiseParameters parameters;
    private final GapFiller gaps;
    private final Guide guide;
    private final GuidedPass pass;
    private final SpotLight spotLight;
    private final PlaneKernel fine;
    private final PlaneKernel localMean;

    PlaneDenoiser(DenoiseParameters parameters, Plane plane) {
        this.parameters = parameters;
        this.plane = plane;
        gaps = new GapFiller(parameters, plane);
        guide = new Guide(parameters, plane);
        pass = new GuidedPass(plane, parameters.smoothed);
        spotLight = new SpotLight(parameters, plane);
        fine = parameters.blur(Guide.FINE);
        localMean = parameters.blur(LOCAL_MEAN);
    }

    /** The range sigma where the guide's grain is 1, in units of the noise. */
    static double range(DenoiseParameters parameters) {
        return (parameters.mixesPlanes() && !parameters.mixesFrames() ? MIXED_RANGE : RANGE) * parameters.loudness;
    }

    /** Missing values are NaN. The pass takes its range sigmas from a noise of its own. */
    float[] smooth(float[] measured, boolean hasGaps, LocalNoise noise, LocalNoise ofRange, Bounds core,
            float[] result) {
        try (Plane.Scope scope = plane.scope()) {
            float[] values = hasGaps ? gaps.fill(measured, scope.array()) : measured;
            guide.make(values, noise, scope);
            float[] sharpness = toSharpness(ofRange.variance(guide.estimate, scope.array()), guide.grain);
            pass.run(measured, hasGaps, guide.estimate, sharpness, core.grown(MARGIN, plane.rectangle()),
                    plane.copy(guide.estimate, result));
            for (int i = 0; i < plane.count && hasGaps; i++) {
                result[i] = Float.isNaN(measured[i]) ? guide.estimate[i] : result[i];
            }
            blend(guide.estimate, guide.kept[1], result);
            polish(noise, result);
            spotLight.giveBack(values, guide, noise, result);
            spareSteepPlaces(values, sharpness, result);
            return result;
        }
    }

    /** The inverse of each pixel's range sigma. */
    private float[] toSharpness(float[] variance, float[] grain) {
        float inverse = (float) (1 / range(parameters));
        for (int i = 0; i < plane.count; i++) {
            variance[i] = inverse / (float) Math.sqrt(variance[i] * grain[i] * (float) Math.sqrt(grain[i]));
        }
        return variance;
    }

    /** Twice high-passed, the grain holds little of the height of a peak. */
    private void polish(LocalNoise noise, float[] result) {
        try (Plane.Scope scope = plane.scope()) {
            float[] grain = highPass(highPass(result, scope.array()), scope.array());
            plane.addIfSmall(plane.scale(grain, -POLISH, grain), EDGE, noise.variance(guide.estimate, scope.array()),
                    result);
        }
    }

    private float[] highPass(float[] source, float[] target) {
        return plane.subtract(source, plane.blur(source, fine, target), target);
    }

    private void blend(float[] estimate, float[] edges, float[] result) {
        for (int i = 0; i < plane.count; i++) {
            result[i] += GUIDE_SHARE * (1 - edges[i]) * (estimate[i] - result[i]);
        }
    }

    /** Where the structure far outweighs the noise, only chance gives a pixel neighbours like itself. */
    private void spareSteepPlaces(float[] values, float[] sharpness, float[] result) {
        try (Plane.Scope scope = plane.scope()) {
            float[] bend = highPass(guide.estimate, scope.array());
            plane.multiply(bend, sharpness, bend);
            plane.blur(plane.multiply(bend, bend, bend), parameters.window, bend);
            float scale = 1 / (parameters.mixesPlanes() ? MIXED_STEEP * MIXED_STEEP : STEEP * STEEP);
            for (int i = 0; i < plane.count; i++) {
                float steepness = bend[i] * scale;
                result[i] = values[i] + (result[i] - values[i]) / (1 + steepness * steepness);
            }
        }
    }

    /** What was removed comes blurred a little, and is used up. */
    void keepLocalMean(float[] lost, float[] result) {
        plane.addScaled(plane.blur(lost, localMean, lost), 1, result);
    }
}
