package gpf.engine.denoise;

import gpf.engine.lanes.Kernels;
import gpf.engine.loops.RowLoops;
import gpf.engine.tile.Box;
import gpf.engine.tile.Workspace;
import java.util.Arrays;

/** The shape of a tile's planes, scratch arrays of that shape, and blurs of them. For one thread. */
final class Plane {
    /** May be null. */
    final Kernels vectors;
    final Runnable checkpoint;
    int width;
    int height;
    int count;

    private final Workspace workspace;
    private final PlaneBlur blur;

    Plane(Workspace workspace, Kernels vectors, Runnable checkpoint) {
        this.workspace = workspace;
        this.vectors = vectors;
        this.checkpoint = checkpoint;
        blur = new PlaneBlur(workspace, vectors);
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
        return blur.run(source, width, height, kernel, target);
    }
}
