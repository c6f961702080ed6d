package gpf.pipeline.report;

import java.awt.Rectangle;
import java.util.Arrays;

/**
 * Takes the sums of cells, row after row. Each 2 by 2 of them make a window, and every other window along each axis is
 * a cell for the next size.
 */
final class WindowRows {
    /** Where only the finest noise is removed, neighbours are opposed by up to this share. More is a pattern. */
    private static final double OPPOSED_BY_NOISE = 0.6;
    /** A cell has its products along x and y, its energy, and the variance that chance gives to its structure. */
    private static final int SUMS = 4;
    /** What noise gives is learnt from about this many windows of a row. The others matter only if they are clear. */
    private static final int COUNTED = 4;
    private static final double LEAST_CLARITY = 3;

    private final Rectangle area;
    private final int slice;
    private final int frame;
    private final int cellSize;
    private final WorstWindows suspects;
    /** Null for the largest size. */
    private final WindowRows larger;
    private final int columns;
    /** A window is counted if its column has none of these bits. */
    private final int uncounted;
    /** With an empty cell at the end, so that even a single one makes a window. */
    private double[] upper;
    private double[] lower;
    private int rows;

    WindowRows(Rectangle area, int slice, int frame, int cellSize, WorstWindows[] bySize) {
        this(area, slice, frame, cellSize, bySize, 0);
    }

    private WindowRows(Rectangle area, int slice, int frame, int cellSize, WorstWindows[] bySize, int size) {
        this.area = area;
        this.slice = slice;
        this.frame = frame;
        this.cellSize = cellSize;
        suspects = bySize[size];
        larger = size + 1 < bySize.length ? new WindowRows(area, slice, frame, 2 * cellSize, bySize, size + 1) : null;
        columns = (area.width - 1) / cellSize + 1;
        uncounted = Integer.highestOneBit(Math.max(1, columns / COUNTED)) - 1;
        upper = new double[SUMS * (columns + 1)];
        lower = new double[upper.length];
    }

    /** The part of an energy on which neighbours agree. */
    private static double structure(double alongX, double alongY, double energy) {
        double checker = -(alongX + alongY) - 2 * OPPOSED_BY_NOISE * energy;
        // Each term is 0 unless it is positive, without a branch that noise would mispredict.
        return (alongX + Math.abs(alongX) + alongY + Math.abs(alongY)
                + (checker + Math.abs(checker)) * (1 / (1 - OPPOSED_BY_NOISE))) / 4;
    }

    void setCell(int column, double alongX, double alongY, double energy, int pixels) {
        double noise = energy - structure(alongX, alongY, energy);
        lower[SUMS * column] = alongX;
        lower[SUMS * column + 1] = alongY;
        lower[SUMS * column + 2] = energy;
        lower[SUMS * column + 3] = noise * noise * (0.5 / pixels);
    }

    void endRow() {
        if (rows > 0) {
            addWindows();
        }
        if (rows % 2 == 1) {
            passOn();
        }
        double[] done = lower;
        lower = upper;
        upper = done;
        rows++;
    }

    /** A last row that has no partner gets an empty one. */
    void end() {
        Arrays.fill(lower, 0);
        if (rows == 1) {
            addWindows();
        }
        if (rows % 2 == 1) {
            passOn();
        }
        if (larger != null) {
            larger.end();
        }
    }

    private double ofWindow(int at) {
        return upper[at] + lower[at] + (upper[at + SUMS] + lower[at + SUMS]);
    }

    private void addWindows() {
        for (int column = 0; column < Math.max(1, columns - 1); column++) {
            int at = SUMS * column;
            double structure = structure(ofWindow(at), ofWindow(at + 1), ofWindow(at + 2));
            boolean counted = (column & uncounted) == 0;
            if (counted || structure * structure > LEAST_CLARITY * LEAST_CLARITY * ofWindow(at + 3)) {
                add(column, structure, counted);
            }
        }
    }

    private void add(int column, double structure, boolean counted) {
        double energy = ofWindow(SUMS * column + 2);
        double clarity = structure / Math.sqrt(ofWindow(SUMS * column + 3));
        if (energy > 0 && energy < Double.POSITIVE_INFINITY) {
            if (counted) {
                suspects.count(clarity);
            }
            if (suspects.wants(structure, clarity)) {
                suspects.add(new Window(area.x + Math.min(area.width - 1, (column + 1) * cellSize),
                        area.y + Math.min(area.height - 1, rows * cellSize), slice, frame, structure, clarity));
            }
        }
    }

    private void passOn() {
        if (larger != null) {
            joinInto(larger.lower);
            larger.endRow();
        }
    }

    private void joinInto(double[] cells) {
        for (int at = 0; at < cells.length - SUMS; at++) {
            cells[at] = ofWindow(2 * at - at % SUMS);
        }
    }
}
