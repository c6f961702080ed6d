package gpf;

import gpf.support.WorkerPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/**
 * An operator's result as a cell image whose tiles are computed when they are first read. Other threads compute the
 * next tiles meanwhile, so that one reader keeps all processors busy.
 */
final class LazyView {
    private final Operator operator;
    private final Consumer<RunSummary> listener;
    private final TiledRun run;
    private final int mostAhead;
    private final Queue<float[]> idleBuffers = new ConcurrentLinkedQueue<>();
    /** Its lock guards the fields after it too. */
    private final CellCache cache;
    private final Map<Long, Work> underWay = new LinkedHashMap<>();
    /** The tiles that were asked for ahead. A reader who comes to one is on the expected course. */
    private final Set<Long> expected = new HashSet<>();
    private long previous;
    private long previousStep;
    private int steps;

    /** The computing of one tile, by the first thread that comes to it. */
    private final class Work {
        private final long tile;
        private final AtomicBoolean taken = new AtomicBoolean();
        private volatile Map<Long, Cell<FloatArray>> cells;
        /** Whether a reader has come for it. Guarded by the cache. */
        private boolean awaited;

        Work(long tile) {
            this.tile = tile;
        }

        synchronized Map<Long, Cell<FloatArray>> cells() {
            try {
                if (cells == null) {
                    cells = compute(tile);
                }
                return cells;
            } finally {
                synchronized (cache) {
                    underWay.remove(tile, this);
                }
            }
        }

        void runUnlessTaken() {
            try {
                if (taken.compareAndSet(false, true)) {
                    cells();
                }
            } catch (RuntimeException | OutOfMemoryError failure) {
                // A reader who needs this tile tries again, and gets the failure then.
            }
        }
    }

    /** The budget is in bytes of the heap. */
    LazyView(Operator operator, Consumer<RunSummary> listener, double budget) {
        this.operator = operator;
        this.listener = listener;
        Interval image = operator.input.interval;
        run = new TiledRun(operator, operator.tiling, null, Intervals.numElements(image), Progress.none());
        int workers = run.affordableWorkers();
        cache = new CellCache(Intervals.dimensionsAsLongArray(image), operator.tileSize(), budget);
        mostAhead = workers == 1 ? 0 : (int) Math.min(2 * workers, cache.roomForTiles / 2);
    }

    RandomAccessibleInterval<FloatType> image() {
        RandomAccessibleInterval<FloatType> cells = new LazyCellImg<>(cache.cells, new FloatType(), this::cell);
        long[] corner = Intervals.minAsLongArray(operator.input.interval);
        // Writers can follow the cells only of a bare image.
        return Arrays.stream(corner).allMatch(min -> min == 0) ? cells : Views.translate(cells, corner);
    }

    private Cell<FloatArray> cell(long index) {
        long tile = cache.tileOf(index);
        List<Work> ahead = Collections.emptyList();
        Cell<FloatArray> known;
        Work work;
        synchronized (cache) {
            known = cache.get(index);
            work = known != null ? null : underWay.computeIfAbsent(tile, Work::new);
            // A second reader who follows the first says nothing new of the course.
            if (expected.remove(tile) || known == null && !work.awaited) {
                ahead = planAhead(tile);
            }
            if (work != null) {
                work.awaited = true;
            }
        }
        boolean mine = work != null && work.taken.compareAndSet(false, true);
        // Within a parallel loop there are no spare threads, and the readers who would wait do this work.
        if (!ahead.isEmpty() && WorkerPool.threads() > 1) {
            ahead.forEach(next -> Parallelization.getExecutorService().execute(next::runUnlessTaken));
        }
        if (known != null) {
            return known;
        } else if (!mine) {
            helpUntilDone(work);
        }
        Cell<FloatArray> made = work.cells().get(index);
        synchronized (cache) {
            // Tells the cache that it has been read.
            cache.get(index);
        }
        return made;
    }

    /** A glance at one place costs one more tile, and the longer the reading lasts the further this looks. */
    private List<Work> planAhead(long tile) {
        long stride = tile - previous == previousStep && previousStep != 0 ? previousStep : tile < previous ? -1 : 1;
        previousStep = tile - previous;
        previous = tile;
        steps = Math.min(mostAhead, 2 * steps + 1);
        if (expected.size() > 4 * mostAhead) {
            expected.clear();
        }
        List<Work> ahead = new ArrayList<>();
        for (int step = 1; step <= steps && underWay.size() <= 2 * mostAhead; step++) {
            long next = tile + stride * step;
            if (cache.lacks(next) && !underWay.containsKey(next)) {
                ahead.add(underWay.computeIfAbsent(next, Work::new));
                expected.add(next);
            }
        }
        return ahead;
    }

    private void helpUntilDone(Work awaited) {
        List<Work> others;
        synchronized (cache) {
            others = new ArrayList<>(underWay.values());
        }
        for (int i = 0; i < others.size() && awaited.cells == null; i++) {
            others.get(i).runUnlessTaken();
        }
    }

    private Map<Long, Cell<FloatArray>> compute(long tile) {
        Interval part = operator.tiling.cell(operator.input.interval, operator.tileSize(), tile);
        float[] values = Optional.ofNullable(idleBuffers.poll())
                .orElseGet(() -> new float[(int) Intervals.numElements(operator.tileSize())]);
        run.fill(operator.read(operator.tiling.inputFor(part)), Collections.singletonList(Views.translate(
                ArrayImgs.floats(values, Intervals.dimensionsAsLongArray(part)), Intervals.minAsLongArray(part))),
                each -> true);
        Map<Long, Cell<FloatArray>> cells = cache.cut(tile, values, (int) Intervals.numElements(part));
        idleBuffers.add(values);
        synchronized (cache) {
            cells.forEach(cache::put);
        }
        synchronized (this) {
            listener.accept(run.summary(0));
        }
        return cells;
    }
}
