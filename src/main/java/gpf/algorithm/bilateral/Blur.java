package gpf.algorithm.bilateral;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Tile;

/**
 * The separable blur of a tile. Every pass runs across rows, so that its loops are vector loops, and hands
 * its output on with the next axis outermost. The input has one row per position on the padded tile's last axis; the
 * output has one row per x of the core, which holds the core's rows in order.
 */
final class Blur {
    /** Lanes per sweep: enough to hide the start of a loop, few enough for the first-level cache. */
    private static final int MAX_LANES = 768;
    private static final int STRIP = 8;
    /** Passes take turns at two sets of rows. */
    private static final String[] PASS_NAMES = {"even pass", "odd pass"};
    private static final double TRANSPOSE_COST = 0.4;
    private static final double COPY_COST = 0.15;

    /** Is shown lanes [from, to) of one row. */
    interface RowVisitor {
        void visit(int index, float[] row, int from, int to);
    }

    private final Tile tile;
    private final Runnable checkpoint;
    private final float[][] strip = new float[STRIP][];

    Blur(Tile tile, Runnable checkpoint) {
        this.tile = tile;
        this.checkpoint = checkpoint;
    }

    int inputRows() {
        return tile.size[tile.axes() - 1];
    }

    int inputLanes() {
        return lanes(tile.axes() - 1);
    }

    /** The axes below this one still have their halo; those above have lost it. */
    private int lanes(int axis) {
        return Tile.product(tile.size, 0, axis) * Tile.product(tile.coreSize, axis + 1, tile.axes());
    }

    private static int lanesPerSweep(int lanes) {
        int sweeps = (lanes + MAX_LANES - 1) / MAX_LANES;
        return Math.min(lanes, ((lanes + sweeps - 1) / sweeps + 15) / 16 * 16);
    }

    double cost(int axis, LineFilter filter) {
        int lanes = lanes(axis);
        int length = tile.coreSize[axis];
        double handOn = axis == 0 ? 0 : axis == 1 ? TRANSPOSE_COST : COPY_COST;
        return lanes * (filter.cost(length, lanesPerSweep(lanes)) + length * handOn);
    }

    /**
     * Blurs the input. {@code prepare} fills each input row just before it is first needed and {@code consume} takes
     * each output row as it appears, so both work while the row is in the cache.
     */
    void run(LineFilter[] filters, float[][] input, RowVisitor prepare, RowVisitor consume) {
        float[][] rows = input;
        for (int axis = tile.axes() - 1; axis >= 0; axis--) {
            float[][] next = axis == 0 ? null
                    : tile.workspace.rows(PASS_NAMES[axis % 2]).get(tile.size[axis - 1], lanes(axis - 1));
            pass(axis, filters[axis], rows, rows == input ? prepare : null, next, consume);
            rows = next;
        }
    }

    private void pass(int axis, LineFilter filter, float[][] rows, RowVisitor prepare, float[][] next,
            RowVisitor consume) {
        int lanes = lanes(axis);
        int radius = tile.kernels[axis].radius;
        int length = tile.coreSize[axis];
        float[][] state = tile.workspace.rows("state").get(LineFilter.STATE_ROWS + STRIP, lanes);
        System.arraycopy(state, LineFilter.STATE_ROWS, strip, 0, STRIP);
        float[][] line = new float[length + 2 * radius][];
        for (int i = 0; i < line.length; i++) {
            int index = tile.edge.index(tile.coreMin[axis] - radius + i, tile.size[axis]);
            line[i] = index < 0 ? state[0] : rows[index];
        }
        int chunk = lanesPerSweep(lanes);
        for (int from = 0; from < lanes; from += chunk) {
            checkpoint.run();
            int to = Math.min(lanes, from + chunk);
            int prepared = prepare == null ? tile.size[axis] : 0;
            for (int step = 0; step < length; step++) {
                for (; prepared < Math.min(tile.size[axis], tile.coreMin[axis] + step + radius + 1); prepared++) {
                    prepare.visit(prepared, rows[prepared], from, to);
                }
                float[] out = strip[axis == 1 ? step % STRIP : 0];
                filter.next(line, step, state, out, from, to);
                if (axis == 0) {
                    consume.visit(step, out, from, to);
                } else if (axis > 1) {
                    copyRuns(axis, step, out, from, to, next);
                } else if (step % STRIP == STRIP - 1 || step == length - 1) {
                    transposeStrip(step - step % STRIP, step % STRIP + 1, from, to, next);
                }
            }
        }
    }

    private void copyRuns(int axis, int step, float[] out, int from, int to, float[][] next) {
        int run = Tile.product(tile.size, 0, axis - 1);
        int positions = tile.size[axis - 1];
        int offset = from % run;
        int position = from / run % positions;
        int target = (from / run / positions * tile.coreSize[axis] + step) * run;
        int lane = from;
        while (lane < to) {
            int count = Math.min(run - offset, to - lane);
            System.arraycopy(out, lane, next[position], target + offset, count);
            lane += count;
            offset = 0;
            if (++position == positions) {
                position = 0;
                target += tile.coreSize[axis] * run;
            }
        }
    }

    private void transposeStrip(int firstStep, int steps, int from, int to, float[][] next) {
        int width = tile.size[0];
        int lane = from;
        while (lane < to) {
            int x = lane % width;
            int end = Math.min(to, lane + width - x);
            int at = lane / width * tile.coreSize[1] + firstStep;
            if (steps == STRIP) {
                RowLoops.transpose8(strip, lane, end, next, x, at);
            } else {
                for (int i = lane; i < end; i++) {
                    for (int s = 0; s < steps; s++) {
                        next[x + i - lane][at + s] = strip[s][i];
                    }
                }
            }
            lane = end;
        }
    }
}
