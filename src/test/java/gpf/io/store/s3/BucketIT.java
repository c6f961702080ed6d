package gpf.io.store.s3;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.NeedsTool;
import gpf.Programs;
import gpf.app.cli.Cli;
import gpf.io.store.remote.WebServer;
import gpf.io.store.remote.WebTest;
import gpf.io.zarr.ngff.Zarrs;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jars on S3, with the settings that users put into their environment. */
@NeedsTool
class BucketIT {
    private static final String SCRIPT = "src/test/python/stores.py";
    private static final List<String> SPARK = List.of("--spark", "local-cluster[2,1,1024]");

    @TempDir
    private Path folder;
    private S3Server s3;

    @BeforeEach
    void start() throws IOException, InterruptedException {
        s3 = new S3Server(folder);
    }

    @AfterEach
    void stop() {
        Stream.ofNullable(s3).forEach(S3Server::close);
    }

    @Test
    void zarrPythonReadsWhatWentThroughTheBucket() throws IOException {
        Programs.require(Programs.PYTHON, "-c", "import zarr");
        Programs.run(Programs.PYTHON, SCRIPT, "make", folder.resolve("in")).expect(0);
        Programs.run(s3.withKeys(), Programs.cli("1g"), folder.resolve("in"), S3Server.BUCKET + "out", Zarrs.UNCHANGED,
                "--sigma-xy=0.3").expect(0);
        Programs.run(Programs.PYTHON, SCRIPT, "check", s3.download("out", folder.resolve("out"))).expect(0);
    }

    @Test
    void aPublicBucketNeedsNoCredentials() throws IOException {
        String address = s3.upload(Zarrs.image(folder.resolve("in.zarr")), "in.zarr");
        List<Object> run = List.of(address, folder.resolve("out.zarr"), Zarrs.UNCHANGED);
        String log = Programs.run(s3.withoutKeys(), Programs.cli("1g"), run).expect(1).text();
        assertTrue(log.contains("--no-sign-request") && log.lines().count() == 1, log);
        log = Programs.run(s3.withKeys(), Programs.cli("1g"), run, "--no-sign-request").expect(0).text();
        assertTrue(log.startsWith("done: " + address) && log.lines().count() == 1, log);
        assertTrue(s3.front.requests.stream().allMatch(request -> request.authorization() == null));
        Zarrs.assertUnchanged(folder.resolve("out.zarr"));
    }

    @Test
    void aKilledRunOpensNowhereAndResumes() throws IOException, InterruptedException {
        Path input = WebTest.store(folder.resolve("in.zarr"), "0.5");
        List<Object> run = List.of(s3.upload(input, "in.zarr"), S3Server.BUCKET + "out.zarr", "--sigma-range=30");
        Process first = Programs.start(folder.resolve("log"), s3.withKeys(), Programs.cli("1g"), run);
        s3.front.trick = (request, exchange) -> request.is("PUT", "/0/zarr.json")
                && first.destroyForcibly().waitFor() != 0;
        assertNotEquals(0, first.waitFor());
        assertFalse(s3.keys("out.zarr").contains("zarr.json"));
        s3.front.trick = (request, exchange) -> false;
        s3.front.requests.clear();
        assertTrue(Programs.run(s3.withKeys(), Programs.cli("1g"), run).expect(0).text().contains("resumed"));
        assertTrue(s3.front.requests.stream().noneMatch(request -> request.is("PUT", "/0/c/0/0/0")
                && request.path().contains(".gpf-unfinished")));
        Cli.run(input, folder.resolve("disk.zarr"), "--sigma-range=30").expect(0);
        Cli.assertSameFiles(folder.resolve("disk.zarr/0"), s3.download("out.zarr/0", folder.resolve("got")));
    }

    @Test
    void twoExecutorsGiveTheBitsOfTheDisk() throws IOException {
        Programs.require("test", "-f", "target/spark/RELEASE");
        Path in = Files.createDirectory(folder.resolve("in"));
        String volume = s3.upload(WebTest.store(in.resolve("a.zarr"), "0.5"), "in/a.zarr");
        Zarrs.plate(in.resolve("plate.zarr"), "A/1/0", "B/1/1");
        try (WebServer server = WebServer.of(in)) {
            for (String input : List.of(volume, server.url("plate.zarr?sig=1"))) {
                String name = input.equals(volume) ? "a.zarr" : "plate.zarr";
                Programs.run("./gpf", in.resolve(name), folder.resolve("disk").resolve(name), "--sigma-z=1").expect(0);
                Programs.run(s3.withKeys(), "./gpf", input, S3Server.BUCKET + "out/" + name, "--sigma-z=1", SPARK)
                        .expect(0);
            }
        }
        Cli.assertSameFiles(folder.resolve("disk"), s3.download("out", folder.resolve("got")));
    }

    @Test
    void thePluginReadsTheWebWithoutTheSdkAndALocalRunLoadsNoneOfIt() throws IOException {
        Zarrs.image(folder.resolve("in.zarr"));
        String plugin = "target/GPF_Bilateral.jar" + File.pathSeparator + Programs.classPath("ij-1", "imglib2", "gson",
                "aircompressor");
        Path macro = folder.resolve("Batch.java");
        Files.writeString(macro, """
                public class Batch {
                    public static void main(String[] options) {
                        gpf.app.fiji.BatchFrontEnd.filter(options[0]);
                    }
                }""");
        List<Object> run = List.of(Programs.JAVA, "-Djava.awt.headless=true", "-cp", plugin, macro);
        String rest = "] output=[" + folder.resolve("out.zarr") + "] sigma_range=0.001";
        String log = Programs.run(s3.withKeys(), run, "input=[" + S3Server.BUCKET + "in.zarr" + rest).text();
        assertTrue(log.contains("s3:// needs the command line"), log);
        try (WebServer server = WebServer.of(folder)) {
            Programs.run(run, "input=[" + server.url("in.zarr") + rest).expect(0);
        }
        Zarrs.assertUnchanged(folder.resolve("out.zarr"));

        log = Programs.run(Programs.JAVA, "-verbose:class", "-jar", "target/gpf-cli.jar", folder.resolve("in.zarr"),
                folder.resolve("local.zarr")).expect(0).text();
        assertFalse(log.contains("amazon") || log.contains("gpf.io.store.remote.Sdk")
                || log.contains("HttpURLConnection"));
    }

    /** The port of the address is closed, so only the proxy leads to the bucket. */
    @Test
    void bothKindsOfAddressGoThroughTheProxyOfTheirScheme() throws IOException {
        s3.upload(Zarrs.image(folder.resolve("in.zarr")), "in.zarr");
        String login = "Basic " + Base64.getEncoder().encodeToString("ann:p@ss".getBytes());
        try (WebServer proxy = WebServer.inFrontOf(URI.create(s3.front.url("")).getPort())) {
            proxy.trick = (request, exchange) -> !login.equals(exchange.getRequestHeaders()
                    .getFirst("Proxy-Authorization")) && WebServer.answer(exchange, 407);
            String address = proxy.url("").replace("://", "://ann:p%40ss@");
            for (String input : List.of(S3Server.BUCKET + "in.zarr", "http://127.0.0.1:1/lab/in.zarr")) {
                for (String variables : List.of("http_proxy=" + address, "https_proxy=" + address,
                        "http_proxy=" + address + " no_proxy=127.0.0.0/8")) {
                    proxy.requests.clear();
                    boolean used = variables.equals("http_proxy=" + address);
                    Programs.run(s3.withKeys(), "AWS_ENDPOINT_URL=http://127.0.0.1:1", "no_proxy=", "NO_PROXY=",
                            "http_proxy=", "all_proxy=", "ALL_PROXY=", List.of(variables.split(" ")),
                            Programs.cli("1g"), input, folder.resolve("a.tif"), "--overwrite").expect(used ? 0 : 1);
                    assertEquals(used, !proxy.requests.isEmpty());
                }
            }
        }
    }
}
