package gpf.engine.lanes;

import gpf.engine.tile.Box;
import gpf.engine.tile.Tile;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Blurs one group of levels over one box of a tile, with the levels in the lanes. The last axis goes first, a batch of
 * slabs at a time; each slab goes on through the lower axes while it is in the cache, and nothing is transposed. In a
 * plane the terms wait in a ring of rows; where that would outgrow the cache, they are made again when they leave.
 */
final class Sweep {
    private static final double TERM_COST = 1.4;
    private static final double COLLECT_COST = 5;
    private static final double BOX_COST = 3000;
    /** In vectors: the least that a batch takes, and the terms that stay in the first-level cache. */
    private static final int BATCH_VECTORS = 4096;
    private static final int TERM_VECTORS = 512;
    private static final int COLLECTED = 256;
    private static final int RING_VECTORS = 1 << 16;
    private static final int LEAST_BATCH = 32;
    /** The floats of a large array start 16 bytes into a cache line, so this index is on one. */
    private static final int ALIGNED = 44;

    private final Tile tile;
    private final LevelGrid grid;
    private final Kernels kernels;
    private final AxisBlur[] blurs;
    private final Runnable checkpoint;
    private final int lanes;
    private final int last;

    /** Per axis: the vectors in a slab, the outputs in a batch, and where they and the sliding state lie. */
    private final int[] slab;
    private final int[] batch;
    private final int[] outputs;
    private final int[] states;
    /** Per axis: the input for each position of all windows, or -1; and the same as the kernels take it. */
    private final int[][] positions;
    private final int[][] steps;
    /** Per axis and lane, the largest sum of squares of a line: what its rounding errors grow with. */
    private final float[][] squares;

    private Box box;
    private Box source;
    private float[] memory;
    private int terms;
    private float[] centres;
    /** How many rows of terms are kept; 0 if they are made anew. */
    private int ring;
    private float reach;
    private float[] values;
    private float[] sums;
    private float[] moments;

    Sweep(LevelGrid grid, Kernels kernels, AxisBlur[] blurs, Runnable checkpoint) {
        this.grid = grid;
        this.kernels = kernels;
        this.blurs = blurs;
        this.checkpoint = checkpoint;
        tile = grid.tile;
        lanes = kernels.lanes();
        last = tile.axes() - 1;
        slab = new int[blurs.length];
        batch = new int[blurs.length];
        outputs = new int[blurs.length];
        states = new int[blurs.length];
        positions = new int[blurs.length][];
        steps = new int[blurs.length][];
        squares = new float[blurs.length][lanes];
    }

    /** The largest relative error of a weight of the whole window. */
    double weightError() {
        return Arrays.stream(blurs).mapToDouble(blur -> blur.error).sum() * 1.01;
    }

    boolean slides() {
        return Arrays.stream(blurs).anyMatch(blur -> blur.gains != null);
    }

    /** Of a box in the block, with this corner and size. */
    double cost(int[] min, int[] size) {
        double lines = 1;
        int[] read = new int[size.length];
        for (int d = 0; d <= last; d++) {
            read[d] = Math.min(tile.size[d], min[d] + size[d] + blurs[d].radius) - Math.max(0,
                    min[d] - blurs[d].radius);
            lines *= read[d];
        }
        double cost = BOX_COST + TERM_COST * lines * (last == 1 ? 1 : 3);
        for (int d = last; d >= 0; d--) {
            lines /= read[d];
            cost += lines * blurs[d].cost(size[d], read[d]);
            lines *= size[d];
        }
        return cost + COLLECT_COST * lines;
    }

    /**
     * Adds the box's share to sums over the core, and to their moments unless those are null.
     *
     * @param weighted the values to multiply the terms by, or null
     * @param drift per lane, is raised to the most that the sliding sums can be off
     */
    void run(Box part, float[] levels, float[] weighted, float[] intoSums, float[] intoMoments, float[] drift) {
        box = part;
        centres = levels;
        reach = (levels[lanes - 1] - levels[0]) / 2 + grid.termReach;
        values = weighted;
        sums = intoSums;
        moments = intoMoments;
        source = box.grown(Arrays.stream(blurs).mapToInt(blur -> blur.radius).toArray(),
                new Box(new int[blurs.length], tile.size));
        WarmUp.TERMS.ensure(kernels);
        Arrays.stream(blurs).forEach(blur -> (blur.gains == null ? WarmUp.TAPS : WarmUp.SLIDING).ensure(kernels));
        layOut();
        blur(last, 0, 0);
        for (int lane = 0; lane < lanes; lane++) {
            float total = 0;
            for (int d = 0; d <= last; d++) {
                total += (float) (blurs[d].drift * Math.sqrt(squares[d][lane]));
            }
            drift[lane] = Math.max(drift[lane], total);
        }
    }

    private void layOut() {
        int end = ALIGNED + 2 * COLLECTED * lanes;
        for (int d = 0; d <= last; d++) {
            slab[d] = Tile.product(source.size, 0, d);
            int fitting = Math.max(LEAST_BATCH, BATCH_VECTORS / slab[d]);
            // The state takes as much as ten slabs, and a single batch needs it for one line at a time.
            batch[d] = box.size[d] <= fitting + Kernels.STATE ? box.size[d] : fitting;
            outputs[d] = end;
            states[d] = end + batch[d] * slab[d] * lanes;
            end = states[d] + Kernels.STATE * lanes * (batch[d] < box.size[d] ? slab[d] : source.size[0]);
            Arrays.fill(squares[d], 0);
        }
        terms = end;
        int window = batch[last] + 2 * blurs[last].radius + 1;
        ring = last == 1 && (long) window * slab[last] <= RING_VECTORS ? window : 0;
        IntStream.rangeClosed(0, last).forEach(this::locate);
        end += Math.max(ring * slab[last], Math.max(TERM_VECTORS, 4 * (batch[last] + window))) * lanes;
        // At least so large that the collector gives it regions of its own, and so a known alignment.
        memory = tile.workspace.floats("lane memory", Math.max(end, 1 << 20));
        Arrays.fill(memory, 0, lanes, 0);
    }

    private void locate(int axis) {
        int radius = blurs[axis].radius;
        int[] inputs = new int[box.size[axis] + 2 * radius];
        for (int i = 0; i < inputs.length; i++) {
            int index = tile.edge.index(box.min[axis] - radius + i, tile.size[axis]);
            inputs[i] = index < 0 ? -1 : axis < last ? (index - source.min[axis]) * slab[axis] * lanes
                    : ring > 0 ? i % ring * slab[axis] * lanes : index;
        }
        positions[axis] = inputs;
        steps[axis] = new int[3 * inputs.length];
        for (int step = 0; step < inputs.length; step++) {
            steps[axis][3 * step] = inputs[step];
            steps[axis][3 * step + 1] = step > 2 * radius ? inputs[step - 2 * radius - 1] : -1;
            steps[axis][3 * step + 2] = step < 2 * radius ? -1 : (step - 2 * radius) % batch[axis] * slab[axis] * lanes;
        }
    }

    /** The row is that of the core at which the axes above this one stand. */
    private void blur(int axis, int input, int row) {
        int rowStride = Tile.product(tile.coreSize, 1, axis);
        for (int first = 0; first < box.size[axis]; first += batch[axis]) {
            int count = Math.min(batch[axis], box.size[axis] - first);
            if (axis == last && ring > 0) {
                fillRing(first, count);
                blurLines(last, first, count, positions[last], terms, 0, slab[last]);
            } else if (axis == last) {
                blurTerms(first, count);
            } else {
                for (int line = 0; line < slab[axis]; line += source.size[0]) {
                    blurLines(axis, first, count, positions[axis], input + line * lanes, line,
                            Math.min(slab[axis], source.size[0]));
                }
            }
            for (int i = 0; i < count && axis > 0; i++) {
                blur(axis - 1, outputs[axis] + i * slab[axis] * lanes,
                        row + (box.min[axis] - tile.coreMin[axis] + first + i) * rowStride);
            }
            if (axis == 0) {
                collect(row, box.min[0] - tile.coreMin[0] + first, count);
            }
        }
    }

    /** The step with which a batch starts. The first batch slides in from an empty window. */
    private int firstStep(int axis, int first) {
        int step = first == 0 ? 0 : first + 2 * blurs[axis].radius;
        while (first == 0 && positions[axis][step] < 0) {
            step++;
        }
        return step;
    }

    private void makeTerms(int start, int count, int at) {
        kernels.terms(grid.levels, values, start, count, centres, reach, memory, at);
    }

    private void fillRing(int first, int count) {
        int radius = blurs[last].radius;
        for (int i = first == 0 ? 0 : first + 2 * radius; i < first + count + 2 * radius; i++) {
            int row = tile.edge.index(box.min[last] - radius + i, tile.size[last]);
            if (row >= 0) {
                makeTerms(row * grid.strides[last] + placeOf(0), slab[last], terms + positions[last][i]);
            }
        }
        checkpoint.run();
    }

    /** Makes the terms that a batch needs, for a few columns at a time, and blurs them while they are near. */
    private void blurTerms(int first, int count) {
        int window = 2 * blurs[last].radius + 1;
        int end = first + count + window - 1;
        boolean slides = blurs[last].gains != null;
        int from = slides ? firstStep(last, first) : first;
        int[] starts = new int[2 * (end - from) + 1];
        int[] slots = new int[end];
        int rows = 0;
        for (int i = slides ? Math.max(0, from - window) : from; i < end; i++) {
            boolean needed = positions[last][i] >= 0 && (i >= from || i < end - window);
            starts[rows] = positions[last][i] * grid.strides[last];
            slots[i] = needed ? rows : -1;
            rows += needed ? 1 : 0;
        }
        int width = source.size[0];
        int columns = Math.max(4, TERM_VECTORS / Math.max(1, rows));
        int parts = (width + columns - 1) / columns;
        columns = (width + parts - 1) / parts;
        int[] offsets = new int[end];
        pointAtTerms(slots, columns, from, end, offsets);
        int line = 0;
        while (line < slab[last]) {
            int now = Math.min(columns, width - line % width);
            int place = placeOf(line);
            for (int row = 0; row < rows; row++) {
                makeTerms(starts[row] + place, now, terms + row * columns * lanes);
            }
            blurLines(last, first, count, offsets, terms, line, now);
            line += now;
        }
        checkpoint.run();
    }

    private void pointAtTerms(int[] slots, int columns, int from, int end, int[] offsets) {
        int window = 2 * blurs[last].radius + 1;
        for (int i = from; i < end; i++) {
            offsets[i] = slots[i] * columns * lanes;
            steps[last][3 * i] = offsets[i];
            steps[last][3 * i + 1] = i < window ? -1 : slots[i - window] * columns * lanes;
        }
    }

    /** Where a line of the last axis stands in the grid. */
    private int placeOf(int line) {
        int place = grid.first;
        int rest = line;
        for (int d = 0; d < last; d++) {
            place += (source.min[d] + rest % source.size[d]) * grid.strides[d];
            rest /= source.size[d];
        }
        return place;
    }

    private void blurLines(int axis, int first, int count, int[] offsets, int input, int line, int lines) {
        AxisBlur blur = blurs[axis];
        int output = outputs[axis] + line * lanes;
        if (blur.gains == null) {
            kernels.taps(memory, offsets, first, count, blur.weights, input, output, slab[axis] * lanes, lines);
            return;
        }
        int size = Kernels.STATE * lanes;
        int state = states[axis] + (batch[axis] < box.size[axis] ? line * size : 0);
        if (first == 0) {
            Arrays.fill(memory, state, state + lines * size, 0);
        }
        kernels.slide(memory, steps[axis], firstStep(axis, first), first + count + 2 * blur.radius, blur.gains, input,
                output, state, lines);
        float[] largest = squares[axis];
        for (int at = state + size - lanes; first + count == box.size[axis] && at < state + lines * size; at += size) {
            for (int lane = 0; lane < lanes; lane++) {
                if (memory[at + lane] > largest[lane]) {
                    largest[lane] = memory[at + lane];
                }
            }
        }
    }

    private void collect(int row, int x, int count) {
        for (int done = 0; done < count; done += COLLECTED) {
            int now = Math.min(COLLECTED, count - done);
            int padded = (now + lanes - 1) / lanes * lanes;
            int start = grid.rowStart[row] + x + done;
            int own = ALIGNED;
            if (ring > 0 && values == null) {
                own = terms + positions[last][row + tile.coreMin[last] - box.min[last] + blurs[last].radius]
                        + (tile.coreMin[0] + x + done - source.min[0]) * lanes;
            } else {
                kernels.terms(grid.levels, null, start, now, centres, reach, memory, own);
            }
            kernels.multiply(memory, outputs[0] + done * lanes, own, ALIGNED, ALIGNED + padded * lanes, now,
                    grid.levels,
                    start, centres);
            kernels.addAcross(memory, ALIGNED, moments == null ? padded : 2 * padded);
            kernels.add(memory, ALIGNED, sums, row * tile.width() + x + done, now);
            if (moments != null) {
                kernels.add(memory, ALIGNED + padded, moments, row * tile.width() + x + done, now);
            }
        }
    }
}
