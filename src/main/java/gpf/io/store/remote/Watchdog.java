package gpf.io.store.remote;

import gpf.support.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * Breaks a transfer off when next to nothing moves. A socket's time-out sees neither an upload that stalls nor an
 * answer that trickles, and a limit on the whole time would fail large files on a slow line.
 */
public final class Watchdog {
    private static final int LEAST_BYTES_PER_SECOND = 500;
    /** A little longer than the socket's time-out, which has the better message. */
    private static final double PERIOD = 1.25;
    private static final ThreadFactory THREADS = new Daemons("GPF watchdog");
    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(1, THREADS);

    static {
        TIMER.setRemoveOnCancelPolicy(true);
    }

    private final long millis = (long) (PERIOD * Requests.timeoutMillis());
    private Runnable abort;
    private Future<?> alarm;
    private long moved;
    private volatile boolean stalled;

    /** Waits for a server. */
    public interface Exchange<T> {
        T run() throws IOException;
    }

    /** For a request, up to the start of its answer. The abort must end it from another thread. */
    public <T> T guard(Exchange<T> exchange, Runnable aborting) throws IOException {
        start(aborting);
        try {
            return checked(exchange);
        } finally {
            stop();
        }
    }

    /** The body of an answer, guarded until it ends or is closed. */
    public static InputStream guard(InputStream body, Runnable abort) {
        Watchdog watchdog = new Watchdog();
        watchdog.start(abort);
        return watchdog.counting(body, true);
    }

    /** The body of the request that is guarded. What is read of it counts as moved. */
    public InputStream counting(InputStream body) {
        return counting(body, false);
    }

    private InputStream counting(InputStream body, boolean isLast) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                int count = checked(() -> body.read(bytes, from, length));
                if (count < 0 && isLast) {
                    stop();
                }
                count(Math.max(0, count));
                return count;
            }

            @Override
            public void close() throws IOException {
                try {
                    body.close();
                } finally {
                    if (isLast) {
                        stop();
                    }
                }
            }
        };
    }

    /** An abort shows as any kind of failure, or as an early end. */
    private <T> T checked(Exchange<T> exchange) throws IOException {
        try {
            T result = exchange.run();
            if (!stalled) {
                return result;
            }
        } catch (IOException | RuntimeException e) {
            if (!stalled) {
                throw e;
            }
        }
        throw new SocketTimeoutException("less than " + LEAST_BYTES_PER_SECOND + " bytes a second got through");
    }

    private synchronized void start(Runnable aborting) {
        abort = aborting;
        moved = 0;
        alarm = TIMER.schedule(() -> {
            stalled = true;
            // It may have to wait for the reader.
            THREADS.newThread(aborting).start();
        }, millis, TimeUnit.MILLISECONDS);
    }

    private synchronized void count(int bytes) {
        moved += bytes;
        if (alarm != null && 1000 * moved >= LEAST_BYTES_PER_SECOND * millis && alarm.cancel(false)) {
            start(abort);
        }
    }

    private synchronized void stop() {
        alarm.cancel(false);
    }
}
