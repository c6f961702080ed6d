package gpf.pipeline.task;

import gpf.Progress;
import gpf.TiledRun;
import gpf.Tiling;
import gpf.image.Block;
import gpf.image.Channel;
import gpf.image.ChunkShape;
import gpf.image.PieceCache;
import gpf.image.Region;
import gpf.image.ScratchFiles;
import gpf.image.Sink;
import gpf.support.Heap;
import gpf.support.PixelType;
import gpf.support.Spares;
import gpf.support.WorkerPool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;

/**
 * Filters one channel, or some that go together, block by block. A block is a box of whole tiles that is read with its
 * halo, filtered and written with no regard to any other, so its size changes no result. Each step is shared among the
 * threads, and two blocks are under way at once, so that one is read or written while the other is filtered.
 */
final class Blocks {
    private static final double MAX_BYTES = 256e6;
    private static final double HEAP_SHARE = 0.25;
    private static final int AT_ONCE = 2;
    /** A block need not grow once it has this many tiles for each thread, and this little halo. */
    private static final int TILES_PER_THREAD = 8;
    private static final double LITTLE_HALO = 1.1;
    /** Pieces that blocks would decode more often than this are decoded once, into a temporary file. */
    private static final double MOST_DECODINGS = 2.5;

    private final Tiling tiling;
    private final Region region;
    /** The tiles that meet it. */
    private final Interval computed;
    /** The channels, and then any guide. */
    private final List<Channel> sources;
    private final List<Integer> channels;
    private final PixelType outputType;
    private final long[] size;
    private final double inputBytesPerPixel;
    private final double budget;

    Blocks(Tiling tiling, Region region, List<Integer> channels, List<Channel> sources, PixelType outputType,
            double budget) {
        this.tiling = tiling;
        this.region = region;
        computed = tiling.computedFor(region.interval);
        this.channels = channels;
        this.sources = sources;
        this.outputType = outputType;
        this.budget = budget;
        inputBytesPerPixel = sources.stream().mapToInt(source -> source.type.bytes()).sum();
        size = tiling.tileSize();
        grow();
    }

    static double usualBudget() {
        return Math.min(MAX_BYTES, HEAP_SHARE * Heap.limit());
    }

    /**
     * First as deep as the input's chunks, which would else be decoded again for each layer of blocks. Then along x, y,
     * z and t, so that whole rows and planes are read wherever they fit.
     */
    private void grow() {
        int depth = sources.stream().mapToInt(source -> ChunkShape.depthOf(source.chunkShape)).max().orElse(1);
        boolean fits = growWhile(2, () -> size[2] < depth);
        for (int d = 0; d < size.length && fits; d++) {
            fits = growWhile(d, d < 2 ? () -> true : () -> !isEnough());
        }
    }

    /** False if the budget has stopped it. */
    private boolean growWhile(int axis, BooleanSupplier wanted) {
        long tile = tiling.tileSize()[axis];
        while (!spansRegion(axis) && wanted.getAsBoolean()) {
            size[axis] += tile;
            if (bytes() > budget / AT_ONCE) {
                size[axis] -= tile;
                return false;
            }
        }
        return true;
    }

    private boolean spansRegion(int axis) {
        return computed.min(axis) / size[axis] == computed.max(axis) / size[axis];
    }

    private boolean isEnough() {
        double pixels = Intervals.numElements(largest());
        return pixels >= (double) TILES_PER_THREAD * WorkerPool.threads() * Intervals.numElements(tiling.tileSize())
                && tiling.pixelsWithHalo(largest()) <= LITTLE_HALO * pixels;
    }

    private long[] largest() {
        return IntStream.range(0, size.length).mapToLong(d -> Math.min(size[d], computed.dimension(d)))
                .toArray();
    }

    private double bytes() {
        return tiling.pixelsWithHalo(largest()) * inputBytesPerPixel
                + (double) Intervals.numElements(largest()) * outputType.bytes() * channels.size();
    }

    /** The least memory that the run can do with. */
    double leastBytes() {
        return atOnce() * bytes() + tiling.leastBytes();
    }

    private int atOnce() {
        return bytes() <= budget / AT_ONCE && tiling.count(computed, size) > 1 ? AT_ONCE : 1;
    }

    /** A channel's witness is shown its input and its result; it is null without pictures to take. */
    void filter(TiledRun run, Sink sink, IntFunction<BiConsumer<Block, Block>> witnesses, Path scratch,
            Progress progress) {
        int pixels = (int) tiling.pixelsWithHalo(largest());
        int results = (int) Intervals.numElements(largest());
        List<BiConsumer<Block, Block>> shown = new ArrayList<>();
        for (int channel : channels) {
            shown.add(witnesses.apply(channel));
        }
        try (ScratchFiles spool = new ScratchFiles(scratch)) {
            List<Channel> seekable = new ArrayList<>();
            for (Channel source : sources) {
                seekable.add(seekable(source, spool, progress));
            }
            WorkerPool.forEach(tiling.count(computed, size), atOnce(), index -> {
                try (Spares spares = new Spares()) {
                    Interval part = tiling.cell(region.interval, size, index);
                    List<Block> inputs = new ArrayList<>();
                    for (Channel source : seekable) {
                        inputs.add(Block.read(source, tiling.inputFor(part), spares.array(source.type, pixels),
                                progress));
                    }
                    List<Block> outputs = new ArrayList<>();
                    while (outputs.size() < channels.size()) {
                        outputs.add(new Block(outputType, spares.array(outputType, results), part));
                    }
                    run.fill(views(inputs), views(outputs), region::touches);
                    for (int k = 0; k < outputs.size(); k++) {
                        if (shown.get(k) != null) {
                            shown.get(k).accept(inputs.get(k), outputs.get(k));
                        }
                        write(outputs.get(k), channels.get(k), sink, progress);
                    }
                }
            });
        }
    }

    private static List<RandomAccessibleInterval<? extends RealType<?>>> views(List<Block> blocks) {
        return blocks.stream().map(Block::view).collect(Collectors.toList());
    }

    private Channel seekable(Channel source, ScratchFiles spool, Progress progress) {
        Interval all = tiling.inputFor(region.interval);
        long[] block = largest();
        double decodings = 1;
        for (int d = 0; d < 2; d++) {
            long chunkShape = d == 0 ? source.chunkShape.width : source.chunkShape.height;
            decodings *= Math.min(Math.ceil((double) computed.dimension(d) / block[d]),
                    1 + (chunkShape - 1.0) / block[d]);
        }
        // Blocks side by side follow each other, so the cache serves them if it holds all their planes.
        double planes = tiling.pixelsWithHalo(new long[] {Integer.MAX_VALUE, Integer.MAX_VALUE, block[2], block[3]});
        boolean cached = planes * source.type.bytes() * channels.size() <= 0.9 * PieceCache.budget();
        return decodings > MOST_DECODINGS && !cached ? spool.seekable(source, all, progress) : source;
    }

    private void write(Block output, int channel, Sink sink, Progress progress) {
        Channel.forEachStrip(output.part, progress, (slice, frame, area) -> region.forEachPart(area, part ->
                sink.write(channel, slice, frame, part, output.array, output.index(part.x, part.y, slice, frame))));
    }
}
