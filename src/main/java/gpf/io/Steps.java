package gpf.io;

import gpf.support.Crew;
import java.io.IOException;
import java.io.UncheckedIOException;

/** {@link Crew}'s loops for steps that read or write. */
public final class Steps {
    public interface Step {
        void run(int index) throws IOException;
    }

    private Steps() {
    }

    public static void forEach(long count, Step step) throws IOException {
        forEach(count, 2 * Crew.threads(), step);
    }

    public static void forEach(long count, int most, Step step) throws IOException {
        checked(() -> Crew.forEach(count, most, index -> unchecked(() -> step.run(Math.toIntExact(index)))));
    }

    /** See {@link Crew#waitFor}. */
    public static void await(Action waiting) throws IOException {
        checked(() -> Crew.waitFor(() -> unchecked(waiting)));
    }

    private static void unchecked(Action action) {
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
