package gpf.io.store.remote;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.app.cli.Cli;
import gpf.io.Trees;
import gpf.io.store.Store;
import gpf.io.store.TransferException;
import gpf.io.store.remote.WebServer.Habit;
import gpf.io.zarr.ngff.Zarrs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong between here and a web server never becomes pixels. */
class WebFaultsTest extends WebRuns {
    private static final byte[] LOGIN = "<!DOCTYPE html><html><body>Please log in</body></html>".getBytes();

    /** What a server does instead of sending a file, and what the user is then told. */
    enum Mishap {
        FORBIDDEN(false, "403", (request, exchange) -> WebServer.answer(exchange, 403)),
        GONE(false, "410", (request, exchange) -> WebServer.answer(exchange, 410)),
        NO_CONTENT(false, "204", (request, exchange) -> WebServer.answer(exchange, 204)),
        BUSY(true, "429", (request, exchange) -> WebServer.answer(exchange, 429)),
        BROKEN(true, "503", (request, exchange) -> WebServer.answer(exchange, 503)),
        LOGIN_PAGE(false, "a web page", (request, exchange) -> WebServer.answer(exchange, 200, LOGIN)),
        LOST_LOGIN_PAGE(false, "/login, which is not found", (request, exchange) ->
                WebServer.answer(exchange, 302, "Location", "/login")),
        CIRCLE(false, "redirects more than", (request, exchange) ->
                WebServer.answer(exchange, 302, "Location", request.path())),
        TO_A_FILE(false, "not HTTPS", (request, exchange) -> WebServer.answer(exchange, 302, "Location", "file:/a")),
        HANGS_UP(true, "connection failed", (request, exchange) -> true),
        TRICKLES(true, "bytes a second", (request, exchange) -> WebServer.trickle(exchange, 200)),
        TRICKLES_ITS_FAULT(true, "bytes a second", (request, exchange) -> WebServer.trickle(exchange, 500)),
        ASKS_FOR_A_DAY(false, "a pause of 86400 s", (request, exchange) ->
                WebServer.answer(exchange, 503, "Retry-After", "86400")),
        SILENT(true, "in time", (request, exchange) -> {
            Thread.sleep(3000);
            return true;
        });

        private final boolean mayPass;
        private final String cause;
        private final WebServer.Trick trick;

        Mishap(boolean mayPass, String cause, WebServer.Trick trick) {
            this.mayPass = mayPass;
            this.cause = cause;
            this.trick = trick;
        }
    }

    @ParameterizedTest
    @EnumSource(Mishap.class)
    void aChunkThatDoesNotArriveFailsTheRun(Mishap mishap) throws IOException {
        Zarrs.image(folder.resolve("a.zarr"));
        server.trick = (request, exchange) -> request.is("GET", "0.0.0") && mishap.trick.play(request, exchange);
        assertFails("a.zarr", "0/0.0.0", mishap.cause);
        assertTrue(mishap.mayPass ? gets("0/0.0.0") > 1 && gets("0/0.0.0") <= 16
                : gets("0/0.0.0") == (mishap == Mishap.CIRCLE ? 11 : 1), "" + gets("0/0.0.0"));
    }

    @ParameterizedTest
    @EnumSource(names = {"GONE", "BROKEN", "ASKS_FOR_A_DAY"})
    void aFileThatDidNotArriveIsNotAskedForAgain(Mishap mishap) throws IOException {
        Zarrs.image(folder.resolve("a.zarr"));
        server.trick = (request, exchange) -> request.is("GET", "0.0.0") && mishap.trick.play(request, exchange);
        try (Store store = Address.parse(server.url("a.zarr"), false).open()) {
            String cause = assertThrows(TransferException.class, () -> store.readAll("0/0.0.0", 1e6)).getMessage();
            long tries = gets("0/0.0.0");
            assertEquals(cause, assertThrows(TransferException.class, () -> store.readAll("0/0.0.0", 1e6))
                    .getMessage());
            assertThrows(TransferException.class, () -> store.read("0/0.0.0", 0, 1));
            assertEquals(tries, gets("0/0.0.0"));
            assertArrayEquals(Files.readAllBytes(folder.resolve("a.zarr/.zattrs")), store.readAll(".zattrs", 1e6));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"BUSY", "BROKEN", "HANGS_UP"})
    void aFaultThatPassesCostsNothing(Mishap mishap) throws IOException {
        Trees.delete(Zarrs.annotated(folder.resolve("a.zarr"), 1, 1).resolve("tables"));
        Map<String, Integer> tries = new ConcurrentHashMap<>();
        server.trick = (request, exchange) -> tries.merge(request.method() + request.path(), 1, Integer::sum) <= 2
                && mishap.trick.play(request, exchange);
        run("a.zarr").expect(0);
        Zarrs.assertUnchanged(out.resolve("a.zarr"));
        Zarrs.assertUnchanged(out.resolve("a.zarr/labels/cells/0"));
    }

    @ParameterizedTest
    @CsvSource({"0.4, 0/1/0/1", "0.5, 0/c/0/0/1"})
    void aShortBodyIsFetchedAgainOrFailsTheRun(String version, String key) throws IOException {
        byte[] file = Files.readAllBytes(WebTest.store(folder.resolve("a.zarr"), version).resolve(key));
        AtomicInteger left = new AtomicInteger(Integer.MAX_VALUE);
        server.trick = (request, exchange) -> {
            if (!request.is("GET", key) || left.decrementAndGet() < 0) {
                return false;
            }
            // Every other time it does not tell its length, and ends as if all were well.
            exchange.sendResponseHeaders(200, left.get() % 2 * file.length);
            exchange.getResponseBody().write(file, 0, file.length / 2);
            exchange.getResponseBody().flush();
            return true;
        };
        assertFails("a.tif", key, "tries");
        left.set(2);
        run("a.tif").expect(0);
        assertArrayEquals(Cli.pixels(folder.resolve("a.zarr.tif")), Cli.pixels(out.resolve("a.tif")));
    }

    @Test
    void aWrongRangeIsNoShard() throws IOException {
        WebTest.store(folder.resolve("a.zarr"), "0.5");
        server.trick = (request, exchange) -> request.is("GET", "0/c/0/0/1")
                && WebServer.answer(exchange, 206, "Content-Range", "bytes 1-5/*");
        assertFails("a.tif", "0/c/0/0/1", "another range");
    }

    @Test
    void aPageOfJustTheLengthOfAChunkIsNoChunk() throws IOException {
        byte[] page = Files.readAllBytes(Zarrs.image(folder.resolve("a.zarr")).resolve("0/0.0.0"));
        Arrays.fill(page, (byte) ' ');
        System.arraycopy("<form>".getBytes(), 0, page, 0, 6);
        server.trick = (request, exchange) -> {
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            return request.is("GET", "0.0.0") && WebServer.answer(exchange, 200, page);
        };
        assertFails("a.tif", "0/0.0.0", "a web page");
    }

    @ParameterizedTest
    @ValueSource(strings = {".zattrs", "0/.zarray", "labels/.zattrs", "labels/cells/.zattrs", "labels/cells/0/.zarray",
        "labels/cells/0/0.0.0"})
    void noPartIsLeftOutBecauseItWasRefused(String key) throws IOException {
        Zarrs.annotated(folder.resolve("a.zarr"), 1, 1);
        server.trick = (request, exchange) -> request.path().equals("/a.zarr/" + key)
                && WebServer.answer(exchange, 403);
        assertFails("a.zarr", key, "403");
    }

    @Test
    void aRefusalIsNoGapEvenIfTheServerRefusesAllThatItLacks() throws IOException {
        server.habits.add(Habit.HIDES_MISSING);
        Files.delete(WebTest.store(folder.resolve("a.zarr"), "0.4").resolve("0/1/0/1"));
        assertFails("a.zarr", "0/1/0/1", "does not tell the two apart");
        Trees.delete(folder.resolve("a.zarr"));
        Zarrs.plate(folder.resolve("a.zarr"), "A/1/0", "A/1/1", "B/1/0", "B/1/1");
        assertFails("a.zarr", "A/2/", "403");
    }

    /** It is longer than the time after which a silent server is given up. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aServerThatAsksForAPauseGetsIt(boolean asDate) throws IOException {
        Zarrs.image(folder.resolve("a.zarr"));
        List<Long> times = new CopyOnWriteArrayList<>();
        server.trick = (request, exchange) -> request.is("GET", "0.0.0") && times.add(System.nanoTime())
                && times.size() == 1 && WebServer.answer(exchange, 429, "Retry-After", !asDate ? "4"
                : DateTimeFormatter.RFC_1123_DATE_TIME.format(ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(5)));
        run("a.tif").expect(0);
        assertTrue(times.get(1) - times.get(0) > 3.9e9);
    }

    @ParameterizedTest
    @CsvSource({"1, 429", "6, 503"})
    void aServerThatTakesFewRequestsAtOnceIsSentFewer(int most, int status) throws IOException {
        Path store = Zarrs.image(folder.resolve("a.zarr"));
        int chunks = 300 * most;
        Zarrs.write(store.resolve("0/.zarray"), ("{'zarr_format': 2, 'shape': [%d, 4, 4], 'chunks': [1, 4, 4], "
                + "'dtype': '|u1', 'fill_value': 7}").formatted(chunks));
        Files.write(store.resolve("0/0.0.0"), new byte[16]);
        Semaphore places = new Semaphore(most);
        AtomicInteger turnedAway = new AtomicInteger();
        server.trick = (request, exchange) -> {
            if (!places.tryAcquire()) {
                return turnedAway.incrementAndGet() > 0 && WebServer.answer(exchange, status);
            }
            Thread.sleep(5);
            places.release();
            return false;
        };
        run("a.tif").expect(0);
        assertEquals(7 * 16 * (chunks - 1), Arrays.stream(Cli.pixels(out.resolve("a.tif"))).sum());
        assertTrue(turnedAway.get() < server.requests.size() / 4, turnedAway + " of " + server.requests.size());
    }

    @Test
    void aServerThatIsNotThereIsNamed() throws IOException {
        server.close();
        assertFails("a.tif", "zarr.json", "in the last of 3 tries");
    }
}
