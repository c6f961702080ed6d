package gpf.app.fiji.dialogs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import gpf.pipeline.options.Option;
import gpf.pipeline.task.Measurements;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class JitWarmUpTest {
    private final Measurements known = new Measurements();
    private final AtomicReference<Measurements> used = new AtomicReference<>();
    private final BlockingQueue<Thread> threads = new LinkedBlockingQueue<>();
    private final JitWarmUp rehearsal = new JitWarmUp(null, null, measurements -> {
        used.set(measurements);
        threads.add(Thread.currentThread());
        throw new IllegalStateException("this ends it");
    }, known);

    private void awaitItsEnd() throws InterruptedException {
        Thread thread = threads.take();
        assertNotSame(Thread.currentThread(), thread);
        thread.join();
        assertSame(known, used.getAndSet(null));
        assertEquals(0, threads.size());
    }

    @Test
    @Timeout(60)
    void itStartsWithoutMeasuringOnItsOwnThreadAndAgainIfItWasCancelled() throws InterruptedException {
        rehearsal.begin(Option.Mode.FILTER, () -> true);
        awaitItsEnd();
        rehearsal.begin(Option.Mode.FILTER, () -> false);
        awaitItsEnd();
    }
}
