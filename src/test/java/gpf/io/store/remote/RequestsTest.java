package gpf.io.store.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import gpf.io.store.TransferException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** How often a request is tried. Nothing is sent. */
class RequestsTest {
    private final Requests requests = new Requests(Address.parse("https://busy.invalid/a.zarr", false));
    private final AtomicInteger tries = new AtomicInteger();

    @BeforeEach
    void hurry() {
        System.setProperty("gpf.timeout", "1");
    }

    @AfterEach
    void restore() {
        System.clearProperty("gpf.timeout");
    }

    private int succeedAtTheTenthTry(Runnable meanwhile) throws IOException {
        return requests.send("0/0", () -> {
            meanwhile.run();
            if (tries.incrementAndGet() < 10) {
                throw RequestFault.ofStatus(429, "", null);
            }
            return tries.get();
        });
    }

    @Test
    void aServerThatServesNothingGetsEightTries() {
        assertEquals("https://busy.invalid/a.zarr/0/0: the server answered 429, in the last of 8 tries",
                assertThrows(TransferException.class, () -> succeedAtTheTenthTry(() -> { })).getMessage());
    }

    @Test
    void aServerThatServesOthersGetsMore() throws IOException {
        assertEquals(10, succeedAtTheTenthTry(() -> CompletableFuture.runAsync(() -> {
            try {
                requests.send("0/1", () -> true);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }).join()));
    }
}
