package gpf.tiles;

import gpf.engine.TileMethod;
import gpf.engine.TileWorker;
import gpf.engine.tile.Change;
import gpf.engine.tile.Tally;
import gpf.engine.tile.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.parallel.ForkJoinExecutorService;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** One run of the filter over an image, whole or part by part, on the threads of {@link Parallelization}. */
public final class TiledRun {
    private final Interval image;
    private final Tiling tiling;
    private final TileMethod method;
    private final Progress progress;
    private final long totalPixels;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    /** One per thread, kept from part to part. */
    private TileWorker[] filters;
    private long donePixels;
    private final Change change = new Change();

    /** The total pixels are those of all parts together, for the progress. */
    public TiledRun(Interval image, TileMethod method, long totalPixels, Progress progress) {
        this.image = image;
        this.method = method;
        this.progress = progress;
        this.totalPixels = totalPixels;
        tiling = new Tiling(image, method.footprint());
    }

    /** Fills the output, which may share pixels with the input or the guide. The guide may be null. */
    public static Tally fill(TileMethod method, RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> guide,
            RandomAccessibleInterval<? extends RealType<?>> output, Progress progress) {
        TiledRun run = new TiledRun(input, method, Intervals.numElements(output), progress);
        List<RandomAccessibleInterval<? extends RealType<?>>> read = new ArrayList<>();
        read.add(Views.interval(input, run.withHalo(output)));
        if (guide != null) {
            read.add(Views.interval(guide, run.withHalo(output)));
        }
        Aliasing.fill(output, read, progress, target -> run.filter(input, guide, target, tile -> true));
        return run.finish();
    }

    /** The part of the image that filtering this part reads. */
    public Interval withHalo(Interval part) {
        return tiling.withHalo(part);
    }

    /**
     * Fills the wanted tiles of the output. Input and guide need cover only its interval and halo, and must not share
     * pixels with it.
     */
    public void filter(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> guide,
            RandomAccessibleInterval<? extends RealType<?>> output, Predicate<Interval> wanted) {
        long[] tileSize = tiling.tileSize();
        long tiles = tiling.count(output, tileSize);
        TaskExecutor executor = Parallelization.getTaskExecutor();
        if (filters == null) {
            filters = new TileWorker[affordableWorkers(threadsOf(executor), tiling.count(image, tileSize))];
        }
        AtomicLong next = new AtomicLong();
        AtomicInteger slots = new AtomicInteger();
        Runnable worker = () -> {
            try {
                long index = next.getAndIncrement();
                if (index < tiles) {
                    TileWorker filter = filterAt(slots.getAndIncrement());
                    Raster[] rasters = {Raster.of(input), guide == null ? null : Raster.of(guide), Raster.of(output)};
                    for (; index < tiles; index = next.getAndIncrement()) {
                        Interval core = tiling.cell(output, tileSize, index);
                        if (wanted.test(core)) {
                            filterTile(filter, core, rasters);
                        }
                        report(core);
                    }
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        try {
            executor.runAll(Collections.nCopies((int) Math.min(tiles, filters.length), worker));
        } catch (RuntimeException interrupted) {
            failure.compareAndSet(null, interrupted);
        }
        rethrowFailure();
    }

    /** The common pool, which is the default, leaves a processor to the caller and lets it work too. */
    private static int threadsOf(TaskExecutor executor) {
        boolean common = executor.getExecutorService() instanceof ForkJoinExecutorService
                && !ForkJoinTask.inForkJoinPool();
        return common ? Runtime.getRuntime().availableProcessors() : executor.getParallelism();
    }

    private int affordableWorkers(int threads, long tiles) {
        double bytes = tiling.bytesPerThread();
        long wanted = Math.min(Math.max(1, threads), tiles);
        long available = Heap.available(wanted * bytes);
        if (available < bytes) {
            throw new IllegalStateException("not enough memory for the window of these sigmas: "
                    + Heap.megabytes(available) + " are free. Use smaller sigmas, or give Java more memory.");
        }
        return (int) Math.min(wanted, available / bytes);
    }

    private TileWorker filterAt(int slot) {
        if (filters[slot] == null) {
            filters[slot] = method.newWorker(tiling.engineAxes, this::checkpoint);
        }
        return filters[slot];
    }

    private void checkpoint() {
        rethrowFailure();
        progress.check();
    }

    private void rethrowFailure() {
        Throwable cause = failure.get();
        if (cause instanceof Error) {
            throw (Error) cause;
        } else if (cause != null) {
            throw (RuntimeException) cause;
        }
    }

    private void filterTile(TileWorker filter, Interval core, Raster[] inputGuideOutput) {
        checkpoint();
        Interval block = tiling.withHalo(core);
        Tile tile = filter.tile();
        tile.reshape(onEngineAxes(d -> (int) block.dimension(d)), onEngineAxes(d -> (int) (core.min(d) - block.min(d))),
                onEngineAxes(d -> (int) core.dimension(d)));
        transfer(block, tile.values(), inputGuideOutput[0]::read);
        if (inputGuideOutput[1] != null) {
            transfer(block, tile.guide(), inputGuideOutput[1]::read);
        }
        filter.filter();
        change.add(tile);
        transfer(core, tile.result(), inputGuideOutput[2]::write);
    }

    private synchronized void report(Interval core) {
        donePixels += Intervals.numElements(core);
        progress.report((double) donePixels / totalPixels);
    }

    private int[] onEngineAxes(IntUnaryOperator ofAxis) {
        return Arrays.stream(tiling.engineAxes).map(ofAxis).toArray();
    }

    private interface RunTransfer {
        void move(long[] position, double[] flat, int at, int count);
    }

    private static void transfer(Interval interval, double[] flat, RunTransfer transfer) {
        int[] at = {0};
        Rasters.forEachRun(interval, Integer.MAX_VALUE, (position, count) -> {
            transfer.move(position, flat, at[0], count);
            at[0] += count;
        });
    }

    /** How much the tiles so far have changed. */
    public Change change() {
        return change;
    }

    /** Ends a run that went well, and tells what it did. */
    public Tally finish() {
        Tally total = new Tally();
        if (filters != null) {
            Arrays.stream(filters).filter(Objects::nonNull).forEach(filter -> total.add(filter.finish()));
            filters = null;
        }
        return total;
    }
}
