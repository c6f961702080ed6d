package gpf.io.store.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Programs;
import gpf.app.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs from the store a.zarr on a web server, with a short time-out, into a folder that starts empty. */
abstract class WebRuns {
    @TempDir
    Path folder;
    WebServer server;
    Path out;

    @BeforeEach
    void start() throws IOException {
        System.setProperty("gpf.timeout", "1");
        server = WebServer.of(folder);
        out = Files.createDirectory(folder.resolve("out"));
    }

    @AfterEach
    void stop() {
        System.clearProperty("gpf.timeout");
        server.close();
    }

    /** A noise of 0 copies the pixels. */
    Programs.Outcome run(String result) {
        return Cli.run(server.url("a.zarr"), out.resolve(result), "--mode=denoise", "--noise=0");
    }

    void assertFails(String result, String key, String cause) throws IOException {
        String log = run(result).expect(1).text();
        assertTrue(log.contains(server.url("a.zarr/" + key)) && log.contains(cause), log);
        assertEquals(List.of(), Cli.files(out));
    }

    long gets(String key) {
        return server.requests.stream().filter(request -> request.is("GET", "/a.zarr/" + key)).count();
    }
}
