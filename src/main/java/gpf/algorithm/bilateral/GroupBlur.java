package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.Bounds;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Blurs one group of levels over one rectangle of a tile, with the levels in the lanes. The last axis goes first, a
 * batch of slabs at a time; each slab goes on through the lower axes while it is in the cache, and nothing is
 * transposed. In a plane the terms wait in a ring of rows; where that would outgrow the cache, they are made again when
 * they leave.
 *
 * <p>Along each axis, the input has one more position, which is zero and stands for all that is missing; the output has
 * one more too, which takes what is not wanted. Lines that the group does not reach are skipped, and stay zero.
 */
final class GroupBlur {
    private static final double TERM_COST = 1.4;
    private static final double COLLECT_COST = 2.4;
    /** How often a term is made without a ring: when it enters, when it leaves, and for its own pixel. */
    private static final double FRESH_TERMS = 2.5;
    private static final double RECTANGLE_COST = 3000;
    /** The least that a batch takes, in vectors, and the most that a ring does, in floats. */
    private static final int BATCH_VECTORS = 4096;
    private static final int RING_FLOATS = 1 << 20;
    /** In slabs. A volume's batch leaves the cache anyway, so it is twice as long, up to a size in floats. */
    private static final int LEAST_BATCH = 32;
    private static final int LONG_BATCH_FLOATS = 1 << 23;
    /** The most lines in a strip whose terms are made anew. */
    private static final int STRIP = 2 * CellMap.WIDTH;
    /** The floats of a large array start 16 bytes into a cache line, so this index is on one. */
    private static final int ALIGNED = 12;

    private final Tile tile;
    private final LevelGrid grid;
    private final CellMap cells;
    private final VectorLoops loops;
    private final AxisBlur[] blurs;
    private final Set<WarmUp> used = EnumSet.of(WarmUp.TERMS, WarmUp.COLLECT);
    private final Runnable checkpoint;
    private final int lanes;
    private final int last;
    private final AxisPass[] passes;
    /** The runs of lines along the last axis that the group reaches. */
    private final List<Strip> strips = new ArrayList<>();

    private Bounds rectangle;
    private Bounds source;
    private GroupTerms group;
    private float[] memory;
    private int terms;
    /** How many rows of terms are kept; 0 if they are made anew. */
    private int ring;

    /** Lines side by side: the first one's number in its slab, its place in the grid, and its first cell. */
    private static final class Strip {
        int line;
        int place;
        int cell;
        int cells;
        int count;
    }

    /** The sums slide where that is allowed and cheaper. */
    GroupBlur(LevelGrid grid, CellMap cells, VectorLoops loops, boolean maySlide, Runnable checkpoint) {
        this.grid = grid;
        this.cells = cells;
        this.loops = loops;
        this.checkpoint = checkpoint;
        tile = grid.tile;
        lanes = loops.lanes();
        last = tile.axes() - 1;
        blurs = new AxisBlur[tile.axes()];
        passes = new AxisPass[tile.axes()];
        for (int d = 0; d <= last; d++) {
            blurs[d] = new AxisBlur(tile.kernels[d], maySlide, lanes);
            passes[d] = new AxisPass(blurs[d], loops);
            used.add(blurs[d].loop);
        }
    }

    /** The largest relative error of a weight of the whole window. */
    double weightError() {
        double sum = 0;
        for (AxisBlur blur : blurs) {
            sum += blur.error;
        }
        return sum * 1.01;
    }

    boolean slides() {
        return used.contains(WarmUp.SLIDE) || used.contains(WarmUp.SLIDE_BOX);
    }

    /**
     * Of a rectangle in the padded tile, of whose lines along the last axis, rows and pixels these shares need the
     * group.
     */
    double cost(int[] min, int[] size, double lineShare, double rowShare, double pixelShare) {
        double lines = 1;
        int[] read = new int[size.length];
        for (int d = 0; d <= last; d++) {
            read[d] = Math.min(tile.size[d], min[d] + size[d] + blurs[d].radius)
                    - Math.max(0, min[d] - blurs[d].radius);
            lines *= read[d];
        }
        boolean kept = keepsTerms(LEAST_BATCH + 2 * blurs[last].radius + 1, read[0] + 1);
        double cost = RECTANGLE_COST + TERM_COST * lines * lineShare * (kept ? 1 : FRESH_TERMS);
        for (int d = last; d >= 0; d--) {
            lines /= read[d];
            cost += lines * blurs[d].cost(size[d], read[d]) * (d == last ? lineShare : d == 0 ? rowShare : 1);
            lines *= size[d];
        }
        return cost + COLLECT_COST * lines * pixelShare;
    }

    /** Adds the rectangle's share to the group's sums, and raises its drift. */
    void run(Bounds part, GroupTerms ofGroup) {
        rectangle = part;
        group = ofGroup;
        source = rectangle.grown(SpatialKernel.radii(tile.kernels), new Bounds(new int[blurs.length], tile.size));
        layOut();
        findStrips();
        WarmUp.ensure(loops, used);
        blur(last, 0, 0);
        for (int lane = 0; lane < lanes; lane++) {
            float total = 0;
            for (AxisPass pass : passes) {
                total += pass.drift(lane);
            }
            group.drift[lane] = Math.max(group.drift[lane], total);
        }
    }

    private void layOut() {
        int end = ALIGNED + GroupTerms.SCRATCH * lanes;
        int slab = 1;
        for (int d = 0; d <= last; d++) {
            boolean isLong = last > 1 && 2L * LEAST_BATCH * slab * lanes <= LONG_BATCH_FLOATS;
            int batch = Math.max((isLong ? 2 : 1) * LEAST_BATCH, BATCH_VECTORS / slab);
            end = passes[d].layOut(end, rectangle.size[d], slab, batch, source.size[0]);
            slab *= d < last ? source.size[d] + 1 : 1;
        }
        terms = end;
        int window = passes[last].batch + 2 * blurs[last].radius + 1;
        ring = keepsTerms(window, slab) ? window : 0;
        // Collecting reads up to a whole vector of pixels beyond the ring's last row.
        end += (ring > 0 ? (ring + 1) * slab + lanes : (2 * passes[last].batch + window) * STRIP) * lanes;
        // At least so large that the collector gives it regions of its own, and so a known alignment.
        memory = tile.workspace.floats("lane memory", Math.max(end, 1 << 20));
        Arrays.fill(memory, terms, terms + (ring > 0 ? slab : STRIP) * lanes, 0);
        for (int d = 0; d <= last; d++) {
            int[] inputs = new int[rectangle.size[d] + 2 * blurs[d].radius];
            for (int i = 0; i < inputs.length; i++) {
                int index = indexAt(d, i);
                int position = d < last ? index - source.min[d] : ring > 0 ? 1 + i % ring : 0;
                inputs[i] = index < 0 ? -1 : position * passes[d].slab * lanes;
            }
            passes[d].start(memory, inputs, d < last ? source.size[d] * passes[d].slab * lanes : 0);
        }
    }

    private boolean keepsTerms(int rows, int slab) {
        return last == 1 && (long) rows * slab * lanes <= RING_FLOATS;
    }

    /** What stands at a position of all windows along an axis: an index in the padded tile, or -1. */
    private int indexAt(int axis, int position) {
        return tile.edge.index(rectangle.min[axis] - blurs[axis].radius + position, tile.size[axis]);
    }

    private void findStrips() {
        strips.clear();
        int end = source.min[0] + source.size[0];
        for (int row = 0; row < Tile.product(source.size, 1, last); row++) {
            int line = -source.min[0];
            int place = grid.first;
            int rowCell = 0;
            for (int d = 1, rest = row; d < last; rest /= source.size[d++]) {
                line += rest % source.size[d] * passes[d].slab;
                place += (source.min[d] + rest % source.size[d]) * grid.strides[d];
                rowCell += cells.along(d, source.min[d] + rest % source.size[d]) * cells.strides[d];
            }
            Strip strip = null;
            for (int cell = cells.along(0, source.min[0]); cells.start(0, cell) < end; cell++) {
                int x = Math.max(source.min[0], cells.start(0, cell));
                if (!reachesLine(rowCell + cell)) {
                    strip = null;
                    continue;
                } else if (strip == null || ring == 0 && strip.cells * CellMap.WIDTH == STRIP) {
                    strip = new Strip();
                    strip.line = line + x;
                    strip.place = place + x;
                    strip.cell = rowCell + cell;
                    strips.add(strip);
                }
                strip.cells++;
                strip.count += Math.min(end, cells.start(0, cell + 1)) - x;
            }
        }
    }

    private boolean reachesLine(int cell) {
        int end = cells.along(last, source.min[last] + source.size[last] - 1);
        for (int cellRow = cells.along(last, source.min[last]); cellRow <= end; cellRow++) {
            if (reaches(cell, 1, cellRow)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the group reaches any of some neighbouring cells, at this cell along the last axis. */
    private boolean reaches(int first, int count, int cellRow) {
        long groups = 0;
        for (int cell = first; cell < first + count; cell++) {
            groups |= cells.reached[cell + cellRow * cells.strides[last]];
        }
        return (groups >>> group.group & 1) != 0;
    }

    /** The row is that of the core at which the axes above this one stand. */
    private void blur(int axis, int input, int row) {
        AxisPass pass = passes[axis];
        int rowStride = Tile.product(tile.coreSize, 1, axis);
        for (int first = 0; first < rectangle.size[axis]; first += pass.batch) {
            int count = Math.min(pass.batch, rectangle.size[axis] - first);
            if (axis < last) {
                for (int line = 0; line < pass.slab; line += source.size[0] + 1) {
                    pass.run(first, count, input + line * lanes, line, source.size[0]);
                }
            } else if (ring > 0) {
                blurRing(first, count);
            } else {
                blurFreshTerms(first, count);
            }
            for (int i = 0; i < count; i++) {
                int next = row + (rectangle.min[axis] - tile.coreMin[axis] + first + i) * rowStride;
                if (axis > 1) {
                    blur(axis - 1, pass.output(i), next);
                } else {
                    blurRow(pass.output(i), next, first + i);
                }
            }
        }
    }

    private void blurRing(int first, int count) {
        AxisPass pass = passes[last];
        int reach = 2 * blurs[last].radius;
        for (int i = first == 0 ? 0 : first + reach; i < first + count + reach; i++) {
            int index = indexAt(last, i);
            for (int k = 0; index >= 0 && k < strips.size(); k++) {
                Strip strip = strips.get(k);
                group.make(strip.place + index * grid.strides[last], strip.count, memory,
                        terms + pass.inputs[i] + strip.line * lanes);
            }
        }
        for (Strip strip : strips) {
            pass.run(first, count, terms + strip.line * lanes, strip.line, strip.count);
        }
        checkpoint.run();
    }

    /** Makes the terms that a batch needs, for one strip at a time, and blurs them while they are near. */
    private void blurFreshTerms(int first, int count) {
        AxisPass pass = passes[last];
        int[] read = pass.positionsRead(first, count);
        int[] indices = new int[read.length];
        int[] cellRows = new int[read.length];
        for (int k = 0; k < read.length; k++) {
            indices[k] = indexAt(last, read[k]);
            cellRows[k] = cells.along(last, indices[k]);
        }
        for (Strip strip : strips) {
            int offset = 0;
            for (int k = 0; k < read.length; k++) {
                boolean present = indices[k] >= 0 && reaches(strip.cell, strip.cells, cellRows[k]);
                if (present) {
                    offset += STRIP * lanes;
                    group.make(strip.place + indices[k] * grid.strides[last], strip.count, memory, terms + offset);
                }
                pass.point(read[k], present ? offset : 0);
            }
            pass.run(first, count, terms, strip.line, strip.count);
        }
        checkpoint.run();
    }

    /** Blurs along x, and collects the cells that need it. The position is the row's own within the rectangle. */
    private void blurRow(int input, int row, int position) {
        int rowCell = cells.ofRow(row, tile.coreMin, tile.coreSize);
        int end = rectangle.min[0] + rectangle.size[0];
        int x = cells.next(group.group, true, rowCell, rectangle.min[0], end);
        if (x < end) {
            passes[0].run(0, rectangle.size[0], input, 0, 1);
        }
        while (x < end) {
            int to = cells.next(group.group, false, rowCell, x, end);
            int own = ring == 0 || !group.plain ? -1
                    : terms + passes[last].inputs[position + blurs[last].radius] + (x - source.min[0]) * lanes;
            group.collect(memory, ALIGNED, passes[0].output(x - rectangle.min[0]), own,
                    grid.rowStart[row] + x - tile.coreMin[0], row, x - tile.coreMin[0], to - x);
            x = cells.next(group.group, true, rowCell, to, end);
        }
    }
}
