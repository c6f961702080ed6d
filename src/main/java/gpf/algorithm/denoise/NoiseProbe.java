package gpf.algorithm.denoise;

import gpf.algorithm.tile.RowLoops;
import java.util.Arrays;

/**
 * Measures noise by the mixed second difference: the taps 1, -2, 1 along x and then along y, a step apart. It is blind
 * to ramps and to straight edges along an axis, and white noise passes it with its variance unchanged. Structure only
 * adds to it, so the least that several probes see is the safe side. Its results are means over square cells. For
 * one thread.
 */
public final class NoiseProbe {
    private static final float[] DIFFERENCE = {1, -2};
    /** The squares of the taps, which are the shares that the pixels' variances have in a probe's. */
    private static final float[] SHARES = {1, 4};
    private static final int STRIP = 1024;

    /** In cells. The last ones take the pixels that are left over. */
    public final int columns;
    public final int rows;

    private final int width;
    private final int height;
    private final int cell;
    /** Some rows at a time, as copies that are shifted so that the loops over them share one index. */
    private final float[][] strip;
    private final int stripRows;

    /** For planes of this size, and cells of this side. */
    public NoiseProbe(int width, int height, int cell) {
        this.width = width;
        this.height = height;
        this.cell = cell;
        columns = Math.max(1, width / cell);
        rows = Math.max(1, height / cell);
        stripRows = Math.max(1, STRIP / width);
        strip = RowLoops.allocate(3, stripRows * width);
    }

    /** The share of noise's variance that passes along one axis, given the correlation of neighbours. */
    public static double passed(double correlation, int step) {
        return 1 - (4 * NoiseProfile.correlationAt(correlation, step)
                - NoiseProfile.correlationAt(correlation, 2 * step)) / 3;
    }

    /** The mean square in each cell; NaN where a pixel is missing. */
    public float[] energy(float[] plane, int stepX, int stepY) {
        return cells(plane, stepX, stepY, 0, DIFFERENCE);
    }

    /** The brightness whose variance the finest probe sees in each cell. */
    public float[] brightness(float[] plane) {
        return cells(plane, 1, 1, 0, SHARES);
    }

    /** The energy of the finest probe applied twice, in a plane of 5 by 5 or more. It sees only the finest waves. */
    public float[] energyTwice(float[] plane) {
        float[] differences = new float[width * height];
        for (int y = 0; y < height; y += stripRows) {
            int count = weighStrip(plane, y, 1, 1, 0, DIFFERENCE);
            RowLoops.scale(strip[1], 6f / 70, strip[1], 0, count);
            System.arraycopy(strip[1], 0, differences, y * width, count);
        }
        return cells(differences, 1, 1, 1, DIFFERENCE);
    }

    /** Writes each cell's value into its pixels. */
    public float[] spread(float[] cells, float[] plane) {
        for (int y = 0; y < height; y++) {
            int row = Math.min(rows - 1, y / cell) * columns;
            if (y % cell != 0) {
                System.arraycopy(plane, (y - 1) * width, plane, y * width, width);
            }
            for (int x = 0; x < width && y % cell == 0; x++) {
                plane[y * width + x] = cells[row + Math.min(columns - 1, x / cell)];
            }
        }
        return plane;
    }

    /** An axis that is too short for the step is left out, and near the rim, which is of no use, taps move in. */
    private float[] cells(float[] plane, int stepX, int stepY, int rim, float[] taps) {
        int across = width > 2 * stepX ? stepX : 0;
        int down = height > 2 * stepY ? stepY : 0;
        float[] sums = new float[width];
        float[] cells = new float[columns * rows];
        for (int row = 0, y = 0; row < rows; row++) {
            int count = (row == rows - 1 ? height : y + cell) - y;
            for (int end = y + count; y < end; y++) {
                if (y % stripRows == 0) {
                    int length = weighStrip(plane, y, across, down, rim, taps);
                    RowLoops.multiply(strip[1], strip[1], 1, strip[1], 0, taps == DIFFERENCE ? length : 0);
                }
                System.arraycopy(strip[1], y % stripRows * width, strip[0], 0, width);
                RowLoops.add(strip[0], sums, 0, width);
            }
            float gain = (across + down == 0 ? Float.NaN : 1f / count) / (across > 0 ? 6 : 1) / (down > 0 ? 6 : 1);
            collect(sums, across + rim, gain, cells, row * columns);
        }
        return cells;
    }

    /** Into the middle array, whose length it returns. Within a step of a row's ends, the results mean nothing. */
    private int weighStrip(float[] plane, int top, int across, int down, int rim, float[] taps) {
        int count = Math.min(stripRows, height - top) * width;
        for (int at = 0, y = top; at < count; at += width, y++) {
            int row = Math.max(down + rim, Math.min(height - 1 - down - rim, y));
            for (int k = 0; k < strip.length; k++) {
                System.arraycopy(plane, (row + (k - 1) * down) * width, strip[k], at, width);
            }
        }
        weigh(strip[0], strip[1], strip[2], taps, down > 0 ? count : 0);
        System.arraycopy(strip[1], 0, strip[0], across, count - across);
        System.arraycopy(strip[1], across, strip[2], 0, count - across);
        weigh(strip[0], strip[1], strip[2], taps, across > 0 ? count : 0);
        return count;
    }

    private static void weigh(float[] before, float[] own, float[] after, float[] taps, int count) {
        float outer = taps[0];
        float middle = taps[1];
        for (int i = 0; i < count; i++) {
            own[i] = outer * (before[i] + after[i]) + middle * own[i];
        }
    }

    /** Leaves the sums empty. */
    private void collect(float[] sums, int rim, float gain, float[] cells, int first) {
        Arrays.fill(sums, 0, rim, sums[rim]);
        Arrays.fill(sums, width - rim, width, sums[width - 1 - rim]);
        for (int column = 0, x = 0; column < columns; column++) {
            int count = (column == columns - 1 ? width : x + cell) - x;
            float sum = 0;
            for (int end = x + count; x < end; x++) {
                sum += sums[x];
            }
            cells[first + column] = sum * gain / count;
        }
        Arrays.fill(sums, 0);
    }
}
