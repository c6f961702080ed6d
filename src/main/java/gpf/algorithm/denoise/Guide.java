package gpf.algorithm.denoise;

import java.util.Arrays;

/**
 * A first estimate of a plane, which guides the bilateral pass. It is a wide blur plus as much of three finer details
 * as is more than noise at each place, so the scale is chosen place by place. For one thread.
 */
final class Guide {
    /** The sigmas of the blurs, in pixels. Each detail lies between one of them and the next. */
    static final double FINE = 0.7;
    static final double SPOT = 1.4;
    static final double AROUND_SPOT = 2.5;
    static final double WIDE = 6;
    /** The grain of the widest blur. */
    static final float LEAST_GRAIN = 0.06f;

    private static final double[] SIGMAS = {FINE, SPOT, AROUND_SPOT, WIDE};
    private static final int DETAILS = SIGMAS.length - 1;
    private static final double RARITY = 4.5;
    /** How far each detail is steered, in squared pixels. */
    private static final float[] STEERING = {0.5f, 0.5f, 2};
    /** In variances of the noise. Beside a bright edge, a larger move would make pixels that differ look alike. */
    private static final float MOST_STEERING = 4;

    /** The plane under each blur. */
    final float[][] blurred = new float[SIGMAS.length][];
    /** The share of each detail that was taken. */
    final float[][] kept = new float[DETAILS][];
    float[] estimate;
    /** The share of the noise's standard deviation that is left in the estimate. */
    float[] grain;

    private final Plane plane;
    private final PlaneKernel[] blurs = new PlaneKernel[SIGMAS.length];
    private final Detail[] details = new Detail[DETAILS];
    private final float[] grains = new float[SIGMAS.length];
    private final Steering steering;

    Guide(DenoiseParameters parameters, Plane plane) {
        this.plane = plane;
        Arrays.setAll(blurs, k -> parameters.blur(SIGMAS[k]));
        Arrays.setAll(details, k -> new Detail(parameters, blurs[k], blurs[k + 1], RARITY));
        for (int k = 0; k < grains.length; k++) {
            grains[k] = (float) (Math.sqrt(Detail.variance(blurs[k], null,
                    parameters.correlation)) / parameters.loudness);
        }
        steering = new Steering(parameters, plane);
    }

    /** The guide's arrays last as long as their owner. */
    void make(float[] values, LocalNoise noise, Plane.Scope owner) {
        Arrays.setAll(blurred, k -> plane.blur(values, blurs[k], owner.array()));
        Arrays.setAll(kept, k -> owner.array());
        estimate = plane.copy(blurred[DETAILS], owner.array());
        grain = plane.fill(LEAST_GRAIN, owner.array());
        try (Plane.Scope scope = plane.scope()) {
            float[] detail = scope.array();
            float[] energy = scope.array();
            float[] toSteer = plane.fill(0, scope.array());
            for (int k = 0; k < DETAILS; k++) {
                plane.subtract(blurred[k], blurred[k + 1], detail);
                details[k].energy(plane, detail, noise.varianceOfBump(blurred[k + 1], detail, 0.5f, energy), energy);
                details[k].texture(plane, energy, kept[k]);
                plane.raise(details[k].spots(plane, energy, energy), kept[k]);
                plane.addProduct(kept[k], detail, 1, estimate);
                plane.addProduct(kept[k], detail, STEERING[k], toSteer);
                plane.addScaled(kept[k], grains[k] - grains[k + 1], grain);
            }
            plane.addIfSmall(steering.moves(estimate, toSteer, detail), MOST_STEERING, noise.variance(estimate, energy),
                    estimate);
        }
    }
}
