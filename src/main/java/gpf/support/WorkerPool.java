package gpf.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import net.imglib2.parallel.ForkJoinExecutorService;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;

/**
 * A fixed number of threads that work on loops, which may nest: files, their blocks, and the tiles of those. Whenever a
 * thread has nothing to do or has to wait, another starts on the oldest loop that has items left.
 */
public final class WorkerPool {
    private static final ThreadLocal<WorkerPool> CURRENT = new ThreadLocal<>();

    private final int size;
    private final ExecutorService helpers = Executors.newCachedThreadPool(new Daemons("GPF worker"));
    private final List<Loop> loops = new ArrayList<>();
    private int working = 1;
    /** Threads that are done waiting go before new ones. */
    private int returning;

    private WorkerPool(int size) {
        this.size = size;
    }

    /** Runs work on the calling thread, with this many threads for its loops. */
    public static void run(int threads, Runnable work) {
        WorkerPool outer = CURRENT.get();
        WorkerPool pool = new WorkerPool(Math.max(1, threads));
        CURRENT.set(pool);
        try {
            work.run();
        } finally {
            CURRENT.set(outer);
            pool.helpers.shutdown();
        }
    }

    /** How many threads a loop can have here. Outside {@link #run}, they are ImgLib2's. */
    public static int threads() {
        if (CURRENT.get() != null) {
            return CURRENT.get().size;
        }
        TaskExecutor executor = Parallelization.getTaskExecutor();
        // The common pool, which is the default, leaves a processor to the caller and lets it work too.
        boolean common = executor.getExecutorService() instanceof ForkJoinExecutorService
                && !ForkJoinTask.inForkJoinPool();
        return Math.max(1, common ? Runtime.getRuntime().availableProcessors() : executor.getParallelism());
    }

    public static void forEach(long count, LongConsumer item) {
        forEach(count, Integer.MAX_VALUE, item);
    }

    /** Items start in order, at most so many at once. The first failure ends the loop, and is thrown here. */
    public static void forEach(long count, int most, LongConsumer item) {
        if (count == 1) {
            item.accept(0);
            return;
        }
        Loop loop = new Loop(count, most, item);
        WorkerPool pool = CURRENT.get();
        if (pool != null) {
            pool.share(loop);
        } else if (count > 0) {
            try {
                Parallelization.getTaskExecutor().runAll(
                        Collections.<Runnable>nCopies((int) Math.min(count, Math.min(most, threads())), loop::work));
            } catch (RuntimeException interrupted) {
                loop.fail(interrupted);
            }
        }
        loop.rethrow();
    }

    /** The results of all items, in their order. */
    public static <T> List<T> map(int count, IntFunction<T> item) {
        List<T> results = new ArrayList<>(Collections.<T>nCopies(count, null));
        forEach(count, index -> results.set((int) index, item.apply((int) index)));
        return results;
    }

    /** Runs something that only waits, as for a disk or a lock, and lets another thread work meanwhile. */
    public static void waitFor(Runnable waiting) {
        WorkerPool pool = CURRENT.get();
        if (pool != null) {
            pool.leave();
        }
        try {
            waiting.run();
        } finally {
            if (pool != null) {
                pool.rejoin();
            }
        }
    }

    private void share(Loop loop) {
        synchronized (this) {
            loop.workers = 1;
            loops.add(loop);
            recruit();
        }
        loop.work();
        synchronized (this) {
            loops.remove(loop);
            if (--loop.workers > 0) {
                leave();
                await(() -> loop.workers == 0);
                rejoin();
            }
        }
    }

    private synchronized void leave() {
        working--;
        recruit();
        notifyAll();
    }

    private synchronized void rejoin() {
        returning++;
        await(() -> working < size);
        returning--;
        working++;
        recruit();
    }

    /** An interrupt is kept for later: the other threads still use the caller's memory and files. */
    private void await(BooleanSupplier condition) {
        boolean interrupted = false;
        while (!condition.getAsBoolean()) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void recruit() {
        for (Loop loop : loops) {
            while (working + returning < size && loop.wantsWorker()) {
                helpers.execute(() -> help(loop));
                working++;
                loop.workers++;
            }
        }
    }

    private void help(Loop loop) {
        CURRENT.set(this);
        loop.work();
        synchronized (this) {
            // The loop's owner goes on as soon as this thread is out, so its place is kept for it.
            boolean ownerWaits = --loop.workers == 0;
            working--;
            if (!ownerWaits) {
                recruit();
            }
            notifyAll();
        }
    }
}
