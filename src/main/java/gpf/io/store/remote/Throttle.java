package gpf.io.store.remote;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * Finds how many requests a server takes at once. Each that is turned away costs a place, and eight that get through
 * while others wait earn one. So at most one in nine is turned away for long, and rarer faults slow nothing.
 */
final class Throttle {
    private static final int SHARES_PER_PLACE = 8;
    private static final Map<String, Throttle> BY_SERVER = new ConcurrentHashMap<>();

    private final Semaphore free = new Semaphore(Requests.AT_ONCE, true);
    private int shares = SHARES_PER_PLACE * Requests.AT_ONCE;

    static Throttle of(String server) {
        return BY_SERVER.computeIfAbsent(server, first -> new Throttle());
    }

    void enter() {
        free.acquireUninterruptibly();
    }

    synchronized void leave(boolean turnedAway) {
        int before = shares / SHARES_PER_PLACE;
        int gain = turnedAway ? -SHARES_PER_PLACE : free.hasQueuedThreads() ? 1 : 0;
        shares = Math.max(SHARES_PER_PLACE, shares + gain);
        free.release(1 + shares / SHARES_PER_PLACE - before);
    }
}
