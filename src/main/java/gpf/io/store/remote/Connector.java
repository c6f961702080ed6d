package gpf.io.store.remote;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URL;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * Connects to web servers. A small one, such as Python's, ignores most of a burst of new connections, and the system
 * would wait whole seconds before it asks again. So an attempt that takes much longer than a whole answer of this
 * server is replaced by a new one. For any number of threads.
 */
final class Connector {
    private static final int LEAST_MILLIS = 20;

    /** By host and port, because a redirect may lead further away. */
    private final Map<String, Long> fastestMillis = new ConcurrentHashMap<>();

    /** Makes a new request that has not been sent. */
    interface Blank {
        HttpURLConnection make() throws IOException;
    }

    /** Returns once the status has arrived. */
    HttpURLConnection send(URL url, Blank blank) throws IOException {
        long start = System.nanoTime();
        HttpURLConnection connection = connect(blank, fastestMillis.getOrDefault(url.getAuthority(), Long.MAX_VALUE));
        new Watchdog().guard(connection::getResponseCode, connection::disconnect);
        fastestMillis.merge(url.getAuthority(), TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start), Math::min);
        return connection;
    }

    private static HttpURLConnection connect(Blank blank, double fastest) throws IOException {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Requests.timeoutMillis());
        for (double patience = LEAST_MILLIS + fastest;; patience *= 1.5) {
            // At random, so that those that were ignored together do not come back together.
            double millis = patience * ThreadLocalRandom.current().nextDouble(1, 2);
            HttpURLConnection connection = blank.make();
            connection.setConnectTimeout((int) Math.max(1, Math.min(millis, (end - System.nanoTime()) / 1e6 + 1)));
            connection.setReadTimeout(Requests.timeoutMillis());
            try {
                connection.connect();
                return connection;
            } catch (SocketTimeoutException unanswered) {
                if (System.nanoTime() - end >= 0) {
                    throw unanswered;
                }
            }
        }
    }
}
