package gpf.engine.denoise;

import gpf.engine.loops.RowLoops;

/**
 * Makes the guide of one plane after another. It starts from a wide blur and takes up each finer band where that holds
 * more than noise, so its scale is chosen place by place. For one thread.
 */
final class Guide {
    /** The sigmas of the blurs, in pixels. */
    private static final double[] SIGMAS = {0.98, 1.44, 2.7, 3.4};
    /** An image of a finer scale than this gets narrower blurs, by these powers of the ratio. */
    private static final double USUAL_SCALE = 1.6;
    private static final double[] NARROWING = {0.24, 0.14, 0.07, 0.07};
    /** From the finest band on: the mean energy from which it counts as texture, and its gain in the guide. */
    private static final float[] ONSETS = {1.76f, 1.6f, 1.3f};
    private static final float[] GAINS = {1.8f, 1f, 1.45f};
    /** The sigmas of the windows in which a spot is looked for. */
    private static final double[] SPOT_WINDOWS = {1.4, 1.8, 2.2};
    private static final double SPOT_RARITY = 5;
    /** Range sigmas in units of the noise: for the background, and for detail whose grain is 1. */
    private static final double COARSE_RANGE = 0.42;
    private static final double DETAIL_RANGE = 0.5;
    /** The grain is the share of white noise that is left in the guide, in this unit. */
    private static final double GRAIN_UNIT = 0.25;
    /** Mixed planes are quieter, and get narrower range sigmas. */
    private static final double MIXED_RANGE = 0.63;
    /** Correlated noise tends to have more slow waves than its neighbours tell. */
    private static final double LOUDNESS_POWER = 1.5;
    /** The sigma of the background, on top of the widest blur. */
    private static final double BACKGROUND = 16;
    /** Photons that meet by chance are brighter than Gaussian noise would be, by this much of their sum. */
    private static final float PHOTON_TAIL = 0.3f;

    /** In the unit of the values. */
    float[] estimate;
    /** The same in range sigmas, which follow its noise: by brightness, and by the scale at each place. */
    float[] levels;
    /** How much of what the pass takes from each place should come back. */
    float[] returns;
    /** A plain blur, and its share of the result. It does as well as the pass where no edge can be seen. */
    float[] plain;
    float[] plainShares;

    private final Plane plane;
    private final Recipe recipe;
    private final PlaneKernel[] blurs = new PlaneKernel[SIGMAS.length];
    private final Band[] bands = new Band[ONSETS.length];
    private final float[] grains = new float[blurs.length];
    private final PlaneKernel background;
    private final Peaks peaks;
    private final Activity activity;
    private final Steering steering;

    Guide(Recipe recipe, Plane plane) {
        this.recipe = recipe;
        this.plane = plane;
        double fineness = Math.min(1, recipe.scale / USUAL_SCALE);
        for (int k = 0; k < blurs.length; k++) {
            blurs[k] = recipe.blur(SIGMAS[k] * Math.pow(fineness, NARROWING[k]));
            grains[k] = (float) (Math.sqrt(Band.varianceLeft(blurs[k], recipe.correlation)) / recipe.loudness
                    / GRAIN_UNIT);
            if (k > 0) {
                bands[k - 1] = new Band(blurs[k - 1], blurs[k], recipe.window(SPOT_WINDOWS[k - 1]), recipe.correlation,
                        SPOT_RARITY);
            }
        }
        background = recipe.sparseWindow(BACKGROUND, 5);
        peaks = new Peaks(recipe, plane, blurs[1]);
        activity = new Activity(recipe, plane);
        steering = new Steering(recipe, plane);
    }

    /** In units of the noise. */
    static double coarseRange(Recipe recipe) {
        return COARSE_RANGE * recipe.strength * recipe.loudness * (recipe.mixesPlanes() ? MIXED_RANGE : 1);
    }

    /** The share is that of the noise's variance which mixing planes has left; null if they are not mixed. */
    void make(float[] values, float[] share, NoiseCurve curve) {
        float[] widest = plane.blur(values, blurs[bands.length], plane.array("widest blur"));
        estimate = plane.copy(widest, plane.array("estimate"));
        levels = plane.array("levels");
        float[] grain = plane.filled(plane.array("grain"), grains[bands.length]);
        float[] blurred = plane.copy(widest, plane.scratch(0));
        peaks.clear();
        for (int k = bands.length - 1; k >= 0; k--) {
            float[] kept = takeBand(k, values, blurred, share, curve, grain);
            if (k == 2) {
                plain = plane.copy(blurred, plane.array("plain blur"));
            } else if (k == 1) {
                peaks.addFaintSpots(blurred, widest, kept, share, curve);
            }
        }
        float[] around = plane.blur(widest, background, plane.array("background"));
        curve.stabilise(around, around, plane.count);
        curve.stabilise(widest, widest, plane.count);
        float[] structure = activity.judge(plane.subtract(widest, around, widest), grain, grains[bands.length]);
        plainShares = activity.plainShares(grain);
        curve.stabilise(estimate, levels, plane.count);
        steering.apply(estimate, levels, grain, structure);
        curve.stabilise(estimate, levels, plane.count);
        // Stretching only the detail gives one pass a range sigma of its own at each place.
        RowLoops.multiply(plane.subtract(levels, around, levels), toInverseRange(grain, share), 1, levels, 0,
                plane.count);
        returns = peaks.shares(levels, structure);
        plane.addScaled(around, (float) (1 / coarseRange(recipe)), levels);
    }

    /** Puts the finer blur in the place of the coarser one, and returns the share of the band that was taken. */
    private float[] takeBand(int k, float[] values, float[] blurred, float[] share, NoiseCurve curve, float[] grain) {
        float[] noise = plane.copy(blurred, plane.scratch(1));
        float[] detail = plane.subtract(plane.blur(values, blurs[k], blurred), noise, plane.scratch(2));
        plane.addPositive(detail, PHOTON_TAIL, noise);
        curve.variance(noise, noise, plane.count);
        plane.scale(noise, share, recipe.strength * recipe.strength);
        float[] energy = bands[k].energy(plane, detail, noise, Band.ANY_ENERGY, noise);
        float[] kept = Band.texture(plane, energy, recipe.wide, ONSETS[k], plane.scratch(3));
        float[] lone = bands[k].certainty(plane, energy, energy);
        peaks.addLoneSpots(lone, kept);
        plane.addScaled(lone, 1, kept);
        plane.addProduct(kept, detail, GAINS[k], estimate);
        plane.addScaled(kept, grains[k] - grains[k + 1], grain);
        return kept;
    }

    /** The range sigma grows with the grain to the power 3/4, and with the fourth root of the share. */
    private float[] toInverseRange(float[] grain, float[] share) {
        float[] left = share == null ? plane.filled(plane.scratch(0), 1)
                : plane.blur(share, recipe.wide, plane.scratch(0));
        RowLoops.multiply(left, grain, 1, left, 0, plane.count);
        float inverse = (float) (COARSE_RANGE / DETAIL_RANGE / coarseRange(recipe)
                / Math.pow(recipe.loudness, LOUDNESS_POWER - 1));
        for (int i = 0; i < plane.count; i++) {
            grain[i] = inverse / (float) Math.sqrt(grain[i] * (float) Math.sqrt(left[i]));
        }
        return grain;
    }
}
