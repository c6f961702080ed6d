package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Tile;
import gpf.support.Scale;
import java.util.Arrays;

/**
 * Direct sums of scattered pixels in vector loops. One line from each of several pixels' windows is copied side by
 * side into a row; the sums run down the windows, and only at the end across each.
 */
final class WindowSums {
    private static final int LANES = 640;
    private static final double TAP_COST = 0.3;
    private static final double LINE_COST = 6;

    private final Tile tile;
    private final PaddedLevels padded;
    private final Runnable checkpoint;
    private final int span;
    /** Of the pixels that are summed together: the index in the core, and the row and lane of the window's centre. */
    private final int[] indices;
    private final int[] rows;
    private final int[] lanes;
    private float[][] levels;

    WindowSums(Tile tile, PaddedLevels padded, Runnable checkpoint) {
        this.tile = tile;
        this.padded = padded;
        this.checkpoint = checkpoint;
        span = 2 * padded.radius[0] + 1;
        indices = new int[Math.max(1, LANES / span)];
        rows = new int[indices.length];
        lanes = new int[indices.length];
    }

    /** Infinite where this path does not suffice. */
    double pixelCost(ErrorBudget budget) {
        return padded.suffices(budget) ? padded.taps() * (TAP_COST + LINE_COST / span) + 2 * span
                : Double.POSITIVE_INFINITY;
    }

    double startCost() {
        return PaddedLevels.PIXEL_COST * padded.pixels();
    }

    /** Settles the pending pixels that are near enough to the scale's origin. */
    void filter(Scale scale, ErrorBudget budget) {
        padded.reshape();
        levels = tile.workspace.rows("padded").get(padded.size[padded.last], padded.lanes);
        padded.fill(levels, scale, budget);
        int batch = 0;
        for (int index = tile.nextPending(0); index < tile.coreCount; index = tile.nextPending(index + 1)) {
            int at = tile.locate(index, padded.rowStart);
            indices[batch] = index;
            rows[batch] = at / padded.lanes;
            lanes[batch] = at % padded.lanes;
            if (tile.result[index] >= padded.low && tile.result[index] <= padded.high && ++batch == indices.length) {
                sum(batch);
                batch = 0;
            }
        }
        sum(batch);
    }

    private void sum(int batch) {
        checkpoint.run();
        int length = batch * span;
        float[][] parts = tile.workspace.rows("windows").get(5, indices.length * span);
        float[] own = parts[0];
        float[] lines = parts[1];
        float[] weights = parts[2];
        float[] pulls = parts[3];
        for (int i = 0; i < batch; i++) {
            Arrays.fill(own, i * span, (i + 1) * span, levels[rows[i]][lanes[i]]);
        }
        Arrays.fill(weights, 0);
        Arrays.fill(pulls, 0);
        int last = padded.last;
        double[] along = tile.kernels[last].weights;
        for (int inner = padded.positions(1, last) - 1; inner >= 0; inner--) {
            int offset = padded.offset(inner, 1, last) - padded.radius[0];
            double weight = padded.weight(inner, 1, last) / along[0];
            for (int j = 1 - along.length; j < along.length; j++) {
                for (int i = 0; i < batch; i++) {
                    System.arraycopy(levels[rows[i] + j], lanes[i] + offset, lines, i * span, span);
                }
                padded.curve.weigh(own, lines, weight * along[Math.abs(j)], parts[4], length);
                RowLoops.addNeighbours(own, lines, parts[4], weights, pulls, length);
            }
        }
        for (int i = 0; i < batch; i++) {
            tile.settle(indices[i], tile.result[indices[i]] + padded.unit * (across(pulls, i) / across(weights, i)));
        }
    }

    private double across(float[] sums, int pixel) {
        double[] spatial = tile.kernels[0].weights;
        int centre = pixel * span + span / 2;
        double total = spatial[0] * sums[centre];
        for (int j = 1; j < spatial.length; j++) {
            total += spatial[j] * (sums[centre - j] + sums[centre + j]);
        }
        return total;
    }
}
