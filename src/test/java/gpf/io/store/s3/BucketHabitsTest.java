package gpf.io.store.s3;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.NeedsTool;
import gpf.app.cli.Cli;
import gpf.io.Trees;
import gpf.io.store.remote.WebServer;
import gpf.io.store.remote.WebServer.Request;
import gpf.io.zarr.ngff.Zarrs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways of other servers than Amazon's, by their documentation, and lines that stall. */
@NeedsTool
class BucketHabitsTest extends BucketRuns {
    @BeforeAll
    static void startS3rver(@TempDir Path home) throws IOException, InterruptedException {
        start(new S3Server(home));
    }

    private static String keyOf(Request request) {
        return request.path().replaceFirst("^/lab/?", "");
    }

    private static boolean exists(Request request) {
        return s3.has(keyOf(request));
    }

    private void assertReadsWritesAndReplaces(Path input) throws IOException {
        Cli.run(S3Server.BUCKET + prefix + "/in.zarr", result, "--ngff=0.5").expect(0);
        Cli.run(S3Server.BUCKET + prefix + "/in.zarr", result, "--overwrite", "--report=html").expect(0);
        Cli.assertSameFiles(onDisk(input), download());
    }

    @Test
    void googleAndNetAppWantALengthAndNoDeletionOfWhatIsGone() throws IOException {
        Path input = Zarrs.annotated(folder.resolve("in.zarr"), 2, 2);
        s3.upload(input, prefix + "/in.zarr");
        s3.front.trick = (request, exchange) -> request.method().equals("PUT")
                ? !exchange.getRequestHeaders().containsKey("Content-Length") && refuse(exchange, 411, "LengthRequired")
                : request.method().equals("DELETE") && !exists(request) && refuse(exchange, 404, "NoSuchKey");
        assertReadsWritesAndReplaces(input);
    }

    @Test
    void cephRefusesWhatItLacksAndThatHidesNothingThatIsThere() throws IOException {
        Path input = Zarrs.annotated(folder.resolve("in.zarr"), 2, 2);
        Files.delete(input.resolve("labels/cells/0/0.0.0"));
        String address = s3.upload(input, prefix + "/in.zarr");
        AtomicReference<String> denied = new AtomicReference<>("none");
        s3.front.trick = (request, exchange) -> request.method().matches("GET|HEAD") && (keyOf(request).isEmpty()
                ? !request.query().contains("prefix=" + prefix + "%2F")
                : !exists(request) || request.path().contains(denied.get())) && refuse(exchange, 403, "AccessDenied");
        assertReadsWritesAndReplaces(input);
        for (String part : List.of("labels/", "labels/cells/.zattrs", "tables/areas/X/")) {
            denied.set(part);
            assertTrue(Cli.run(address, folder.resolve("b.zarr")).expect(1).text().contains("403"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"copy", "DELETE"})
    void aServerThatLacksAStepSaysSoBeforeTheOldResultIsTouched(String step) throws IOException {
        Path input = Zarrs.image(folder.resolve("in.zarr"));
        s3.upload(input, key);
        s3.front.trick = (request, exchange) -> (step.equals("copy") ? exchange.getRequestHeaders()
                .containsKey("x-amz-copy-source") : request.method().equals(step)) && refuse(exchange, 501, "No");
        Cli.run(input, result, "--overwrite").expect(1);
        Path got = download();
        Trees.delete(got.resolve(".gpf-unfinished"));
        Cli.assertSameFiles(input, got);
    }

    /** A bucket and a web server in front of it send what is stored, also in ranges, and repeat its encoding. */
    @ParameterizedTest
    @ValueSource(strings = {"", "aws-chunked", "gzip", "gzip,aws-chunked"})
    void theEncodingWithWhichFilesWereUploadedChangesNothing(String encoding) throws IOException {
        Path input = folder.resolve("in.zarr");
        Trees.delete(Zarrs.annotated(folder.resolve("flat.zarr"), 2, 2).resolve("tables"));
        Cli.run(folder.resolve("flat.zarr"), input, "--ngff=0.5").expect(0);
        for (String name : Cli.files(input)) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (OutputStream out = encoding.contains("gzip") ? new GZIPOutputStream(bytes) : bytes) {
                Files.copy(input.resolve(name), out);
            }
            s3.put(key + "/" + name, bytes.toByteArray());
        }
        s3.front.trick = (request, exchange) -> {
            if (exists(request)) {
                exchange.getResponseHeaders().set("Content-Encoding", encoding);
            }
            return false;
        };
        for (String address : List.of(result, s3.front.url("lab/" + key))) {
            for (String option : List.of("--ngff=0.5", "--region=x=3:9")) {
                Cli.assertSameFiles(onDisk(input, option), onDisk(address, option));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"10:30", "a=b, %20&", "a+#?", "back\\slash"})
    void anyNameThatWorksOnDiskWorksAtAnAddress(String name) throws IOException {
        Path input = Zarrs.group(folder.resolve("in.zarr"), "");
        Path image = Zarrs.annotated(input.resolve(name), 1, 1);
        Files.move(image.resolve("labels/cells"), image.resolve("labels").resolve(name));
        Zarrs.group(image.resolve("labels"), "'labels': ['" + name.replace("\\", "\\\\") + "']");
        Zarrs.array(image.resolve("tables/areas").resolve(name), 3, 2);
        Path wanted = onDisk(input);
        assertTrue(Files.exists(wanted.resolve(name + "/tables/areas/" + name + "/0.0")));
        Cli.assertSameFiles(wanted, onDisk(s3.upload(input, prefix + "/in.zarr")));
        // s3rver cannot copy a key with these.
        if (!name.contains("#")) {
            Cli.run(input, result).expect(0);
            Cli.assertSameFiles(wanted, download());
        }
        Cli.assertSameFiles(onDisk(image), onDisk(S3Server.BUCKET + prefix + "/in.zarr/" + name));
        Trees.delete(image.resolve("tables"));
        try (WebServer server = WebServer.of(input)) {
            Cli.assertSameFiles(onDisk(image), onDisk(server.url(URLEncoder.encode(name, StandardCharsets.UTF_8)
                    .replace("+", "%20"))));
        }
    }

    @Test
    void anUploadThatStallsAndADownloadThatTricklesAreTriedAgain() throws IOException {
        Path input = Zarrs.annotated(folder.resolve("in.zarr"), 1, 1);
        // More than the sockets hold.
        Files.write(input.resolve("tables/large"), new byte[20 << 20]);
        String address = s3.upload(input, prefix + "/in.zarr");
        Set<String> held = ConcurrentHashMap.newKeySet();
        s3.front.trick = (request, exchange) -> {
            if (request.is("PUT", "large") && held.add("up")) {
                Thread.sleep(Long.MAX_VALUE);
            }
            return request.is("GET", "in.zarr/0/0.0.0") && held.add("down") && WebServer.trickle(exchange, 200);
        };
        Cli.run(address, result).expect(0);
        assertEquals(Set.of("up", "down"), held);
        Cli.assertSameFiles(onDisk(input), download());
    }
}
