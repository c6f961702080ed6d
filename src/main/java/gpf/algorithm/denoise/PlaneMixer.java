package gpf.algorithm.denoise;

import java.util.Arrays;

/**
 * Averages each plane with its neighbours, as far as they agree at each place. The details across the planes lead from
 * the plane itself to a wide mean. Each stays as far as it holds more than noise, so a brief event is not spread over
 * other frames. In a movie, a detail's coarse part is judged apart from its fine one, so a cell that only changes its
 * brightness still gets its fine structure from many frames. For one thread.
 */
final class PlaneMixer {
    private static final double RARITY = 2.5;
    /** The same for the two parts. Noise that passes in the coarse one looks like a spot, and is not smoothed later. */
    private static final double FINE_RARITY = 3;
    private static final double COARSE_RARITY = 4;
    /** A detail is kept by this share where the next wider one shows a spot or an event. */
    private static final float FOLLOWING = 0.5f;
    /** A plane counts as having at least this share of the variance of the near planes. */
    private static final float LEAST_NOISE = 0.6f;
    /** From this detail on, texture counts too. In the coarse part it always does, because it shows a jitter. */
    private static final int FIRST_WIDE = PlaneMeans.SIGMAS.length - 1;

    float[] mixed;
    /** The share that is left of the variance of the noise that planes do not share. */
    float[] left;
    /** The weight of the frame itself in the coarse part of a movie. */
    float[] own;
    /** The widest mean of the near planes, blurred a little. A pixel that all of them lack counts as 0. */
    float[] nearMean;

    private final Plane plane;
    /** A difference between planes is looked at through this blur. */
    private final PlaneKernel blur;
    private final Detail test;
    /** What gives the coarse part, and its test; null if details are judged whole. */
    private final PlaneKernel coarseBlur;
    private final Detail coarseTest;
    private final float shared;

    PlaneMixer(DenoiseParameters parameters, Plane plane) {
        this.plane = plane;
        shared = parameters.shared;
        blur = parameters.blur(Guide.SPOT);
        boolean split = parameters.mixesFrames();
        coarseBlur = split ? parameters.blur(Guide.AROUND_SPOT) : null;
        coarseTest = split ? new Detail(parameters, coarseBlur, null, COARSE_RARITY) : null;
        test = new Detail(parameters, blur, coarseBlur, split ? FINE_RARITY : RARITY);
    }

    /** Gaps are filled from the other planes, as far as they have values. The arrays last as long as their owner. */
    void mix(PlaneMeans means, LocalNoise noise, Plane.Scope owner) {
        mixed = owner.array();
        left = owner.array();
        own = owner.array();
        nearMean = owner.array();
        try (Plane.Scope scope = plane.scope()) {
            float[][] scales = new float[means.scales()][];
            Arrays.setAll(scales, k -> scope.array());
            int widest = scales.length - 1;
            float[] present = means.fill(scales, scope.array());
            plane.copy(scales[widest], mixed);
            for (int k = 0; k <= widest && means.hasGaps(); k++) {
                plane.clearGaps(mixed, scales[k]);
            }
            float[] grain = grainOf(means.grain(widest), present, left);
            plane.fill(means.ownShare(widest), own);
            plane.blur(scales[PlaneMeans.SIGMAS.length], blur, nearMean);
            float[] variance = noiseOf(scales[1], noise, scope.array());
            float[] detail = scope.array();
            float[] seen = scope.array();
            float[] expected = scope.array();
            float[] kept = scope.array();
            float[] spots = plane.fill(0, scope.array());
            float[] coarse = scope.array();
            float[] coarseSpots = plane.fill(0, scope.array());
            for (int k = widest - 1; k >= 0; k--) {
                boolean wide = k >= FIRST_WIDE;
                plane.blur(plane.subtract(scales[k], scales[k + 1], detail), blur, seen);
                plane.scale(variance, means.detailVariance(k) * (1 - shared), expected);
                if (wide) {
                    // With planes missing, a wide mean has more noise.
                    plane.divide(expected, present, expected);
                }
                if (coarseBlur != null) {
                    plane.subtract(detail, plane.blur(detail, coarseBlur, coarse), detail);
                    plane.subtract(seen, coarse, seen);
                }
                plane.addProduct(judge(test, seen, expected, wide, spots, kept), detail, 1, mixed);
                plane.addScaled(kept, means.grain(k) - means.grain(k + 1), grain);
                if (coarseBlur != null) {
                    // A wider blur meets the mirrored rim from further away.
                    judge(coarseTest, coarse, plane.doubleAtRim(expected), true, coarseSpots, kept);
                    plane.addProduct(kept, coarse, 1, mixed);
                    plane.addScaled(kept, means.ownShare(k) - means.ownShare(k + 1), own);
                }
            }
            plane.multiply(grain, grain, left);
        }
    }

    /** Where a plane happens to have no photon, its details still hold the noise of the other planes. */
    private float[] noiseOf(float[] brightness, LocalNoise noise, float[] target) {
        try (Plane.Scope scope = plane.scope()) {
            float[] others = noise.variance(nearMean, scope.array());
            noise.variance(plane.blur(brightness, blur, target), target);
            for (int i = 0; i < plane.count; i++) {
                target[i] = Math.max(target[i], LEAST_NOISE * others[i]);
            }
            return target;
        }
    }

    /** The share of a detail that stays. The spots come as those of the next wider detail, and leave as its own. */
    private float[] judge(Detail by, float[] seen, float[] expected, boolean texture, float[] spots, float[] kept) {
        try (Plane.Scope scope = plane.scope()) {
            float[] energy = by.energy(plane, seen, expected, scope.array());
            plane.scale(spots, FOLLOWING, kept);
            if (texture) {
                plane.raise(by.texture(plane, energy, spots), kept);
            }
            return plane.raise(by.spots(plane, energy, spots), kept);
        }
    }

    /** From the share of a mean's weight that is present. */
    private float[] grainOf(float whole, float[] present, float[] target) {
        for (int i = 0; i < plane.count; i++) {
            target[i] = whole / (float) Math.sqrt(present[i]);
        }
        return target;
    }
}
