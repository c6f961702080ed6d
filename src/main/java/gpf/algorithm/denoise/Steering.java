package gpf.algorithm.denoise;

/**
 * Blurs a guide further along its local structure and less across it, so that filaments and membranes get a quiet guide
 * that is still sharp. The direction is that of the structure tensor. For one thread.
 */
final class Steering {
    /** Gradients whose square is less than this share of the usual noise's variance give no direction. */
    private static final float FLAT = 1e-4f;

    private final Plane plane;
    private final PlaneKernel window;

    Steering(DenoiseParameters parameters, Plane plane) {
        this.plane = plane;
        window = parameters.wideWindow;
    }

    /** How much more the details bend along the guide's structure than across it. */
    float[] moves(float[] guide, float[] details, float[] moves) {
        plane.fill(0, moves);
        if (window.taps[0].length == 1 || window.taps[1].length == 1) {
            return moves;
        }
        int width = plane.width;
        try (Plane.Scope scope = plane.scope()) {
            float[][] tensor = {scope.array(), scope.array(), scope.array()};
            for (int y = 0; y < plane.height; y++) {
                gradients(guide, y * width, y > 0 ? -width : 0, y < plane.height - 1 ? width : 0, width, tensor);
            }
            for (float[] part : tensor) {
                plane.blur(part, window, part);
            }
            for (int y = 1; y < plane.height - 1; y++) {
                steerRow(details, y * width, width, tensor, moves);
            }
            return moves;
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

    private static void steerRow(float[] from, int row, int width, float[][] tensor, float[] moves) {
        float[] axial = tensor[0];
        float[] diagonal = tensor[1];
        float[] trace = tensor[2];
        for (int i = row + 1; i < row + width - 1; i++) {
            float straight = (from[i - 1] + from[i + 1]) - (from[i - width] + from[i + width]);
            float twist = (from[i + width + 1] - from[i + width - 1]) - (from[i - width + 1] - from[i - width - 1]);
            moves[i] = -(axial[i] * straight + diagonal[i] * twist) / trace[i];
        }
    }
}
