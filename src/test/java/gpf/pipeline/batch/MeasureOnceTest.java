package gpf.pipeline.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.Programs;
import gpf.app.cli.Cli;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The option measure_on, which treats all files of a batch alike. */
class MeasureOnceTest {
    private static final List<String> MEASURED = List.of("noise", "gain", "brightness", "correlation", "scales");
    private static final double GAIN = 4;
    @TempDir
    private Path folder;

    /** Cells of this many photons, as a detector with this gain sees them. */
    private Path acquire(String name, int slices, double photons, double gain) throws IOException {
        long[] size = {128, 96, slices, 1};
        Random random = new Random(name.hashCode());
        return Cli.save(Images.of(16, size, Arrays.stream(Images.cells(size, 0, name.hashCode())).map(light -> 100
                + gain * Images.poisson(photons * (0.1 + light), random) + 3 * random.nextGaussian()).toArray()),
                folder.resolve("in/" + name));
    }

    private Programs.Outcome run(String output, Object... options) {
        return Cli.run(Stream.concat(Stream.of(folder.resolve("in"), folder.resolve(output), "--mode=denoise"),
                Stream.of(options)).toArray());
    }

    private ImagePlus result(String name) {
        return IJ.openImage(folder.resolve(name).toString());
    }

    private static List<String> asFlags(ImagePlus result) {
        return MEASURED.stream().map(key -> "--" + key + "=" + result.getProp("gpf." + key)).toList();
    }

    @Test
    void aPickedFileGivesWhatCopyingItsNumbersGives() throws IOException {
        acquire("a.tif", 5, 200, GAIN);
        Path control = acquire("b.tif", 5, 50, GAIN);
        run("each").expect(0);
        run("copied", asFlags(result("each/b.tif")).toArray()).expect(0);
        for (Object named : List.of(control, "b.tif")) {
            assertTrue(run("once", "--measure-on", named, "--overwrite").expect(0).text().contains("on one image"));
            assertArrayEquals(Images.all(result("copied/a.tif")), Images.all(result("once/a.tif")));
            assertArrayEquals(Images.all(result("each/b.tif")), Images.all(result("once/b.tif")));
        }
        assertEquals("b.tif", result("once/a.tif").getStringProperty("gpf.measure_on"));
        assertTrue(Files.readAllLines(folder.resolve("once/gpf-report-2.csv")).get(1).contains(",b.tif,,all"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void aSampleFindsTheDetectorInDimAndBrightFilesAndFitsThemAll(int slices) throws IOException {
        int files = slices == 1 ? 15 : 4;
        for (int i = 0; i < files; i++) {
            acquire(i + ".tif", slices + i % 2 * (slices - 1), 20 + 400.0 * i / files, GAIN);
        }
        String log = run("out", "--measure-on=sample").expect(0).text();
        assertTrue(log.contains("a sample of " + Math.min(12, files) + " images") && !log.contains("clearly"), log);
        assertEquals(1, IntStream.range(0, files).mapToObj(i -> asFlags(result("out/" + i + ".tif"))).distinct()
                .count());
        assertEquals(GAIN, Double.parseDouble(result("out/0.tif").getProp("gpf.gain")), 0.1 * GAIN);
        assertEquals(slices > 1, log.contains("Neighbouring slices"), log);
    }

    @Test
    void threadsAndAResumedRunChangeNothing() throws IOException {
        for (int i = 0; i < 4; i++) {
            acquire(i + ".tif", 1, 30 + 40 * i, GAIN);
        }
        run("whole", "--measure-on=sample", "--threads=1").expect(0);
        run("resumed", "--measure-on=sample", "--threads=3").expect(0);
        Files.delete(folder.resolve("resumed/2.tif"));
        Files.delete(folder.resolve("resumed/gpf-report.csv"));
        run("resumed", "--measure-on=sample", "--skip-existing").expect(0);
        Cli.assertSameFiles(folder.resolve("whole"), folder.resolve("resumed"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void aFileFromOtherSettingsIsPointedOut(int slices) throws IOException {
        Path control = acquire("a.tif", slices, 100, GAIN);
        acquire("quiet.tif", slices, 200, GAIN / 2);
        acquire("loud.tif", slices, 40, 2.5 * GAIN);
        String log = run("out", "--measure-on", control, "--across=none").expect(0).text();
        assertEquals(List.of("loud.tif more", "quiet.tif less"), log.lines().filter(line -> line.contains("clearly"))
                .map(line -> line.replaceFirst(".*done: (\\S+).*clearly (\\w+).*", "$1 $2")).toList());
    }

    @Test
    void filesThatAreDamagedOrOfAnotherKindFailAlone() throws IOException {
        acquire("a.tif", 1, 100, GAIN);
        acquire("b.tif", 1, 50, GAIN);
        Files.writeString(folder.resolve("in/0.tif"), "no image");
        Cli.save(Images.acquire(70, 70, 2, 1, 1), folder.resolve("in/1.tif"));
        String log = run("out", "--measure-on=sample").expect(1).text();
        assertTrue(log.contains("a sample of 2 images") && log.contains("on 1 channel, and this image has 2"), log);
        assertEquals(List.of("a.tif", "b.tif", "gpf-report.csv"), Cli.files(folder.resolve("out")));
    }

    @Test
    void aThumbnailDoesNotShrinkTheSample() throws IOException {
        acquire("a.tif", 1, 100, GAIN);
        acquire("b.tif", 1, 50, GAIN);
        Cli.save(Images.counts(16, 4, 1, 300), folder.resolve("in/c.tif"));
        run("out", "--measure-on=sample").expect(0);
        assertEquals(GAIN, Double.parseDouble(result("out/a.tif").getProp("gpf.gain")), 0.1 * GAIN);
    }

    @Test
    void aSliceStandsForItsVolume() throws IOException {
        for (int i = 1; i <= 3; i++) {
            acquire("dim/" + i + ".tif", 1, 20, GAIN);
            acquire("bright/" + i + ".tif", 1, 200, GAIN);
        }
        run("each", "--slices", "--recursive").expect(0);
        run("once", "--slices", "--recursive", "--measure-on=dim/2.tif").expect(0);
        assertEquals(asFlags(result("each/dim.tif")), asFlags(result("once/bright.tif")));
    }

    @ParameterizedTest
    @CsvSource({"nowhere.tif,does not exist", "blank.tif,shows no noise", ".,is a folder"})
    void whatCannotBeMeasuredStopsTheRunBeforeAnythingIsWritten(String name, String cause) throws IOException {
        acquire("a.tif", 1, 100, GAIN);
        Cli.save(IJ.createImage("", "16-bit black", 64, 64, 1), folder.resolve("blank.tif"));
        String log = run("out", "--measure-on", folder.resolve(name)).expect(2).text();
        assertTrue(log.contains("measure_on: " + folder.resolve(name)) && log.contains(cause), log);
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void thePickedFileIsNeverReplacedAndTheFilterRefusesTheOption() throws IOException {
        Path input = acquire("a.tif", 1, 100, GAIN);
        Path control = Files.copy(input, Files.createDirectory(folder.resolve("out")).resolve("a.tif"));
        run("out", "--measure-on", control, "--overwrite").expect(1);
        assertEquals(-1, Files.mismatch(input, control));
        assertTrue(Cli.run(input, folder, "--measure-on=sample").expect(2).text().contains("needs mode=denoise"));
    }
}
