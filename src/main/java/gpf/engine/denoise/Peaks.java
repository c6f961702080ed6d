package gpf.engine.denoise;

/**
 * Finds the places of a plane that stand above their surroundings. Averaging moves light from them into the background,
 * and they must get it back to keep their sums. For one thread.
 */
final class Peaks {
    /** A faint spot begins to count at this many times the noise of its blur, and counts wholly from one more. */
    private static final float FAINT_SPOT = 2.55f;
    /** Its noise is taken at this many times its height, so that photons that meet by chance make no spot. */
    private static final float OWN_NOISE = 3f;
    private static final float FAINT_WEIGHT = 5.22f;
    /** The sigma over which a spot's rim is taken to reach. */
    private static final double REACH = 1.79;
    /** The shares of the loss that come back: around spots, at most there, and at any peak. */
    private static final float SPOT_SHARE = 3f;
    private static final float MOST_SPOT_SHARE = 1.3f;
    private static final float PEAK_SHARE = 0.4f;
    /** At this squared height above the background, in range sigmas, a place is half a peak. */
    private static final float HALF_A_PEAK = 0.275f;

    private final Plane plane;
    private final PlaneKernel reach;
    private final float blurredVariance;
    private float[] spots;

    /** Faint spots are looked for through this blur. */
    Peaks(Recipe recipe, Plane plane, PlaneKernel blur) {
        this.plane = plane;
        reach = recipe.window(REACH);
        blurredVariance = (float) Band.varianceLeft(blur, recipe.correlation) * recipe.strength * recipe.strength;
    }

    void clear() {
        spots = plane.filled(plane.array("spots"), 0);
    }

    /** Leaves of a band's certainty only what its texture does not explain. */
    void addLoneSpots(float[] certainty, float[] texture) {
        float[] found = spots;
        for (int i = 0; i < plane.count; i++) {
            float lone = certainty[i] * (1 - texture[i]);
            certainty[i] = lone;
            found[i] = Math.max(found[i], lone);
        }
    }

    /** Those that stand out of the widest blur, though no single band shows them. */
    void addFaintSpots(float[] blurred, float[] widest, float[] kept, float[] share, NoiseCurve curve) {
        float[] heights = plane.subtract(blurred, widest, plane.scratch(1));
        float[] noise = plane.copy(widest, plane.scratch(2));
        plane.addPositive(heights, OWN_NOISE, noise);
        curve.variance(noise, noise, plane.count);
        plane.scale(noise, share, blurredVariance);
        toCertainty(heights, noise, plane.count);
        float[] found = spots;
        for (int i = 0; i < plane.count; i++) {
            found[i] += FAINT_WEIGHT * heights[i] * (1 - kept[i]);
        }
    }

    private static void toCertainty(float[] heights, float[] variance, int count) {
        for (int i = 0; i < count; i++) {
            float beyond = Math.min(1, heights[i] / (float) Math.sqrt(variance[i]) - FAINT_SPOT);
            heights[i] = 0.5f * (beyond + Math.abs(beyond));
        }
    }

    /** The heights are those of the guide over its background, in range sigmas. */
    float[] shares(float[] heights, float[] structure) {
        float[] shares = plane.blur(spots, reach, spots);
        float[] peaks = plane.scratch(0);
        for (int i = 0; i < plane.count; i++) {
            float twice = heights[i] + Math.abs(heights[i]);
            peaks[i] = 1 - 4 * HALF_A_PEAK / (twice * twice + 4 * HALF_A_PEAK);
        }
        for (int i = 0; i < plane.count; i++) {
            float spot = Math.min(1, SPOT_SHARE / MOST_SPOT_SHARE * shares[i]);
            shares[i] = MOST_SPOT_SHARE * spot + PEAK_SHARE * peaks[i] * Math.max(spot, structure[i]);
        }
        return shares;
    }
}
