package gpf.algorithm.noise;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Tile;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The orthonormal cosine transform of many lines at once. Its k-th term has the frequency k / (2 * length). */
final class CosineTransform {
    /** Lines lie side by side in runs of about this length, which hides the start of a loop. */
    private static final int RUN = 512;

    private final float[][] basis;

    private CosineTransform(int length) {
        basis = new float[length][length];
        for (int k = 0; k < length; k++) {
            for (int i = 0; i < length; i++) {
                double angle = Math.PI * (i + 0.5) / length;
                basis[k][i] = (float) (Math.sqrt((k == 0 ? 1.0 : 2.0) / length) * Math.cos(k * angle));
            }
        }
    }

    /** In place. Each row holds one position of all lines, and there is one for each of a rectangle of this size. */
    static void transform(float[][] rows, int[] size, int lanes) {
        for (int axis = 0; axis < size.length; axis++) {
            if (size[axis] > 1) {
                new CosineTransform(size[axis]).along(rows, Tile.product(size, 0, axis), lanes);
            }
        }
    }

    private void along(float[][] rows, int stride, int lanes) {
        int length = basis.length;
        int[] firsts = IntStream.range(0, rows.length).filter(row -> row / stride % length == 0).toArray();
        int together = Math.max(1, RUN / lanes);
        float[][] runs = RowLoops.allocate(length + 1, together * lanes);
        float[] terms = runs[length];
        for (int done = 0; done < firsts.length; done += together) {
            int count = Math.min(together, firsts.length - done);
            for (int i = 0; i < length * count; i++) {
                System.arraycopy(rows[firsts[done + i % count] + i / count * stride], 0, runs[i / count],
                        i % count * lanes, lanes);
            }
            for (int k = 0; k < length; k++) {
                Arrays.fill(terms, 0);
                RowLoops.addWeighted(runs, basis[k], terms, count * lanes);
                for (int line = 0; line < count; line++) {
                    System.arraycopy(terms, line * lanes, rows[firsts[done + line] + k * stride], 0, lanes);
                }
            }
        }
    }
}
