package gpf.pipeline.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.app.cli.Cli;
import gpf.io.Json;
import gpf.io.zarr.ngff.Zarrs;
import gpf.pipeline.report.Pages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page shows all results of its folder, whichever runs made them. */
class FolderPageTest {

    private static final String HTML = "--report=html";
    private static final String DENOISE = "--mode=denoise";
    private static final String SKIP = "--skip-existing";
    private static final Path FORMAT_3 = Path.of("src/test/resources/released/format3");

    @TempDir
    private Path folder;
    private Path in;
    private Path out;

    @BeforeEach
    void nameTheFolders() {
        in = folder.resolve("in");
        out = folder.resolve("out");
    }

    private void add(String... names) throws IOException {
        for (String name : names) {
            Files.createDirectories(in.resolve(name).getParent());
            Files.copy(FORMAT_3.resolve("in/a.tif"), in.resolve(name));
        }
    }

    private Map<String, String> each(String key) throws IOException {
        Map<String, String> values = new TreeMap<>();
        Pages.images(out).forEach((label, image) -> values.put(label, key.equals("warnings")
                ? Json.list(image, key).toString().replaceFirst(":.*", "") : Json.text(image, key)));
        values.values().removeIf(value -> value.isEmpty() || value.equals("[]"));
        return values;
    }

    private long unfinishedRuns() throws IOException {
        return Pages.records(out, "run").stream().filter(run -> Json.text(run, "unfinished").equals("true")).count();
    }

    @ParameterizedTest
    @CsvSource({"--report=html,tiff", "--report=csv,tiff", "--report=csv,ome-zarr", "--report=csv,ome-tiff"})
    void anExtendedRunShowsEachResultWithItsPicturesAndWarnings(String first, String format) throws IOException {
        add("a.tif", "day/b.tif");
        Cli.run(in, out, DENOISE, "--strength=10", "--recursive", "--format", format, first).expect(0);
        add("c.tif");
        Cli.run(in, out, DENOISE, "--strength=10.0", "--recursive", "--format", format, SKIP, HTML).expect(0);
        List<String> all = List.of("a.tif", "c.tif", "day/b.tif");
        assertEquals(all, Pages.pictured(out));
        assertEquals(Set.copyOf(all), each("warnings").keySet());
        assertEquals(Map.of(), each("otherSettings"));
        assertEquals(1, Set.copyOf(Pages.shown(out)).size(), "pictures of a kept result are like those of a new one");
        assertEquals(List.of("gpf-report-2.csv", "gpf-report.csv", "gpf-report.html"), Cli.files(out).stream()
                .filter(name -> name.matches("gpf-report[^/]*")).toList());
        assertEquals(2 * all.size(), Cli.files(out).stream().filter(name -> name.endsWith(".png")).count());
    }

    @Test
    void resultsOfSingleFilesAreTakenUpWithWhatTheyHold() throws IOException {
        add("a.tif", "b.tif", "c.tif");
        Cli.run(in.resolve("a.tif"), out.resolve("a.tif"), DENOISE, "--strength=10").expect(0);
        Cli.run(in.resolve("b.tif"), out.resolve("b.tif"), DENOISE, "--region=x=9:50").expect(0);
        Files.copy(in.resolve("c.tif"), out.resolve("c.tif"));
        Cli.run(in, out, DENOISE, SKIP, HTML).expect(0);
        assertEquals(List.of("a.tif", "b.tif"), Pages.pictured(out));
        assertEquals(Set.of("a.tif"), each("warnings").keySet());
        assertEquals(Map.of("a.tif", "It was made with strength=10, and the run that kept it had strength=1.",
                "b.tif", "It was made with region=[x=9:50], and the run that kept it had region=none.",
                "c.tif", "It does not say how it was made."), each("otherSettings"));
        assertTrue(Cli.run(out, folder.resolve("again"), "--recursive").expect(0).text().contains("3 done;"));
    }

    @Test
    void aSampleThatHasChangedCountsAsOtherSettings() throws IOException {
        add("a.tif");
        Object[] run = {in, out, DENOISE, "--measure-on=sample", SKIP, HTML};
        Cli.run(run).expect(0);
        Cli.run(run).expect(0);
        assertEquals(Map.of(), each("otherSettings"));
        Cli.save(Images.counts(16, 64, 1, 900), in.resolve("b.tif"));
        Cli.run(run).expect(0);
        assertTrue(each("otherSettings").get("a.tif").startsWith("It was made with noise="));
    }

    @Test
    void resultsThatExistShareOneMessageAndKeepTheirPictures() throws IOException {
        add("a.tif", "b.tif");
        Cli.run(in, out, HTML).expect(0);
        Cli.run(in, out, HTML).expect(1);
        assertEquals(List.of("a.tif", "b.tif"), Pages.pictured(out));
        assertEquals(1, Set.copyOf(each("message").values()).size());
        Cli.run(in, out, HTML, SKIP).expect(0);
        assertEquals(Map.of(), each("message"));
    }

    @Test
    void whatIsReplacedMendedOrRemovedLeavesThePage() throws IOException {
        add("a.tif", "b.tif");
        for (String name : List.of("c.tif", "d.tif", "e.tif")) {
            Files.writeString(in.resolve(name), "no image");
        }
        Cli.run(in, out, DENOISE, "--strength=10", HTML).expect(1);
        Files.delete(out.resolve("b.tif"));
        Files.delete(in.resolve("c.tif"));
        Files.delete(in.resolve("d.tif"));
        add("c.tif");
        Cli.run(in.resolve("a.tif"), out, DENOISE, "--overwrite").expect(0);
        Cli.run(in.resolve("c.tif"), out, DENOISE, HTML).expect(0);
        assertEquals(Map.of("a.tif", "done", "c.tif", "done", "d.tif", "failed", "e.tif", "failed"), each("status"));
        assertEquals(Map.of(), each("warnings"));
        assertEquals(List.of("c.tif"), Pages.pictured(out));
        Files.writeString(out.resolve("c.tif"), "damaged");
        Cli.run(in, out, DENOISE, SKIP).expect(1);
        assertEquals(Map.of("a.tif", "done", "b.tif", "done", "c.tif", "done", "e.tif", "failed"), each("status"));
        assertTrue(each("message").get("c.tif").contains("was kept, but it cannot be read"));
    }

    @Test
    void aKilledRunIsUnfinishedUntilItsInputHasBeenRunAgain() throws IOException {
        add("a.tif", "b.tif");
        Cli.run(in, out, HTML).expect(0);
        for (String journal : Cli.files(out)) {
            if (journal.endsWith("-end.jsonl")) {
                Files.delete(out.resolve(journal));
            } else if (journal.endsWith(".jsonl")) {
                String lines = Files.readString(out.resolve(journal));
                Files.writeString(out.resolve(journal), lines.substring(0, lines.length() - 40));
            }
        }
        Cli.run(in, out, HTML, SKIP, "--pattern=a*").expect(0);
        assertEquals(1, unfinishedRuns());
        Cli.run(in, out, HTML, SKIP).expect(0);
        assertEquals(0, unfinishedRuns());
        assertEquals(List.of("a.tif", "b.tif"), Pages.pictured(out));
    }

    @RepeatedTest(3)
    void runsThatWriteAtOnceLoseNothing() throws IOException {
        List<String> all = IntStream.range(0, 18).mapToObj(i -> (char) ('a' + i / 3) + "" + i % 3 + ".tif").toList();
        add(all.toArray(String[]::new));
        IntStream.range(0, 6).mapToObj(i -> CompletableFuture.runAsync(() -> Cli.run(in, out, HTML, "--sigma-range=30",
                "--pattern=" + (char) ('a' + i) + "*").expect(0), task -> new Thread(task).start())).toList()
                .forEach(CompletableFuture::join);
        assertEquals(all, Pages.pictured(out));
        assertEquals(0, unfinishedRuns());
    }

    @Test
    void aPlateThatWasKeptHasAllItsFields() throws IOException {
        Zarrs.plate(in.resolve("plate.zarr"), "A/1/0", "A/1/1", "B/1/0");
        Cli.run(in, out, "--sigma-range=30").expect(0);
        Cli.run(in, out, "--sigma-range=30", SKIP, HTML).expect(0);
        assertEquals(3, Pages.pictured(out).size());
        assertEquals(List.of("A/1", "A/1", "B/1"), List.copyOf(each("well").values()));
    }

    @Test
    void aDamagedFieldSaysHowToGetTheOthersAndThatWorks() throws IOException {
        Path plate = Zarrs.plate(in.resolve("plate.zarr"), "A/1/0", "A/1/1", "B/1/0", "B/1/1");
        Files.writeString(plate.resolve("A/1/1/0/0.0.0"), "damaged");
        String log = Cli.run(plate, out.resolve("plate.zarr"), HTML).expect(1).text();
        assertTrue(log.contains("the image A/1/1: ") && log.contains("run this input alone with series=1,3-4."), log);
        Cli.run(plate, out.resolve("plate.zarr"), HTML, "--series=1,3-4").expect(0);
        assertEquals(3, Pages.pictured(out).size());
    }

    @Test
    void thePagesOfFormatThreeStayAndTheirResultsAreShown() throws IOException {
        for (String name : Cli.files(FORMAT_3)) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.copy(FORMAT_3.resolve(name), folder.resolve(name));
        }
        add("c.tif");
        Cli.run(in.resolve("c.tif"), out, DENOISE, HTML).expect(0);
        for (int run = 0; run < 2; run++) {
            assertEquals(List.of("a.tif", "c.tif", "day/b.tif"), Pages.pictured(out));
            assertEquals(Set.of("a.tif"), each("warnings").keySet());
            Cli.run(in, out, DENOISE, "--recursive", SKIP, HTML).expect(0);
        }
        assertEquals(Map.of("a.tif", "It was made with strength=10, and the run that kept it had strength=1."),
                each("otherSettings"));
        for (String name : Cli.files(FORMAT_3)) {
            assertEquals(-1, Files.mismatch(FORMAT_3.resolve(name),
                    folder.resolve(name.replace("report.html", "report-1.html"))), name);
        }
    }

    @Test
    void anotherFileOfThePagesNameIsNeverLost() throws IOException {
        add("a.tif");
        for (String text : List.of("mine", "mine too")) {
            Zarrs.write(out.resolve("gpf-report.html"), text);
            Cli.run(in, out, HTML, SKIP).expect(0);
        }
        assertEquals("mine", Files.readString(out.resolve("gpf-report-1.html")));
        assertEquals("mine too", Files.readString(out.resolve("gpf-report-1-2.html")));
    }
}
