package gpf.engine.denoise;

import gpf.engine.lanes.Kernels;
import gpf.engine.lanes.WarmUp;
import gpf.engine.loops.RowLoops;
import gpf.engine.tile.SpatialKernel;
import gpf.engine.tile.Tile;
import gpf.engine.tile.Workspace;
import java.util.stream.IntStream;

/** Gaussian blurs of a flat array of floats, which is mirrored at its ends so that its sum is kept. For one thread. */
final class Smoother {
    private static final int RUN = 1024;

    private final Workspace workspace;
    private final Kernels vectors;
    private final Runnable checkpoint;
    private final float[][] runs = RowLoops.allocate(3, RUN);
    private int step;

    /** The vector kernels may be null. */
    Smoother(Workspace workspace, Kernels vectors, Runnable checkpoint) {
        this.workspace = workspace;
        this.vectors = vectors;
        this.checkpoint = checkpoint;
    }

    /** The target may be the source. */
    void blur(float[] source, int[] size, SpatialKernel[] kernels, float[] target) {
        step = 1;
        run(source, size, kernels, target);
    }

    /** By every second tap, which is as good for a source that is smooth already. */
    void blurSmooth(float[] source, int[] size, SpatialKernel[] kernels, float[] target) {
        step = 2;
        run(source, size, kernels, target);
    }

    private void run(float[] source, int[] size, SpatialKernel[] kernels, float[] target) {
        int count = Tile.product(size, 0, size.length);
        float[] spare = workspace.floats("blurred", count);
        float[] from = source;
        for (int axis = size.length - 1; axis > 0; axis--) {
            if (kernels[axis].radius > 0) {
                checkpoint.run();
                float[] to = from == spare ? target : spare;
                across(from, size, axis, floats(kernels[axis]), to);
                from = to;
            }
        }
        along(from, size[0], count, floats(kernels[0]), target);
    }

    private float[] floats(SpatialKernel kernel) {
        float[] weights = new float[kernel.radius / step + 1];
        double sum = 2 * IntStream.range(0, weights.length).mapToDouble(j -> kernel.weights[j * step]).sum()
                - kernel.weights[0];
        for (int j = 0; j < weights.length; j++) {
            weights[j] = kernel.weights[j * step] < 1e-12 ? 0 : (float) (kernel.weights[j * step] / sum);
        }
        return weights;
    }

    private static int mirrored(int position, int length) {
        if (position >= 0 && position < length) {
            return position;
        }
        int phase = Math.floorMod(position, 2 * length);
        return phase < length ? phase : 2 * length - 1 - phase;
    }

    private void across(float[] source, int[] size, int axis, float[] weights, float[] target) {
        int stride = Tile.product(size, 0, axis);
        int radius = weights.length - 1;
        int[] starts = new int[2 * radius + 1];
        int lines = Tile.product(size, axis, size.length);
        for (int line = 0; line < lines; line++) {
            int position = line % size[axis];
            for (int j = -radius; j <= radius; j++) {
                starts[radius + j] = (line - position + mirrored(position + j * step, size[axis])) * stride;
            }
            sum(source, starts, weights, target, line * stride, stride);
        }
    }

    private void along(float[] source, int width, int count, float[] weights, float[] target) {
        int radius = (weights.length - 1) * step;
        int[] starts = IntStream.range(0, 2 * weights.length - 1).map(j -> j * step).toArray();
        float[] row = workspace.floats("padded row", width + 2 * radius);
        for (int start = 0; start < count; start += width) {
            System.arraycopy(source, start, row, radius, width);
            for (int j = 1; j <= radius; j++) {
                row[radius - j] = source[start + mirrored(-j, width)];
                row[radius + width - 1 + j] = source[start + mirrored(width - 1 + j, width)];
            }
            sum(row, starts, weights, target, start, width);
        }
    }

    /** Weighs the runs that begin at these starts, symmetrically about the middle one. */
    private void sum(float[] source, int[] starts, float[] weights, float[] target, int at, int count) {
        if (vectors != null && count >= 2 * vectors.lanes()) {
            WarmUp.CONVOLUTION.ensure(vectors);
            vectors.convolve(source, starts, weights, target, at, count);
            return;
        }
        int radius = weights.length - 1;
        for (int done = 0; done < count; done += RUN) {
            int length = Math.min(RUN, count - done);
            System.arraycopy(source, starts[radius] + done, runs[0], 0, length);
            RowLoops.scale(runs[0], weights[0], runs[2], 0, length);
            for (int j = 1; j <= radius; j++) {
                System.arraycopy(source, starts[radius - j] + done, runs[0], 0, length);
                System.arraycopy(source, starts[radius + j] + done, runs[1], 0, length);
                RowLoops.addPair(runs[0], runs[1], weights[j], runs[2], length);
            }
            System.arraycopy(runs[2], 0, target, at + done, length);
        }
    }
}
