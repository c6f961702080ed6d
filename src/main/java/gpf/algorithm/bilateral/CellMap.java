package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Tile;
import java.util.Arrays;

/**
 * A padded tile in small cells, which line up with its core. For each it tells which groups of levels have any
 * of its pixels in reach, and which its pending pixels need; the blur skips all else. Groups are bits.
 */
final class CellMap {
    /** A multiple of any number of lanes. */
    static final int WIDTH = 16;

    /** Per axis: the pixels of a cell, the cells, and the stride between them. */
    final int[] side;
    final int[] counts;
    final int[] strides;
    long[] reached;
    long[] needed;
    /** The extremes of the levels, once they are surveyed. */
    float[] lows;
    float[] highs;

    private final Tile tile;
    private final LevelGrid grid;
    /** Where the first cell starts, at or before the padded tile. */
    private final int[] origin;

    CellMap(LevelGrid grid) {
        this.grid = grid;
        tile = grid.tile;
        side = new int[tile.axes()];
        counts = new int[side.length];
        strides = new int[side.length];
        origin = new int[side.length];
    }

    /** For the grid as it has just been filled. */
    void reshape() {
        for (int d = 0; d < side.length; d++) {
            side[d] = d == 0 || side.length == 2 ? WIDTH : WIDTH / 2;
            origin[d] = -Math.floorMod(-tile.coreMin[d], side[d]);
            counts[d] = along(d, tile.size[d] - 1) + 1;
            strides[d] = Tile.product(counts, 0, d);
        }
        reached = new long[Tile.product(counts, 0, counts.length)];
        needed = new long[reached.length];
        lows = null;
    }

    /** The cell along one axis, of a position in the padded tile. */
    int along(int axis, int position) {
        return (position - origin[axis]) / side[axis];
    }

    /** Where a cell starts along one axis. */
    int start(int axis, int cell) {
        return origin[axis] + cell * side[axis];
    }

    /** The first cell of a row of a rectangle in the padded tile. */
    int ofRow(int row, int[] min, int[] size) {
        int cell = 0;
        for (int d = 1, rest = row; d < side.length; rest /= size[d++]) {
            cell += along(d, min[d] + rest % size[d]) * strides[d];
        }
        return cell;
    }

    /** The first x from here on, or the end, whose cell in this row needs the group, or does not. */
    int next(int group, boolean needs, int rowCell, int from, int end) {
        int cell = along(0, from);
        while (start(0, cell) < end && (needed[rowCell + cell] >>> group & 1) != (needs ? 1 : 0)) {
            cell++;
        }
        return Math.max(from, Math.min(end, start(0, cell)));
    }

    void needInCore(long groups) {
        for (int row = 0; row < tile.rows(); row++) {
            int first = ofRow(row, tile.coreMin, tile.coreSize);
            Arrays.fill(needed, first + along(0, tile.coreMin[0]),
                    first + along(0, tile.coreMin[0] + tile.width() - 1) + 1, groups);
        }
    }

    /** Finds the extremes, unless they are known. */
    void survey() {
        if (lows != null) {
            return;
        }
        lows = new float[reached.length];
        highs = new float[reached.length];
        Arrays.fill(lows, Float.POSITIVE_INFINITY);
        Arrays.fill(highs, Float.NEGATIVE_INFINITY);
        int[] corner = new int[side.length];
        int rows = tile.paddedCount / tile.size[0];
        float[][] parts = tile.workspace.rows("extremes").get(3, tile.size[0]);
        // Down the rows of a cell, the loops run in vectors; only their result is searched along x.
        for (int row = 0; row < rows;) {
            int first = ofRow(row, corner, tile.size);
            Arrays.fill(parts[1], Float.POSITIVE_INFINITY);
            Arrays.fill(parts[2], Float.NEGATIVE_INFINITY);
            for (; row < rows && ofRow(row, corner, tile.size) == first; row++) {
                System.arraycopy(grid.levels, row * grid.strides[1] + grid.first, parts[0], 0, tile.size[0]);
                RowLoops.widen(parts[0], parts[1], parts[2], tile.size[0]);
            }
            for (int cell = 0; cell < counts[0]; cell++) {
                widen(first + cell, parts[1], parts[2], Math.max(0, start(0, cell)),
                        Math.min(tile.size[0], start(0, cell + 1)));
            }
        }
    }

    private void widen(int cell, float[] least, float[] most, int from, int to) {
        for (int x = from; x < to; x++) {
            lows[cell] = Math.min(lows[cell], least[x]);
            highs[cell] = Math.max(highs[cell], most[x]);
        }
    }
}
