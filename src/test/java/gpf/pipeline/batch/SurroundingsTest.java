package gpf.pipeline.batch;

import static gpf.io.zarr.ngff.Zarrs.UNCHANGED;
import static gpf.io.zarr.ngff.Zarrs.assertUnchanged;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Programs;
import gpf.Progress;
import gpf.app.cli.Cli;
import gpf.app.cli.Main;
import gpf.io.InputChangeDetector;
import gpf.io.Trees;
import gpf.io.zarr.ngff.Zarrs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What file systems and other programs do around a run: links, litter and long names. */
class SurroundingsTest {
    @TempDir
    private Path folder;

    /** As Nextflow stages a store's entries, or as DataLad links each of its files. */
    private Path linked(Path store, boolean eachFile) throws IOException {
        Path links = folder.resolve("links.zarr");
        for (String name : eachFile ? Cli.files(store) : List.of(store.toFile().list())) {
            Files.createDirectories(links.resolve(name).getParent());
            Files.createSymbolicLink(links.resolve(name), store.resolve(name));
        }
        return links;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStoreOfLinksGivesAResultOfItsOwnAndNeverReplacesTheirTargets(boolean eachFile) throws IOException {
        Path store = Zarrs.annotated(folder.resolve("real.zarr"), 1, 1);
        Path links = linked(store, eachFile);
        assertTrue(Cli.run(links, store, "--overwrite").expect(1).text().contains("inputs are never replaced"));
        assertUnchanged(store);
        Cli.run(links, folder.resolve("out.zarr"), UNCHANGED).expect(0);
        Trees.delete(store);
        assertUnchanged(folder.resolve("out.zarr/0"));
        assertUnchanged(folder.resolve("out.zarr/labels/cells/0"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/0.0.0", "labels/cells/0/0.0.0"})
    void aLinkThatLeadsNowhereIsNoBlankChunk(String chunk) throws IOException {
        Path store = Zarrs.annotated(folder.resolve("real.zarr"), 1, 1);
        Path links = linked(store, true);
        Files.delete(store.resolve(chunk));
        assertTrue(Cli.run(links, folder.resolve("out.zarr")).expect(1).text().contains(chunk + " is a link to"));
    }

    @ParameterizedTest
    @ValueSource(strings = {".DS_Store", "0/.DS_Store", "labels/._cells", "0/Thumbs.db"})
    void litterNeitherChangesAStoreNorReachesItsResult(String name) throws IOException {
        Path store = Zarrs.annotated(folder.resolve("in.zarr"), 1, 1);
        InputChangeDetector before = new InputChangeDetector(Progress.none());
        before.watch(List.of(store));
        Files.writeString(store.resolve(name), "litter");
        InputChangeDetector after = new InputChangeDetector(Progress.none());
        after.watch(List.of(store));
        before.requireUnchanged();
        assertEquals(before.fingerprint(), after.fingerprint());
        Cli.run(store, folder.resolve("out.zarr")).expect(0);
        assertFalse(Files.exists(folder.resolve("out.zarr").resolve(name)));
        Files.writeString(store.resolve("0/1.0.0"), "a chunk");
        assertThrows(IOException.class, before::requireUnchanged);
    }

    @ParameterizedTest
    @ValueSource(strings = {".tif", ".zarr"})
    void theLongestNameWorksAndALongerOneLeavesNothing(String ending) throws IOException {
        Path store = Zarrs.image(folder.resolve("in.zarr"));
        String longest = "n".repeat(255 - ending.length()) + ending;
        Cli.run(store, folder.resolve("out/" + longest)).expect(0);
        Cli.run(store, folder.resolve("out/" + longest), "--overwrite").expect(0);
        assertTrue(Cli.run(store, folder.resolve("out/n" + longest)).expect(1).text().contains("too long"));
        assertArrayEquals(new String[] {longest}, folder.resolve("out").toFile().list());
    }

    @Test
    void aFolderWithOnlyLitterCountsAsEmptyAndKeepsIt() throws IOException {
        Path out = Files.createDirectories(folder.resolve("out.zarr/lost+found")).getParent();
        Cli.run(Zarrs.image(folder.resolve("in.zarr")), out, UNCHANGED).expect(0);
        assertUnchanged(out);
        assertTrue(Files.exists(out.resolve("lost+found")));
    }

    /** In a process of its own, which has a working folder and a home. */
    private Programs.Outcome runIn(Path where, Object... arguments) {
        return Programs.run("env", "-C", where, "HOME=" + folder.resolve("home"), Programs.JAVA, "-cp",
                Stream.of(System.getProperty("java.class.path").split(":")).map(entry -> Path.of(entry)
                .toAbsolutePath().toString()).collect(Collectors.joining(":")), Main.class.getName(),
                List.of(arguments));
    }

    @Test
    void dotsAndATildeMeanWhatTheyDoToAShell() throws IOException {
        Path store = Zarrs.image(folder.resolve("in.zarr"));
        Path out = Files.createDirectory(folder.resolve("out"));
        runIn(store, ".", "../out", UNCHANGED).expect(0);
        assertUnchanged(out.resolve("in.zarr"));
        Cli.run(store.resolve("0/.."), out, "--format=tiff").expect(0);
        runIn(out, "\"in.tif\"", "~/o.tif").expect(0);
        assertEquals(List.of("o.tif"), Cli.files(folder.resolve("home")));
        assertEquals(Set.of("in.zarr", "in.tif"), Set.of(out.toFile().list()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"s3//b/x.zarr", "s3:b/x.zarr", "S3;//b/x.zarr", "s3a:/b/x.zarr", "host:/data/x.zarr",
        "$HOME/x.zarr", "${HOME}/x.zarr", "%USERPROFILE%\\x.zarr", "~nobody/x.zarr"})
    void whatIsMeantForElsewhereMakesNoFolderHere(String output) throws IOException {
        Cli.run(Zarrs.image(folder.resolve("in.zarr")), output).expect(2);
    }

    @Test
    void aPathMayHoldWhatAnAddressDoes() throws IOException {
        Path odd = folder.resolve("10:30@37C/what?x=1.zarr");
        Cli.run(Zarrs.image(folder.resolve("s3:/in.zarr")), odd, UNCHANGED).expect(0);
        runIn(folder, folder.relativize(odd), "s3: control.zarr", UNCHANGED).expect(0);
        assertUnchanged(folder.resolve("s3: control.zarr"));
    }

    @ParameterizedTest
    @CsvSource({"in.zarr/0, link/a.zarr", "in.zarr/0, link/new/a.tif", "in.zarr/0, link/../a.tif", "in.zarr/0, link",
        "in.zarr/new, link/a.zarr", "in.zarr/0, new/../link/a.zarr"})
    void noLinkLeadsAResultOrItsReportIntoTheInput(String target, String output) throws IOException {
        Path store = Zarrs.image(folder.resolve("in.zarr"));
        List<String> before = Cli.files(store);
        Files.createSymbolicLink(folder.resolve("link"), Path.of(target));
        for (String report : List.of("--report=csv", "--report=html")) {
            assertTrue(Cli.run(store, folder.resolve(output), report).expect(1).text().contains("never replaced"));
            assertEquals(before, Cli.files(store));
        }
    }
}
