package gpf.engine.lanes;

import gpf.engine.tile.Box;
import gpf.engine.tile.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Which groups of levels the pixels in each small cell of a tile's core need, and the boxes that cover those cells. */
final class CellMap {
    private static final int WIDTH = 16;

    private final Tile tile;
    private final int[] cellSize;
    private final int[] counts;
    /** One bit per group. */
    private final long[] needs;

    /** Boxes in the block, and what sweeping them costs. */
    static final class Cover {
        final List<Box> boxes = new ArrayList<>();
        double cost;
    }

    CellMap(Tile tile) {
        this.tile = tile;
        cellSize = new int[tile.axes()];
        counts = new int[tile.axes()];
        // Cells far smaller than the window would only make work.
        Arrays.setAll(cellSize, d -> Math.max(d == 0 || tile.axes() == 2 ? WIDTH : WIDTH / 2,
                tile.kernels[d].radius / 2));
        Arrays.setAll(counts, d -> (tile.coreSize[d] + cellSize[d] - 1) / cellSize[d]);
        needs = new long[Tile.product(counts, 0, counts.length)];
    }

    int cellWidth() {
        return cellSize[0];
    }

    /** The first cell of a row of the core. */
    int cellOf(int row) {
        int cell = 0;
        int rest = row;
        for (int d = 1; d < counts.length; d++) {
            cell += rest % tile.coreSize[d] / cellSize[d] * Tile.product(counts, 0, d);
            rest /= tile.coreSize[d];
        }
        return cell;
    }

    void add(int cell, long groups) {
        needs[cell] |= groups;
    }

    void addEverywhere(long groups) {
        Arrays.fill(needs, groups);
    }

    Cover cover(int group, Sweep sweep) {
        int[] cells = IntStream.range(0, needs.length).filter(cell -> (needs[cell] >>> group & 1) != 0).toArray();
        return cells.length == 0 ? new Cover() : cover(cells, sweep);
    }

    /** The box around the cells, or the covers of its two halves if those cost less. */
    private Cover cover(int[] cells, Sweep sweep) {
        int[] low = new int[counts.length];
        int[] high = new int[counts.length];
        Arrays.fill(low, Integer.MAX_VALUE);
        for (int cell : cells) {
            int rest = cell;
            for (int d = 0; d < counts.length; d++) {
                low[d] = Math.min(low[d], rest % counts[d]);
                high[d] = Math.max(high[d], rest % counts[d] + 1);
                rest /= counts[d];
            }
        }
        int[] min = new int[counts.length];
        int[] size = new int[counts.length];
        int longest = 0;
        double filled = cells.length;
        for (int d = 0; d < counts.length; d++) {
            min[d] = tile.coreMin[d] + low[d] * cellSize[d];
            size[d] = Math.min(tile.coreSize[d], high[d] * cellSize[d]) - low[d] * cellSize[d];
            longest = high[d] - low[d] > high[longest] - low[longest] ? d : longest;
            filled /= high[d] - low[d];
        }
        Cover whole = new Cover();
        whole.boxes.add(new Box(min, size));
        whole.cost = sweep.cost(min, size);
        if (filled > 0.85) {
            return whole;
        }
        Cover halves = halves(cells, longest, (low[longest] + high[longest]) / 2, sweep);
        return halves.cost < whole.cost ? halves : whole;
    }

    private Cover halves(int[] cells, int axis, int middle, Sweep sweep) {
        int stride = Tile.product(counts, 0, axis);
        int[] sorted = new int[cells.length];
        int before = 0;
        int after = cells.length;
        for (int cell : cells) {
            sorted[cell / stride % counts[axis] < middle ? before++ : --after] = cell;
        }
        Cover both = cover(Arrays.copyOf(sorted, before), sweep);
        Cover other = cover(Arrays.copyOfRange(sorted, before, cells.length), sweep);
        both.boxes.addAll(other.boxes);
        both.cost += other.cost;
        return both;
    }
}
