package gpf.algorithm.denoise;

/**
 * Gives each cell of a frame its own mean back, so that its trace is that of the raw movie. A cell is whatever stands
 * out from its background in the result. What mixing has removed is averaged within it, and is added with no
 * threshold. So a weak event is kept as well as a strong one. For one thread.
 */
final class CellMeans {
    /** The mean is taken in steps of this sigma, so that it spreads within a cell and hardly reaches the next one. */
    private static final double STEP = 3;
    private static final int STEPS = 12;
    /** The background is a blur of this sigma, of which each further round leaves out more of what is bright. */
    private static final double BACKGROUND = 14;
    private static final int ROUNDS = 3;
    /** In deviations of the noise in the widest mean: less contrast is no cell, and this much more is most of one. */
    private static final float FAINTEST = 0.4f;
    private static final float CLEAR = 2;
    /** A frame may show this many times the contrast that the near frames show on average. */
    private static final float PEAK_TO_MEAN = 2;
    /** Keeps squares finite. */
    private static final float MOST_CONTRAST = 1e15f;
    /** Is added to the share of a step that a cell fills, so that the mean of a speck, which is noise, fades. */
    private static final float SPECK = 0.002f;

    private final Plane plane;
    private final float loudness;
    private final PlaneKernel near;
    private final PlaneKernel step;
    private final PlaneKernel wide;

    CellMeans(DenoiseParameters parameters, Plane plane) {
        this.plane = plane;
        loudness = (float) parameters.loudness;
        near = parameters.window;
        step = parameters.blur(STEP);
        wide = parameters.blur(BACKGROUND);
    }

    /**
     * How far the result stands out from its background, towards more light. What the near frames do not show is no
     * cell, or a bump of noise that mixing has let through would be raised to a spot.
     *
     * @param grain the share of the noise's standard deviation that the widest mean holds, which becomes the unit
     */
    float[] contrast(float[] result, float[] nearMean, LocalNoise noise, float grain, float[] target) {
        try (Plane.Scope scope = plane.scope()) {
            float side = noise.towardsLight();
            float[] light = plane.scale(result, side, scope.array());
            float[] background = plane.blur(light, wide, scope.array());
            for (int round = 0; round < ROUNDS; round++) {
                plane.blur(lesser(light, background), wide, background);
            }
            plane.subtract(light, background, target);
            float[] lasting = plane.scale(nearMean, side, light);
            limit(plane.subtract(lasting, background, lasting), target);
            float[] halfway = plane.addScaled(target, -side / 2, plane.copy(result, light));
            return inDeviations(noise.variance(halfway, halfway), plane.scale(target, 1 / (grain * loudness), target));
        }
    }

    /** Keeps the contrast between 0 and a multiple of what lasts. */
    private void limit(float[] lasting, float[] contrast) {
        for (int i = 0; i < plane.count; i++) {
            float bound = PEAK_TO_MEAN * lasting[i];
            contrast[i] = Math.max(Math.min(0, bound), Math.min(Math.max(0, bound), contrast[i]));
        }
    }

    /** The cells get how much each pixel belongs to a bright or a dark one, from 0 to about 1. */
    void giveBack(float[] removed, float[] contrast, float[] cells, float[] result) {
        try (Plane.Scope scope = plane.scope()) {
            float[] rest = plane.copy(removed, scope.array());
            float[] mask = scope.array();
            float[] mean = scope.array();
            plane.fill(0, cells);
            for (int side = 1; side >= -1; side -= 2) {
                findCells(contrast, side, mask);
                plane.addProduct(mask, mask, 1, cells);
                plane.addScaled(meanWithin(mask, rest, mean), 1, result);
                plane.addScaled(mean, -1, rest);
            }
        }
    }

    private float[] lesser(float[] values, float[] target) {
        for (int i = 0; i < plane.count; i++) {
            target[i] = Math.min(values[i], target[i]);
        }
        return target;
    }

    private float[] inDeviations(float[] variances, float[] target) {
        for (int i = 0; i < plane.count; i++) {
            target[i] /= (float) Math.sqrt(variances[i]);
        }
        return target;
    }

    /** Each cell's shape, scaled to about 1, so that a bright cell counts no more than a dim one beside it. */
    private void findCells(float[] contrast, float side, float[] mask) {
        try (Plane.Scope scope = plane.scope()) {
            for (int i = 0; i < plane.count; i++) {
                float excess = Math.min(MOST_CONTRAST, side * contrast[i] - FAINTEST);
                mask[i] = 0.5f * (excess + Math.abs(excess));
            }
            float[] power = plane.multiply(mask, mask, scope.array());
            inDeviations(plane.add(CLEAR * CLEAR, plane.blur(power, near, power)), mask);
        }
    }

    /** The multiple of the mask that fits the values best, around each pixel. */
    private float[] meanWithin(float[] mask, float[] values, float[] target) {
        try (Plane.Scope scope = plane.scope()) {
            float[] passed = plane.multiply(mask, mask, scope.array());
            float[] area = plane.blur(passed, step, scope.array());
            plane.divide(passed, plane.add(SPECK, area), passed);
            plane.blur(plane.multiply(mask, values, target), step, target);
            for (int round = 1; round < STEPS; round++) {
                plane.blur(plane.multiply(passed, target, target), step, target);
            }
            return plane.divide(plane.multiply(mask, target, target), area, target);
        }
    }
}
