package gpf.algorithm.denoise;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Workspace;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Blurs a plane that is mirrored at its ends, a row at a time: across the rows, and then along it. For one thread. */
final class PlaneBlur {
    private static final int RUN = 1024;
    /** The kernel takes this many pairs of taps at once. */
    private static final int PAIRS = 3;

    final CoarseGrid grid;

    private final Workspace workspace;
    private final VectorLoops vectors;
    private final float[][] runs = RowLoops.allocate(3, RUN);

    /** The vector kernels may be null. */
    PlaneBlur(Workspace workspace, VectorLoops vectors) {
        this.workspace = workspace;
        this.vectors = vectors;
        grid = new CoarseGrid(workspace);
    }

    /** The target may be the source. */
    float[] run(float[] source, int width, int height, PlaneKernel kernel, float[] target) {
        if (kernel.coarseTaps == null) {
            return run(source, width, height, kernel.taps, target);
        }
        float[] cells = grid.shrink(source, width, height);
        run(cells, grid.columns(width), grid.rows(height), kernel.coarseTaps, cells);
        return grid.expand(cells, width, height, target);
    }

    private float[] run(float[] source, int width, int height, float[][] taps, float[] target) {
        if (vectors != null) {
            WarmUp.CONVOLUTION.ensure(vectors);
        }
        float[] across = padded(taps[1]);
        float[] along = padded(taps[0]);
        int reach = along.length - 1;
        int[] rows = new int[2 * across.length - 1];
        int[] columns = IntStream.rangeClosed(0, 2 * reach).toArray();
        float[] row = workspace.floats("padded row", width + 2 * reach);
        // Results wait in a ring for as long as the rows that they replace are needed.
        int waiting = source == target ? Math.min(height, taps[1].length) : 0;
        float[] ring = waiting == 0 ? target : workspace.floats("blurred rows", waiting * width);
        for (int y = 0; y < height + waiting; y++) {
            if (waiting > 0 && y >= waiting) {
                System.arraycopy(ring, y % waiting * width, target, (y - waiting) * width, width);
            }
            if (y < height) {
                findRows(y, taps[1].length - 1, width, height, rows);
                sum(source, rows, across, row, reach, width);
                mirrorEnds(row, reach, width);
                sum(row, columns, along, ring, (waiting == 0 ? y : y % waiting) * width, width);
            }
        }
        return target;
    }

    /** With zeros up to a whole number of the kernel's steps. */
    private float[] padded(float[] taps) {
        return vectors == null ? taps : Arrays.copyOf(taps, 1 + Math.max(1, (taps.length + PAIRS - 2) / PAIRS) * PAIRS);
    }

    static int mirrored(int position, int length) {
        if (position >= 0 && position < length) {
            return position;
        }
        int phase = Math.floorMod(position, 2 * length);
        return phase < length ? phase : 2 * length - 1 - phase;
    }

    private static void findRows(int y, int radius, int width, int height, int[] rows) {
        int middle = rows.length / 2;
        for (int j = -middle; j <= middle; j++) {
            rows[middle + j] = mirrored(Math.abs(j) <= radius ? y + j : y, height) * width;
        }
    }

    private static void mirrorEnds(float[] row, int reach, int width) {
        for (int j = 1; j <= reach; j++) {
            row[reach - j] = row[reach + (j <= width ? j - 1 : mirrored(-j, width))];
            row[reach + width - 1 + j] = row[reach + (j <= width ? width - j : mirrored(width - 1 + j, width))];
        }
    }

    /** Weighs the runs that begin at these starts, symmetrically about the middle one. */
    private void sum(float[] source, int[] starts, float[] weights, float[] target, int at, int width) {
        if (vectors == null) {
            sumInRows(source, starts, weights, target, at, width);
            return;
        }
        int radius = weights.length - 1;
        int whole = width / vectors.lanes();
        for (int j = 1; j < radius; j += PAIRS) {
            vectors.convolve(source, starts, radius, weights, j, j == 1 ? source : target, j == 1 ? starts[radius] : at,
                    j == 1 ? weights[0] : 1, target, at, whole);
        }
        for (int x = whole * vectors.lanes(); x < width; x++) {
            float sum = weights[0] * source[starts[radius] + x];
            for (int j = 1; j <= radius; j++) {
                sum += weights[j] * (source[starts[radius - j] + x] + source[starts[radius + j] + x]);
            }
            target[at + x] = sum;
        }
    }

    private void sumInRows(float[] source, int[] starts, float[] weights, float[] target, int at, int width) {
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
