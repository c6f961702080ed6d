package gpf.algorithm.denoise;

/** Gives spots back the light that averaging has moved into their background, so they keep their sums. */
final class SpotLight {
    /** A bump begins to count as a spot at this many standard deviations of noise, and counts wholly at the next. */
    private static final float FAINTEST = 3.5f;
    private static final float CLEAR = 5;
    /** Where this share of a window is spot, all of it gets its light back. */
    private static final float FULL = 0.1f;
    /** Other structure gets back half the share by which it has more light than its surroundings, up to this. */
    private static final float RIDGES = 0.125f;
    /** What a blur gives back is spread out, so it takes two rounds, and a little more in each, to make a sum whole. */
    private static final int ROUNDS = 2;
    private static final float GAIN = 1.1f;

    private final Plane plane;
    private final PlaneKernel window;
    private final float bumpVariance;

    SpotLight(DenoiseParameters parameters, Plane plane) {
        this.plane = plane;
        window = parameters.window;
        bumpVariance = Detail.variance(parameters.blur(Guide.SPOT), parameters.blur(Guide.AROUND_SPOT),
                parameters.correlation);
    }

    void giveBack(float[] values, Guide guide, LocalNoise noise, float[] result) {
        try (Plane.Scope scope = plane.scope()) {
            float[] bump = plane.subtract(guide.blurred[1], guide.blurred[2], scope.array());
            float[] back = noise.varianceOfBump(guide.blurred[2], bump, 1, scope.array());
            // Most dips are only the rims of bright objects, so they count half.
            plane.squareOver(bump, 2 * bumpVariance, back, back);
            plane.addProduct(back, toSide(bump, noise.towardsLight()), 1, back);
            plane.ramp(back, FAINTEST * FAINTEST, CLEAR * CLEAR, back);
            plane.ramp(plane.blur(back, window, back), 0, FULL, back);
            plane.raise(ridges(guide, noise, bump), back);
            float[] lost = scope.array();
            for (int round = 0; round < ROUNDS; round++) {
                plane.addProduct(back, plane.blur(plane.subtract(values, result, lost), window, lost), GAIN,
                        result);
            }
        }
    }

    /** The noise's variance stands in for the light. */
    private float[] ridges(Guide guide, LocalNoise noise, float[] target) {
        try (Plane.Scope scope = plane.scope()) {
            float[] around = noise.variance(guide.blurred[3], scope.array());
            plane.divide(noise.variance(guide.estimate, target), around, target);
            plane.ramp(target, 1, 1 + 2 * RIDGES, target);
            return plane.scale(plane.multiply(target, guide.kept[2], target), RIDGES, target);
        }
    }

    /** 1 for a difference towards more light, and 0 for one towards less. */
    private float[] toSide(float[] differences, float light) {
        for (int i = 0; i < plane.count; i++) {
            differences[i] = 0.5f + 0.5f * light * differences[i] / (Math.abs(differences[i]) + Float.MIN_NORMAL);
        }
        return differences;
    }
}
