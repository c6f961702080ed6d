package gpf.pipeline.report;

import gpf.image.Block;
import java.awt.Rectangle;
import java.util.Arrays;
import net.imglib2.Interval;

/**
 * Searches an area of one plane for structure in what was removed. In noise, the products of neighbouring pixels cancel
 * out; in a spot, an edge or a stripe they add up. They are summed in square cells, a row of cells at a time.
 */
final class LossScan {
    private final Block input;
    private final Block result;
    private final LossSearch findings;
    private final int cell;
    private final int rowStep;
    private final int left;
    private final int top;
    private final int width;
    private final int height;
    private final int slice;
    private final int frame;
    /** What was removed from the last two rows that were read. Beyond the area it is 0. */
    private final double[][] removed;
    private final double[] spare;
    /** By column, over the rows of a cell. */
    private final double[] alongX;
    private final double[] alongY;
    private final double[] squares;

    /** The area is widened by a cell, so that a spot on its rim is whole in one window. */
    LossScan(Block input, Block result, Interval area, LossSearch.Care care, LossSearch findings) {
        this.input = input;
        this.result = result;
        this.findings = findings;
        cell = care.cell;
        rowStep = care.rowStep;
        left = (int) area.min(0);
        top = (int) area.min(1);
        width = (int) Math.min(area.max(0) + cell, result.part.max(0)) - left + 1;
        height = (int) Math.min(area.max(1) + cell, result.part.max(1)) - top + 1;
        slice = (int) area.min(2);
        frame = (int) area.min(3);
        int length = (width + cell - 1) / cell * cell;
        removed = new double[2][length];
        spare = new double[length];
        alongX = new double[length];
        alongY = new double[length];
        squares = new double[length];
    }

    void run() {
        WindowRows windows = new WindowRows(new Rectangle(left, top, width, height), slice, frame, cell,
                findings.suspects);
        for (int y = 0; y < height; y += cell) {
            sumRows(y, Math.min(height, y + cell));
            sumCells(windows);
            windows.endRow();
        }
        windows.end();
    }

    private void sumRows(int first, int end) {
        Arrays.fill(alongX, 0);
        Arrays.fill(alongY, 0);
        Arrays.fill(squares, 0);
        for (int y = first; y < end; y += rowStep) {
            double[] row = removed[y / rowStep % 2];
            double[] above = removed[1 - y / rowStep % 2];
            input.subtractRow(result, left, top + y, slice, frame, row, spare, width);
            spare[0] = 0;
            System.arraycopy(row, 0, spare, 1, row.length - 1);
            addProducts(row, spare, alongX);
            addProducts(row, above, alongY);
            addEnergy(row, spare, above, squares);
        }
    }

    /** Of both ends of each pair, so that a hot pixel beside a cell does not pass for structure in it. */
    private static void addEnergy(double[] own, double[] left, double[] above, double[] sums) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += 0.5 * own[x] * own[x] + 0.25 * (left[x] * left[x] + above[x] * above[x]);
        }
    }

    /** HotSpot 17 vectorises these two, because all arrays have one index. */
    private static void addProducts(double[] a, double[] b, double[] sums) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += a[x] * b[x];
        }
    }

    private void sumCells(WindowRows windows) {
        for (int x = 0, column = 0; x < squares.length; x += cell, column++) {
            windows.setCell(column, ofCell(alongX, x), ofCell(alongY, x), ofCell(squares, x), cell * cell / rowStep);
        }
    }

    private double ofCell(double[] row, int x) {
        double sum = row[x] + row[x + 1] + (row[x + 2] + row[x + 3]);
        return cell == LossSearch.Care.FINE.cell ? sum : sum + (row[x + 4] + row[x + 5] + (row[x + 6] + row[x + 7]));
    }
}
