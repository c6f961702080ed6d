package gpf.engine.denoise;

/**
 * Blurs a guide further along its local structure and less across it, so that filaments and membranes get a quiet guide
 * that is still sharp. The direction is that of the structure tensor. For one thread.
 */
final class Steering {
    /** The sigmas of the tensor's two windows, and the weight of the wider one. */
    private static final double NEAR = 5.2;
    private static final double FAR = 12;
    private static final float FAR_WEIGHT = 0.5f;
    /** Gradients whose square is less than this share of the noise's variance give no direction. */
    private static final float FLAT = 1e-4f;

    private final Plane plane;
    private final PlaneKernel near;
    private final PlaneKernel far;

    Steering(Recipe recipe, Plane plane) {
        this.plane = plane;
        near = recipe.sparseWindow(NEAR, 2);
        far = recipe.sparseWindow(FAR, 5);
    }

    /** Adds to the guide how much more the steered bands bend along the structure than across it. */
    void apply(float[] guide, float[] steered, NoiseCurve curve) {
        if (near.taps[0].length == 1 || near.taps[1].length == 1) {
            return;
        }
        int width = plane.width;
        float[] levels = plane.scratch(3);
        curve.stabilise(guide, levels, plane.count);
        float[][] tensor = {plane.scratch(0), plane.scratch(1), plane.scratch(2)};
        for (int y = 0; y < plane.height; y++) {
            gradients(levels, y * width, y > 0 ? -width : 0, y < plane.height - 1 ? width : 0, width, tensor);
        }
        for (float[] part : tensor) {
            plane.addScaled(plane.blur(plane.blur(part, near, part), far, levels), FAR_WEIGHT, part);
        }
        for (int y = 1; y < plane.height - 1; y++) {
            steerRow(steered, y * width, width, tensor, guide);
        }
    }

    private static void gradients(float[] from, int row, int up, int down, int width, float[][] tensor) {
        float[] axial = tensor[0];
        float[] diagonal = tensor[1];
        float[] trace = tensor[2];
        for (int i = row; i < row + width; i++) {
            float dx = from[Math.min(i + 1, row + width - 1)] - from[Math.max(i - 1, row)];
            float dy = from[i + down] - from[i + up];
            axial[i] = dx * dx - dy * dy;
            diagonal[i] = dx * dy;
            trace[i] = dx * dx + dy * dy + FLAT;
        }
    }

    private static void steerRow(float[] from, int row, int width, float[][] tensor, float[] guide) {
        float[] axial = tensor[0];
        float[] diagonal = tensor[1];
        float[] trace = tensor[2];
        for (int i = row + 1; i < row + width - 1; i++) {
            float straight = (from[i - 1] + from[i + 1]) - (from[i - width] + from[i + width]);
            float twist = (from[i + width + 1] - from[i + width - 1]) - (from[i - width + 1] - from[i - width - 1]);
            guide[i] -= (axial[i] * straight + diagonal[i] * twist) / trace[i];
        }
    }
}
