package gpf;

import gpf.algorithm.tile.ChangeMeter;
import gpf.algorithm.tile.Raster;
import gpf.algorithm.tile.Rasters;
import gpf.algorithm.tile.TileRasters;
import gpf.algorithm.tile.TileWorker;
import gpf.algorithm.tile.WorkCounts;
import gpf.support.Dither;
import gpf.support.Heap;
import gpf.support.NotEnoughMemoryException;
import gpf.support.WorkerPool;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;

/**
 * One run of an {@link Operator} over parts that the caller has read, on the threads of the {@link WorkerPool}. The
 * parts share its workers and their memory. This is internal.
 */
public final class TiledRun {
    /** Caches and a second block may yet grow by this much, or by half of what is free. */
    private static final long RESERVE = 800L << 20;

    private final Operator operator;
    private final Interval image;
    private final Tiling tiling;
    private final Dither steps;
    private final Progress progress;
    private final long totalPixels;
    private final Deque<TileWorker> idleWorkers = new ConcurrentLinkedDeque<>();
    private final Semaphore places = new Semaphore(0);
    private int workers;
    private long donePixels;
    /** One for each channel. */
    private final List<ChangeMeter> changes;
    private final WorkCounts counts = new WorkCounts();

    /**
     * @param tiling the operator's, perhaps cut to fit
     * @param steps those in which results are stored; null if they are floats
     * @param totalPixels those of all parts together, for the progress
     */
    public TiledRun(Operator operator, Tiling tiling, Dither steps, long totalPixels, Progress progress) {
        this.operator = operator;
        this.tiling = tiling;
        this.steps = steps;
        this.progress = progress;
        this.totalPixels = totalPixels;
        image = operator.input.interval;
        changes = Stream.generate(ChangeMeter::new).limit(operator.method.channels()).collect(Collectors.toList());
    }

    /**
     * Fills the wanted tiles of the output. Several parts may be filled at once.
     *
     * @param read the input and then any guide or further channels, as far as {@link Tiling#inputFor} says and apart
     *        from the outputs
     * @param outputs one for each channel, with the same interval
     */
    public void fill(List<RandomAccessibleInterval<? extends RealType<?>>> read,
            List<RandomAccessibleInterval<? extends RealType<?>>> outputs, Predicate<Interval> wanted) {
        Interval output = outputs.get(0);
        long[] tileSize = tiling.tileSize();
        Interval computed = tiling.computedFor(output);
        Queue<List<Raster>> idleRasters = new ConcurrentLinkedQueue<>();
        WorkerPool.forEach(tiling.count(computed, tileSize), affordableWorkers(), index -> {
            Interval core = tiling.cell(computed, tileSize, index);
            if (wanted.test(core)) {
                List<Raster> rasters = Optional.ofNullable(idleRasters.poll()).orElseGet(() ->
                        Stream.concat(read.stream(), outputs.stream()).map(Raster::of).collect(Collectors.toList()));
                TileWorker worker = takeWorker();
                try {
                    filterTile(worker, core, output, rasters);
                } finally {
                    idleWorkers.push(worker);
                    places.release();
                }
                idleRasters.add(rasters);
            }
            report(Intervals.intersect(core, output));
        });
    }

    /** Parts that run at once share the workers that the memory allows. */
    private TileWorker takeWorker() {
        if (!places.tryAcquire()) {
            WorkerPool.waitFor(places::acquireUninterruptibly);
        }
        try {
            return Optional.ofNullable(idleWorkers.poll())
                    .orElseGet(() -> operator.method.newWorker(tiling.engineAxes, progress::check));
        } catch (RuntimeException | Error e) {
            places.release();
            throw e;
        }
    }

    /** Settled when it is first asked for. */
    synchronized int affordableWorkers() {
        if (workers > 0) {
            return workers;
        }
        double bytes = tiling.bytesPerThread();
        long wanted = Math.min(WorkerPool.threads(), tiling.count(image, tiling.tileSize()));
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

    /** The rasters are those that are read, and then those of the outputs. */
    private void filterTile(TileWorker worker, Interval core, Interval output, List<Raster> rasters) {
        progress.check();
        int read = rasters.size() - changes.size();
        List<BiConsumer<Interval, double[]>> stores = new ArrayList<>();
        for (int c = 0; c < changes.size(); c++) {
            int channel = c;
            stores.add((part, results) -> {
                changes.get(channel).add(rasters.get(channel), Intervals.minAsLongArray(part),
                        Intervals.dimensionsAsLongArray(part), results);
                store(results, part, output, rasters.get(read + channel));
            });
        }
        worker.filter(new TileRasters(image, tiling.inputFor(core), core, tiling.engineAxes, rasters.subList(0, read),
                stores));
        synchronized (counts) {
            worker.counts().moveTo(counts);
        }
    }

    /** Writes as much of a part as lies in the output. */
    private void store(double[] results, Interval part, Interval output, Raster raster) {
        long[] min = Intervals.minAsLongArray(part);
        long[] size = Intervals.dimensionsAsLongArray(part);
        Interval wanted = Intervals.intersect(part, output);
        if (Intervals.isEmpty(wanted)) {
            return;
        }
        Dither dither = operator.method.keepsMeans() ? steps : null;
        Rasters.forEachRun(wanted, Integer.MAX_VALUE, (position, count) -> {
            int index = (int) IntervalIndexer.positionWithOffsetToIndex(position, size, min);
            if (dither != null) {
                dither.round(image, position, results, index, count);
            }
            raster.write(position, results, index, count);
        });
    }

    private synchronized void report(Interval core) {
        donePixels += Intervals.numElements(core);
        progress.report((double) donePixels / totalPixels);
    }

    /** Of the tiles so far, in one channel. */
    RunSummary summary(int channel) {
        ChangeMeter change = changes.get(channel);
        WorkCounts copy = new WorkCounts();
        synchronized (counts) {
            copy.add(counts);
        }
        return new RunSummary(copy, operator.estimate().isPresent() ? Intervals.minAsLongArray(image) : null,
                !operator.changesAnything() ? RunSummary.Extent.COPIED
                : !change.isNextToNothing(steps == Dither.WHOLE) ? RunSummary.Extent.CLEARLY
                : change.isNextToNothing(false) ? RunSummary.Extent.NEXT_TO_NOTHING
                : RunSummary.Extent.BEFORE_ROUNDING);
    }

    /** Ends a run that went well, and tells what it did in each channel. */
    public List<RunSummary> finish() {
        idleWorkers.forEach(TileWorker::finish);
        idleWorkers.clear();
        return IntStream.range(0, changes.size()).mapToObj(this::summary).collect(Collectors.toList());
    }
}
