package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import gpf.support.Scale;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A tile in floats with its whole border laid out, for direct sums in vector loops. A row holds one position of the
 * last axis. What is missing or far away has a level that weighs nothing.
 */
final class PaddedLevels {
    static final double PIXEL_COST = 1;
    /** Beyond this, the unit of the levels could overflow. */
    private static final double LARGEST_RANGE = 1e305;
    private static final double CURVE_SHARE = 0.75;
    private static final double ROUNDING_SHARE = 0.2;

    final RangeCurve curve;
    final int[] radius;
    final int[] size;
    final int last;
    int lanes;
    /** Where each row of the core starts, counting through all rows. */
    int[] rowStart;
    /** The intensity that a level of 1 stands for. */
    double unit;
    /** The intensities whose levels are precise enough for a result. */
    double low;
    double high;
    private final Tile tile;

    PaddedLevels(Tile tile) {
        this.tile = tile;
        curve = RangeCurve.forMass(SpatialKernel.mass(tile.kernels));
        last = tile.axes() - 1;
        radius = SpatialKernel.radii(tile.kernels);
        size = new int[tile.axes()];
    }

    double pixels() {
        return IntStream.rangeClosed(0, last).mapToDouble(d -> tile.coreSize[d] + 2.0 * radius[d])
                .reduce(1, (a, b) -> a * b);
    }

    double taps() {
        return SpatialKernel.taps(tile.kernels);
    }

    /** False where floats cannot keep the promise, or the border would take too much memory. */
    boolean suffices(ErrorBudget budget) {
        return !tile.guided && last > 0 && pixels() <= 2.0 * tile.paddedCount + 1e4 && window(budget) > 0
                && tile.halfRange() < LARGEST_RANGE
                && curve.error * budget.spread <= CURVE_SHARE * budget.tolerance;
    }

    /** How far from the origin a float still holds a pixel and its neighbours precisely enough. */
    private static double window(ErrorBudget budget) {
        return ROUNDING_SHARE * budget.tolerance / budget.levelError(1) - budget.neighbourReach;
    }

    /** Takes the tile's present shape; there are then size[last] rows of this many lanes. */
    void reshape() {
        Arrays.setAll(size, d -> tile.coreSize[d] + 2 * radius[d]);
        lanes = Tile.product(size, 0, last);
        rowStart = Tile.rowStarts(tile.coreSize, radius, size);
    }

    void fill(float[][] rows, Scale scale, ErrorBudget budget) {
        unit = scale.unit / curve.scale;
        low = scale.lowestFrom(-window(budget));
        high = scale.highestUpTo(window(budget));
        Scale toCurve = new Scale(scale.origin, unit);
        float limit = (float) ((window(budget) + RangeCurve.REACH) * curve.scale);
        int width = size[0];
        int start = tile.coreMin[0] - radius[0];
        for (int line = 0; line < lanes / width * size[last]; line++) {
            int source = tile.rowBehind(line) * tile.size[0];
            float[] row = rows[line / (lanes / width)];
            int at = line % (lanes / width) * width;
            Arrays.fill(row, at, at + width, limit);
            if (source >= 0) {
                int inside = at - start;
                toCurve.toFloats(tile.guide, source - inside, row, inside, inside + tile.size[0]);
                for (int x = start; x < 0; x++) {
                    copyBorder(row, inside, x);
                }
                for (int x = tile.size[0]; x < start + width; x++) {
                    copyBorder(row, inside, x);
                }
            }
            if (at + width == lanes) {
                RowLoops.clamp(row, 0, limit, row, 0, lanes);
            }
        }
    }

    private void copyBorder(float[] row, int inside, int x) {
        int index = tile.edge.index(x, tile.size[0]);
        if (index >= 0) {
            row[inside + x] = row[inside + index];
        }
    }

    /** The flat distance to the window's position with this index, counted over axes [from, to) only. */
    int offset(int index, int from, int to) {
        int offset = 0;
        int rest = index;
        for (int d = from; d < to; d++) {
            offset += (rest % (2 * radius[d] + 1) - radius[d]) * Tile.product(size, 0, d);
            rest /= 2 * radius[d] + 1;
        }
        return offset;
    }

    /** The spatial weight of that position, relative to the centre. */
    double weight(int index, int from, int to) {
        double weight = 1;
        int rest = index;
        for (int d = from; d < to; d++) {
            weight *= tile.kernels[d].weights[Math.abs(rest % (2 * radius[d] + 1) - radius[d])]
                    / tile.kernels[d].weights[0];
            rest /= 2 * radius[d] + 1;
        }
        return weight;
    }

    /** The window's positions over axes [from, to). */
    int positions(int from, int to) {
        return IntStream.range(from, to).map(d -> 2 * radius[d] + 1).reduce(1, (a, b) -> a * b);
    }
}
