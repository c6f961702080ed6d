package gpf.engine.denoise;

/**
 * Finds the places of a plane that stand above their surroundings. Averaging moves light from them into the background,
 * and they must get it back to keep their sums. For one thread.
 */
final class Peaks {
    /** A faint spot begins to count at this many times the noise of its blur, and counts wholly from one more. */
    private static final float FAINT_SPOT = 2.08f;
    /** Its noise is taken at this many times its height, so that photons that meet by chance make no spot. */
    private static final float OWN_NOISE = 7.36f;
    /** Also among many photons, its variance counts this many times that of its surroundings. */
    private static final float LEAST_MARGIN = 2.2f;
    private static final float FAINT_WEIGHT = 13.3f;
    /** The sigma over which a spot's rim is taken to reach. */
    private static final double REACH = 2.57;
    /** The shares of the loss that come back: around spots, up to all of it, and at any peak. */
    private static final float SPOT_SHARE = 3.28f;
    private static final float PEAK_SHARE = 0.57f;
    /** Noise seldom gives more evidence of a spot than this. Beyond, certainty grows by the next. */
    private static final float DOUBTFUL = 0.186f;
    private static final float SURE_SHARE = 3.41f;
    /** About half of the second round's light lands on the spot itself. */
    private static final float SURE_GAIN = 2.3f;
    /** At this squared height above the background, in range sigmas, a place is half a peak. */
    private static final float HALF_A_PEAK = 0.0272f;

    /** The shares of the loss that should come back: at spots that are sure, and at all spots and peaks. */
    float[] spots;
    float[] peaks;

    private final Plane plane;
    private final PlaneKernel reach;
    private final float blurredVariance;

    /** Faint spots are looked for through this blur. */
    Peaks(Recipe recipe, Plane plane, PlaneKernel blur) {
        this.plane = plane;
        reach = recipe.window(REACH);
        blurredVariance = (float) Band.varianceLeft(blur, recipe.correlation) * recipe.strength * recipe.strength;
    }

    void clear() {
        spots = plane.filled(plane.array("spots"), 0);
    }

    /** The part of a band's certainty that its texture does not explain. */
    void addLoneSpots(float[] lone) {
        float[] found = spots;
        for (int i = 0; i < plane.count; i++) {
            found[i] = Math.max(found[i], lone[i]);
        }
    }

    /** Those that stand out of their surroundings, though no single band shows them. */
    void addFaintSpots(float[] blurred, float[] surroundings, float[] kept, float[] share, NoiseCurve curve) {
        float[] heights = plane.subtract(blurred, surroundings, plane.scratch(1));
        float[] noise = plane.copy(surroundings, plane.scratch(2));
        plane.addPositive(heights, OWN_NOISE, noise);
        curve.variance(noise, noise, plane.count);
        float[] least = plane.scratch(3);
        curve.variance(surroundings, least, plane.count);
        for (int i = 0; i < plane.count; i++) {
            noise[i] = Math.max(noise[i], LEAST_MARGIN * least[i]);
        }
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
    void finish(float[] heights, float[] structure) {
        float[] found = plane.blur(spots, reach, spots);
        float[] shares = plane.array("peaks");
        for (int i = 0; i < plane.count; i++) {
            float twice = heights[i] + Math.abs(heights[i]);
            shares[i] = PEAK_SHARE * structure[i] * (1 - 4 * HALF_A_PEAK / (twice * twice + 4 * HALF_A_PEAK));
        }
        for (int i = 0; i < plane.count; i++) {
            shares[i] += (1 - shares[i]) * Math.min(1, SPOT_SHARE * found[i]);
        }
        for (int i = 0; i < plane.count; i++) {
            float beyond = Math.min(1, SURE_SHARE * (found[i] - DOUBTFUL));
            found[i] = SURE_GAIN * 0.5f * (beyond + Math.abs(beyond));
        }
        peaks = shares;
    }
}
