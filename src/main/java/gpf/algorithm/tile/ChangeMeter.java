package gpf.algorithm.tile;

import java.util.Arrays;

/** How much results differ from their input, beside how much neighbouring pixels do, on some rows of each tile. */
public final class ChangeMeter {
    private static final int ROW_STEP = 16;
    private static final double NEXT_TO_NOTHING = 0.03;

    private double moved;
    private double movedByWholeSteps;
    private double roughness;

    /** The results are those of a part of the input, with this corner and size. */
    public void add(Raster input, long[] min, long[] size, double[] results) {
        int width = (int) size[0];
        int rows = (int) Arrays.stream(size).skip(1).reduce(1, (a, b) -> a * b);
        double[] values = new double[width];
        long[] position = min.clone();
        double all = 0;
        double whole = 0;
        double steps = 0;
        for (int row = Math.min(rows, ROW_STEP) / 2; row < rows; row += ROW_STEP) {
            for (int d = 1, rest = row; d < size.length; rest /= (int) size[d++]) {
                position[d] = min[d] + rest % size[d];
            }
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
