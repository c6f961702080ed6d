package gpf.engine.denoise;

import gpf.engine.tile.Box;
import gpf.engine.tile.Removed;

/** Tests what was removed from a plane, band by band, and gives back what is not noise. For one thread. */
final class Residue {
    /** The sigmas between which the bands lie, and those of their windows. */
    private static final double[] SIGMAS = {1, 2.5, 6};
    private static final double[] WINDOWS = {1.2, 1.2, 2.5};
    private static final double RARITY = 5;
    /** No optics make a single pixel, so one alone cannot fail the test of the finest band. */
    private static final float MOST_OF_A_PIXEL = 16;
    /** A few photons that meet by chance are brighter than Gaussian noise would be, by this much of their sum. */
    private static final float PHOTON_TAIL = 1.5f;
    /** The sigma within which the mean is kept. It is wider in stacks, to be as quiet as their results. */
    private static final double LOCAL_MEAN = 11.5;
    private static final double MIXED_LOCAL_MEAN = 24;
    private static final int MEAN_STEP = 4;
    private static final int ROW_STEP = 2;

    final Removed removed = new Removed();

    private final Plane plane;
    private final float strength;
    private final PlaneKernel[] blurs = new PlaneKernel[SIGMAS.length];
    private final Band[] bands = new Band[SIGMAS.length];
    private final PlaneKernel localMean;

    Residue(Recipe recipe, Plane plane) {
        this.plane = plane;
        strength = recipe.strength;
        for (int k = 0; k < bands.length; k++) {
            blurs[k] = recipe.window(SIGMAS[k]);
            bands[k] = new Band(k == 0 ? PlaneKernel.NONE : blurs[k - 1], blurs[k], recipe.window(WINDOWS[k]),
                    recipe.correlation, RARITY);
        }
        localMean = recipe.sparseWindow(recipe.mixesPlanes() ? MIXED_LOCAL_MEAN : LOCAL_MEAN, MEAN_STEP);
    }

    /** The measured values are NaN where they are missing. What stays removed from the core is counted. */
    void giveBack(float[] measured, boolean hasGaps, float[] result, NoiseCurve curve, Box core) {
        float[] all = removed(measured, hasGaps, result, plane.scratch(0));
        float[] finer = plane.copy(all, plane.scratch(1));
        float[] coarser = plane.scratch(2);
        // The guide has done its work, and lends two arrays.
        float[] brightness = plane.copy(result, plane.array("grain"));
        float[] energy = plane.scratch(3);
        float[] detail = plane.array("levels");
        double finest = 1;
        for (int k = 0; k < bands.length; k++) {
            plane.subtract(finer, plane.blur(all, blurs[k], coarser), detail);
            plane.addPositive(k == 0 ? coarser : finer, PHOTON_TAIL, plane.copy(brightness, energy));
            curve.variance(energy, energy, plane.count);
            plane.scale(energy, null, strength * strength);
            bands[k].energy(plane, detail, energy, k == 0 ? MOST_OF_A_PIXEL : Band.ANY_ENERGY, energy);
            float[] back = bands[k].certainty(plane, energy, finer);
            plane.addProduct(back, detail, 1, result);
            double mean = count(k, energy, back, core, finest);
            finest = k == 0 ? mean : finest;
            finer = coarser;
            coarser = back;
        }
        plane.blur(removed(measured, hasGaps, result, all), blurs[1], all);
        plane.addScaled(plane.blur(all, localMean, all), 1, result);
    }

    private float[] removed(float[] measured, boolean hasGaps, float[] result, float[] target) {
        plane.subtract(measured, result, target);
        for (int i = 0; i < plane.count && hasGaps; i++) {
            target[i] = Float.isNaN(measured[i]) ? 0 : target[i];
        }
        return target;
    }

    /** Returns the band's mean energy. The noise is taken as it is here, whatever the strength. */
    private double count(int k, float[] energy, float[] back, Box core, double finest) {
        float limit = (float) (bands[k].threshold * Removed.outlierFactor(finest));
        double sum = 0;
        int pixels = 0;
        int outliers = 0;
        for (int y = core.min[1]; y < core.min[1] + core.size[1]; y += ROW_STEP) {
            for (int i = y * plane.width + core.min[0], end = i + core.size[0]; i < end; i += ROW_STEP) {
                float left = energy[i] * (1 - back[i]) * (1 - back[i]) * strength * strength;
                sum += left;
                outliers += left > limit ? 1 : 0;
                pixels++;
            }
        }
        removed.add(k, pixels, sum, outliers);
        return sum / pixels;
    }
}
