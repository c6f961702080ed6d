package gpf.io.store.s3;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.NeedsTool;
import gpf.Programs;
import gpf.app.cli.Cli;
import gpf.io.Trees;
import gpf.io.store.remote.WebServer.Request;
import gpf.io.zarr.ngff.Zarrs;
import gpf.pipeline.report.Pages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs into S3 that are killed, held up or overtaken at each of their requests. */
@NeedsTool
class BucketRivalsTest extends BucketRuns {
    private static final String HIDDEN = ".gpf-unfinished";

    private Path input;
    private Path old;

    @BeforeAll
    static void startInMemory() throws IOException {
        start(new S3Server());
    }

    @BeforeEach
    void makeStores() throws IOException {
        input = Zarrs.image(folder.resolve("in.zarr"), 2, 2, "");
        old = onDisk(Zarrs.image(folder.resolve("other.zarr"), 3, 2, ""), "--sigma-range=90");
    }

    private Path visible(String place) throws IOException {
        Path state = s3.download(place, Files.createTempDirectory(folder, "state"));
        Trees.delete(state.resolve(HIDDEN));
        return state;
    }

    /** But for the root's attributes, which may say that a run was resumed. */
    private static boolean isLike(Path wanted, Path got) throws IOException {
        boolean alike = Cli.files(wanted).equals(Cli.files(got));
        for (String name : alike ? Cli.files(wanted) : List.<String>of()) {
            alike &= !name.contains("/") || Files.mismatch(wanted.resolve(name), got.resolve(name)) < 0;
        }
        return alike;
    }

    /** Whatever opens, a store or an array, is all of one of these. */
    private static void assertWholeOrShut(Path state, Path... stores) throws IOException {
        for (String node : List.of("", "0", "1", "2")) {
            boolean opens = Stream.of("zarr.json", ".zgroup", ".zarray").anyMatch(name ->
                    state.resolve(node).resolve(name).toFile().length() > 0);
            boolean whole = false;
            for (Path store : stores) {
                whole |= opens && Files.exists(store.resolve(node)) && isLike(store.resolve(node), state.resolve(node));
            }
            assertEquals(opens, whole, node + " in " + Cli.files(state));
        }
    }

    /** From the nth request that changes anything on, the server is lost to the run. Returns whether it got there. */
    private boolean killAfter(int survived, Object... arguments) {
        AtomicInteger left = new AtomicInteger(survived);
        s3.front.trick = (request, exchange) -> (changes(request) ? left.decrementAndGet() : left.get()) < 0
                && refuse(exchange, 400, "Killed");
        Cli.run(arguments);
        mend();
        return left.get() < 0;
    }

    @ParameterizedTest
    @ValueSource(strings = {"--ngff=0.4", "--ngff=0.5"})
    void aRunThatReplacesMayBeKilledAtAnyRequest(String version) throws IOException {
        Path wanted = onDisk(input, "--sigma-range=40", version);
        Path other = onDisk(input, "--sigma-range=41");
        boolean killed = true;
        for (int survived = 0; killed; survived++) {
            String place = prefix + "/" + survived + ".zarr";
            s3.put(place + "2/neighbour", new byte[1]);
            String address = s3.upload(old, place);
            killed = killAfter(survived, input, address, "--sigma-range=40", version, "--overwrite");
            Path state = visible(place);
            assertWholeOrShut(state, old, wanted);
            // Every third time, it is another job that comes upon the remains.
            boolean same = survived % 3 != 0;
            if (!same) {
                assertTrue(Cli.run(input, address, "--sigma-range=41").expect(1).text().contains("--overwrite"));
                Cli.assertSameFiles(state, visible(place));
            }
            Cli.run(input, address, same ? "--sigma-range=40" : "--sigma-range=41", same ? version : "--ngff=0.4",
                    "--overwrite").expect(0);
            assertTrue(isLike(same ? wanted : other, s3.download(place, folder.resolve("got" + survived))));
            assertEquals(List.of("neighbour"), s3.keys(place + "2"));
        }
    }

    @Test
    void whatAUserPutsBesideTheRemainsOfAKilledRunStays() throws IOException {
        Path wanted = onDisk(input, "--sigma-range=41", "--ngff=0.5");
        for (int survived = 1;; survived++) {
            String place = prefix + "/" + survived + ".zarr";
            killAfter(survived, input, S3Server.BUCKET + place, "--sigma-range=40");
            if (s3.keys(place).contains(".zgroup")) {
                return;
            }
            assertWholeOrShut(visible(place), onDisk(input, "--sigma-range=40"));
            s3.put(place + "/0/notes.txt", new byte[1]);
            Cli.run(input, S3Server.BUCKET + place + "/mine.zarr", "--sigma-range=41", "--ngff=0.5").expect(0);
            Cli.run(input, S3Server.BUCKET + place, "--sigma-range=41", "--ngff=0.5", "--overwrite=" + (survived % 2
                    == 0)).expect(0);
            Path got = s3.download(place, folder.resolve("got" + survived));
            assertTrue(isLike(wanted, got.resolve("mine.zarr")));
            Trees.delete(got.resolve("mine.zarr"));
            Files.delete(got.resolve("0/notes.txt"));
            assertTrue(isLike(wanted, got), Cli.files(got).toString());
        }
    }

    @Test
    void aUsersFileIsNotWrittenOver() throws IOException {
        killAfter(4, input, result);
        s3.put(key + "/0/.zarray", new byte[1]);
        assertTrue(Cli.run(input, result).expect(1).text().contains("0/.zarray is no part of a store"));
        assertEquals(List.of("0/.zarray"), Cli.files(visible(key)));
    }

    /**
     * The nth request that changes anything arrives only when another run has finished. That one's store stays whole,
     * unless the request is a deletion of one of its files.
     */
    @ParameterizedTest
    @CsvSource({"40, 0.4, 0.4", "41, 0.4, 0.4", "41, 0.5, 0.4"})
    void aRunMayBeOvertakenAtAnyRequest(int range, String first, String second) throws IOException {
        Path wanted = onDisk(input, "--sigma-range", range, "--ngff", second);
        Path own = onDisk(input, "--sigma-range=40", "--ngff", first);
        AtomicReference<Request> late = new AtomicReference<>();
        for (int passed = 0; passed == 0 || late.get() != null; passed++) {
            String place = prefix + "/" + passed + ".zarr";
            String address = s3.upload(old, place);
            AtomicInteger left = new AtomicInteger(passed);
            AtomicReference<Programs.Outcome> later = new AtomicReference<>(new Programs.Outcome(0, ""));
            late.set(null);
            s3.front.trick = (request, exchange) -> {
                if (changes(request) && left.getAndDecrement() == 0) {
                    late.set(request);
                    later.set(Cli.run(input, address, "--sigma-range", range, "--ngff", second, "--overwrite"));
                }
                return false;
            };
            // The first run must not give its request up meanwhile.
            System.setProperty("gpf.timeout", "60");
            boolean firstWon = Cli.run(input, address, "--sigma-range=40", "--ngff", first, "--overwrite").code() == 0;
            System.setProperty("gpf.timeout", "2");
            mend();
            Path state = visible(place);
            later.get().expect(0);
            if (!isLike(wanted, state) && !(firstWon && isLike(own, state))) {
                assertEquals("DELETE", late.get().method(), late + " left " + Cli.files(state));
                assertTrue(Stream.of("zarr.json", ".zgroup", ".zattrs").noneMatch(root -> Files.exists(
                        state.resolve(root))), late + " left " + Cli.files(state));
                Cli.run(input, address, "--sigma-range", range, "--ngff", second).expect(0);
                assertTrue(isLike(wanted, visible(place)));
            }
        }
    }

    @Test
    void aFileThatGoesWhileTheStoreIsPutInPlaceKeepsItShut() throws IOException {
        for (String moment : List.of("out.zarr/0/.zarray", "out.zarr/.zgroup")) {
            s3.front.trick = (request, exchange) -> request.is("PUT", moment) && !s3.delete(key + "/0/0/0/0");
            assertTrue(Cli.run(input, result).expect(1).text().contains("were deleted"));
            assertFalse(s3.keys(key).contains(".zgroup") || s3.keys(key).contains(".zattrs"));
        }
    }

    @Test
    void twoRunsThatStartTogetherGiveOneResultAndTwoReports() throws Exception {
        Path in = Zarrs.image(folder.resolve("in/a.zarr")).getParent();
        Map<String, CountDownLatch> meetings = new ConcurrentHashMap<>();
        s3.front.trick = (request, exchange) -> {
            CountDownLatch both = meetings.computeIfAbsent(request.method() + request.path().replaceAll("[-.]?[0-9a-f]"
                    + "{4,}", "") + request.query(), first -> new CountDownLatch(2));
            both.countDown();
            both.await(300, TimeUnit.MILLISECONDS);
            return false;
        };
        Callable<String> run = () -> Cli.run(in, S3Server.BUCKET + prefix, "--report=html").text();
        FutureTask<String> rival = new FutureTask<>(run);
        new Thread(rival).start();
        String log = run.call() + rival.get();
        assertTrue(isLike(onDisk(in.resolve("a.zarr")), visible(prefix + "/a.zarr")), log);
        assertEquals(3, s3.keys(prefix).stream().filter(name -> !name.contains("/")).count(), log);
        assertEquals(List.of("a.zarr"), Pages.pictured(s3.download(prefix, folder.resolve("both"))));
    }
}
