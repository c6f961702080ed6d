package gpf.engine.denoise;

/**
 * Blurs a guide further along its local structure and less across it, so that filaments and membranes get a quiet guide
 * that is still sharp. The direction is that of the structure tensor. For one thread.
 */
final class Steering {
    private static final double WINDOW = 6;
    /** How far all structure is steered, in squared pixels. */
    private static final float AMOUNT = 0.25f;
    /** Where the guide has little grain, it is steered further: by this over the grain's fourth power plus the next. */
    private static final float COARSE_AMOUNT = 0.66f;
    private static final float LEAST_GRAIN = 0.1f;
    /** That far, a single sharp pixel would be turned inside out, so the guide is blurred for it. */
    private static final double COARSE_BLUR = 1.3;

    private final Plane plane;
    private final PlaneKernel window;
    private final PlaneKernel coarseBlur;

    Steering(Recipe recipe, Plane plane) {
        this.plane = plane;
        window = recipe.sparseWindow(WINDOW, 2);
        coarseBlur = recipe.blur(COARSE_BLUR);
    }

    /** The direction comes from the levels, in which the noise is even. They are overwritten. */
    void apply(float[] guide, float[] levels, float[] grain, float[] structure) {
        if (window.taps[0].length == 1 || window.taps[1].length == 1) {
            return;
        }
        int width = plane.width;
        float[][] tensor = {plane.scratch(0), plane.scratch(1), plane.scratch(2)};
        for (int y = 0; y < plane.height; y++) {
            gradients(levels, y * width, y > 0 ? -width : 0, y < plane.height - 1 ? width : 0, width, tensor);
        }
        for (float[] part : tensor) {
            plane.blur(part, window, part);
        }
        toDirection(tensor[0], tensor[1], tensor[2], plane.count);
        float[] sharp = plane.copy(guide, plane.scratch(3));
        float[] amounts = plane.copy(structure, tensor[2]);
        plane.scale(amounts, null, AMOUNT);
        steer(sharp, tensor, amounts, guide);
        coarseAmounts(grain, structure, amounts, plane.count);
        steer(plane.blur(sharp, coarseBlur, levels), tensor, amounts, guide);
    }

    private static void gradients(float[] from, int row, int up, int down, int width, float[][] tensor) {
        float[] axial = tensor[0];
        float[] diagonal = tensor[1];
        float[] trace = tensor[2];
        for (int i = row; i < row + width; i++) {
            float dx = from[Math.min(i + 1, row + width - 1)] - from[Math.max(i - 1, row)];
            float dy = from[i + down] - from[i + up];
            axial[i] = dx * dx - dy * dy;
            diagonal[i] = 2 * dx * dy;
            // The floor keeps flat areas from dividing by zero.
            trace[i] = dx * dx + dy * dy + 1e-6f;
        }
    }

    private static void toDirection(float[] axial, float[] diagonal, float[] trace, int count) {
        for (int i = 0; i < count; i++) {
            float inverse = 1 / trace[i];
            axial[i] *= inverse;
            diagonal[i] *= 0.5f * inverse;
        }
    }

    private static void coarseAmounts(float[] grain, float[] structure, float[] amounts, int count) {
        for (int i = 0; i < count; i++) {
            float square = grain[i] * grain[i];
            amounts[i] = COARSE_AMOUNT * structure[i] / (square * square + LEAST_GRAIN);
        }
    }

    private void steer(float[] from, float[][] direction, float[] amounts, float[] guide) {
        for (int y = 1; y < plane.height - 1; y++) {
            steerRow(from, y * plane.width, plane.width, direction, amounts, guide);
        }
    }

    private static void steerRow(float[] from, int row, int width, float[][] direction, float[] amounts,
            float[] guide) {
        float[] axial = direction[0];
        float[] diagonal = direction[1];
        for (int i = row + 1; i < row + width - 1; i++) {
            float straight = (from[i - 1] + from[i + 1]) - (from[i - width] + from[i + width]);
            float twist = (from[i + width + 1] - from[i + width - 1]) - (from[i - width + 1] - from[i - width - 1]);
            guide[i] -= amounts[i] * (axial[i] * straight + diagonal[i] * twist);
        }
    }
}
