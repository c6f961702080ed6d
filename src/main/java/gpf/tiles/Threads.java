package gpf.tiles;

import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;

/** Runs work with a given number of threads for the Op. */
public final class Threads {
    private Threads() {
    }

    public static void run(int threads, Runnable work) {
        if (threads <= 1) {
            Parallelization.runSingleThreaded(work);
            return;
        }
        try (TaskExecutor executor = TaskExecutors.fixedThreadPool(threads)) {
            Parallelization.runWithExecutor(executor, work);
        }
    }
}
