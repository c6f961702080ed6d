package gpf;

import java.util.concurrent.CancellationException;

/** Follows a run and may stop it. Its methods are called from worker threads and should return quickly. */
public interface Monitor {
    /** Follows nothing and never cancels. */
    Monitor NONE = fraction -> { };

    /** Called with growing fractions up to 1, by one thread at a time. */
    void progress(double fraction);

    /** Polled often, by several threads at once. True ends the run with a {@link CancellationException}. */
    default boolean isCancelled() {
        return false;
    }
}
