package gpf.algorithm.denoise;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Workspace;

/**
 * The way to a grid with a cell for each 4 by 4 pixels and back, on which a wide blur is as good and far cheaper. Like
 * a blur, it mirrors the plane at its ends. For one thread.
 */
final class CoarseGrid {
    static final int CELL = 4;
    /** What the way there and back blurs by, in squared pixels. */
    static final double VARIANCE = 4;

    private final Workspace workspace;
    /** The pixels of the first cell that lie before the plane, along x and y. */
    private int left;
    private int top;

    CoarseGrid(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Cells are counted from the image's corner, so that no tile changes them. The plane begins here in the image. */
    void place(long x, long y) {
        left = (int) (x % CELL);
        top = (int) (y % CELL);
    }

    int columns(int width) {
        return (left + width + CELL - 1) / CELL;
    }

    int rows(int height) {
        return (top + height + CELL - 1) / CELL;
    }

    /** The mean of each cell. The array lasts until the next call. */
    float[] shrink(float[] source, int width, int height) {
        int columns = columns(width);
        float[] cells = workspace.floats("coarse grid", columns * rows(height));
        float[][] lines = workspace.rows("rows of a cell").get(CELL, CELL * columns);
        float[] sums = lines[0];
        for (int row = 0; row < rows(height); row++) {
            for (int k = 0; k < CELL; k++) {
                int y = PlaneBlur.mirrored(CELL * row + k - top, height);
                System.arraycopy(source, y * width, lines[k], left, width);
            }
            addRows(sums, lines[1], lines[2], lines[3], left + width);
            for (int x = 0; x < left; x++) {
                sums[x] = sums[left + PlaneBlur.mirrored(x - left, width)];
            }
            for (int x = left + width; x < CELL * columns; x++) {
                sums[x] = sums[left + PlaneBlur.mirrored(x - left, width)];
            }
            addColumns(sums, columns, cells, row * columns);
        }
        return cells;
    }

    private static void addRows(float[] sums, float[] b, float[] c, float[] d, int length) {
        for (int x = 0; x < length; x++) {
            sums[x] = (sums[x] + b[x]) + (c[x] + d[x]);
        }
    }

    private static void addColumns(float[] sums, int columns, float[] cells, int at) {
        for (int column = 0; column < columns; column++) {
            int x = CELL * column;
            cells[at + column] = ((sums[x] + sums[x + 1]) + (sums[x + 2] + sums[x + 3])) / (CELL * CELL);
        }
    }

    /** Interpolates linearly between the cells' middles. */
    float[] expand(float[] cells, int width, int height, float[] target) {
        int columns = columns(width);
        float[][] wide = workspace.rows("expanded rows").get(3, CELL * columns);
        float[] mixed = wide[2];
        expandRow(cells, 0, columns, wide[1]);
        for (int row = 0; row <= rows(height); row++) {
            float[] above = wide[(row + 1) % 2];
            float[] below = wide[row % 2];
            expandRow(cells, Math.min(row, rows(height) - 1) * columns, columns, below);
            int first = CELL * row - CELL / 2 - top;
            for (int y = Math.max(0, first); y < Math.min(height, first + CELL); y++) {
                RowLoops.mix(above, below, (y - first + 0.5f) / CELL, mixed, left + width);
                System.arraycopy(mixed, left, target, y * width, width);
            }
        }
        return target;
    }

    private static void expandRow(float[] cells, int from, int columns, float[] row) {
        row[0] = cells[from];
        row[1] = cells[from];
        for (int column = 1; column < columns; column++) {
            float before = cells[from + column - 1];
            float rise = cells[from + column] - before;
            row[CELL * column - 2] = before + 0.125f * rise;
            row[CELL * column - 1] = before + 0.375f * rise;
            row[CELL * column] = before + 0.625f * rise;
            row[CELL * column + 1] = before + 0.875f * rise;
        }
        row[CELL * columns - 2] = cells[from + columns - 1];
        row[CELL * columns - 1] = cells[from + columns - 1];
    }
}
