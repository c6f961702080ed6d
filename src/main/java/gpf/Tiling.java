package gpf;

import gpf.algorithm.tile.Footprint;
import gpf.algorithm.tile.TileGrid;
import gpf.support.Heap;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** Where the tiles of an image lie, and their halos. Immutable, and internal. */
public final class Tiling {
    /** The axes that the engine sees; along the others a tile is one pixel thick. */
    final int[] engineAxes;
    private final Interval image;
    private final TileGrid grid;
    private final boolean cuts;

    Tiling(Interval image, Footprint footprint) {
        this(image, new TileGrid(Intervals.dimensionsAsLongArray(image), footprint, footprint.mostBytes(Heap.limit())),
                false);
    }

    private Tiling(Interval image, TileGrid grid, boolean cuts) {
        this.image = image;
        this.grid = grid;
        this.cuts = cuts;
        int[] axes = IntStream.range(0, image.numDimensions()).filter(d -> grid.extent(d) > 1 || grid.radius(d) > 0)
                .toArray();
        engineAxes = axes.length > 0 ? axes : new int[] {0};
    }

    public static Tiling of(Operator operator) {
        return operator.tiling;
    }

    /** That which the filter's operator will have. The range sigma does not count. */
    public static Tiling ofFilter(Interval image, GpfSettings settings) {
        return new Tiling(image, Footprint.ofFilter(settings.window(image)));
    }

    /** The same with tiles that end where a part does. That is quicker for a selection, but gives other bits. */
    public Tiling cutToFit() {
        return new Tiling(image, grid, true);
    }

    /** The working memory without which a run is refused; infinite if no Java array could hold a tile. */
    public double leastBytes() {
        return grid.fitsArrays() ? grid.bytes() : Double.POSITIVE_INFINITY;
    }

    /** What is set aside for each thread, which is enough on any processor. */
    public double bytesPerThread() {
        return grid.mostBytes();
    }

    public long[] tileSize() {
        return IntStream.range(0, image.numDimensions()).mapToLong(grid::extent).toArray();
    }

    long[] halo() {
        return IntStream.range(0, image.numDimensions()).mapToLong(grid::radius).toArray();
    }

    /** The part of the image that filling this part reads. */
    public Interval inputFor(Interval part) {
        return Intervals.intersect(Intervals.expand(computedFor(part), halo()), image);
    }

    /** The tiles that meet a part. */
    public Interval computedFor(Interval part) {
        return cuts ? part : wholeTiles(part);
    }

    private Interval wholeTiles(Interval part) {
        long[] size = tileSize();
        return Intervals.intersect(image, new FinalInterval(
                IntStream.range(0, size.length).mapToLong(d -> image.min(d) + cellOf(part.min(d), d, size) * size[d])
                        .toArray(),
                IntStream.range(0, size.length).mapToLong(d -> image.min(d) + (cellOf(part.max(d), d, size) + 1)
                        * size[d] - 1).toArray()));
    }

    /** How many cells of a grid that starts at the image's corner meet the target. */
    public long count(Interval target, long[] cellSize) {
        long count = 1;
        for (int d = 0; d < cellSize.length; d++) {
            count *= cellOf(target.max(d), d, cellSize) - cellOf(target.min(d), d, cellSize) + 1;
        }
        return count;
    }

    /** One of those cells, in flat order, cut to the target. */
    public Interval cell(Interval target, long[] cellSize, long index) {
        long[] min = new long[cellSize.length];
        long[] max = new long[cellSize.length];
        long rest = index;
        for (int d = 0; d < cellSize.length; d++) {
            long first = cellOf(target.min(d), d, cellSize);
            long count = cellOf(target.max(d), d, cellSize) - first + 1;
            long start = image.min(d) + (first + rest % count) * cellSize[d];
            rest /= count;
            min[d] = Math.max(start, target.min(d));
            max[d] = Math.min(start + cellSize[d] - 1, target.max(d));
        }
        return new FinalInterval(min, max);
    }

    /** The pixels that filtering a cell of this size reads, at most. */
    public double pixelsWithHalo(long[] cellSize) {
        double pixels = 1;
        for (int d = 0; d < cellSize.length; d++) {
            pixels *= Math.min(image.dimension(d), cellSize[d] + 2L * grid.radius(d));
        }
        return pixels;
    }

    private long cellOf(long position, int axis, long[] cellSize) {
        return (position - image.min(axis)) / cellSize[axis];
    }
}
