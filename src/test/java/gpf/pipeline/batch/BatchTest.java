package gpf.pipeline.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.Scenes;
import gpf.app.cli.Cli;
import gpf.app.cli.Console;
import gpf.app.cli.Main;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders, names and what must never be lost. */
class BatchTest {
    private final ImagePlus image = Images.acquire(40, 30, 1, 3, 1);
    @TempDir
    private Path in;
    @TempDir
    private Path out;

    private void add(String... names) throws IOException {
        for (String name : names) {
            Cli.save(image, in.resolve(name));
        }
    }

    @Test
    void aFolderIsFilteredAsInImageJAndABadFileStopsNothing() throws IOException {
        add("b 10.TIF", "b 9.tif", "=1+1.tif", "deep/c.tiff", "._b.tif", ".hidden/d.tif");
        Files.writeString(in.resolve("a.tif"), "text");
        Files.writeString(in.resolve("notes.txt"), "text");
        Files.writeString(in.resolve("scan.czi"), "ZISRAWFILE");
        String log = Cli.run(in, out, "--recursive", "--sigma-z", "auto").expect(Main.FAILED_FILES).text();
        assertEquals(List.of("=1+1.tif", "b 10.TIF", "b 9.tif", "deep/c.tiff", "gpf-report.csv"), Cli.files(out));
        ImagePlus expected = Images.filter(image, null, "sigma_z=auto");
        assertArrayEquals(Images.all(expected), Cli.pixels(out.resolve("deep/c.tiff")));
        assertTrue(log.contains("[2/6] failed: a.tif: not an image") && log.contains("4 done, 2 failed")
                && !log.contains("\r") && log.contains("choose them): notes.txt"), log);
        List<String> rows = Files.readAllLines(out.resolve("gpf-report.csv"));
        assertTrue(rows.get(1).startsWith("\"./=1+1.tif\",done,\"./=1+1.tif\",2,2,0.8,0,"
                + expected.getStringProperty("gpf.sigma_range") + ",0.01,auto,ignore,same,none,"), rows.get(1));
        assertTrue(rows.get(3).startsWith("\"b 9.tif\"") && rows.get(6).matches("scan.czi,failed,.*CZI.*Bio-Formats.*"),
                rows.toString());
    }

    @Test
    void aPatternChoosesFilesWhateverTheirCase() throws IOException {
        add("a_w1.TIF", "a_w2.tif", "deep/b_w1.tif");
        Cli.run(in, out, "--pattern", "*_w1.tif").expect(Main.SUCCESS);
        assertEquals(List.of("a_w1.TIF", "gpf-report.csv"), Cli.files(out));
    }

    @Test
    void resultsAreReplacedOnlyOnRequest() throws IOException {
        add("a.tif", "b.tif");
        Files.writeString(out.resolve("a.tif"), "mine");
        assertTrue(Cli.run(in, out).expect(Main.FAILED_FILES).text().contains("--overwrite"));
        assertTrue(Cli.run(in, out, "--skip-existing").expect(Main.SUCCESS).text().contains("2 skipped"));
        assertEquals("mine", Files.readString(out.resolve("a.tif")));
        Cli.run(in, out, "--overwrite").expect(Main.SUCCESS);
        assertArrayEquals(Cli.pixels(out.resolve("b.tif")), Cli.pixels(out.resolve("a.tif")));
        assertEquals(List.of("a.tif", "b.tif", "gpf-report-2.csv", "gpf-report-3.csv", "gpf-report.csv"),
                Cli.files(out));
    }

    @Test
    void anInputIsNeverReplaced() throws IOException {
        add("a.tif", "guide.tif", "x/x/a.tif", "x/a.tif");
        byte[] original = Files.readAllBytes(in.resolve("a.tif"));
        Files.createSymbolicLink(out.resolve("link"), in);
        Cli.run(in.resolve("a.tif"), out.resolve("link/a.tif"), "--overwrite").expect(Main.FAILED_FILES);
        Cli.run(in.resolve("a.tif"), in, "--overwrite").expect(Main.FAILED_FILES);
        Cli.run(in.resolve("a.tif"), in.resolve("new/../a.tif"), "--overwrite").expect(Main.FAILED_FILES);
        assertArrayEquals(original, Files.readAllBytes(in.resolve("a.tif")));
        Cli.run(in, out.resolve("link"), "--overwrite").expect(Main.WRONG_USAGE);
        Cli.run(in.resolve("a.tif"), in.resolve("guide.tif"), "--guide", in.resolve("guide.tif"), "--overwrite")
                .expect(Main.FAILED_FILES);
        Cli.run(in.resolve("x"), in, "--recursive", "--overwrite", "--pattern", "a.tif").expect(Main.FAILED_FILES);
        assertArrayEquals(original, Files.readAllBytes(in.resolve("x/a.tif")));
        assertArrayEquals(original, Files.readAllBytes(in.resolve("guide.tif")));
    }

    @Test
    void twoInputsForOneOutputAreBothRefused() throws IOException {
        add("a.tif", "b.tif");
        Cli.savePicture(image.getProcessor(), in.resolve("A.png"));
        assertTrue(Cli.run(in, out, "--overwrite").expect(Main.FAILED_FILES).text().contains("would both be written"));
        assertEquals(List.of("b.tif", "gpf-report.csv"), Cli.files(out));
    }

    @Test
    void anOutputFolderInsideTheInputIsNotReadAgain() throws IOException {
        add("a.tif");
        for (int run = 0; run < 2; run++) {
            assertTrue(Cli.run(in, in.resolve("filtered"), "--recursive", "--overwrite").expect(0).text()
                    .contains("1 done"));
        }
        assertEquals(List.of("a.tif", "gpf-report-2.csv", "gpf-report.csv"), Cli.files(in.resolve("filtered")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tif", "png"})
    void numberedSlicesAreOneVolumeInNaturalOrder(String format) throws IOException {
        ImagePlus volume = Images.acquire(30, 20, 1, 12, 1);
        for (int z = 1; z <= 12; z++) {
            Cli.savePicture(volume.getStack().getProcessor(z), in.resolve("w1_z" + z + "." + format));
        }
        Cli.run(in, out.resolve("v.tif"), "--slices", "--sigma-z", "1").expect(Main.SUCCESS);
        assertArrayEquals(Images.all(Images.filter(volume, null, "sigma_z=1")), Cli.pixels(out.resolve("v.tif")));
        Cli.run(in, out, "--slices", "--sigma-z", "1").expect(Main.SUCCESS);
        assertArrayEquals(Cli.pixels(out.resolve("v.tif")), Cli.pixels(out.resolve(in.getFileName() + ".tif")));
        Files.move(in.resolve("w1_z5." + format), in.resolve("w2_z5." + format));
        assertTrue(Cli.run(in, out.resolve("w.tif"), "--slices").expect(Main.FAILED_FILES).text().contains("w1_z6"));
    }

    @ParameterizedTest
    @CsvSource({"8,png", "16,png", "24,png", "8,jpg", "24,jpg"})
    void picturesAreReadAsImageJReadsThem(int bits, String format) throws IOException {
        long[] size = {40, 30, 1, 1};
        double[] values = Scenes.scaled(Scenes.of(1, size, new Random(1)), bits == 16 ? 60000 : 250, 0);
        ImagePlus picture = bits == 24 ? Images.of(24, size, values, values, new double[1200])
                : Images.of(bits, size, values);
        Path file = Cli.savePicture(picture.getProcessor(), in.resolve("a." + format));
        double[] expected = Images.all(Images.filter(IJ.openImage(file.toString()), null, "sigma_range=30"));
        for (String name : List.of("a.tif", "a.png")) {
            Cli.run(file, out.resolve(name), "--sigma-range", "30").expect(Main.SUCCESS);
            assertArrayEquals(expected, Cli.pixels(out.resolve(name)));
        }
    }

    @Test
    void aGuideFileAndACalibrationFunctionWorkAsInImageJ() throws IOException {
        image.getCalibration().setSigned16BitCalibration();
        add("a.tif");
        ImagePlus guide = Images.of(32, Images.size(image), Scenes.of(2, Images.size(image), new Random(1)));
        Cli.run(in.resolve("a.tif"), out, "--guide", Cli.save(guide, in.resolve("g.tif"))).expect(Main.SUCCESS);
        assertArrayEquals(Images.all(Images.filter(image, guide, "guide=g")), Cli.pixels(out.resolve("a.tif")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"--sigma-xy=abc|sigma_xy", "--sigma=2|--sigma", "--threads=0|threads",
            "--in-place|in-place",
        "--overwrite --skip-existing|exclude", "--pattern=[|pattern", "--pattern=*.png|no file",
        "--guide=absent.tif|absent.tif", "--sigma_xy=2|mean --sigma-xy", "--axes=ZZ|axes", "--series=0|series",
        "--voxel-size=1,5x2|comma", "--voxel-size=0,5um|comma", "--voxel-size=1.5x1.5x2,5|comma",
        "--series=3-2|series", "--voxel-size=0,2|voxel_size", "--voxel-size=1x2|voxel_size", "--format=gif|format",
        "--bioformats=absent|no Bio-Formats"})
    void wrongUsageHasItsOwnCodeAndWritesNothing(String options, String named) throws IOException {
        add("a.tif");
        String text = Cli.run(Stream.concat(Stream.of(in, out), Arrays.stream(options.split(" "))).toArray())
                .expect(Main.WRONG_USAGE).text();
        assertTrue(text.contains(named) && text.lines().count() == 1, text);
        assertEquals(List.of(), Cli.files(out));
    }

    @Test
    void theHelpGroupsItsFlagsByJobAndEndsWithThreeExamplesThatRun(@TempDir Path folder) throws IOException {
        String help = Cli.run("--help").text();
        assertTrue(help.matches("(?s).*--mode=.*\nThe filter.*--sigma-xy=.*--guide=.*\nThe denoiser.*--strength=.*"
                + "--measure-on=.*\nFiles:.*--pattern=.*--format=.*\nRunning:.*--report=.*--threads=.*"), help);
        List<String> examples = help.substring(help.indexOf("Examples:")).lines().map(String::trim)
                .filter(line -> line.startsWith("gpf ")).toList();
        assertEquals(3, examples.size());
        assertTrue(help.trim().endsWith(examples.get(2)));
        Files.copy(Files.copy(Path.of("test-images/cells-3d.tif"), folder.resolve("cells.tif")),
                Files.createDirectory(folder.resolve("night")).resolve("a.tif"));
        for (String example : examples) {
            Object[] words = example.substring("gpf ".length()).split(" ");
            IntStream.of(0, 1).forEach(i -> words[i] = folder.resolve((String) words[i]).toString());
            assertTrue(Cli.run(words).expect(0).text().contains("done"), example);
        }
    }

    @Test
    void helpAndVersion() {
        assertTrue(Cli.run("--help").expect(0).text().contains("--sigma-range"));
        assertTrue(Cli.run("--version").expect(0).text().matches("GPF Bilateral \\d+\\.\\d+\\.\\d+\\s+"));
        assertTrue(Cli.run().expect(Main.WRONG_USAGE).text().contains("IN"));
    }

    @Test
    void aTerminalGetsTheTimeLeftAndALogDoesNot() throws InterruptedException {
        StringWriter[] texts = {new StringWriter(), new StringWriter()};
        List<Console> consoles = IntStream.range(0, 2).mapToObj(
                i -> new Console(new PrintWriter(texts[i]), new PrintWriter(texts[i]), i == 0, false)).toList();
        Thread.sleep(1100);
        consoles.forEach(console -> console.progress(0.25));
        assertTrue(texts[0].toString().matches("\r +\r25 %, \\d+:\\d\\d left"), texts[0].toString());
        assertEquals("", texts[1].toString());
    }

    @Test
    void aFolderIsDenoisedAndTheReportHasWhatWasMeasured(@TempDir Path out) throws IOException {
        Cli.run("test-images", out, "--mode", "denoise").expect(0);
        ImagePlus expected = Images.filter(IJ.openImage("test-images/cells-3d.tif"), null, "mode=denoise");
        assertArrayEquals(Images.all(expected), Cli.pixels(out.resolve("cells-3d.tif")));
        assertTrue(Files.readAllLines(out.resolve("gpf-report.csv")).get(2).replace("\"", "")
                .contains(",denoise,1,z,keep,"
                + expected.getProp("gpf.noise") + ",0," + expected.getProp("gpf.scales") + ",,"
                + expected.getProp("gpf.gain") + "," + expected.getProp("gpf.brightness") + ",noise,,,,,each,,all"));
        assertTrue(Files.readAllLines(out.resolve("gpf-report.csv")).get(2).contains("slices (z) were mixed"));
        assertTrue(Cli.run("test-images", out, "--mode", "denoise", "--sigma-xy", 2).expect(2).text()
                .contains("sigma_xy"));
    }

    @Test
    void countsBecomeFloatsInEachFormatThatHoldsThem(@TempDir Path work) throws IOException {
        Path input = Cli.save(Images.counts(16, 100, 1, 0.3), work.resolve("in.tif"));
        for (String name : List.of("out.tif", "out.zarr")) {
            assertTrue(Cli.run(input, work.resolve(name), "--mode=denoise").expect(0).text().contains("is 32-bit"));
        }
        Cli.run(work.resolve("out.zarr"), work.resolve("back.tif"), "--sigma-range=1e-30").expect(0);
        assertArrayEquals(Cli.pixels(work.resolve("out.tif")), Cli.pixels(work.resolve("back.tif")));
        assertEquals(0.3, Arrays.stream(Cli.pixels(work.resolve("out.tif"))).average().orElseThrow(), 0.02);
        Cli.run(input, work.resolve("out.png"), "--mode=denoise").expect(0);
        assertEquals(Arrays.stream(Cli.pixels(input)).average().orElseThrow(),
                Arrays.stream(Cli.pixels(work.resolve("out.png"))).average().orElseThrow(), 0.003);
    }

    @Test
    void filesSideBySideAreReportedInOrder(@TempDir Path work) throws IOException {
        for (int i = 0; i < 12; i++) {
            Cli.save(Images.acquire(i % 3 == 0 ? 200 : 20, 100, 1, 1, 1), work.resolve("in/" + i + ".tif"));
        }
        Cli.run(work.resolve("in"), work.resolve("one"), "--threads", 1).expect(0);
        Cli.run(work.resolve("in"), work.resolve("many"), "--threads", 6).expect(0);
        List<String> rows = Files.readAllLines(work.resolve("many/gpf-report.csv"));
        for (int i = 0; i < 12; i++) {
            assertTrue(rows.get(i + 1).startsWith(i + ".tif"), rows.get(i + 1));
            assertEquals(-1, Files.mismatch(work.resolve("one/" + i + ".tif"), work.resolve("many/" + i + ".tif")));
        }
    }

    /** Runs one file, and does something else once it is under way. */
    private BatchEntry runWhile(Callable<?> meanwhile, String flag) {
        BatchEntry[] ended = new BatchEntry[1];
        FutureTask<?> once = new FutureTask<>(meanwhile);
        new BatchRun(new BatchSettings(Map.of("input", in.resolve("a.tif").toString(), "output", out.toString(), flag,
                "true")), new ImageFiles(null)).run(1, new BatchRun.Listener() {
                    @Override
                    public void progress(double fraction) {
                        once.run();
                    }

                    @Override
                    public void finished(BatchEntry item, int number, int count) {
                        ended[0] = item;
                    }
                });
        return ended[0];
    }

    @Test
    void anInputThatGrowsFails() throws IOException {
        add("a.tif");
        BatchEntry item = runWhile(() -> Files.writeString(in.resolve("a.tif"), "more", StandardOpenOption.APPEND),
                "overwrite");
        assertTrue(item.toString().matches("failed: .*a.tif changed while.*"), item.toString());
        assertEquals(List.of(), Cli.files(out));
    }

    @Test
    void aResultThatAppearsMeanwhileIsSkippedAndKept() throws IOException {
        add("a.tif");
        assertEquals(BatchEntry.Status.SKIPPED, runWhile(() -> Files.writeString(out.resolve("a.tif"), "theirs"),
                "skip_existing").status());
        assertEquals("theirs", Files.readString(out.resolve("a.tif")));
        assertEquals(List.of("a.tif"), Cli.files(out));
    }

    @Test
    void leftoversAreClearedAndNeverWrittenTo() throws IOException {
        add("a.tif");
        Path theirs = Files.writeString(in.resolve("theirs"), "half");
        Files.createLink(out.resolve(".a.tif.0123456789abcdef.part"), theirs);
        Files.createFile(out.resolve(".a.tif.tif.0123456789abcdef.part"));
        Cli.run(in.resolve("a.tif"), out, "--sigma-range", "[40]").expect(0);
        assertEquals("half", Files.readString(theirs));
        assertEquals(List.of(".a.tif.tif.0123456789abcdef.part", "a.tif"), Cli.files(out));
    }
}
