package gpf.algorithm.noise;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Tile;
import java.util.Arrays;

/** The orthonormal cosine transform of many lines at once. Its k-th term has the frequency k / (2 * length). */
final class CosineTransform {
    private final float[][] basis;

    private CosineTransform(int length) {
        basis = new float[length][length + 3];
        for (int k = 0; k < length; k++) {
            for (int i = 0; i < length; i++) {
                double angle = Math.PI * (i + 0.5) / length;
                basis[k][i] = (float) (Math.sqrt((k == 0 ? 1.0 : 2.0) / length) * Math.cos(k * angle));
            }
        }
    }

    /** Each row holds one position of all lines, and there is one row for each position of a rectangle of this size. */
    static float[][] transform(float[][] rows, int[] size, int lanes) {
        float[][] from = rows;
        float[][] to = RowLoops.allocate(rows.length, lanes);
        for (int axis = 0; axis < size.length; axis++) {
            if (size[axis] > 1) {
                new CosineTransform(size[axis]).along(from, Tile.product(size, 0, axis), lanes, to);
                float[][] swap = from;
                from = to;
                to = swap;
            }
        }
        return from;
    }

    private void along(float[][] rows, int stride, int lanes, float[][] out) {
        int length = basis.length;
        for (int row = 0; row < rows.length; row++) {
            int k = row / stride % length;
            int first = row - k * stride;
            int last = first + (length - 1) * stride;
            Arrays.fill(out[row], 0);
            for (int i = 0; i < length; i += 4) {
                int at = first + i * stride;
                add(rows[at], rows[Math.min(last, at + stride)], rows[Math.min(last, at + 2 * stride)],
                        rows[Math.min(last, at + 3 * stride)], basis[k], i, out[row], lanes);
            }
        }
    }

    private static void add(float[] a, float[] b, float[] c, float[] d, float[] weights, int at, float[] out,
            int lanes) {
        float wa = weights[at];
        float wb = weights[at + 1];
        float wc = weights[at + 2];
        float wd = weights[at + 3];
        for (int i = 0; i < lanes; i++) {
            out[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
        }
    }
}
