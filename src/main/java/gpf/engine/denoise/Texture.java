package gpf.engine.denoise;

/** Judges a band by its mean energy in a neighbourhood, which shows what is too faint at one place. For one thread. */
final class Texture {
    /** No single spot or edge counts for more energy than this. */
    private static final float MOST_ENERGY = 4f;
    /** The sigma of a narrower window as a share of the wide one, and its weight. */
    private static final double NEAR = 0.45;
    private static final float NEAR_WEIGHT = 0.175f;

    private final Plane plane;
    private final PlaneKernel near;
    private final PlaneKernel far;

    Texture(Recipe recipe, Plane plane, double sigma) {
        this.plane = plane;
        near = recipe.sparseWindow(NEAR * sigma, 2);
        far = recipe.sparseWindow(sigma, (int) Math.round(sigma / 2.6));
    }

    /** The share of the band that is worth keeping: 0 up to the onset, and a half where it is 1 / slope beyond. */
    float[] share(float[] energy, float onset, float slope, float[] target, float[] scratch) {
        limit(energy, target, plane.count);
        plane.blur(plane.blur(target, near, target), far, scratch);
        toShare(target, scratch, onset, slope, plane.count);
        return target;
    }

    private static void limit(float[] energy, float[] target, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = Math.min(energy[i], MOST_ENERGY);
        }
    }

    private static void toShare(float[] near, float[] far, float onset, float slope, int count) {
        for (int i = 0; i < count; i++) {
            float excess = far[i] + NEAR_WEIGHT * (near[i] - far[i]) - onset;
            near[i] = 1 - 2 / (2 + slope * (excess + Math.abs(excess)));
        }
    }
}
