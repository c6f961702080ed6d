package gpf.algorithm.bilateral;

import gpf.algorithm.tile.Bounds;
import gpf.algorithm.tile.Tile;
import java.util.ArrayList;
import java.util.List;

/** Rectangles in the padded tile that hold all cells which need a group of levels, and what blurring them costs. */
final class GroupCover {
    /** A rectangle that is this full is not worth cutting. */
    private static final double FULL = 0.85;

    final List<Bounds> rectangles = new ArrayList<>();
    double cost;

    private final Tile tile;
    private final CellMap map;
    private final GroupBlur blur;
    /** For the first cell of each line, the number of the last shadow that counted it. */
    private final int[] lastShadow;
    private int shadows;

    GroupCover(Tile tile, CellMap map, int group, GroupBlur blur) {
        this.tile = tile;
        this.map = map;
        this.blur = blur;
        int[] cells = new int[map.needed.length];
        lastShadow = new int[cells.length];
        int count = 0;
        for (int cell = 0; cell < cells.length; cell++) {
            cells[count] = cell;
            count += (int) (map.needed[cell] >>> group & 1);
        }
        cost = count == 0 ? 0 : cover(cells, 0, count);
    }

    /**
     * Adds the rectangle around these cells, or the covers of its two halves if those cost less, and returns the cost.
     */
    private double cover(int[] cells, int from, int to) {
        int axes = tile.axes();
        int[] min = new int[axes];
        int[] size = new int[axes];
        int[] extent = new int[axes];
        int longest = 0;
        for (int d = 0; d < axes; d++) {
            int low = Integer.MAX_VALUE;
            int high = 0;
            for (int i = from; i < to; i++) {
                low = Math.min(low, along(d, cells[i]));
                high = Math.max(high, along(d, cells[i]) + 1);
            }
            min[d] = map.start(d, low);
            size[d] = Math.min(tile.coreMin[d] + tile.coreSize[d], map.start(d, high)) - min[d];
            extent[d] = high - low;
            longest = extent[d] > extent[longest] ? d : longest;
        }
        double all = Tile.product(extent, 0, axes);
        double filled = (to - from) / all;
        double lineShare = filled > FULL ? 1 : shadow(cells, from, to, axes - 1) * extent[axes - 1] / all;
        double rowShare = filled > FULL ? 1 : shadow(cells, from, to, 0) * extent[0] / all;
        double whole = blur.cost(min, size, lineShare, rowShare, filled);
        int before = rectangles.size();
        if (filled <= FULL) {
            int middle = split(cells, from, to, longest, map.along(longest, min[longest]) + extent[longest] / 2);
            double halves = cover(cells, from, middle) + cover(cells, middle, to);
            if (halves < whole) {
                return halves;
            }
            rectangles.subList(before, rectangles.size()).clear();
        }
        rectangles.add(new Bounds(min, size));
        return whole;
    }

    private int along(int axis, int cell) {
        return cell / map.strides[axis] % map.counts[axis];
    }

    /** How many lines along an axis meet any of these cells. */
    private int shadow(int[] cells, int from, int to, int axis) {
        int lines = 0;
        shadows++;
        for (int i = from; i < to; i++) {
            int start = cells[i] - along(axis, cells[i]) * map.strides[axis];
            lines += lastShadow[start] == shadows ? 0 : 1;
            lastShadow[start] = shadows;
        }
        return lines;
    }

    /** Moves the cells before the middle to the front, and returns where the others start. */
    private int split(int[] cells, int from, int to, int axis, int middle) {
        int front = from;
        for (int i = from; i < to; i++) {
            int cell = cells[i];
            if (along(axis, cell) < middle) {
                cells[i] = cells[front];
                cells[front++] = cell;
            }
        }
        return front;
    }
}
