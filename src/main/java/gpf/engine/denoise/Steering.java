package gpf.engine.denoise;

import gpf.engine.tile.SpatialKernel;
import gpf.engine.tile.Workspace;

/**
 * Blurs the planes of a guide further along their local structure and less across it, so that filaments and membranes
 * get a quiet guide that is still sharp. The direction is that of the structure tensor. For one thread.
 */
final class Steering {
    private final Workspace workspace;
    private final Smoother smoother;

    Steering(Workspace workspace, Smoother smoother) {
        this.workspace = workspace;
        this.smoother = smoother;
    }

    /** The amount is in squared pixels; the kernels are for x and y. */
    void apply(float[] guide, int width, int height, int count, SpatialKernel[] window, float amount) {
        int pixels = width * height;
        float[] plane = workspace.floats("plane", pixels);
        float[][] tensor = {workspace.floats("tensor axial", pixels), workspace.floats("tensor diagonal", pixels),
            workspace.floats("tensor trace", pixels)};
        for (int start = 0; start < count; start += pixels) {
            System.arraycopy(guide, start, plane, 0, pixels);
            for (int y = 0; y < height; y++) {
                gradients(plane, y * width, y > 0 ? -width : 0, y < height - 1 ? width : 0, width, tensor);
            }
            for (float[] part : tensor) {
                smoother.blurSmooth(part, new int[] {width, height}, window, part);
            }
            for (int y = 1; y < height - 1; y++) {
                steer(plane, y * width, width, tensor, amount, guide, start);
            }
        }
    }

    private static void gradients(float[] plane, int row, int up, int down, int width, float[][] tensor) {
        float[] axial = tensor[0];
        float[] diagonal = tensor[1];
        float[] trace = tensor[2];
        for (int i = row; i < row + width; i++) {
            float dx = plane[Math.min(i + 1, row + width - 1)] - plane[Math.max(i - 1, row)];
            float dy = plane[i + down] - plane[i + up];
            axial[i] = dx * dx - dy * dy;
            diagonal[i] = 2 * dx * dy;
            // The floor keeps flat areas from dividing by zero.
            trace[i] = dx * dx + dy * dy + 1e-6f;
        }
    }

    private static void steer(float[] plane, int row, int width, float[][] tensor, float amount, float[] guide,
            int start) {
        float[] axial = tensor[0];
        float[] diagonal = tensor[1];
        float[] trace = tensor[2];
        for (int i = row + 1; i < row + width - 1; i++) {
            float straight = (plane[i - 1] + plane[i + 1]) - (plane[i - width] + plane[i + width]);
            float twist = (plane[i + width + 1] - plane[i + width - 1]) - (plane[i - width + 1] - plane[i - width - 1]);
            float inverse = amount / trace[i];
            guide[start + i] = plane[i] - (axial[i] * inverse * straight + diagonal[i] * inverse * 0.5f * twist);
        }
    }
}
