package gpf.algorithm.tile;

import net.imglib2.Interval;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;

/** How much results differ from their input, beside how much neighbouring pixels do, on some rows of each tile. */
public final class ChangeMeter {
    private static final int ROW_STEP = 16;
    private static final double NEXT_TO_NOTHING = 0.03;

    private double moved;
    private double movedByWholeSteps;
    private double roughness;

    /** The results are those of a part of the input. */
    public void add(Raster input, Interval part, double[] results) {
        int width = (int) part.dimension(0);
        int rows = (int) (Intervals.numElements(part) / width);
        double[] values = new double[width];
        long[] position = new long[part.numDimensions()];
        double all = 0;
        double whole = 0;
        double steps = 0;
        for (int row = Math.min(rows, ROW_STEP) / 2; row < rows; row += ROW_STEP) {
            IntervalIndexer.indexToPositionWithOffset(row * width, Intervals.dimensionsAsLongArray(part),
                    Intervals.minAsLongArray(part), position);
            input.read(position, values, 0, width);
            for (int x = 1; x < width; x++) {
                double move = Math.abs(results[row * width + x] - values[x]);
                // The lesser of two steps, so that edges and hot pixels do not outweigh the grain.
                double step = Math.min(Math.abs(values[x] - values[x - 1]),
                        x > 1 ? Math.abs(values[x - 1] - values[x - 2]) : 0);
                if (move + step < Double.POSITIVE_INFINITY) {
                    all += move;
                    whole += Math.rint(move);
                    steps += step;
                }
            }
        }
        synchronized (this) {
            moved += all;
            movedByWholeSteps += whole;
            roughness += steps;
        }
    }

    /** Whether the results, rounded to integers or not, are all but the input. */
    public synchronized boolean isNextToNothing(boolean rounded) {
        return (rounded ? movedByWholeSteps : moved) <= NEXT_TO_NOTHING * roughness;
    }
}
