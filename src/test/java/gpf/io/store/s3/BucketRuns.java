package gpf.io.store.s3;

import com.sun.net.httpserver.HttpExchange;
import gpf.app.cli.Cli;
import gpf.io.store.remote.WebServer;
import gpf.io.store.remote.WebServer.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs with an S3 server, each test under a prefix of its own. */
abstract class BucketRuns {
    static S3Server s3;

    @TempDir
    Path folder;
    final String prefix = UUID.randomUUID().toString();
    final String key = prefix + "/out.zarr";
    final String result = S3Server.BUCKET + key;

    static void start(S3Server server) {
        s3 = server;
        s3.properties().forEach(System::setProperty);
        System.setProperty("gpf.timeout", "2");
    }

    /** The endpoint stays set, so that no later test can reach another. */
    @AfterAll
    static void stop() {
        System.clearProperty("gpf.timeout");
        Stream.ofNullable(s3).forEach(S3Server::close);
    }

    @AfterEach
    void mend() {
        s3.front.trick = (request, exchange) -> false;
        s3.front.requests.clear();
    }

    Path download() throws IOException {
        return s3.download(key, Files.createTempDirectory(folder, "got"));
    }

    Path onDisk(Object input, Object... options) throws IOException {
        Path store = Files.createTempDirectory(folder, "disk").resolve("out.zarr");
        Cli.run(Stream.concat(Stream.of(input, store), Stream.of(options)).toArray()).expect(0);
        return store;
    }

    static boolean refuse(HttpExchange exchange, int status, String code) throws IOException {
        return WebServer.answer(exchange, status, ("<Error><Code>" + code + "</Code><Message>" + S3Server.SECRET
                + "</Message></Error>").getBytes());
    }

    static boolean changes(Request request) {
        return request.method().matches("PUT|DELETE");
    }
}
