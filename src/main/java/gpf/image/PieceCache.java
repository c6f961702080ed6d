package gpf.image;

import gpf.support.Heap;
import gpf.support.WorkerPool;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Keeps the decoded pieces of a volume that were used last, for all threads. A piece is decoded by the first thread
 * that wants it, into the memory of one that has just been dropped, so that streaming makes no garbage.
 */
public final class PieceCache<K, V> {
    private static final double MAX_BYTES = 256e6;
    private static final double HEAP_SHARE = 0.1;
    private static final int MOST_PIECES = 1 << 16;
    private static final int NEIGHBOURS = 256;

    private int capacity;
    private final BiFunction<K, V, V> decoder;
    private final Consumer<V> disposer;
    private final Map<K, Piece<V>> pieces = new LinkedHashMap<>(16, 0.75f, true);
    /** Large pieces are decoded by only as many threads at once as the heap allows. */
    private final Semaphore room;

    private static final class Piece<V> {
        final CompletableFuture<V> value = new CompletableFuture<>();
        int users;
    }

    /** The decoder is given the key, and a dropped piece to fill again or null. */
    public PieceCache(double pieceBytes, double allBytes, BiFunction<K, V, V> decoder, Consumer<V> disposer) {
        this.decoder = decoder;
        this.disposer = disposer;
        // Of a volume that does not fit, small pieces are needed only by the strips next to each other.
        capacity = (int) Math.max(1, Math.min(allBytes <= budget() ? MOST_PIECES : NEIGHBOURS, budget() / pieceBytes));
        room = new Semaphore((int) Math.max(capacity, Math.min(MOST_PIECES, 2 * HEAP_SHARE * Heap.limit()
                / pieceBytes)));
    }

    /** The bytes that a cache holds. */
    public static double budget() {
        return Math.min(MAX_BYTES, HEAP_SHARE * Heap.limit());
    }

    /** For a reader that knows how many pieces it comes back to. */
    public synchronized void keepAtMost(double count) {
        capacity = (int) Math.max(1, Math.min(capacity, count));
    }

    /** The piece stays as it is for as long as the user runs. */
    public void use(K key, Consumer<V> user) {
        if (!room.tryAcquire()) {
            WorkerPool.waitFor(room::acquireUninterruptibly);
        }
        Piece<V> piece;
        V spare = null;
        boolean mine;
        synchronized (this) {
            piece = pieces.get(key);
            mine = piece == null;
            if (mine) {
                spare = dropOldest();
                piece = new Piece<>();
                pieces.put(key, piece);
            }
            piece.users++;
        }
        try {
            user.accept(mine ? decode(key, piece, spare) : await(piece));
        } finally {
            synchronized (this) {
                piece.users--;
            }
            room.release();
        }
    }

    private V dropOldest() {
        Iterator<Piece<V>> oldestFirst = pieces.values().iterator();
        while (pieces.size() >= capacity && oldestFirst.hasNext()) {
            Piece<V> piece = oldestFirst.next();
            if (piece.users == 0) {
                oldestFirst.remove();
                V value = piece.value.join();
                disposer.accept(value);
                return value;
            }
        }
        return null;
    }

    private V decode(K key, Piece<V> piece, V spare) {
        try {
            V value = decoder.apply(key, spare);
            piece.value.complete(value);
            return value;
        } catch (RuntimeException | Error e) {
            synchronized (this) {
                pieces.remove(key);
            }
            piece.value.completeExceptionally(e);
            throw e;
        }
    }

    private V await(Piece<V> piece) {
        if (!piece.value.isDone()) {
            WorkerPool.waitFor(() -> piece.value.exceptionally(failure -> null).join());
        }
        try {
            return piece.value.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error) {
                throw (Error) e.getCause();
            }
            throw (RuntimeException) e.getCause();
        }
    }

    /** Disposes of all pieces. None may be in use. */
    public synchronized void clear() {
        pieces.values().forEach(piece -> disposer.accept(piece.value.join()));
        pieces.clear();
    }
}
