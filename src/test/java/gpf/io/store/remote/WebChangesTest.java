package gpf.io.store.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.app.cli.Cli;
import gpf.io.Trees;
import gpf.io.store.remote.WebServer.Habit;
import gpf.io.zarr.ngff.Zarrs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No result is made of two states of a store on a web server. */
class WebChangesTest extends WebRuns {
    /** The file changes when it has been read, and before the result has its name. */
    @ParameterizedTest
    @CsvSource({"0.4, 0/0/0/0, edit,", "0.4, 0/0/0/0, edit, NO_TAGS", "0.4, 0/0/0/0, grow, UNDATED",
        "0.4, 0/1/1/2, delete,", "0.4, 0/0/0/1, create,", "0.4, .zattrs, grow,", "0.4, 1/.zarray, edit,",
        "0.5, 0/c/0/0/0, edit,", "0.5, 0/c/0/0/0, create,", "0.5, 0/c/0/0/1, edit, IGNORES_RANGES"})
    void anInputThatChangesFailsTheRun(String version, String key, String change, Habit habit) throws IOException {
        Path file = WebTest.store(folder.resolve("a.zarr"), version).resolve(key);
        byte[] content = Files.readAllBytes(file);
        Stream.ofNullable(habit).forEach(server.habits::add);
        for (String result : List.of("a.zarr", "a.tif")) {
            Files.write(file, content);
            if (change.equals("create")) {
                Files.delete(file);
                // Otherwise the lower levels would show that it is lost.
                for (String level : List.of("1/0", "2/0", "1/c", "2/c")) {
                    Trees.delete(folder.resolve("a.zarr").resolve(level));
                }
            }
            AtomicBoolean done = new AtomicBoolean();
            server.trick = (request, exchange) -> {
                synchronized (done) {
                    if (request.method().equals("HEAD") && hasPixels(result) && !done.getAndSet(true)) {
                        alter(file, change, content);
                    }
                }
                return false;
            };
            assertFails(result, key, "changed while it was being filtered");
        }
    }

    /** Whether the hidden result holds most of the image. */
    private boolean hasPixels(String result) {
        Stream<File> hidden = Arrays.stream(out.toFile().listFiles());
        return result.endsWith(".tif") ? hidden.anyMatch(file -> file.length() > 4.9e6)
                : hidden.anyMatch(store -> new File(store, "1").exists());
    }

    private static void alter(Path file, String change, byte[] content) throws IOException {
        if (change.equals("delete")) {
            Files.delete(file);
        } else {
            Files.write(file, Arrays.copyOf(content, content.length + (change.equals("grow") ? 1 : 0)));
            Files.setLastModifiedTime(file, FileTime.from(Instant.now().plusSeconds(5)));
        }
    }

    @Test
    void aShardThatChangesBetweenItsIndexAndItsChunksFailsTheRunAtOnce() throws IOException {
        Path file = WebTest.store(folder.resolve("a.zarr"), "0.5").resolve("0/c/0/0/0");
        server.trick = (request, exchange) -> {
            if (request.is("GET", "0/c/0/0/0") && gets("0/c/0/0/0") > 1) {
                Files.setLastModifiedTime(file, FileTime.fromMillis(0));
            }
            return false;
        };
        assertFails("a.tif", "0/c/0/0/0", "changed while it was being filtered");
    }

    @Test
    void theUserIsToldIfChangesCannotBeSeen() throws IOException {
        Zarrs.image(folder.resolve("a.zarr"));
        server.habits.add(Habit.UNDATED);
        assertTrue(run("a.tif").expect(0).text().contains("The server does not date its files"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStoppedRunIsResumedWithANewSignatureButNotWithANewChunk(boolean changed) throws IOException {
        Path store = WebTest.store(folder.resolve("a.zarr"), "0.4");
        Cli.stopEarly(Map.of("input", server.url("a.zarr?sig=1"), "output", out.toString(), "sigma_range", "30"));
        if (changed) {
            Files.copy(store.resolve("0/0/0/1"), store.resolve("0/0/0/0"), StandardCopyOption.REPLACE_EXISTING);
        }
        String log = Cli.run(server.url("a.zarr?sig=2"), out, "--sigma-range=30").expect(0).text();
        assertEquals(!changed, log.contains("resumed"), log);
        Cli.run(store, folder.resolve("disk.zarr"), "--sigma-range=30").expect(0);
        Cli.assertSameFiles(folder.resolve("disk.zarr/0"), out.resolve("a.zarr/0"));
    }

    /** The region fills the files from 0.2.1 to 0.3.2, and the labels have half its pixels along x and y. */
    @ParameterizedTest
    @CsvSource({"0/0.1.1, true, false", "0/0.4.3, true, false", "0/0.7.7, true, true", "A/1/0/0/0.2.0, true, false",
        "labels/cells/0/0.1.1, true, false", "labels/cells/0/0.3.3, true, true", "labels/cells/0/0.3.3, false, false",
        "labels/.zattrs, false, false", "A/labels/cells/0/0.3.3, false, false"})
    void aStoppedRunIsNotResumedIfAnythingThatItReadsHasChanged(String key, boolean cut, boolean resumed)
            throws IOException {
        Path store = folder.resolve("a.zarr");
        boolean plate = key.startsWith("A/");
        if (plate) {
            Zarrs.plate(store, "A/1/0");
        }
        Path image = plate ? store.resolve("A/1/0") : store;
        sparseImage(image, 4096, 0.5);
        sparseImage(Zarrs.group(store.resolve(plate ? "A/labels" : "labels"), "'labels': ['cells']").resolve("cells"),
                2048, 1);
        Map<String, String> options = new HashMap<>(Map.of("input", server.url("a.zarr"), "output", out.toString(),
                "sigma_range", "30"));
        if (cut) {
            options.put("region", "x=512:1536 y=1024:2048");
        }
        Cli.stopEarly(options);
        List<String> unfinished = List.of(out.toFile().list());

        Files.write(store.resolve(key), key.endsWith(".zattrs") ? "{}".getBytes() : new byte[512 * 512]);
        Cli.stopEarly(options);
        assertEquals(resumed, unfinished.equals(List.of(out.toFile().list())));
    }

    /** One plane in files of 512 by 512, of which only the first was written. */
    private static void sparseImage(Path image, int side, double pixel) throws IOException {
        Zarrs.edit(Zarrs.image(image).resolve(".zattrs"), "0.5, 0.5", pixel + ", " + pixel);
        Zarrs.write(image.resolve("0/.zarray"), ("{'zarr_format': 2, 'shape': [1, %1$d, %1$d], 'dtype': '|u1', "
                + "'chunks': [1, 512, 512]}").formatted(side));
        Files.write(image.resolve("0/0.0.0"), new byte[512 * 512]);
    }

    @Test
    void aSignatureThatExpiresLateIsNotCalledAChange() throws IOException {
        WebTest.store(folder.resolve("a.zarr"), "0.4");
        server.trick = (request, exchange) -> hasPixels("a.zarr") && WebServer.answer(exchange, 403);
        assertFails("a.zarr", "", "403");
    }
}
