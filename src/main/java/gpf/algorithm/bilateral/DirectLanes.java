package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;

/** Direct sums: runs of pixels with their sums in registers, and lone pixels with the lanes across their window. */
final class DirectLanes {
    private static final double TAP_COST = 1.85;
    private static final double WINDOW_TAP_COST = 2.6;
    private static final double WINDOW_COST = 50;
    /** Scattered pixels mostly come in clumps, whose vectors are about this empty. */
    private static final double WASTE = 2.5;
    /** Longer sums go through doubles, or floats would round their small terms away. */
    private static final int LONGEST_SUM = 2048;
    private static final double LEAST_ROUNDING = 2e-5;

    private final Tile tile;
    private final LevelGrid grid;
    private final VectorLoops loops;
    private final Runnable checkpoint;
    private final int lanes;
    private final int span;
    private final double taps;
    private final double rounding;
    private final float[] columnLogs;
    private final float[][] axisLogs;
    private final float[] sums;

    private int[] rows = new int[0];
    private float[] rowLogs;
    private int rowCount;
    private int[] offsets;
    private float[] logs;
    private int tapCount;
    private boolean tapsAreListed;
    private boolean changed;
    private double workSinceCheck;

    DirectLanes(LevelGrid grid, VectorLoops loops, Runnable checkpoint) {
        this.grid = grid;
        this.loops = loops;
        this.checkpoint = checkpoint;
        tile = grid.tile;
        lanes = loops.lanes();
        span = 2 * tile.kernels[0].radius + 1;
        taps = SpatialKernel.taps(tile.kernels);
        rounding = rounding(tile.kernels, Math.min(taps, LONGEST_SUM));
        columnLogs = new float[(span + lanes - 1) / lanes * lanes];
        for (int x = 0; x < columnLogs.length; x++) {
            columnLogs[x] = VectorLoops.LOG_OF_ONE + (x < span ? log(tile.kernels[0], x - span / 2) : 200);
        }
        axisLogs = new float[tile.axes()][];
        for (int d = 0; d < axisLogs.length; d++) {
            axisLogs[d] = new float[tile.kernels[d].radius + 1];
            for (int j = 0; j < axisLogs[d].length; j++) {
                axisLogs[d][j] = log(tile.kernels[d], j);
            }
        }
        sums = new float[2 * lanes];
    }

    private static float log(SpatialKernel kernel, int distance) {
        return (float) Math.min(200, kernel.exponent(distance) / Math.log(2));
    }

    /** False where the weights are too coarse for any pixel, or the window too large to list. */
    boolean suffices(ErrorBudget budget) {
        return taps / span < 1e6 && (tile.guided ? 0.2 : budget.spread) <= largestPull(budget);
    }

    private double largestPull(ErrorBudget budget) {
        return usable(budget) / (VectorLoops.WEIGHT_ERROR + rounding);
    }

    /** What weights and sums with this relative error leave of the tolerance, without a guide. */
    static double slack(ErrorBudget budget, double error) {
        return usable(budget) - budget.spread * error;
    }

    private static double usable(ErrorBudget budget) {
        return 0.98 * LevelGrid.rest() * budget.tolerance;
    }

    /** The relative error of a mean, through its two sums of this many terms. */
    static double rounding(SpatialKernel[] kernels, double terms) {
        double worst = LEAST_ROUNDING;
        for (SpatialKernel kernel : kernels) {
            worst = Math.max(worst, kernel.radius == 0 ? 0 : kernel.roundingError(terms));
        }
        return worst;
    }

    /** Per pixel, where all are pending. */
    double runCost() {
        return taps > LONGEST_SUM ? windowCost() : taps * TAP_COST / lanes;
    }

    private double windowCost() {
        return WINDOW_COST + taps / span * columnLogs.length / lanes * WINDOW_TAP_COST;
    }

    /** Per pixel, where few are. */
    double scatteredCost() {
        return Math.min(windowCost(), WASTE * runCost());
    }

    void settlePending(ErrorBudget budget) {
        float[] means = tile.workspace.floats("lane means", tile.width() + lanes);
        float largestPull = (float) largestPull(budget);
        float perMove = (float) (rounding / (VectorLoops.WEIGHT_ERROR + rounding));
        int width = tile.width();
        boolean whole = tile.pendingCount > 0.95 * tile.coreCount && grid.holds(tile.pendingSample(tile.guide));
        int index = tile.nextPending(0);
        while (index < tile.coreCount) {
            int row = index / width;
            listRows(row);
            sumRow(row, whole, means);
            for (int x = 0; tile.guided && x < width; x++) {
                float mean = means[x] + grid.values[grid.rowStart[row] + x];
                // Rounding also grows with how far the pixel moves, which its own weight may not show.
                means[x] = grid.pullAt(mean) + perMove * Math.abs(means[x]) <= largestPull ? mean : Float.NaN;
            }
            grid.settleRow(row, means, 0, 1, -grid.window, grid.window);
            index = tile.nextPending((row + 1) * width);
        }
    }

    /** Pixels that are not due may get NaN. */
    private void sumRow(int row, boolean whole, float[] means) {
        int width = tile.width();
        int start = grid.rowStart[row];
        int least = taps > LONGEST_SUM ? lanes + 1 : (int) (runCost() * lanes / windowCost()) + 1;
        if (whole && least <= lanes) {
            sumRun(start, (width + lanes - 1) / lanes, means, 0);
            return;
        }
        int x = 0;
        while (x < width) {
            if (!isDue(row * width + x, start + x)) {
                means[x++] = Float.NaN;
                continue;
            }
            int count = 0;
            for (int i = x; i < Math.min(width, x + lanes); i++) {
                count += isDue(row * width + i, start + i) ? 1 : 0;
            }
            if (count >= least) {
                sumRun(start + x, 1, means, x);
                x += lanes;
            } else {
                means[x] = sumWindow(start + x);
                x++;
            }
        }
    }

    /** Pixels too far from the origin wait for another round. */
    private boolean isDue(int index, int place) {
        return tile.pending[index] && Math.abs(grid.levels[place]) <= 1.001 * grid.window * VectorLoops.PER_SIGMA;
    }

    /** The rows of the window that exist, as offsets to their first pixel. */
    private void listRows(int row) {
        if (rows.length == 0) {
            rows = new int[(int) (taps / span)];
            rowLogs = new float[rows.length];
        }
        int shape = rowCount;
        rowCount = 0;
        changed = false;
        addRows(1, row, -(span / 2), 0);
        tapsAreListed &= !changed && shape == rowCount;
    }

    private void addRows(int axis, int rest, int offset, float log) {
        if (axis == tile.axes()) {
            changed |= rows[rowCount] != offset || rowLogs[rowCount] != log;
            rows[rowCount] = offset;
            rowLogs[rowCount++] = log;
            return;
        }
        int position = tile.coreMin[axis] + rest % tile.coreSize[axis];
        int radius = tile.kernels[axis].radius;
        for (int j = -radius; j <= radius; j++) {
            int index = tile.edge.index(position + j, tile.size[axis]);
            if (index >= 0) {
                addRows(axis + 1, rest / tile.coreSize[axis], offset + (index - position) * grid.strides[axis],
                        log + axisLogs[axis][Math.abs(j)]);
            }
        }
    }

    /** Without the pixel itself, with which the kernel starts. */
    private void listTaps() {
        if (offsets == null) {
            offsets = new int[(int) taps];
            logs = new float[offsets.length];
        }
        tapCount = 0;
        boolean ownIsOut = false;
        for (int row = 0; row < rowCount; row++) {
            for (int x = 0; x < span; x++) {
                offsets[tapCount] = rows[row] + x;
                logs[tapCount] = rowLogs[row] + columnLogs[x];
                boolean own = !ownIsOut && offsets[tapCount] == 0 && logs[tapCount] == VectorLoops.LOG_OF_ONE;
                ownIsOut |= own;
                tapCount += own ? 0 : 1;
            }
        }
        tapsAreListed = true;
    }

    private void sumRun(int start, int vectors, float[] means, int at) {
        if (!tapsAreListed) {
            listTaps();
        }
        WarmUp.RUNS.ensure(loops);
        loops.sumRun(grid.levels, averaged(), start, vectors, offsets, logs, tapCount, means, at);
        worked((double) vectors * tapCount);
    }

    private float sumWindow(int centre) {
        WarmUp.WINDOWS.ensure(loops);
        double weight = 0;
        double pull = 0;
        int batch = Math.max(1, LONGEST_SUM * lanes / columnLogs.length);
        for (int from = 0; from < rowCount; from += batch) {
            loops.sumWindow(grid.levels, averaged(), centre, rows, rowLogs, from, Math.min(rowCount, from + batch),
                    columnLogs, sums);
            for (int lane = 0; lane < lanes; lane++) {
                weight += sums[lane];
                pull += sums[lanes + lane];
            }
        }
        worked(taps / lanes);
        return (float) (pull / weight);
    }

    private float[] averaged() {
        return tile.guided ? grid.values : grid.levels;
    }

    private void worked(double vectors) {
        workSinceCheck += vectors;
        if (workSinceCheck > 1e5) {
            workSinceCheck = 0;
            checkpoint.run();
        }
    }
}
