package gpf.algorithm.tile;

/** How much results differ from their input, beside how much neighbouring pixels do, on some rows of each tile. */
public final class ChangeMeter {
    private static final int ROW_STEP = 16;
    private static final double NEXT_TO_NOTHING = 0.03;

    private double moved;
    private double movedByWholeSteps;
    private double roughness;

    public void add(Tile tile) {
        double all = 0;
        double whole = 0;
        double steps = 0;
        for (int row = Math.min(tile.rows(), ROW_STEP) / 2; row < tile.rows(); row += ROW_STEP) {
            for (int x = 1; x < tile.width(); x++) {
                int at = tile.rowStart[row] + x;
                double move = Math.abs(tile.result[row * tile.width() + x] - tile.values[at]);
                // The lesser of two steps, so that edges and hot pixels do not outweigh the grain.
                double step = Math.min(Math.abs(tile.values[at] - tile.values[at - 1]),
                        x > 1 ? Math.abs(tile.values[at - 1] - tile.values[at - 2]) : 0);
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
