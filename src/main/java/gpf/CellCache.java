package gpf;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;

/**
 * Keeps what a {@link LazyView} has computed, as cells, which are slabs of tiles. The latest are in memory. If that is
 * too small for the order in which they are read, the others go to a {@link CellFile}.
 */
final class CellCache {
    /** The garbage collector handles larger arrays slowly. */
    private static final int MOST_PIXELS = 1 << 16;
    private static final int LOW_BITS = (1 << 24) - 1;
    /** The file may take these bytes, or else two layers of tiles. */
    private static final double FILE_BYTES = 4e9;

    final CellGrid cells;
    final double roomForTiles;
    private final int[] tileSize;
    private final long[] cellsPerAxis;
    private final long[] tilesPerAxis;
    private final double roomForCells;
    private final Map<Long, Kept> recent = new LinkedHashMap<>(16, 0.75f, true);
    private final CellFile file;
    /** The cells that have left the memory, by the low bits of their indices. */
    private final BitSet dropped = new BitSet();
    /** Set once a cell is dropped unread, or comes back. A reader that the memory suffices for causes neither. */
    private boolean overflows;

    /** Soft, because other views and the program itself may need the memory more. */
    private static final class Kept extends SoftReference<Cell<FloatArray>> {
        private boolean wasRead;

        Kept(Cell<FloatArray> cell) {
            super(cell);
        }
    }

    CellCache(long[] image, long[] tile, double budget) {
        tileSize = Arrays.stream(tile).mapToInt(Math::toIntExact).toArray();
        int[] size = tileSize.clone();
        for (int d = size.length - 1; d >= 0; d--) {
            while (size[d] > 1 && (Intervals.numElements(size) > MOST_PIXELS
                    || d > 0 && layerBytes(image, size) > budget / 4)) {
                size[d] = (size[d] + 1) / 2;
            }
        }
        cells = new CellGrid(image, size);
        cellsPerAxis = cells.getGridDimensions();
        tilesPerAxis = new CellGrid(image, tileSize).getGridDimensions();
        roomForTiles = budget / Float.BYTES / Intervals.numElements(tileSize);
        roomForCells = budget / Float.BYTES / Intervals.numElements(size);
        file = new CellFile((int) Intervals.numElements(size), Math.max(FILE_BYTES, 2 * layerBytes(image, tileSize)));
    }

    /** Of the pieces of this size that a reader in flat order needs at once. */
    private static double layerBytes(long[] image, int[] size) {
        int last = IntStream.range(0, size.length).filter(d -> size[d] > 1).max().orElse(0);
        return Arrays.stream(image, 0, last).asDoubleStream().reduce(Float.BYTES * size[last], (a, b) -> a * b);
    }

    /** Like {@link #cut}, and unlike the rest, this is for any number of threads at once. */
    long tileOf(long cell) {
        long[] position = new long[tileSize.length];
        IntervalIndexer.indexToPosition(cell, cellsPerAxis, position);
        for (int d = 0; d < position.length; d++) {
            position[d] = position[d] * cells.cellDimension(d) / tileSize[d];
        }
        return IntervalIndexer.positionToIndex(position, tilesPerAxis);
    }

    /** The index of a tile's first cell, plus so many cells in the tile's flat order. */
    private long cellOf(long tile, int number) {
        long[] position = new long[tileSize.length];
        IntervalIndexer.indexToPosition(tile, tilesPerAxis, position);
        long rest = number;
        for (int d = 0; d < position.length; d++) {
            long perTile = (tileSize[d] - 1) / cells.cellDimension(d) + 1;
            long count = Math.min(perTile, cellsPerAxis[d] - position[d] * perTile);
            position[d] = position[d] * perTile + rest % count;
            rest /= count;
        }
        return IntervalIndexer.positionToIndex(position, cellsPerAxis);
    }

    /** The cells of a tile by their indices, as copies of its first values. */
    Map<Long, Cell<FloatArray>> cut(long tile, float[] values, int pixels) {
        Map<Long, Cell<FloatArray>> made = new LinkedHashMap<>();
        int[] at = {0};
        while (at[0] < pixels) {
            long index = cellOf(tile, made.size());
            Cell<FloatArray> cell = cell(index, count -> Arrays.copyOfRange(values, at[0], at[0] + count));
            made.put(index, cell);
            at[0] += (int) cell.size();
        }
        return made;
    }

    private Cell<FloatArray> cell(long index, IntFunction<float[]> values) {
        long[] min = new long[tileSize.length];
        int[] size = new int[min.length];
        cells.getCellDimensions(index, min, size);
        return new Cell<>(size, min, new FloatArray(values.apply((int) Intervals.numElements(size))));
    }

    /** Whether there is such a tile, and it would have to be computed. */
    boolean lacks(long tile) {
        return tile >= 0 && tile < Intervals.numElements(tilesPerAxis) && !recent.containsKey(cellOf(tile, 0))
                && !file.has(cellOf(tile, 0));
    }

    /** For a reader. Null if its tile has to be computed. */
    Cell<FloatArray> get(long index) {
        Kept kept = recent.get(index);
        Cell<FloatArray> cell = kept == null ? null : kept.get();
        if (cell == null && file.has(index)) {
            cell = cell(index, count -> file.read(index, count));
            put(index, cell);
        } else if (cell != null) {
            kept.wasRead = true;
        }
        return cell;
    }

    void put(long index, Cell<FloatArray> cell) {
        overflows |= dropped.get((int) index & LOW_BITS);
        recent.put(index, new Kept(cell));
        if (recent.size() > roomForCells) {
            long oldest = recent.keySet().iterator().next();
            Kept kept = recent.remove(oldest);
            Cell<FloatArray> old = kept.get();
            dropped.set((int) oldest & LOW_BITS);
            overflows |= !kept.wasRead;
            if (overflows && old != null) {
                file.put(oldest, old.getData().getCurrentStorageArray());
            }
        }
    }
}
