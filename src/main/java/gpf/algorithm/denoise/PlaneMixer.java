package gpf.algorithm.denoise;

import java.util.Arrays;

/**
 * Averages each plane with its neighbours, as far as they agree at each place. There are three details across the
 * planes, from the plane itself to a wide mean. Each stays as far as it holds more than noise, so a brief event is not
 * spread over other frames. For one thread.
 */
final class PlaneMixer {
    private static final int DETAILS = PlaneMeans.SIGMAS.length;
    private static final double RARITY = 2.5;
    /** A detail is kept by this share where the next wider one shows a spot or an event. */
    private static final float FOLLOWING = 0.5f;
    /** Noise that planes share has stripes and single bad pixels, so it counts this many times. */
    private static final float SHARED_HARM = 4;

    private final Plane plane;
    private final int[] reach;
    /** A difference between planes is looked at through this blur. */
    private final PlaneKernel blur;
    private final Detail test;
    /** The share of the noise that planes have in common, such as a camera's fixed pattern. */
    private final float shared;

    /** The axes are those after x and y that the tiles have. */
    PlaneMixer(DenoiseParameters parameters, Plane plane, int[] axes) {
        this.plane = plane;
        reach = Arrays.stream(axes).map(parameters::planesMixed).toArray();
        blur = parameters.blur(Guide.SPOT);
        test = new Detail(parameters, blur, null, RARITY);
        shared = (float) Arrays.stream(axes).filter(d -> parameters.planesMixed(d) > 0)
                .mapToDouble(d -> parameters.profile.correlation()[d]).max().orElse(0);
    }

    /** How many planes are mixed to each side, along each of the axes. */
    int[] reach() {
        return reach.clone();
    }

    /**
     * Also gives the share of the noise's variance that is left. Gaps are filled from the other planes, as far as they
     * have values.
     */
    float[] mix(PlaneMeans means, LocalNoise noise, float[] left, float[] mixed) {
        try (Plane.Scope scope = plane.scope()) {
            float[][] scales = new float[DETAILS + 1][];
            Arrays.setAll(scales, k -> scope.array());
            float[] present = means.fill(scales, scope.array());
            plane.copy(scales[DETAILS], mixed);
            for (int k = 0; k <= DETAILS && means.hasGaps(); k++) {
                plane.clearGaps(mixed, scales[k]);
            }
            float[] grain = grainOf(means.grain(DETAILS), present, left);
            float[] variance = plane.blur(scales[1], blur, scope.array());
            noise.variance(variance, variance);
            float[] detail = scope.array();
            float[] energy = scope.array();
            float[] kept = scope.array();
            float[] spots = scope.array();
            for (int k = DETAILS - 1; k >= 0; k--) {
                plane.subtract(scales[k], scales[k + 1], detail);
                test.energy(plane, plane.blur(detail, blur, energy),
                        plane.scale(variance, means.detailVariance(k) * (1 - shared), kept), energy);
                if (k == DETAILS - 1) {
                    // With planes missing, the widest mean has more noise.
                    test.texture(plane, plane.multiply(energy, present, energy), kept);
                } else {
                    plane.scale(spots, FOLLOWING, kept);
                }
                plane.raise(test.spots(plane, energy, spots), kept);
                plane.addProduct(kept, detail, 1, mixed);
                plane.addScaled(kept, means.grain(k) - means.grain(k + 1), grain);
            }
            toVariance(grain, Math.min(1, SHARED_HARM * shared));
            return mixed;
        }
    }

    /** From the share of a mean's weight that is present. */
    private float[] grainOf(float whole, float[] present, float[] target) {
        for (int i = 0; i < plane.count; i++) {
            target[i] = whole / (float) Math.sqrt(present[i]);
        }
        return target;
    }

    private void toVariance(float[] grain, float fixed) {
        for (int i = 0; i < plane.count; i++) {
            grain[i] = fixed + (1 - fixed) * grain[i] * grain[i];
        }
    }
}
