package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Direct sums of a whole tile without a guide, in one channel or with one weight for several. Each pair of pixels is
 * weighed once and counts for both. The window's faintest taps are left out, and each pixel is checked against the most
 * that they could move it.
 */
final class PairLanes {
    private static final double PAIR_COST = 2.9;
    private static final double PIXEL_COST = 1;
    /** Larger windows go in batches, so that their lines stay in the cache and floats round no small terms away. */
    private static final int BATCH = 200;
    /** No neighbour pulls by more than this many range sigmas, times its spatial weight. */
    private static final double STRONGEST_PULL = 0.61;
    private static final double PER_LN_2 = 1 / Math.log(2);
    /** Of a line of the tile; one that lies beyond an ignored border is neither. */
    private static final byte IN_HALO = 1;
    private static final byte IN_CORE = 2;
    private static final int NO_PARTNER = Integer.MIN_VALUE;

    private final List<LevelGrid> grids;
    private final Tile tile;
    private final PairWeights pairs;
    private final Runnable checkpoint;
    private final int[] radii;
    /** What the weights' errors leave of the tolerance. */
    private final double slack;
    /** Null where floats do not suffice. */
    private final HalfWindow window;
    private final int[] offsets;
    private final float[] logs;
    /** Of the core with its whole halo, also where that lies beyond the image. Lines are whole vectors long. */
    private final int[] size;
    /** A block of lines has this many arrays, a span apart: the weights, and the levels and pulls of each channel. */
    private final int arrays;
    private int span;
    private int blocks;
    /** Per line, where its weights begin, and what it is. */
    private int[] places;
    private byte[] lines;
    private int[] coreLines;

    /**
     * @param grids one for each channel
     * @param loops null to work in rows
     * @param passing so many taps go that a pixel which hardly moves still passes with this denominator
     */
    PairLanes(List<LevelGrid> grids, VectorLoops loops, ErrorBudget budget, double passing, Runnable checkpoint) {
        this.grids = grids;
        this.checkpoint = checkpoint;
        tile = grids.get(0).tile;
        pairs = new PairWeights(loops, grids.size());
        radii = SpatialKernel.radii(tile.kernels);
        size = new int[radii.length];
        slack = slack(tile.kernels, grids.size(), budget);
        window = slack <= 0 ? null : new HalfWindow(tile.kernels, slack / STRONGEST_PULL * passing);
        offsets = new int[Math.max(BATCH, radii[0] + 1)];
        logs = new float[offsets.length];
        arrays = 2 * pairs.channels + 1;
    }

    static double slack(SpatialKernel[] kernels, int channels, ErrorBudget budget) {
        double taps = SpatialKernel.taps(kernels);
        double longest = Math.min(taps, 2 * Math.max(BATCH, kernels[0].radius + 1));
        return DirectLanes.slack(budget, VectorLoops.WEIGHT_ERROR + (channels - 1) * PairWeights.ERROR_PER_CHANNEL
                + DirectLanes.rounding(kernels, longest + Math.floor(taps / BATCH)));
    }

    /** Of the tile in hand, for one channel; infinite where this path does not suffice. */
    double cost() {
        double pixels = 1;
        for (int d = 0; d < radii.length; d++) {
            pixels *= tile.coreSize[d] + 2.0 * radii[d];
        }
        // Longer lines are summed in rows.
        int lanes = tile.width() + 3 * radii[0] + pairs.lanes <= VectorLoops.SPAN ? pairs.lanes : 1;
        return window == null || pixels > 2.0 * tile.paddedCount + 1e4 ? Double.POSITIVE_INFINITY
                : (pixels + tile.coreCount) / 2 * (PIXEL_COST + PAIR_COST * window.taps() / lanes);
    }

    void settlePending() {
        layOut();
        float[] memory = tile.workspace.floats("pairs", blocks * arrays * span);
        fill(memory);
        int next = addBatch(memory, 0);
        settle(next == window.lines.size() ? memory : addOtherBatches(memory, next));
    }

    /** Pairs that wrap around the end of an axis join two halo pixels, which nobody reads. */
    private void layOut() {
        for (int d = 0; d < size.length; d++) {
            size[d] = tile.coreSize[d] + 2 * radii[d];
        }
        size[0] = (size[0] + pairs.lanes - 1) / pairs.lanes * pairs.lanes;
        span = Math.max(VectorLoops.SPAN, size[0] + radii[0]);
        int perBlock = (span - radii[0]) / size[0];
        places = new int[Tile.product(size, 1, size.length)];
        blocks = (places.length - 1) / perBlock + 1;
        lines = new byte[places.length];
        for (int line = 0; line < lines.length; line++) {
            places[line] = line / perBlock * arrays * span + line % perBlock * size[0];
            lines[line] = tile.rowBehind(line) < 0 ? 0 : IN_HALO;
        }
        coreLines = Tile.rowStarts(tile.coreSize, radii, size);
        for (int row = 0; row < coreLines.length; row++) {
            coreLines[row] /= size[0];
            lines[coreLines[row]] = IN_CORE;
        }
    }

    private void fill(float[] memory) {
        for (int k = 0; k < blocks * arrays; k++) {
            boolean ofLevels = k % arrays % 2 == 1 && k % arrays < 2 * grids.size();
            Arrays.fill(memory, k * span, (k + 1) * span,
                    k % arrays == 0 ? VectorLoops.TERM_GAIN : ofLevels ? LevelGrid.FAR : 0);
        }
        for (int line = 0; line < lines.length; line++) {
            int row = tile.rowBehind(line);
            for (int c = 0; c < grids.size() && row >= 0; c++) {
                LevelGrid grid = grids.get(c);
                System.arraycopy(grid.levels, row * grid.strides[1], memory, places[line] + (2 * c + 1) * span,
                        grid.strides[1]);
            }
        }
    }

    /** Each starts from zero. Returns the totals, which lie as the sums do. */
    private float[] addOtherBatches(float[] memory, int from) {
        float[] totals = tile.workspace.floats("totals of pairs", blocks * arrays * span);
        System.arraycopy(memory, 0, totals, 0, blocks * arrays * span);
        int[] sums = IntStream.range(0, blocks * arrays).filter(k -> k % arrays % 2 == 0).toArray();
        for (int next = from; next < window.lines.size();) {
            Arrays.stream(sums).forEach(k -> Arrays.fill(memory, k * span, (k + 1) * span, 0));
            next = addBatch(memory, next);
            Arrays.stream(sums).forEach(k -> RowLoops.add(memory, totals, k * span, (k + 1) * span));
        }
        return totals;
    }

    /** Adds the pairs of some lines of the window, from this one on, and returns the next. */
    private int addBatch(float[] memory, int from) {
        int to = from;
        for (int taps = 0; to < window.lines.size(); to++) {
            taps += window.lines.get(to).taps();
            if (taps > BATCH && to > from) {
                break;
            }
        }
        List<HalfWindow.Line> batch = window.lines.subList(from, to);
        int[] steps = new int[batch.size()];
        for (int k = 0; k < steps.length; k++) {
            for (int d = 1; d < size.length; d++) {
                steps[k] += batch.get(k).position[d] * Tile.product(size, 1, d);
            }
        }
        int[] distances = new int[steps.length];
        int taps = 0;
        for (int line = 0; line < lines.length; line++) {
            taps = findPartners(line, steps, distances) ? listTaps(batch, distances) : taps;
            if (taps > 0) {
                checkpoint.run();
                pairs.add(memory, span, places[line], size[0], offsets, logs, taps);
            }
        }
        return to;
    }

    /** The lines that this one joins to the core, or that join it. Tells whether any distance has changed. */
    private boolean findPartners(int line, int[] steps, int[] distances) {
        boolean changed = line == 0;
        for (int k = 0; k < steps.length; k++) {
            int other = line + steps[k];
            int distance = other >= 0 && other < lines.length && lines[line] + lines[other] >= IN_HALO + IN_CORE
                    ? places[other] - places[line] : NO_PARTNER;
            changed |= distance != distances[k];
            distances[k] = distance;
        }
        return changed;
    }

    /** Column by column, because sums that overlap would wait for each other if they came soon after another. */
    private int listTaps(List<HalfWindow.Line> batch, int[] distances) {
        int taps = 0;
        for (int x = 0; x <= radii[0]; x++) {
            double exponent = tile.kernels[0].exponent(x);
            for (int k = 0; k < distances.length; k++) {
                HalfWindow.Line line = batch.get(k);
                if (distances[k] != NO_PARTNER && x >= line.first && x <= line.last) {
                    offsets[taps] = distances[k] + x;
                    logs[taps++] = (float) (VectorLoops.LOG_OF_ONE + (exponent + line.exponent) * PER_LN_2);
                }
            }
        }
        return taps;
    }

    private void settle(float[] sums) {
        float[][] rows = tile.workspace.rows("means of pairs").get(2, tile.width());
        double perPull = VectorLoops.TERM_GAIN * window.dropped / slack;
        for (int row = 0; row < coreLines.length; row++) {
            int start = places[coreLines[row]] + radii[0];
            System.arraycopy(sums, start, rows[0], 0, tile.width());
            for (LevelGrid grid : grids) {
                grid.voidBeyondWindow(row, rows[0]);
            }
            for (int c = 0; c < grids.size(); c++) {
                System.arraycopy(sums, start + (2 * c + 2) * span, rows[1], 0, tile.width());
                RowLoops.checkedMeans(rows[1], rows[0], (float) (STRONGEST_PULL * perPull),
                        (float) (perPull / VectorLoops.PER_SIGMA), tile.width());
                grids.get(c).settleRow(row, rows[1], 0, -1, -grids.get(c).window, grids.get(c).window);
            }
        }
    }
}
