package gpf.inspection;

import gpf.volume.Block;
import net.imglib2.Interval;

/**
 * Searches an area of one plane for structure in what was removed. In noise, the products of neighbouring pixels cancel
 * out. In a spot, an edge or a stripe they add up, along x or y, and in a checker pattern too, with the other sign.
 * They are summed in cells, of which 2 by 2 make a window, and then a cell for the next size of windows.
 */
final class Scan {
    private static final int CELL = 4;
    /** The mean of a cell's two sums has the square of its noise's energy, divided by this, as its variance. */
    private static final double PRODUCTS = 2 * CELL * CELL;
    private static final int ROWS_PER_NOISE_STRIP = 16;
    private static final int NOISE_STRIP = 128;

    private final Block input;
    private final Block result;
    private final Findings findings;
    private final int left;
    private final int top;
    private final int width;
    private final int height;
    private final int slice;
    private final int frame;
    /** Of cells. The arrays have one more of each, so that even a single one makes a window. */
    private int columns;
    private int rows;
    private final int stride;
    private final double[] alongX;
    private final double[] alongY;
    /** That of chance, times {@link #PRODUCTS}. While a row of cells is summed, it holds their energies. */
    private final double[] variance;

    /** The area is widened by a cell, so that a spot on its rim is whole in one window. */
    Scan(Block input, Block result, Interval area, Findings findings) {
        this.input = input;
        this.result = result;
        this.findings = findings;
        left = (int) area.min(0);
        top = (int) area.min(1);
        width = (int) Math.min(area.max(0) + CELL, result.part.max(0)) - left + 1;
        height = (int) Math.min(area.max(1) + CELL, result.part.max(1)) - top + 1;
        slice = (int) area.min(2);
        frame = (int) area.min(3);
        columns = (width - 1) / CELL + 1;
        rows = (height - 1) / CELL + 1;
        stride = columns + 1;
        alongX = new double[stride * (rows + 1)];
        alongY = new double[alongX.length];
        variance = new double[alongX.length];
    }

    void run() {
        sumCells();
        for (int size = 0; size < findings.suspects.length; size++) {
            for (int row = 0; row < Math.max(1, rows - 1); row++) {
                addWindows(row, CELL << size, findings.suspects[size]);
            }
            joinCells();
        }
    }

    private void sumCells() {
        double[][] inputs = new double[2][CELL * columns];
        double[] results = new double[CELL * columns];
        double[] removedAbove = new double[CELL * columns];
        for (int y = 0; y < height; y++) {
            input.type.read(input.array, input.index(left, top + y, slice, frame), inputs[y % 2], 0, width);
            result.type.read(result.array, result.index(left, top + y, slice, frame), results, 0, width);
            addRow(inputs[y % 2], results, removedAbove, y / CELL * stride);
            if (y % CELL == CELL - 1 || y == height - 1) {
                endCells(y / CELL * stride);
            }
            if (y % ROWS_PER_NOISE_STRIP == 2) {
                addNoise(inputs[0], inputs[1]);
            }
        }
    }

    private void addRow(double[] inputs, double[] results, double[] removedAbove, int firstCell) {
        double before = 0;
        for (int column = 0; column < columns; column++) {
            double sumX = 0;
            double sumY = 0;
            double energy = 0;
            for (int x = CELL * column, end = x + CELL; x < end; x++) {
                double removed = inputs[x] - results[x];
                removed = removed - removed == 0 ? removed : 0;
                double above = removedAbove[x];
                sumX += removed * before;
                sumY += removed * above;
                // With both ends of each pair, so that a hot pixel beside the cell does not pass for structure in it.
                energy += 2 * removed * removed + before * before + above * above;
                removedAbove[x] = removed;
                before = removed;
            }
            alongX[firstCell + column] += sumX;
            alongY[firstCell + column] += sumY;
            variance[firstCell + column] += energy / 4;
        }
    }

    private void endCells(int firstCell) {
        for (int cell = firstCell; cell < firstCell + columns; cell++) {
            double noise = variance[cell] - (Math.abs(alongX[cell]) + Math.abs(alongY[cell])) / 2;
            variance[cell] = noise * noise;
        }
    }

    private void addWindows(int row, int cellSize, Suspects suspects) {
        int y = top + Math.min(height - 1, (row + 1) * cellSize);
        for (int column = 0; column < Math.max(1, columns - 1); column++) {
            int cell = row * stride + column;
            double structure = (Math.abs(ofWindow(alongX, cell)) + Math.abs(ofWindow(alongY, cell))) / 2;
            if (structure > 0 && structure < Double.POSITIVE_INFINITY) {
                suspects.add(left + Math.min(width - 1, (column + 1) * cellSize), y, slice, frame, structure,
                        structure / Math.sqrt(ofWindow(variance, cell) / PRODUCTS));
            }
        }
    }

    private double ofWindow(double[] sums, int cell) {
        return sums[cell] + sums[cell + 1] + sums[cell + stride] + sums[cell + stride + 1];
    }

    private void joinCells() {
        columns = (columns + 1) / 2;
        rows = (rows + 1) / 2;
        for (double[] sums : new double[][] {alongX, alongY, variance}) {
            for (int row = 0; row <= rows; row++) {
                joinRow(sums, row);
            }
        }
    }

    private void joinRow(double[] sums, int row) {
        for (int column = 0; column <= columns; column++) {
            sums[row * stride + column] = row < rows && column < columns ? ofWindow(sums, 2 * (row * stride + column))
                    : 0;
        }
    }

    /** Mixed differences pass over most edges. They start at odd pixels, which an enlarged image does not repeat. */
    private void addNoise(double[] one, double[] other) {
        for (int start = 1; start + 1 < width; start += NOISE_STRIP) {
            int pairs = Math.min(NOISE_STRIP, width - start) / 2;
            double sum = 0;
            for (int x = start; x < start + 2 * pairs; x += 2) {
                double difference = one[x] - one[x + 1] - other[x] + other[x + 1];
                sum += difference * difference;
            }
            if (sum > 0 && sum < Double.POSITIVE_INFINITY) {
                findings.variances.add(LogHistogram.binOf(sum / (4 * pairs)), pairs);
            }
        }
    }
}
