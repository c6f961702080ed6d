package gpf.io.store.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Programs;
import gpf.app.cli.Cli;
import gpf.app.fiji.BatchFrontEnd;
import gpf.io.Trees;
import gpf.io.store.remote.WebServer.Habit;
import gpf.io.zarr.ngff.ZarrTest;
import gpf.io.zarr.ngff.Zarrs;
import gpf.pipeline.report.Pages;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores on a web server, against the same stores on disk. */
public class WebTest {
    private static final String SECRET = "s3cr3t";

    @TempDir
    private Path folder;
    private Path served;
    private WebServer server;

    @BeforeEach
    void start() throws IOException {
        served = Files.createDirectory(folder.resolve("served"));
        server = WebServer.of(served);
    }

    @AfterEach
    void stop() {
        server.close();
        System.clearProperty("gpf.cache");
    }

    /** With several files along each axis of the first level. */
    public static Path store(Path store, String version) throws IOException {
        Path tiff = Cli.save(ZarrTest.volume(530, 260, 18), store.resolveSibling(store.getFileName() + ".tif"));
        Cli.run(tiff, store, "--mode=denoise", "--noise=0", "--ngff", version).expect(0);
        return store;
    }

    private static Programs.Outcome run(Object input, Path output, String... options) {
        return Cli.run(Stream.concat(Stream.of(input, output), Arrays.stream(options)).toArray());
    }

    private void assertAsFromDisk(String name, String result, String... options) throws IOException {
        Path runs = Files.createTempDirectory(folder, "runs");
        run(served.resolve(name), Files.createDirectory(runs.resolve("disk")).resolve(result), options).expect(0);
        run(server.url(name), Files.createDirectory(runs.resolve("web")).resolve(result), options).expect(0);
        Cli.assertSameFiles(runs.resolve("disk"), runs.resolve("web"));
    }

    @ParameterizedTest
    @CsvSource({"0.4,", "0.5,", "0.5, IGNORES_RANGES", "0.5, REFUSES_HEAD", "0.4, HEAD_NOT_FOUND", "0.5, NO_LENGTHS",
        "0.5, NO_LENGTHS IGNORES_RANGES", "0.4, NO_LENGTHS NO_TAGS", "0.4, GZIPS", "0.5, GZIPS IGNORES_RANGES",
        "0.5, REFUSES_HEAD IGNORES_RANGES", "0.4, HIDES_MISSING", "0.5, HIDES_MISSING"})
    void anyServerGivesTheBitsOfTheDisk(String version, String habits) throws IOException {
        store(served.resolve("a.zarr"), version);
        Stream.ofNullable(habits).flatMap(names -> Stream.of(names.split(" "))).map(Habit::valueOf)
                .forEach(server.habits::add);
        assertAsFromDisk("a.zarr", "out.zarr", "--sigma-range=30");
    }

    @ParameterizedTest
    @CsvSource({"0.4, false", "0.5, false", "0.5, true"})
    void eachByteIsFetchedOnce(String version, boolean ignoresRanges) throws IOException {
        long stored = Trees.survey(store(served.resolve("a.zarr"), version).resolve("0"))[0];
        Stream.of(Habit.IGNORES_RANGES).filter(habit -> ignoresRanges).forEach(server.habits::add);
        assertAsFromDisk("a.zarr", "out.zarr", "--sigma-z=1");
        assertEquals(1, (double) server.sent.get() / stored, 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1"})
    void aCacheThatIsTooSmallChangesNoBit(String megabytes) throws IOException {
        System.setProperty("gpf.cache", megabytes);
        store(served.resolve("a.zarr"), "0.5");
        assertAsFromDisk("a.zarr", "out.tif", "--sigma-range=30");
        server.habits.add(Habit.IGNORES_RANGES);
        assertAsFromDisk("a.zarr", "out.tif", "--sigma-range=30");
    }

    @Test
    void aRegionFetchesItsPartOfAShard() throws IOException {
        long stored = Trees.survey(store(served.resolve("a.zarr"), "0.5").resolve("0"))[0];
        assertAsFromDisk("a.zarr", "out.tif", "--sigma-range=30", "--region=x=0:20 y=0:20 z=16:18");
        assertTrue(server.sent.get() < stored / 5, server.sent + " of " + stored);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--mode=filter", "--mode=denoise"})
    void aRegionOfALargeImageIsMeasuredAsOnDisk(String mode) throws IOException {
        Path tiff = Cli.save(ZarrTest.volume(3000, 3000, 1), folder.resolve("large.tif"));
        Cli.run(tiff, served.resolve("a.zarr"), "--mode=denoise", "--noise=0").expect(0);
        assertAsFromDisk("a.zarr", "out.zarr", mode, "--region=x=500:700 y=0:100");
        assertAsFromDisk("a.zarr", "out.tif", mode, "--region=x=500:700 y=0:100");
        assertTrue(server.requests.stream().noneMatch(request -> request.path().endsWith("/5/5")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--ngff=0.4", "--ngff=0.5", "--voxel-size=3", "--region=x=4:20"})
    void labelsComeAlongWithoutListings(String option) throws IOException {
        Trees.delete(Zarrs.annotated(served.resolve("a.zarr"), 2, 2).resolve("tables"));
        assertAsFromDisk("a.zarr", "out.zarr", option);
        server.habits.add(Habit.HIDES_MISSING);
        assertAsFromDisk("a.zarr", "out.zarr", option);
    }

    @Test
    void labelsThatListTheirOwnFolderAreTakenOnce() throws IOException {
        Trees.delete(Zarrs.annotated(served.resolve("a.zarr"), 1, 1).resolve("tables"));
        Zarrs.edit(served.resolve("a.zarr/labels/.zattrs"), "'cells'", "'.', 'cells'");
        assertAsFromDisk("a.zarr", "out.zarr");
    }

    @Test
    void tablesCannotBeListedAndTheUserIsTold() throws IOException {
        Zarrs.annotated(served.resolve("a.zarr"), 1, 1);
        String log = run(server.url("a.zarr"), folder.resolve("out.zarr")).expect(0).text();
        assertTrue(log.contains("tables was left out, because the server does not list what is in it."), log);
        assertFalse(Files.exists(folder.resolve("out.zarr/tables")));
    }

    @Test
    void platesAndSeriesWork() throws IOException {
        Zarrs.plate(served.resolve("plate.zarr"), "A/1/0", "A/1/1", "B/1/1");
        assertAsFromDisk("plate.zarr", "out.zarr");
        assertAsFromDisk("plate.zarr", "out.tif", "--series=3");
        assertAsFromDisk("plate.zarr", "", "--format=tiff", "--series=1-2");
        assertAsFromDisk("plate.zarr/A/1", "out.zarr");
        Files.delete(served.resolve("plate.zarr/A/1/.zattrs"));
        Files.delete(served.resolve("plate.zarr/B/1/.zattrs"));
        Files.delete(served.resolve("plate.zarr/B/1/.zgroup"));
        assertAsFromDisk("plate.zarr", "out.zarr");

        Path layout = Zarrs.group(served.resolve("series.zarr"), "'bioformats2raw.layout': 3");
        for (int series = 0; series < 6; series++) {
            Zarrs.image(layout.resolve("" + series));
        }
        Zarrs.write(layout.resolve("OME/METADATA.ome.xml"), "<OME/>");
        assertAsFromDisk("series.zarr", "out.zarr");
        Zarrs.group(layout.resolve("OME"), "'series': ['4', '1']");
        assertAsFromDisk("series.zarr", "out.tif", "--series=2");
    }

    @Test
    void aFieldDoesNotWaitForTheOneBeforeIt() throws IOException {
        Zarrs.plate(served.resolve("plate.zarr"), "A/1/0", "A/1/1", "B/1/1");
        CountDownLatch fields = new CountDownLatch(2);
        server.trick = (request, exchange) -> {
            if (!request.is("GET", "/0.0.0")) {
                return false;
            }
            fields.countDown();
            return !fields.await(10, TimeUnit.SECONDS) && WebServer.answer(exchange, 403);
        };
        assertAsFromDisk("plate.zarr", "out.zarr", "--threads=1");
    }

    @Test
    void aChunkThatIsNotFoundHasTheFillValueEvenIfItIsTheFirst() throws IOException {
        Path store = store(served.resolve("a.zarr"), "0.4");
        for (String level : List.of("0", "1", "2")) {
            Trees.delete(store.resolve(level + "/0"));
        }
        Zarrs.edit(store.resolve("0/.zarray"), "'fill_value': 0", "'fill_value': 7");
        Zarrs.edit(store.resolve("0/.zarray"), "'dimension_separator'", "'left_out'");
        assertAsFromDisk("a.zarr", "out.tif", Zarrs.UNCHANGED);

        Zarrs.edit(store.resolve("0/.zarray"), "'left_out': '/'", "'dimension_separator': '.'");
        assertTrue(run(server.url("a.zarr"), folder.resolve("b.tif")).expect(1).text()
                .contains("but files such as 1/"));
    }

    @Test
    void anAddressMayBeTypedInManyWays() throws IOException {
        Zarrs.image(served.resolve("my cells+#1.zarr"));
        String url = server.url("my%20cells+%231.zarr");
        for (String typed : List.of(url, url + "/", " " + url + "\u00a0", url.replace("%20", " "), url + "/.zattrs",
                url.replace("http", "HTTP"), url + "#view", new File(url).toString(), url.replace('/', '\\'),
                '"' + url + '"', "\u2018" + url + "\u2019")) {
            Path out = Files.createTempDirectory(folder, "out");
            run(typed, out, Zarrs.UNCHANGED, "--report=html").expect(0);
            Zarrs.assertUnchanged(out.resolve("my cells+#1.zarr"));
            assertEquals("my cells+#1.zarr", Pages.records(out, "image").get(0).getAsJsonObject().get("label")
                    .getAsString());
        }
    }

    @Test
    void whatIsNoStoreIsRefused() throws IOException {
        Zarrs.image(Zarrs.group(served.resolve("groups.zarr"), "").resolve("one"));
        Cli.save(ZarrTest.volume(9, 9, 1), served.resolve("a.tif"));
        Path out = folder.resolve("out.tif");
        assertTrue(run(server.url("a.tif"), out).expect(1).text().contains("there is no OME-Zarr at this address"));
        assertTrue(run(server.url("groups.zarr"), out).expect(1).text().contains("the address of the image itself"));
        assertTrue(run("gs://bucket/a.zarr", out).expect(2).text().contains("must be like https://"));
        assertTrue(Cli.run(served.resolve("a.tif"), server.url("b.zarr")).expect(2).text().contains("is only read"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"../other.zarr/0", "/other.zarr/0", "%2e%2e/other.zarr/0", "..;/other.zarr/0", "0?x=", "0#",
        "http://127.0.0.1:1/0", "//127.0.0.1:1/0", "0/../../other.zarr/0"})
    void pathsInTheMetadataStayInTheStore(String path) throws IOException {
        Zarrs.image(served.resolve("other.zarr"));
        Zarrs.edit(Zarrs.image(served.resolve("a.zarr")).resolve(".zattrs"), "'path': '0'", "'path': '" + path + "'");
        run(server.url("a.zarr"), folder.resolve("out.tif")).expect(1);
        server.requests.forEach(request -> assertTrue(request.path().startsWith("/a.zarr/")
                && !request.path().contains("/../") && request.query() == null, request.toString()));
    }

    private static String signed(String url) {
        return url.replace("://", "://ann:" + SECRET + "@") + "?sig=" + SECRET;
    }

    @Test
    void secretsReachTheServerAndNothingElse() throws IOException {
        Zarrs.image(served.resolve("a.zarr"));
        String url = signed(server.url("a.zarr"));
        Path out = Files.createDirectory(folder.resolve("out"));
        StringBuilder text = new StringBuilder();
        text.append(run(url, out.resolve("a.zarr"), "--guide", url, "--report=html").expect(0).text());
        text.append(run(url, out.resolve("b.tif"), "--mode=denoise", "--measure-on", url, "--report=html").text());
        text.append(run(served, out, "--guide", url).expect(1).text());
        String basic = "Basic " + Base64.getEncoder().encodeToString(("ann:" + SECRET).getBytes());
        server.requests.forEach(request -> assertEquals(List.of("sig=" + SECRET, basic),
                List.of(request.query(), request.authorization())));

        for (String option : List.of("--threads", "--series", "--unknown", "--bioformats", "--sigma-xy", "--guide=")) {
            text.append(run(url, out, option, url).expect(2).text());
        }
        text.append(run(url.replace(SECRET + "@", SECRET + "/x@"), out).expect(2).text());
        text.append(run("s3://key:" + SECRET + "@lab/a.zarr", out).expect(2).text());
        server.trick = (request, exchange) -> WebServer.answer(exchange, 401);
        text.append(run(url, out.resolve("c.tif"), "--report=html").expect(1).text());
        for (String file : Cli.files(out)) {
            text.append(new String(Files.readAllBytes(out.resolve(file)), StandardCharsets.ISO_8859_1));
        }
        assertTrue(text.toString().contains("gpf.guide = " + server.url("a.zarr")));
        assertFalse(text.toString().contains(SECRET), text.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"http://", "<http://", "http//", "https:", "htp:/", "http;//", "http ://", "//", "://",
        "", "url=http://", "/data/http://", "http/"})
    void aMistypedAddressIsNotRepeated(String start) throws IOException {
        Path input = Zarrs.image(served.resolve("a.zarr"));
        for (String typed : List.of(start + "ann:" + SECRET + "@127.0.0.1:1/a.zarr?sig=" + SECRET,
                start + "ann:" + SECRET + "/#@127.0.0.1:1/a.zarr", start + "127.0.0.1:1/a.zarr?u=a@b&sig=" + SECRET)) {
            for (Object[] arguments : new Object[][] {{typed, folder}, {input, folder, typed},
                {input, folder, "--guide", typed}, {input, folder, "--mode=denoise", "--measure-on", typed}}) {
                String log = Cli.run(arguments).expect(2).text();
                assertFalse(log.contains(SECRET), log);
            }
        }
    }

    @Test
    void secretsDoNotFollowARedirectToAnotherHost() throws IOException {
        Zarrs.image(served.resolve("a.zarr"));
        try (WebServer portal = WebServer.of(folder)) {
            portal.trick = (request, exchange) -> WebServer.answer(exchange, 307, "Location",
                    request.path().startsWith("/old/") ? request.path().replace("/old/", "/new/") + "?"
                    + request.query()
                    : server.url(request.path().replace("/new/", "")) + "?own=1&" + request.query());
            run(signed(portal.url("old/a.zarr")), folder.resolve("out.zarr"), Zarrs.UNCHANGED).expect(0);
            assertTrue(portal.requests.stream().allMatch(request -> request.authorization() != null));
        }
        Zarrs.assertUnchanged(folder.resolve("out.zarr"));
        server.requests.forEach(request -> assertEquals("own=1 null", request.query() + " " + request.authorization()));
    }

    @Test
    void fijisCommandsTakeAnAddress() throws IOException {
        Zarrs.image(served.resolve("a.zarr"));
        BatchFrontEnd.filter("input=[" + server.url("a.zarr") + "] output=[" + folder + "] sigma_range=0.001");
        Zarrs.assertUnchanged(folder.resolve("a.zarr"));
    }
}
