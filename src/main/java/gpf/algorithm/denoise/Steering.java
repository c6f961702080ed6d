package gpf.algorithm.denoise;

import gpf.algorithm.tile.RowLoops;

/**
 * Blurs a guide further along its local structure and less across it, so that filaments and membranes get a quiet guide
 * that is still sharp. The direction is that of the structure tensor. For one thread.
 */
final class Steering {
    /** Gradients whose square is less than this share of the usual noise's variance give no direction. */
    private static final float FLAT = 1e-4f;
    /** A pixel's own gradient has this share, so that the flanks of a tiny spot have a direction and stay steep. */
    private static final float OWN_SHARE = 0.03f;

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
            difference(guide, 1, width, tensor[0]);
            toTensor(tensor[0], difference(guide, width, plane.count, tensor[1]), tensor[2]);
            float[] blurred = scope.array();
            for (float[] part : tensor) {
                RowLoops.mix(plane.blur(part, window, blurred), part, OWN_SHARE, part, plane.count);
            }
            for (int y = 1; y < plane.height - 1; y++) {
                steerRow(details, y * width, width, tensor, moves);
            }
            return plane.divide(moves, tensor[2], moves);
        }
    }

    /** Between each pixel's neighbours at a distance. At the ends of a line, the pixel stands in for the one beyond. */
    private float[] difference(float[] values, int distance, int line, float[] target) {
        try (Plane.Scope scope = plane.scope()) {
            float[] before = scope.array();
            for (int start = 0; start < plane.count; start += line) {
                int last = start + line - distance;
                System.arraycopy(values, start + distance, target, start, line - distance);
                System.arraycopy(values, last, target, last, distance);
                System.arraycopy(values, start, before, start + distance, line - distance);
                System.arraycopy(values, start, before, start, distance);
            }
            return plane.subtract(target, before, target);
        }
    }

    /** The first two come as the slopes along x and y. */
    private void toTensor(float[] axial, float[] diagonal, float[] trace) {
        for (int i = 0; i < plane.count; i++) {
            float dx = axial[i];
            float dy = diagonal[i];
            axial[i] = dx * dx - dy * dy;
            diagonal[i] = dx * dy;
            trace[i] = dx * dx + dy * dy + FLAT;
        }
    }

    private static void steerRow(float[] from, int row, int width, float[][] tensor, float[] moves) {
        float[] axial = tensor[0];
        float[] diagonal = tensor[1];
        for (int i = row + 1; i < row + width - 1; i++) {
            float straight = (from[i - 1] + from[i + 1]) - (from[i - width] + from[i + width]);
            float twist = (from[i + width + 1] - from[i + width - 1]) - (from[i - width + 1] - from[i - width - 1]);
            moves[i] = -(axial[i] * straight + diagonal[i] * twist);
        }
    }
}
