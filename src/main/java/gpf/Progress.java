package gpf;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** A {@link Monitor} that can be split among the parts of some work, and called from any thread. This is internal. */
public final class Progress  {
    private final DoubleConsumer listener;
    private final BooleanSupplier cancelled;

    public Progress(DoubleConsumer listener, BooleanSupplier cancelled) {
        this.listener = listener;
        this.cancelled = cancelled;
    }

    public static Progress of(Monitor monitor) {
        return new Progress(monitor::progress, monitor::isCancelled);
    }

    /** Follows nothing and never stops. */
    public static Progress none() {
        return new Progress(fraction -> { }, () -> false);
    }

    public void report(double fraction) {
        listener.accept(fraction);
    }

    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    /** Throws a CancellationException if the work should stop. */
    public void check() {
        if (isCancelled()) {
            throw new CancellationException("the filter was cancelled");
        }
    }

    /** Stops with this one and reports nothing, for parts of the work that run side by side. */
    public Progress quiet() {
        return new Progress(fraction -> { }, cancelled);
    }

    /** For a part of the work that starts at this fraction and takes this share. */
    public Progress part(double start, double share) {
        return new Progress(fraction -> report(start + fraction * share), cancelled);
    }
}
