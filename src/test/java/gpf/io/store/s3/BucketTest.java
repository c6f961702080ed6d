package gpf.io.store.s3;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.NeedsTool;
import gpf.app.cli.Cli;
import gpf.io.Trees;
import gpf.io.store.remote.WebServer;
import gpf.io.store.remote.WebTest;
import gpf.io.zarr.ngff.ZarrTest;
import gpf.io.zarr.ngff.Zarrs;
import gpf.pipeline.report.Pages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores in a real S3 server, against the same stores on disk. */
@NeedsTool
class BucketTest extends BucketRuns {
    @BeforeAll
    static void startS3rver(@TempDir Path home) throws IOException, InterruptedException {
        start(new S3Server(home));
    }

    @ParameterizedTest
    @CsvSource({"image, 0.4", "image, 0.5", "annotated, 0.4", "annotated, 0.5", "plate, 0.4"})
    void theBitsAreThoseOfTheDiskAndTheRootComesLast(String kind, String version) throws IOException {
        Path store = folder.resolve("in.zarr");
        Path input = kind.equals("image") ? WebTest.store(store, version) : kind.equals("plate")
                ? Zarrs.plate(store, "A/1/0", "B/1/1") : Zarrs.annotated(store, 2, 2);
        Cli.run(s3.upload(input, prefix + "/my cells.zarr"), result, "--ngff", version).expect(0);
        Cli.assertSameFiles(onDisk(input, "--ngff", version), download());
        List<String> written = s3.front.requests.stream().filter(request -> request.method().equals("PUT")
                && request.path().contains(key)).map(request -> request.path().replaceFirst(".*out.zarr/", ""))
                .toList();
        assertTrue(s3.front.requests.stream().noneMatch(request -> request.method().equals("GET")
                && request.path().matches(".*out.zarr/.*/\\d+")), "the pyramid fetched what was just written");
        List<String> root = version.equals("0.4") ? List.of(".zattrs", ".zgroup") : List.of("zarr.json");
        assertEquals(written.size() - root.size(), written.indexOf(root.get(0)));
        assertEquals(root, written.subList(written.size() - root.size(), written.size()));
    }

    @Test
    void eachByteOfAShardIsFetchedOnce() throws IOException {
        Path input = WebTest.store(folder.resolve("in.zarr"), "0.5");
        String address = s3.upload(input, prefix + "/in.zarr");
        s3.front.sent.set(0);
        onDisk(address, "--sigma-range=30");
        assertEquals(1, (double) s3.front.sent.get() / Trees.survey(input.resolve("0"))[0], 0.02);
    }

    @Test
    void labelsInNestedFoldersComeAlong() throws IOException {
        Path input = folder.resolve("in.zarr");
        Cli.run(Zarrs.annotated(folder.resolve("flat.zarr"), 1, 1), input, "--ngff=0.5").expect(0);
        String address = s3.upload(input, prefix + "/in.zarr");
        for (String version : List.of("--ngff=0.4", "--ngff=0.5")) {
            Cli.assertSameFiles(onDisk(input, version), onDisk(address, version));
        }
    }

    @Test
    void aFolderGoesToAPrefixWithItsReports() throws IOException {
        Cli.save(ZarrTest.volume(40, 30, 2), folder.resolve("in/day 1/a.tif"));
        Zarrs.image(folder.resolve("in/b.zarr"));
        Object[] run = {folder.resolve("in"), S3Server.BUCKET + prefix + "/", "--recursive", "--report=html",
            "--skip-existing"};
        assertTrue(Cli.run(run).expect(0).text().contains("2 done; see " + S3Server.BUCKET + prefix + "/gpf-report"));
        assertTrue(Cli.run(run).expect(0).text().contains("2 skipped"));
        Path got = s3.download(prefix, folder.resolve("got"));
        Cli.assertSameFiles(onDisk(folder.resolve("in/day 1/a.tif")), got.resolve("day 1/a.zarr"));
        assertEquals(List.of("b.zarr", "day 1/a.tif"), Pages.pictured(got));
        assertEquals(4, Cli.files(got).stream().filter(name -> name.endsWith(".png")).count());
        assertTrue(Files.readString(got.resolve("gpf-report-2.csv")).contains("skipped,\"day 1/a.zarr\""));
    }

    @Test
    void whatIsNoStoreOrIsAnInputIsNeverReplaced() throws IOException {
        Path input = Zarrs.image(folder.resolve("in.zarr"));
        s3.put(key + "/thesis/2/draft.txt", new byte[3]);
        assertTrue(Cli.run(input, result, "--overwrite").expect(1).text().contains("is no Zarr store"));
        String address = s3.upload(input, prefix + "/in.zarr");
        s3.front.requests.clear();
        for (String output : List.of(address, address + "/", address + "/inner.zarr", S3Server.BUCKET + prefix)) {
            assertTrue(Cli.run(address, output, "--overwrite").expect(1).text().contains("inputs are never replaced"));
        }
        assertTrue(Cli.run(input, address).expect(1).text().contains("already exists"));
        assertTrue(Cli.run(input, result.replace(".zarr", ".tif")).expect(2).text().contains("only OME-Zarr"));
        assertTrue(s3.front.requests.stream().noneMatch(BucketRuns::changes));
    }

    @Test
    void aResumedRunDoesNotWriteAgainWhatIsThere() throws IOException {
        Path input = WebTest.store(folder.resolve("in.zarr"), "0.4");
        s3.front.trick = (request, exchange) -> request.is("PUT", "/0/.zarray")
                && refuse(exchange, 403, "ExpiredToken");
        String log = Cli.run(input, result, "--sigma-range=30").expect(1).text();
        assertTrue(log.contains("/0/.zarray: the server answered 403 ExpiredToken") && !log.contains(S3Server.SECRET),
                log);
        mend();
        log = Cli.run(input, result, "--sigma-range=30").expect(0).text();
        assertTrue(log.contains("resumed"), log);
        assertTrue(s3.front.requests.stream().noneMatch(request -> request.is("PUT", "/0/0/0/0")
                && request.path().contains(".gpf-unfinished")));
        Cli.assertSameFiles(onDisk(input, "--sigma-range=30").resolve("0"), download().resolve("0"));
    }

    @Test
    void aRunThatFailsLeavesTheOldResultAsItWas() throws IOException {
        Path input = Zarrs.image(folder.resolve("in.zarr"));
        Cli.run(input, result).expect(0);
        Path before = download();
        Files.writeString(input.resolve("0/0.0.0"), "damaged");
        Cli.run(input, result, "--overwrite").expect(1);
        Cli.assertSameFiles(before, download());
        Cli.run(input, S3Server.BUCKET + prefix + "/new.zarr").expect(1);
        assertEquals(List.of(), s3.keys(prefix + "/new.zarr"));
    }

    @Test
    void faultsThatPassCostNothing() throws IOException {
        Path input = Zarrs.annotated(folder.resolve("in.zarr"), 1, 1);
        String address = s3.upload(input, prefix + "/in.zarr");
        Set<String> seen = ConcurrentHashMap.newKeySet();
        s3.front.trick = (request, exchange) -> seen.add(request.method() + request.path() + request.query())
                && (request.method().equals("PUT") && seen.size() % 2 == 0 ? WebServer.answer(exchange, 200)
                : refuse(exchange, 503, "SlowDown"));
        Cli.run(address, result).expect(0);
        Cli.assertSameFiles(onDisk(input), download());
    }

    @ParameterizedTest
    @CsvSource({"403, AccessDenied", "404, NoSuchBucket", "500, InternalError"})
    void onlyNoSuchKeyIsAMissingChunk(int status, String code) throws IOException {
        String address = s3.upload(Zarrs.image(folder.resolve("in.zarr")), prefix + "/in.zarr");
        s3.front.trick = (request, exchange) -> request.is("GET", "0.0.0") && refuse(exchange, status, code);
        String log = Cli.run(address, folder.resolve("out.tif")).expect(1).text();
        assertTrue(log.contains(address + "/0/0.0.0: the server answered " + status + " " + code), log);
    }

    @Test
    void aLoginPageIsNoEmptyListing() throws IOException {
        s3.front.trick = (request, exchange) -> WebServer.answer(exchange, 200, "<html><p>Login</p></html>".getBytes());
        assertTrue(Cli.run(Zarrs.image(folder.resolve("in.zarr")), result).expect(1).text().contains("no listing"));
    }

    @Test
    void aReaderWhoMayNotListStillReads() throws IOException {
        Path input = Zarrs.image(folder.resolve("in.zarr"));
        String address = s3.upload(input, prefix + "/in.zarr");
        s3.front.trick = (request, exchange) -> !Files.isRegularFile(folder.resolve(request.path()
                .replaceFirst(".*" + prefix + "/|^/", ""))) && refuse(exchange, 403, "AccessDenied");
        Cli.assertSameFiles(onDisk(input), onDisk(address));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--sigma-xy=2", "--region=x=3:"})
    void anInputThatChangesFailsTheRun(String option) throws IOException {
        Path input = WebTest.store(folder.resolve("in.zarr"), "0.4");
        String address = s3.upload(input, prefix + "/in.zarr");
        s3.front.trick = (request, exchange) -> {
            if (request.is("PUT", "/0/.zarray") && request.path().contains(key)) {
                s3.put(prefix + "/in.zarr/0/0/0/0", Files.readAllBytes(input.resolve("0/0/0/1")));
            }
            return false;
        };
        assertTrue(Cli.run(address, result, option).expect(1).text().contains("/0/0/0/0 changed while"));
        assertFalse(s3.keys(key).contains(".zgroup"));
    }

    @Test
    void listingsGoOnPastAThousandKeys() throws IOException {
        Path input = Zarrs.image(folder.resolve("in.zarr"));
        for (int i = 0; i < 1010; i++) {
            s3.put(key + "/" + i, new byte[1]);
        }
        s3.put(key + "/zarr.json", "{}".getBytes());
        assertTrue(Cli.run(input, result).expect(1).text().contains("already exists"));
        Cli.run(input, result, "--overwrite").expect(0);
        Cli.assertSameFiles(onDisk(input), download());
    }
}
