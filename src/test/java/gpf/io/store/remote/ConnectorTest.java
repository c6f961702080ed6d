package gpf.io.store.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** With connections that only pretend. Nothing is sent. */
class ConnectorTest {
    private final Connector dialer = new Connector();

    @AfterEach
    void restore() {
        System.clearProperty("gpf.timeout");
    }

    /** Returns how long each attempt was ready to wait. */
    private List<Integer> send(String host, int ignored) throws IOException {
        List<Integer> waits = new ArrayList<>();
        URL url = URI.create("http://" + host + ".invalid/").toURL();
        dialer.send(url, () -> new HttpURLConnection(url) {
            @Override
            public void connect() throws SocketTimeoutException {
                waits.add(getConnectTimeout());
                if (waits.size() <= ignored) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(getConnectTimeout()));
                    throw new SocketTimeoutException();
                }
                responseCode = HTTP_OK;
            }

            @Override
            public void disconnect() {
                connected = false;
            }

            @Override
            public boolean usingProxy() {
                return false;
            }
        });
        return waits;
    }

    @Test
    void onlyAServerThatIsKnownToBeQuickIsAskedAgainSoon() throws IOException {
        int half = Requests.timeoutMillis() / 2;
        assertTrue(send("near", 0).get(0) > half);
        List<Integer> waits = send("near", 2);
        assertEquals(3, waits.size());
        assertTrue(waits.get(0) < waits.get(2) && waits.get(2) < half, waits.toString());
        assertTrue(send("far", 0).get(0) > half);
    }

    @Test
    void theAttemptsEndWithTheTimeOut() throws IOException {
        System.setProperty("gpf.timeout", "1");
        send("near", 0);
        assertThrows(SocketTimeoutException.class, () -> send("near", 100));
    }
}
