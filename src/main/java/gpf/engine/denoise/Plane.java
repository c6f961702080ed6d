package gpf.engine.denoise;

import gpf.engine.lanes.Kernels;
import gpf.engine.lanes.WarmUp;
import gpf.engine.loops.RowLoops;
import gpf.engine.tile.Box;
import gpf.engine.tile.Workspace;
import java.util.Arrays;

/** The shape of a tile's planes, scratch arrays of that shape, and blurs of them. For one thread. */
final class Plane {
    private static final int RUN = 1024;

    /** May be null. */
    final Kernels vectors;
    final Runnable checkpoint;
    int width;
    int height;
    int count;

    private final Workspace workspace;
    private final float[][] runs = RowLoops.allocate(3, RUN);

    Plane(Workspace workspace, Kernels vectors, Runnable checkpoint) {
        this.workspace = workspace;
        this.vectors = vectors;
        this.checkpoint = checkpoint;
    }

    void reshape(int newWidth, int newHeight) {
        width = newWidth;
        height = newHeight;
        count = width * height;
    }

    /** Its content lasts until the name is used again. */
    float[] array(String name) {
        return workspace.floats(name, count);
    }

    float[] array(String name, int length) {
        return workspace.floats(name, length);
    }

    Box box() {
        return new Box(new int[2], new int[] {width, height});
    }

    /** For use within one step. Steps share these, so that few arrays pass through the cache. */
    float[] scratch(int number) {
        return array("scratch " + number);
    }

    float[] filled(float[] target, float value) {
        Arrays.fill(target, 0, count, value);
        return target;
    }

    float[] copy(float[] source, float[] target) {
        System.arraycopy(source, 0, target, 0, count);
        return target;
    }

    float[] subtract(float[] a, float[] b, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] = a[i] - b[i];
        }
        return target;
    }

    /** Multiplies by a factor, and by shares unless they are null. */
    void scale(float[] target, float[] shares, float factor) {
        if (shares != null) {
            RowLoops.multiply(target, shares, factor, target, 0, count);
        } else if (factor != 1) {
            RowLoops.scale(target, factor, target, 0, count);
        }
    }

    void addScaled(float[] source, float factor, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] += factor * source[i];
        }
    }

    /** Adds only what is above 0. */
    void addPositive(float[] source, float factor, float[] target) {
        float half = factor / 2;
        for (int i = 0; i < count; i++) {
            target[i] += half * (source[i] + Math.abs(source[i]));
        }
    }

    /** Moves shares towards 1, by other shares times a factor. */
    void raise(float[] shares, float[] by, float factor) {
        for (int i = 0; i < count; i++) {
            shares[i] += factor * by[i] * (1 - shares[i]);
        }
    }

    /** Leaves of shares only the part that others have not taken. */
    float[] leave(float[] shares, float[] taken) {
        for (int i = 0; i < count; i++) {
            shares[i] *= 1 - taken[i];
        }
        return shares;
    }

    void addProduct(float[] a, float[] b, float factor, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] += factor * a[i] * b[i];
        }
    }

    /** The plane is mirrored at its ends, so that its sum is kept. The target may be the source. */
    float[] blur(float[] source, PlaneKernel kernel, float[] target) {
        checkpoint.run();
        float[] halfway = array("half blurred");
        alongColumns(source, kernel.taps[1], kernel.step, halfway);
        alongRows(halfway, kernel.taps[0], kernel.step, target);
        return target;
    }

    private static int mirrored(int position, int length) {
        if (position >= 0 && position < length) {
            return position;
        }
        int phase = Math.floorMod(position, 2 * length);
        return phase < length ? phase : 2 * length - 1 - phase;
    }

    private void alongColumns(float[] source, float[] weights, int step, float[] target) {
        int radius = weights.length - 1;
        int[] starts = new int[2 * radius + 1];
        for (int y = 0; y < height; y++) {
            for (int j = -radius; j <= radius; j++) {
                starts[radius + j] = mirrored(y + j * step, height) * width;
            }
            sum(source, starts, weights, target, y * width);
        }
    }

    private void alongRows(float[] source, float[] weights, int step, float[] target) {
        int radius = (weights.length - 1) * step;
        int[] starts = new int[2 * weights.length - 1];
        Arrays.setAll(starts, j -> j * step);
        float[] row = workspace.floats("padded row", width + 2 * radius);
        for (int start = 0; start < count; start += width) {
            System.arraycopy(source, start, row, radius, width);
            for (int j = 1; j <= radius; j++) {
                row[radius - j] = source[start + mirrored(-j, width)];
                row[radius + width - 1 + j] = source[start + mirrored(width - 1 + j, width)];
            }
            sum(row, starts, weights, target, start);
        }
    }

    /** Weighs the rows that begin at these starts, symmetrically about the middle one. */
    private void sum(float[] source, int[] starts, float[] weights, float[] target, int at) {
        if (vectors != null && width >= 2 * vectors.lanes()) {
            WarmUp.CONVOLUTION.ensure(vectors);
            vectors.convolve(source, starts, weights, target, at, width);
            return;
        }
        int radius = weights.length - 1;
        for (int done = 0; done < width; done += RUN) {
            int length = Math.min(RUN, width - done);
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
