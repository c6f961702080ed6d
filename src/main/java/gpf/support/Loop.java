package gpf.support;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;

/** The items of one loop, which threads take one at a time. */
final class Loop {
    /** Guarded by the pool. */
    int workers;

    private final long count;
    private final int most;
    private final LongConsumer item;
    private final AtomicLong next = new AtomicLong();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Loop(long count, int most, LongConsumer item) {
        this.count = count;
        this.most = most;
        this.item = item;
    }

    boolean wantsWorker() {
        return workers < Math.min(most, count) && next.get() < count;
    }

    void work() {
        try {
            for (long index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                item.accept(index);
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        }
    }

    void fail(Throwable cause) {
        failure.compareAndSet(null, cause);
        next.set(count);
    }

    void rethrow() {
        Throwable cause = failure.get();
        if (cause instanceof Error) {
            throw (Error) cause;
        } else if (cause != null) {
            throw (RuntimeException) cause;
        }
    }
}
