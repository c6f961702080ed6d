package gpf;

import gpf.engine.TileMethod;
import gpf.engine.TileWorker;
import gpf.engine.tile.Change;
import gpf.engine.tile.Tally;
import gpf.engine.tile.Tile;
import gpf.support.Crew;
import gpf.support.Dither;
import gpf.support.Heap;
import gpf.support.NotEnoughMemoryException;
import gpf.tiles.Aliasing;
import gpf.tiles.Raster;
import gpf.tiles.Rasters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** One run of the filter over an image, whole or part by part, on the threads of the {@link Crew}. */
public final class TiledRun {
    /** Caches and a second block may yet grow by this much, or by half of what is free. */
    private static final long RESERVE = 800L << 20;

    private final Interval image;
    private final Tiling tiling;
    private final TileMethod method;
    private final Dither dither;
    private final Progress progress;
    private final long totalPixels;
    private final Deque<TileWorker> idleWorkers = new ConcurrentLinkedDeque<>();
    private final Semaphore places = new Semaphore(0);
    private int workers;
    private long donePixels;
    private final Change change = new Change();

    /**
     * @param dither for the steps in which results are stored; null if they are floats
     * @param totalPixels those of all parts together, for the progress
     */
    public TiledRun(Interval image, TileMethod method, Dither dither, long totalPixels, Progress progress) {
        this.image = image;
        this.method = method;
        this.dither = method.keepsMeans() ? dither : null;
        this.progress = progress;
        this.totalPixels = totalPixels;
        tiling = new Tiling(image, method.footprint());
    }

    /** Fills the output, which may share pixels with the input or the guide. The guide may be null. */
    public static Tally fill(TileMethod method, RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> guide,
            RandomAccessibleInterval<? extends RealType<?>> output, Progress progress) {
        TiledRun run = new TiledRun(input, method, Rasters.first(output) instanceof IntegerType ? Dither.WHOLE : null,
                Intervals.numElements(output), progress);
        List<RandomAccessibleInterval<? extends RealType<?>>> read = new ArrayList<>();
        read.add(Views.interval(input, run.withHalo(output)));
        if (guide != null) {
            read.add(Views.interval(guide, run.withHalo(output)));
        }
        Aliasing.fill(output, read, progress::check, target -> run.filter(input, guide, target, tile -> true));
        return run.finish();
    }

    /** The part of the image that filtering this part reads. */
    public Interval withHalo(Interval part) {
        return tiling.withHalo(part);
    }

    /**
     * Fills the wanted tiles of the output. Input and guide need cover only its interval and halo, and must not share
     * pixels with it. Several parts may be filtered at once.
     */
    public void filter(RandomAccessibleInterval<? extends RealType<?>> input,
            RandomAccessibleInterval<? extends RealType<?>> guide,
            RandomAccessibleInterval<? extends RealType<?>> output, Predicate<Interval> wanted) {
        long[] tileSize = tiling.tileSize();
        Queue<Raster[]> idleRasters = new ConcurrentLinkedQueue<>();
        Crew.forEach(tiling.count(output, tileSize), affordableWorkers(), index -> {
            Interval core = tiling.cell(output, tileSize, index);
            if (wanted.test(core)) {
                Raster[] rasters = Optional.ofNullable(idleRasters.poll()).orElseGet(() ->
                        new Raster[] {Raster.of(input), guide == null ? null : Raster.of(guide), Raster.of(output)});
                TileWorker worker = takeWorker();
                try {
                    filterTile(worker, core, rasters);
                } finally {
                    idleWorkers.push(worker);
                    places.release();
                }
                idleRasters.add(rasters);
            }
            report(core);
        });
    }

    /** Parts that run at once share the workers that the memory allows. */
    private TileWorker takeWorker() {
        if (!places.tryAcquire()) {
            Crew.waitFor(places::acquireUninterruptibly);
        }
        try {
            return Optional.ofNullable(idleWorkers.poll())
                    .orElseGet(() -> method.newWorker(tiling.engineAxes, progress::check));
        } catch (RuntimeException | Error e) {
            places.release();
            throw e;
        }
    }

    private synchronized int affordableWorkers() {
        if (workers > 0) {
            return workers;
        }
        double bytes = tiling.bytesPerThread();
        long wanted = Math.min(Crew.threads(), tiling.count(image, tiling.tileSize()));
        long available = Heap.available(wanted * bytes);
        double least = tiling.leastBytes();
        if (available < least) {
            throw new NotEnoughMemoryException(": a tile needs " + Heap.megabytes(least) + ", and "
                    + Heap.megabytes(available) + " are free. " + Heap.ADVICE
                    + "; with the filter, smaller sigmas help too.");
        }
        workers = (int) Math.max(1, Math.min(wanted, (available - Math.min(available / 2, RESERVE)) / bytes));
        places.release(workers);
        return workers;
    }

    private void filterTile(TileWorker filter, Interval core, Raster[] inputGuideOutput) {
        progress.check();
        Interval block = tiling.withHalo(core);
        Tile tile = filter.tile();
        tile.reshape(onEngineAxes(d -> (int) block.dimension(d)), onEngineAxes(d -> (int) (core.min(d) - block.min(d))),
                onEngineAxes(d -> (int) core.dimension(d)));
        tile.placeAt(IntStream.range(0, image.numDimensions()).mapToLong(d -> block.min(d) - image.min(d)).toArray(),
                tiling.engineAxes);
        transfer(block, tile.values(), inputGuideOutput[0]::read);
        if (inputGuideOutput[1] != null) {
            transfer(block, tile.guide(), inputGuideOutput[1]::read);
        }
        filter.filter();
        change.add(tile);
        if (dither != null) {
            transfer(core, tile.result(), (position, flat, at, count) -> dither.round(image, position, flat, at,
                    count));
        }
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
        idleWorkers.forEach(worker -> total.add(worker.finish()));
        idleWorkers.clear();
        return total;
    }
}
