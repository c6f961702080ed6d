package gpf.algorithm.denoise;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.tile.Bounds;
import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Workspace;
import java.util.Arrays;

/**
 * The shape of a tile's planes, arrays of that shape, and arithmetic on them. Each operation returns its last argument,
 * which may be one of its inputs. For one thread.
 */
final class Plane {
    /** Keeps sums, and their squares, finite. */
    private static final float LARGEST_RATIO = 1e15f;
    /** By the distance from the rim. */
    private static final float[] RIM = {2, 1.5f};

    /** May be null. */
    final VectorLoops vectors;
    final Workspace workspace;
    final Runnable checkpoint;
    int width;
    int height;
    int count;

    private final PlaneBlur blur;
    private int lent;

    /** Lends arrays with undefined content until it is closed. Scopes nest, and only the innermost one lends. */
    final class Scope implements AutoCloseable {
        private final int first = lent;

        float[] array() {
            return array(count);
        }

        float[] array(int length) {
            return workspace.floats("plane " + lent++, length);
        }

        @Override
        public void close() {
            lent = first;
        }
    }

    Plane(Workspace workspace, VectorLoops vectors, Runnable checkpoint) {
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

    /** Where the plane begins, counted from the image's corner. */
    void place(long x, long y) {
        blur.grid.place(x, y);
    }

    Scope scope() {
        return new Scope();
    }

    Bounds rectangle() {
        return new Bounds(new int[2], new int[] {width, height});
    }

    float[] fill(float value, float[] target) {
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

    float[] multiply(float[] a, float[] b, float[] target) {
        RowLoops.multiply(a, b, 1, target, 0, count);
        return target;
    }

    float[] divide(float[] a, float[] b, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] = a[i] / b[i];
        }
        return target;
    }

    float[] scale(float[] source, float factor, float[] target) {
        RowLoops.scale(source, factor, target, 0, count);
        return target;
    }

    float[] add(float constant, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] += constant;
        }
        return target;
    }

    float[] addScaled(float[] source, float factor, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] += factor * source[i];
        }
        return target;
    }

    /** Where the source is NaN, the factor is added to what is absent. */
    float[] addWithGaps(float[] source, float factor, float[] absent, float[] target) {
        for (int i = 0; i < count; i++) {
            boolean missing = Float.isNaN(source[i]);
            target[i] += missing ? 0 : factor * source[i];
            absent[i] += missing ? factor : 0;
        }
        return target;
    }

    float[] addProduct(float[] a, float[] b, float factor, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] += factor * a[i] * b[i];
        }
        return target;
    }

    /** Adds small moves as they are. One whose square is this share of the variance counts half; larger, less. */
    float[] addIfSmall(float[] moves, float share, float[] variances, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] += moves[i] / (1 + moves[i] * moves[i] / (share * variances[i]));
        }
        return target;
    }

    /** The squares of the values, in units of a factor times their variances. */
    float[] squareOver(float[] values, float factor, float[] variances, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] = Math.min(LARGEST_RATIO, values[i] * values[i] / (factor * variances[i]));
        }
        return target;
    }

    /** Puts 0 where the other plane is NaN. */
    float[] clearGaps(float[] withGaps, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] = Float.isNaN(withGaps[i]) ? 0 : target[i];
        }
        return target;
    }

    float[] atMost(float limit, float[] source, float[] target) {
        for (int i = 0; i < count; i++) {
            target[i] = Math.min(source[i], limit);
        }
        return target;
    }

    /** 0 up to the start, and 1 from the end on. */
    float[] ramp(float[] source, float start, float end, float[] target) {
        float inverse = 1 / (end - start);
        for (int i = 0; i < count; i++) {
            float ratio = Math.min(1, (source[i] - start) * inverse);
            target[i] = 0.5f * (ratio + Math.abs(ratio));
        }
        return target;
    }

    /** Moves shares towards 1 by other shares. */
    float[] raise(float[] by, float[] shares) {
        for (int i = 0; i < count; i++) {
            shares[i] += by[i] * (1 - shares[i]);
        }
        return shares;
    }

    /** Near the rim a blur meets each pixel twice, and so leaves up to twice the variance of noise. */
    float[] doubleAtRim(float[] variances) {
        for (int d = 0; d < RIM.length; d++) {
            for (int y = 0; y < height && 2 * d + 1 < width; y++) {
                variances[y * width + d] *= RIM[d];
                variances[y * width + width - 1 - d] *= RIM[d];
            }
            for (int x = 0; x < width && 2 * d + 1 < height; x++) {
                variances[d * width + x] *= RIM[d];
                variances[(height - 1 - d) * width + x] *= RIM[d];
            }
        }
        return variances;
    }

    /** The plane is mirrored at its ends, so that its sum is kept. */
    float[] blur(float[] source, PlaneKernel kernel, float[] target) {
        checkpoint.run();
        return blur.run(source, width, height, kernel, target);
    }
}
