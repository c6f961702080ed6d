package gpf.image;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.support.WorkerPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;

class PieceCacheTest {
    @Test
    void threadsShareOneDecodingAndNoPieceIsRefilledWhileInUse() {
        AtomicInteger decodings = new AtomicInteger();
        PieceCache<Long, long[]> cache = new PieceCache<>(PieceCache.budget() / 8, 1e12, (key, spare) -> {
            decodings.incrementAndGet();
            long[] piece = spare == null ? new long[1] : spare;
            piece[0] = key;
            return piece;
        }, unused -> { });
        LongConsumer use = key -> cache.use(key, piece -> {
            Thread.yield();
            assertEquals(key, piece[0]);
        });
        WorkerPool.run(6, () -> WorkerPool.forEach(600, item -> use.accept(item % 4)));
        assertEquals(4, decodings.get());
        WorkerPool.run(6, () -> WorkerPool.forEach(5000, item -> use.accept(item * 7 % 31)));
    }
}
