package gpf.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Scenes;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkerPoolTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 64})
    @Timeout(60)
    void nestedLoopsDoEachItemOnceOnNoMoreThreadsThanAllowed(int threads) {
        AtomicInteger working = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        Set<Long> done = ConcurrentHashMap.newKeySet();
        WorkerPool.run(threads, () -> WorkerPool.forEach(20, file -> WorkerPool.forEach(1 + file % 3, 2, block -> {
            WorkerPool.waitFor(Thread::yield);
            WorkerPool.forEach(30, tile -> {
                most.accumulateAndGet(working.incrementAndGet(), Math::max);
                assertTrue(done.add(10000 * file + 100 * block + tile));
                Thread.yield();
                working.decrementAndGet();
            });
        })));
        assertEquals(39 * 30, done.size());
        assertTrue(most.get() <= threads);
    }

    @Test
    @Timeout(60)
    void allThreadsJoinTheLastItemsInnerLoop() {
        CountDownLatch together = new CountDownLatch(4);
        WorkerPool.run(4, () -> WorkerPool.forEach(3, file -> WorkerPool.forEach(file == 2 ? 4 : 0, tile -> {
            together.countDown();
            while (together.getCount() > 0) {
                Thread.yield();
            }
        })));
        assertEquals(0, together.getCount());
    }

    @Test
    void theFirstFailureEndsTheLoopAndIsThrown() {
        AtomicInteger started = new AtomicInteger();
        Scenes.assertRefused("broken", () -> WorkerPool.run(3, () -> WorkerPool.forEach(1000, item -> {
            started.incrementAndGet();
            throw new IllegalStateException("broken");
        })));
        assertTrue(started.get() <= 3);
    }
}
