package gpf.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.NeedsTool;
import gpf.Programs;
import gpf.Scenes;
import gpf.app.cli.Cli;
import gpf.app.fiji.BatchFrontEnd;
import gpf.pipeline.batch.BatchEntry;
import gpf.pipeline.batch.BatchSettings;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files from tifffile and libtiff, and our results as tifffile and ImageJ read them. */
@NeedsTool
class FormatsIT {
    @TempDir
    private static Path in;
    @TempDir
    private static Path out;
    private static String log;

    @BeforeAll
    static void filterAllForms() {
        Programs.require(Programs.PYTHON, "-c", "import tifffile, shutil; assert shutil.which('tiffcp')");
        Programs.run(Programs.PYTHON, "src/test/python/formats.py", "make", in).expect(0);
        log = Programs.run(Programs.cli("128m"), in, out, "--sigma-z", "1", "--sigma-range", "20").expect(1).text();
    }

    @Test
    void everyFormGivesTheSameResultAsTifffileReadsIt() throws IOException {
        assertEquals(List.of(), log.lines().filter(line -> line.contains("failed:") && !line.contains("bad-"))
                .toList());
        String checked = Programs.run(Programs.PYTHON, "src/test/python/formats.py", "check", out).expect(0).text();
        assertEquals(Cli.files(in).stream().filter(name -> !name.startsWith("bad-")).count(), checked.lines().count(),
                checked);
    }

    @Test
    void whatCannotBeReadNamesTheCauseAndTheWayOut() {
        for (String pattern : List.of("bad-unnamed-axes.*which axes.*axes option",
                "bad-complex.*pixels are complex numbers.*magnitude",
                "bad-lzma.*LZMA compression.*Bio-Formats")) {
            assertTrue(Pattern.compile(pattern).matcher(log).find(), pattern + log);
        }
    }

    @Test
    void imageJReadsTheSameAxesCalibrationAndValues() {
        ImagePlus hyper = IJ.openImage(out.resolve("hyper-CZT.ome.tif").toString());
        assertArrayEquals(new int[] {43, 37, 3, 5, 2}, hyper.getDimensions());
        Calibration size = hyper.getCalibration();
        assertEquals("0.2 0.25 0.5 \u00b5m 2.0",
                size.pixelWidth + " " + size.pixelHeight + " " + size.pixelDepth + " " + size.getUnit() + " "
                + size.frameInterval);
        double[] values = Cli.pixels(out.resolve("stack-u1.tif"));
        Map.of("i1", -60.0, "i2", -60.0, "u2", 40000.0, "f4", 0.0, "f8", 0.0)
                .forEach((type, offset) -> assertArrayEquals(
                Scenes.scaled(values, 1, offset), Cli.pixels(out.resolve("stack-" + type + ".tif")), 0.5001, type));
        assertArrayEquals(values, Images.channel(IJ.openImage(out.resolve("rgb.tif").toString()), 0));
    }

    @Test
    void insideImageJEachFormGivesTheSameFileOrIsRefused(@TempDir Path other) throws IOException {
        BatchFrontEnd.run(new BatchSettings(Map.of("input", in.toString(), "output", other.toString(), "sigma_z", "1",
                "sigma_range", "20")));
        List<String> written = Cli.files(other).stream().filter(name -> !name.endsWith(".csv")).toList();
        assertEquals(Cli.files(in).stream().filter(name -> !name.matches("bad-.*")).toList(), written);
        for (String name : written) {
            assertEquals(-1, Files.mismatch(out.resolve(name), other.resolve(name)), name);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stack-u2-lzw.tif", "stack-u2-zip.tif", "stack-u2-packbits.tif",
            "stack-u2-tiled-deflate.tif"})
    void aCutCompressedFileIsRefused(String name, @TempDir Path other) throws IOException {
        byte[] whole = Files.readAllBytes(in.resolve(name));
        for (int length = 100; length < whole.length - 16; length += 501) {
            Path cut = Files.write(other.resolve("cut.tif"), Arrays.copyOf(whole, length));
            assertTrue(Cli.run(cut, other.resolve("out.tif")).expect(1).text().contains("truncated"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stack-u2-zip.tif", "stack-u2-lzw.tif"})
    void aHoleInCompressedDataIsRefusedByBothFrontEnds(String name, @TempDir Path other) throws IOException {
        byte[] bytes = Files.readAllBytes(in.resolve(name));
        Arrays.fill(bytes, 200, 900, (byte) 0);
        Path file = Files.write(other.resolve("hole.tif"), bytes);
        assertTrue(Cli.run(file, other.resolve("out.tif")).expect(1).text().contains("damaged"));
        assertEquals(1, BatchFrontEnd.run(new BatchSettings(Map.of("input", file.toString(), "output",
                other.resolve("out.tif").toString()))).count(BatchEntry.Status.FAILED));
    }
}
