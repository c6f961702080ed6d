package gpf.io;

import gpf.support.WorkerPool;
import java.io.IOException;
import java.io.UncheckedIOException;

/** {@link WorkerPool}'s loops for steps that read or write. */
public final class IoLoops {
    public interface Step {
        void run(int index) throws IOException;
    }

    private IoLoops() {
    }

    public static void forEach(long count, Step step) throws IOException {
        forEach(count, 2 * WorkerPool.threads(), step);
    }

    public static void forEach(long count, int most, Step step) throws IOException {
        checked(() -> WorkerPool.forEach(count, most, index -> unchecked(() -> step.run(Math.toIntExact(index)))));
    }

    /** See {@link WorkerPool#waitFor}. */
    public static void await(IoAction waiting) throws IOException {
        checked(() -> WorkerPool.waitFor(() -> unchecked(waiting)));
    }

    public static void unchecked(IoAction action) {
        try {
            action.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void checked(Runnable work) throws IOException {
        try {
            work.run();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
