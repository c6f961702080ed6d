package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Direct sums of a whole tile without a guide, for small windows. Each pair of pixels is weighed once and counts for
 * both. The window's faintest taps are left out, and each pixel is checked against the most that they could move it.
 */
final class PairLanes {
    private static final double PAIR_COST = 2.9;
    private static final double PIXEL_COST = 1;
    /** Floats would round the small terms of longer sums away. */
    private static final int MOST_TAPS = 2048;
    /** No neighbour pulls by more than this many range sigmas, times its spatial weight. */
    private static final double STRONGEST_PULL = 0.61;
    /** So many taps go that a pixel still passes with this denominator, or with this share of the window's mass. */
    private static final double PASSING_DENOMINATOR = 1;
    private static final double PASSING_SHARE = 0.1;
    private static final int VECTORS_PER_CALL = 256;

    private final Tile tile;
    private final LevelGrid grid;
    private final VectorLoops loops;
    private final Runnable checkpoint;
    private final int[] radii;
    /** Of the core with its whole halo, also where that lies beyond the image. */
    private final int[] size;
    /** What the weights' errors leave of the tolerance. */
    private final double slack;
    /** The taps of one half of the window, as positions within it. */
    private final List<int[]> taps = new ArrayList<>();
    /** The weight of the taps that are left out, relative to the centre. */
    private double dropped;

    PairLanes(LevelGrid grid, VectorLoops loops, double slack, Runnable checkpoint) {
        this.grid = grid;
        this.loops = loops;
        this.checkpoint = checkpoint;
        tile = grid.tile;
        radii = SpatialKernel.radii(tile.kernels);
        size = new int[radii.length];
        this.slack = slack;
        if (!tile.guided && slack > 0 && SpatialKernel.taps(tile.kernels) <= MOST_TAPS) {
            chooseTaps();
        }
    }

    /** Taps of one weight stay or go together, so that the window keeps its symmetry. */
    private void chooseTaps() {
        List<int[]> half = halfWindow();
        double[] exponents = new double[half.size()];
        for (int i = 0; i < exponents.length; i++) {
            exponents[i] = exponent(half.get(i));
        }
        Arrays.sort(exponents);
        double allowed = slack / STRONGEST_PULL
                * Math.max(PASSING_DENOMINATOR, PASSING_SHARE * SpatialKernel.mass(tile.kernels));
        int first = exponents.length - 1;
        for (double sum = 2 * Math.exp(-exponents[first]); first > 0 && sum <= allowed;) {
            sum += 2 * Math.exp(-exponents[--first]);
        }
        for (int[] tap : half) {
            if (exponent(tap) <= exponents[first] * (1 + 1e-9)) {
                taps.add(tap);
            } else {
                dropped += 2 * Math.exp(-exponent(tap));
            }
        }
    }

    /** Column by column, because sums that overlap would wait for each other if they came soon after another. */
    private List<int[]> halfWindow() {
        List<int[]> half = new ArrayList<>();
        int span = 2 * radii[0] + 1;
        int count = (int) SpatialKernel.taps(tile.kernels);
        for (int x = radii[0]; x < span; x++) {
            for (int index = x; index < count; index += span) {
                int[] tap = new int[radii.length];
                for (int d = 0, rest = index; d < tap.length; rest /= 2 * radii[d++] + 1) {
                    tap[d] = rest % (2 * radii[d] + 1) - radii[d];
                }
                if (x > radii[0] || index > count / 2) {
                    half.add(tap);
                }
            }
        }
        return half;
    }

    private double exponent(int[] tap) {
        double sum = 0;
        for (int d = 0; d < tap.length; d++) {
            sum += tile.kernels[d].exponent(Math.abs(tap[d]));
        }
        return sum;
    }

    /** Of the tile in hand; infinite where this path does not suffice. */
    double cost() {
        double pixels = 1;
        for (int d = 0; d < radii.length; d++) {
            pixels *= tile.coreSize[d] + 2.0 * radii[d];
        }
        return taps.isEmpty() || pixels > 2.0 * tile.paddedCount + 1e4 ? Double.POSITIVE_INFINITY
                : pixels * (PIXEL_COST + PAIR_COST * taps.size() / loops.lanes());
    }

    /** The tile is one long run. Pairs that wrap around the end of a line join two halo pixels, which nobody reads. */
    void settlePending() {
        int lanes = loops.lanes();
        int[] offsets = new int[taps.size()];
        float[] logs = new float[taps.size()];
        int margin = lanes;
        for (int d = 0; d < size.length; d++) {
            size[d] = tile.coreSize[d] + 2 * radii[d];
            margin += radii[d] * Tile.product(size, 0, d);
            for (int tap = 0; tap < logs.length; tap++) {
                offsets[tap] += taps.get(tap)[d] * Tile.product(size, 0, d);
                logs[tap] = VectorLoops.LOG_OF_ONE + (float) (exponent(taps.get(tap)) / Math.log(2));
            }
        }
        int count = Tile.product(size, 0, size.length) + 2 * margin;
        float[] levels = withHalo(margin, count);
        float[] weights = tile.workspace.floats("lane denominators", count);
        float[] pulls = tile.workspace.floats("lane numerators", count);
        Arrays.fill(weights, 0, count, VectorLoops.TERM_GAIN);
        Arrays.fill(pulls, 0, count, 0);
        WarmUp.PAIRS.ensure(loops);
        for (int start = margin; start < count - margin; start += VECTORS_PER_CALL * lanes) {
            checkpoint.run();
            loops.sumPairs(levels, start, Math.min(VECTORS_PER_CALL, (count - margin - start + lanes - 1) / lanes),
                    offsets, logs, logs.length, weights, pulls);
        }
        double perPull = VectorLoops.TERM_GAIN * dropped / slack;
        RowLoops.checkedMeans(pulls, weights, (float) (STRONGEST_PULL * perPull),
                (float) (perPull / VectorLoops.PER_SIGMA), count);
        int[] starts = Tile.rowStarts(tile.coreSize, radii, size);
        for (int row = 0; row < starts.length; row++) {
            grid.settleRow(row, pulls, margin + starts[row], -1, -grid.window, grid.window);
        }
    }

    private float[] withHalo(int margin, int count) {
        float[] levels = tile.workspace.floats("pair levels", count);
        Arrays.fill(levels, 0, count, LevelGrid.FAR);
        for (int line = 0; line < Tile.product(size, 1, size.length); line++) {
            int source = tile.rowBehind(line) * grid.strides[1];
            if (source >= 0) {
                System.arraycopy(grid.levels, source, levels, margin + line * size[0], size[0]);
            }
        }
        return levels;
    }
}
