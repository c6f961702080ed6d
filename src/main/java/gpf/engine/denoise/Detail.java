package gpf.engine.denoise;

/**
 * Rebuilds a plane from a wide blur and four finer bands. At each place it takes as much of a band as is more than
 * noise there, so the scale is chosen place by place. For one thread.
 */
final class Detail {
    /** The sigmas of the blurs, in pixels. Each band lies between one of them and the next. */
    private static final double[] SIGMAS = {0.725, 1.28, 2.47, 3.11, 8};
    private static final int FINE = 1;
    private static final int WIDEST = 3;
    private static final double TEXTURE_WINDOW = 11.5;
    /** For each band: the mean energy from which it counts as texture, and how fast it is taken up from there. */
    private static final float[] ONSETS = {1.43f, 1.27f, 1.63f, 1.54f};
    private static final float[] SLOPES = {3.29f, 1.5f, 8.19f, 10f};
    /** The finest band's onset grows by this much with the logarithm of the image's scale, up to the widest. */
    private static final double SCALE_EFFECT = 0.7;
    private static final double WIDEST_SCALE = 3;
    /** Correlated noise has more fine grain than its neighbours tell, by these powers of its loudness. */
    private static final double[] EXCESS = {1.35, 0.45, 0.45, 0};
    /** How far each band is steered, in squared pixels. */
    private static final float[] STEERING = {0.79f, 0.7f, 1.1f, 3.7f};
    /** The sigmas of the windows in which a spot is looked for. */
    private static final double[] SPOT_WINDOWS = {2.25, 2.51, 1.2, 3};
    private static final double SPOT_RARITY = 5.22;
    /** A fine band is taken by this share where the next wider one shows a spot. */
    private static final float FOLLOWING = 0.5f;
    /** Photons that meet by chance are brighter than Gaussian noise would be, by this much of their sum. */
    private static final float PHOTON_TAIL = 0.137f;
    /** The grain is the share of white noise that is left in the estimate, in this unit, and no less than the next. */
    private static final double GRAIN_UNIT = 0.25;
    private static final float LEAST_GRAIN = 0.24f;

    float[] widest;
    float[] estimate;
    /** The bands that were taken, each times how far it is to be steered. */
    float[] toSteer;
    float[] grain;
    /** The shares that were taken of the widest band, which is 0 in pure noise, and of the finest. */
    float[] structure;
    float[] sharpness;
    /** 1 where there are wide waves, but no fine ones that stand out of the noise. */
    float[] faintness;

    private final Plane plane;
    private final Recipe recipe;
    private final PlaneKernel[] blurs = new PlaneKernel[SIGMAS.length];
    private final Band[] bands = new Band[ONSETS.length];
    private final float[] grains = new float[blurs.length];
    private final Texture texture;
    private final Gaps gaps;
    private final Peaks peaks;

    /** The spots that it comes across go to the peaks. */
    Detail(Recipe recipe, Plane plane, Gaps gaps, Peaks peaks) {
        this.recipe = recipe;
        this.plane = plane;
        this.gaps = gaps;
        this.peaks = peaks;
        for (int k = 0; k < blurs.length; k++) {
            blurs[k] = recipe.blur(SIGMAS[k]);
            grains[k] = (float) (Math.sqrt(Band.varianceLeft(blurs[k], recipe.correlation)) / recipe.loudness
                    / GRAIN_UNIT);
            if (k > 0) {
                bands[k - 1] = new Band(blurs[k - 1], blurs[k], recipe.window(SPOT_WINDOWS[k - 1]), recipe.correlation,
                        SPOT_RARITY);
            }
        }
        texture = new Texture(recipe, plane, TEXTURE_WINDOW);
    }

    /** The blur through which faint spots are looked for. */
    static PlaneKernel spotBlur(Recipe recipe) {
        return recipe.blur(SIGMAS[FINE]);
    }

    /** The share is that of the noise's variance which mixing planes has left; null if they are not mixed. */
    void take(float[] values, float[] share, NoiseCurve curve) {
        widest = plane.blur(values, blurs[bands.length], plane.array("widest blur"));
        estimate = plane.copy(widest, plane.array("estimate"));
        toSteer = plane.filled(plane.array("levels"), 0);
        grain = plane.filled(plane.array("grain"), LEAST_GRAIN);
        structure = plane.array("structure");
        sharpness = plane.array("sharpness");
        faintness = plane.array("faintness");
        float[] blurred = plane.copy(widest, plane.scratch(0));
        peaks.clear();
        takeBand(WIDEST, values, blurred, share, curve, structure);
        // The pass has not begun, and lends its array.
        float[] surroundings = plane.copy(blurred, plane.array("result"));
        for (int k = WIDEST - 1; k >= 0; k--) {
            takeBand(k, values, blurred, share, curve, sharpness);
            if (k == FINE) {
                peaks.addFaintSpots(blurred, surroundings, sharpness, share, curve);
                plane.leave(plane.copy(structure, faintness), sharpness);
            }
        }
    }

    /** Puts the finer blur in the place of the coarser one, and gives the share of the band that was taken. */
    private void takeBand(int k, float[] values, float[] blurred, float[] share, NoiseCurve curve, float[] kept) {
        float[] noise = plane.copy(blurred, plane.scratch(1));
        float[] detail = plane.subtract(plane.blur(values, blurs[k], blurred), noise, plane.scratch(2));
        plane.addPositive(detail, PHOTON_TAIL, noise);
        curve.variance(noise, noise, plane.count);
        plane.scale(noise, share, recipe.strength * recipe.strength * (float) Math.pow(recipe.loudness, EXCESS[k]));
        float[] energy = bands[k].energy(plane, detail, noise, Band.ANY_ENERGY, noise);
        texture.share(gaps.fill(energy, 1), onset(k), SLOPES[k], kept, plane.scratch(3));
        float[] lone = plane.leave(bands[k].certainty(plane, energy, energy), kept);
        peaks.addLoneSpots(lone);
        plane.addScaled(lone, 1, kept);
        float[] widerSpots = plane.array("wider spots");
        if (k <= FINE) {
            plane.raise(kept, widerSpots, FOLLOWING);
        }
        plane.copy(lone, widerSpots);
        plane.addProduct(kept, detail, 1, estimate);
        // Along a filament, the coarse bands show more than their energy tells.
        plane.addProduct(k > FINE ? structure : kept, detail, STEERING[k], toSteer);
        plane.addScaled(kept, grains[k] - grains[k + 1], grain);
    }

    private float onset(int k) {
        return ONSETS[k] + (float) (SCALE_EFFECT * Math.log(Math.max(1, Math.min(recipe.scale, WIDEST_SCALE)))
                * (WIDEST - k) / WIDEST);
    }
}
