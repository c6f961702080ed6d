package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.tile.Tile;
import gpf.support.Scale;
import java.util.Arrays;

/**
 * A tile in floats for the vector loops, with the border along x laid out. Levels are measured from an origin, in the
 * unit in which the range kernel is 2^-(d^2). What is missing has a level that weighs nothing.
 */
final class LevelGrid {
    static final double PIXEL_COST = 0.8;
    /** The level of what is missing. */
    static final float FAR = 1e7f;
    private static final double ROUNDING_SHARE = 0.1;
    /** The furthest that the kernels read beyond the end of a row. */
    private static final int SLACK = 32;

    final Tile tile;
    float[] levels;
    /** Null without a guide; measured from {@link #reference} in the unit of the tolerance. */
    float[] values;
    /** The floats from one position to the next, along each axis. */
    final int[] strides;
    /** Where the padded tile's first pixel lies. */
    int first;
    int[] rowStart;
    /** In range sigmas. */
    Scale scale;
    /** How far from the origin, in range sigmas, floats are precise enough for a result. */
    double window;

    private final int channels;
    private double reference;
    private double unit;
    private float least;
    private float most;
    private float spread;

    /** The rounding of so many channels adds up in a weight. */
    LevelGrid(Tile tile, int channels) {
        this.tile = tile;
        this.channels = channels;
        strides = new int[tile.axes()];
    }

    static double window(ErrorBudget budget, int channels) {
        return ROUNDING_SHARE * budget.tolerance / budget.levelError(Math.sqrt(channels)) - budget.neighbourReach
                - budget.levelReach;
    }

    /** The share of the tolerance that is left when the levels have been rounded. */
    static double rest() {
        return 1 - ROUNDING_SHARE;
    }

    void fill(Scale around, ErrorBudget budget) {
        scale = around;
        window = window(budget, channels);
        int radius = tile.kernels[0].radius;
        int width = tile.size[0];
        first = radius - tile.coreMin[0];
        int[] size = tile.size.clone();
        size[0] = tile.width() + 2 * radius;
        Arrays.setAll(strides, d -> Tile.product(size, 0, d));
        int[] origin = tile.coreMin.clone();
        origin[0] = radius;
        rowStart = Tile.rowStarts(tile.coreSize, origin, size);
        int count = Tile.product(size, 0, size.length);
        levels = tile.workspace.floats("lane levels", count + SLACK);
        values = tile.guided ? tile.workspace.floats("lane values", count + SLACK) : null;
        Arrays.fill(levels, count, count + SLACK, FAR);
        if (tile.guided) {
            Arrays.fill(values, count, count + SLACK, 0);
            chooseUnit(budget);
        }
        boolean tame = tile.isComplete && Math.max(around.of(tile.guideMax), -around.of(tile.guideMin)) < FAR;
        for (int row = 0; row < count / size[0]; row++) {
            int at = row * size[0] + first;
            narrow(tile.guide, row * width, around.origin, VectorLoops.PER_SIGMA / around.unit, levels, at, tame, FAR);
            if (tile.guided) {
                narrow(tile.values, row * width, reference, 1 / unit, values, at, tile.isComplete, 0);
            }
        }
    }

    /** Measured from a usual value, most pixels are small, and so is their rounding. */
    private void chooseUnit(ErrorBudget budget) {
        double[] sample = tile.pendingSample(tile.values);
        reference = sample[sample.length / 2];
        unit = tile.halfRange() / budget.spread;
        spread = (float) budget.spread;
        least = (float) ((tile.min - reference) / unit);
        most = (float) ((tile.max - reference) / unit);
    }

    private void narrow(double[] source, int from, double origin, double factor, float[] target, int at, boolean tame,
            float missing) {
        int width = tile.size[0];
        for (int x = 0; x < width; x++) {
            target[at + x] = (float) ((source[from + x] - origin) * factor);
        }
        for (int x = 0; !tame && x < width; x++) {
            target[at + x] = Math.abs(target[at + x]) < FAR ? target[at + x] : missing;
        }
        for (int x = -first; x < 0; x++) {
            int index = tile.edge.index(x, width);
            target[at + x] = index < 0 ? missing : target[at + index];
        }
        for (int x = width; x < strides[1] - first; x++) {
            int index = tile.edge.index(x, width);
            target[at + x] = index < 0 ? missing : target[at + index];
        }
    }

    /**
     * With a guide, bounds the mean distance of a pixel's weighted neighbours from their average. No more of it can lie
     * on one side than on the other, so the nearer extreme of the tile limits it.
     */
    float pullAt(float mean) {
        float below = mean - least;
        float above = most - mean;
        float nearer = 2 * Math.abs(below < above ? below : above) + 0.1f;
        return nearer < spread ? nearer : spread;
    }

    /**
     * Settles the pending pixels of a core's row that lie from low to high, in range sigmas, and whose mean is no NaN.
     * Times the factor, a mean is a value of this grid or, without a guide, a level measured from the pixel's own.
     */
    void settleRow(int row, float[] means, int at, double factor, double low, double high) {
        tile.settleRow(row, means, at, tile.guided ? reference : 0, factor * meanUnit(),
                scale.lowestFrom(Math.max(low, -window)), scale.highestUpTo(Math.min(high, window)));
    }

    /** The same for one pixel. */
    void settle(int index, float mean) {
        double own = tile.guide[tile.inPadded(index)];
        if (Math.abs(scale.of(own)) <= window) {
            tile.settle(index, (tile.guided ? reference : own) + mean * meanUnit());
        }
    }

    /** Makes the weights of a core's row NaN where this channel is too far from the origin for a result in any. */
    void voidBeyondWindow(int row, float[] weights) {
        float limit = (float) (window * VectorLoops.PER_SIGMA);
        int end = holds(new double[] {tile.guideMin, tile.guideMax}) ? 0 : tile.width();
        for (int x = 0; x < end; x++) {
            weights[x] = Math.abs(levels[rowStart[row] + x]) <= limit ? weights[x] : Float.NaN;
        }
    }

    /** Whether all of these sorted intensities are near enough to the origin for a result. */
    boolean holds(double[] sorted) {
        return scale.of(sorted[0]) >= -window && scale.of(sorted[sorted.length - 1]) <= window;
    }

    private double meanUnit() {
        return tile.guided ? unit : scale.unit / VectorLoops.PER_SIGMA;
    }
}
