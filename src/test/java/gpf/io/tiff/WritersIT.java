package gpf.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Cases;
import gpf.Fuzzing;
import gpf.Images;
import gpf.NeedsTool;
import gpf.Programs;
import gpf.app.cli.Cli;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as microscopes write them. The script that makes them knows the right results, and reads ours. */
@NeedsTool
class WritersIT {
    private static final String SCRIPT = "src/test/python/writers.py";
    /** So small that no pixel changes. */
    private static final String RANGE = "--sigma-range=0.001";
    @TempDir
    private static Path in;
    @TempDir
    private Path out;

    @BeforeAll
    static void makeFiles() {
        Programs.require(Programs.PYTHON, "-c", "import tifffile, PIL, shutil; assert shutil.which('tiffcp')");
        Programs.run(Programs.PYTHON, SCRIPT, "make", in).expect(0);
    }

    @ParameterizedTest
    @CsvSource({"tiff,none", "tiff,deflate", "ome-tiff,none", "ome-tiff,deflate"})
    void eachGetsItsRightResult(String format, String compression) {
        String log = Cli.run(in, out, RANGE, "--format", format, "--compression", compression).expect(0).text();
        assertTrue(log.contains("skipped: set-b.ome.tif: It is a part of set-a.ome.tif"), log);
        Programs.run(Programs.PYTHON, SCRIPT, "check", out).expect(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ndtiff.tif", "small-palette.tif", "sem-palette.tif"})
    void imageJReadsDeflatedResults(String name) {
        Cli.run(in.resolve(name), out.resolve("plain.tif")).expect(0);
        Cli.run(in.resolve(name), out.resolve("small.tif"), "--compression", "deflate").expect(0);
        assertArrayEquals(Cli.pixels(out.resolve("plain.tif")), Cli.pixels(out.resolve("small.tif")));
    }

    @Test
    void optionsOverrideAFile() throws IOException {
        Cli.run(in.resolve("ndtiff.tif"), out.resolve("named.tif"), RANGE).expect(0);
        Cli.run(in.resolve("appended.tif"), out.resolve("a.tif"), RANGE, "--axes", "zc2", "--voxel-size",
                "200 200 500 nm").expect(0);
        assertArrayEquals(Cli.pixels(out.resolve("named.tif")), Cli.pixels(out.resolve("a.tif")));
        assertEquals(500, IJ.openImage(out.resolve("a.tif").toString()).getCalibration().pixelDepth);
        Cli.run(in.resolve("ndtiff.tif"), out.resolve("b.tif"), "--axes", "TZ").expect(0);
        assertArrayEquals(new int[] {30, 20, 1, 2, 5}, IJ.openImage(out.resolve("b.tif").toString()).getDimensions());
        Map.of("--axes=ZC", "needs sizes", "--axes=ZC3", "does not fit", "--series=2", "has 1").forEach((flag, cause) ->
                assertTrue(Cli.run(in.resolve("appended.tif"), out, flag).expect(1).text().contains(cause)));
        Cli.run(in.resolve("positions.ome.tif"), out, "--series", "2").expect(0);
        assertEquals(List.of("a.tif", "b.tif", "named.tif", "positions_s2.ome.tif"), Cli.files(out));
        assertTrue(Cli.run(in.resolve("appended.tif"), out, "--sigma-z", "auto").expect(0).text().contains("assumed"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "deflate"})
    void imageJOpensAResultWithAnOmeNameAsItDoesAnyOther(String compression) {
        List<ImagePlus> both = Stream.of("a.tif", "a.ome.tif").map(out::resolve).map(result -> {
            Cli.run("test-images/cells-hyperstack.tif", result, "--compression", compression).expect(0);
            return IJ.openImage(result.toString());
        }).toList();
        assertArrayEquals(both.get(0).getDimensions(), both.get(1).getDimensions());
        assertArrayEquals(Images.all(both.get(0)), Images.all(both.get(1)));
        assertEquals(both.get(0).getCalibration().toString(), both.get(1).getCalibration().toString());
        assertEquals(both.get(0).getProp("gpf.sigma_range"), both.get(1).getProp("gpf.sigma_range"));
    }

    @Test
    void aSetThatLacksAFileIsRefused() throws IOException {
        Path alone = Files.copy(in.resolve("set-a.ome.tif"), out.resolve("set-a.ome.tif"));
        assertTrue(Cli.run(alone, out.resolve("a.tif")).expect(1).text().contains("set-b.ome.tif is missing"));
    }

    @Fuzzing
    @Test
    void fuzzedFilesNeverCrash() throws IOException {
        List<String> names = Cli.files(in);
        Random random = new Random(1);
        int[] codes = new int[2];
        for (int i = 0; i < Cases.count(1500); i++) {
            byte[] bytes = Files.readAllBytes(in.resolve(names.get(i % names.size())));
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int near = random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 700 : bytes.length));
                bytes[random.nextInt(4) > 0 ? near : bytes.length - 1 - near] = (byte) (random.nextBoolean()
                        ? random.nextInt(256) : "0123456789-e\0\1".charAt(random.nextInt(14)));
            }
            Programs.Outcome outcome = Cli.run(Files.write(out.resolve("in.tif"), bytes), out.resolve("out/a.tif"),
                    RANGE, "--sigma-xy=0.3", "--overwrite", "--threads=1");
            assertFalse(outcome.text().matches("(?s).*(unexpected|Exception).*"), i + ": " + outcome.text());
            codes[outcome.code()]++;
        }
        assertTrue(codes[0] > 100 && codes[1] > 100, Arrays.toString(codes));
    }

    @Test
    void imageJKeepsTheAxesOfATurnedHyperstack() {
        Cli.run(in.resolve("turned.tif"), out, RANGE).expect(0);
        assertArrayEquals(new int[] {30, 20, 2, 5, 1}, IJ.openImage(out.resolve("turned.tif").toString())
                .getDimensions());
    }
}
