package gpf.io.zarr.ngff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Cases;
import gpf.Fuzzing;
import gpf.Images;
import gpf.app.cli.Cli;
import gpf.image.Channel;
import gpf.image.Volume;
import gpf.io.store.Location;
import gpf.pipeline.batch.ImageFiles;
import gpf.pipeline.report.Pages;
import ij.IJ;
import ij.ImagePlus;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores: the same pixels as TIFF, and what must never be lost or pass unseen. */
public class ZarrTest {
    @TempDir
    private Path folder;

    public static ImagePlus volume(int width, int height, int slices) {
        Random random = new Random(1);
        long[] size = {width, height, slices, 1};
        return Images.of(16, size, IntStream.range(0, width * height * slices)
                .mapToDouble(i -> 100 + i % width / 40 * 30 + random.nextInt(30)).toArray());
    }

    private Path store(String version) {
        Path store = folder.resolve("in" + version + ".zarr");
        Cli.run("test-images/cells-hyperstack.tif", store, "--sigma-range=0.001", "--ngff", version).expect(0);
        return store;
    }

    private String failure(Path store) throws IOException {
        String text = Cli.run(store, folder.resolve("out/a.zarr"), "--sigma-range=30").expect(1).text();
        assertTrue(!Files.exists(folder.resolve("out")) || Cli.files(folder.resolve("out")).isEmpty());
        return text;
    }

    private static void edit(Path file, String pattern, String replacement) throws IOException {
        Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));
    }

    @ParameterizedTest
    @CsvSource({"0.4,--sigma-z=auto", "0.5,--mode=denoise", "0.5,--guide=channel:1"})
    void aStoreGetsTheBitsAndTheScaleOfATiff(String version, String option) {
        Cli.run(store(version), folder.resolve("a.zarr"), option).expect(0);
        Cli.run(folder.resolve("a.zarr"), folder.resolve("a.tif"), "--sigma-range=0.001").expect(0);
        Cli.run("test-images/cells-hyperstack.tif", folder.resolve("b.tif"), option).expect(0);
        assertArrayEquals(Cli.pixels(folder.resolve("b.tif")), Cli.pixels(folder.resolve("a.tif")));
        assertEquals(version.equals("0.5"), Files.exists(folder.resolve("a.zarr/zarr.json")));
        ImagePlus back = IJ.openImage(folder.resolve("a.tif").toString());
        ImagePlus direct = IJ.openImage(folder.resolve("b.tif").toString());
        assertEquals(direct.getCalibration().pixelDepth, back.getCalibration().pixelDepth);
        assertEquals(direct.getLuts()[1].getRGB(255), back.getLuts()[1].getRGB(255));
    }

    @Test
    void theFieldsOfAPlateAllBecomeFloatsIfOneMust() throws IOException {
        Path plate = folder.resolve("plate.zarr");
        for (int field = 0; field < 2; field++) {
            Path image = Cli.save(Images.counts(16, 64, 1, field == 0 ? 200 : 0.3), folder.resolve(field + ".tif"));
            Cli.run(image, folder.resolve("field.zarr"), "--sigma-range=0.001", "--ngff", "0.4").expect(0);
            Files.move(folder.resolve("field.zarr"), Files.createDirectories(plate.resolve("A/1")).resolve("" + field));
        }
        for (String group : List.of("", "A", "A/1")) {
            Files.writeString(plate.resolve(group).resolve(".zgroup"), "{\"zarr_format\": 2}");
        }
        Files.writeString(plate.resolve(".zattrs"), "{\"plate\": {\"wells\": [{\"path\": \"A/1\"}]}}");
        Files.writeString(plate.resolve("A/1/.zattrs"),
                "{\"well\": {\"images\": [{\"path\": \"0\"}, {\"path\": \"1\"}]}}");
        Cli.run(plate, folder.resolve("out.zarr"), "--mode=denoise").expect(0);
        for (int field = 0; field < 2; field++) {
            assertTrue(Files.readString(folder.resolve("out.zarr/A/1/" + field + "/0/.zarray")).contains("<f4"));
        }
    }

    private void stopAfterOneBox(Path input, Path output, String range) {
        Cli.stopEarly(Map.of("input", input.toString(), "output", output.toString(), "sigma_z", "1", "sigma_range",
                range));
    }

    @Test
    void aStoppedRunResumesOnlyWithItsOwnInputAndParameters() throws IOException {
        Path input = Cli.save(volume(600, 40, 70), folder.resolve("in.tif"));
        Path output = folder.resolve("out/a.zarr");
        stopAfterOneBox(input, output, "5");
        Path twin = Files.copy(input, folder.resolve("twin.tif"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.setLastModifiedTime(input, Files.getLastModifiedTime(twin));
        stopAfterOneBox(twin, output, "30");
        stopAfterOneBox(input, output, "30");
        assertEquals(3, output.getParent().toFile().list().length);
        assertTrue(Cli.files(output.getParent()).stream().allMatch(name -> name.matches("\\..*unfinished/0/.*\\d")));
        assertTrue(Cli.run(input, output, "--sigma-z=1", "--sigma-range=30", "--skip-existing").expect(0).text()
                .contains("resumed"));
        assertArrayEquals(new String[] {"a.zarr"}, output.getParent().toFile().list());
        Cli.run(output, folder.resolve("a.tif"), "--sigma-range=0.001").expect(0);
        Cli.run(input, folder.resolve("b.tif"), "--sigma-z=1", "--sigma-range=30").expect(0);
        assertArrayEquals(Cli.pixels(folder.resolve("b.tif")), Cli.pixels(folder.resolve("a.tif")));
    }

    @Test
    void theReportOfAResumedRunSaysThatItSawOnlyAPart() throws IOException {
        Path input = Cli.save(volume(600, 40, 70), folder.resolve("in.tif"));
        stopAfterOneBox(input, folder.resolve("a.zarr"), "30");
        Cli.run(input, folder.resolve("a.zarr"), "--sigma-z=1", "--sigma-range=30", "--report=html").expect(0);
        assertTrue(Pages.shown(folder).get(0).contains("PARTLY_SEARCHED"));
    }

    @Test
    void onlyAStoreIsReplacedAndNeverAnInput() throws IOException {
        Path store = store("0.4");
        Path mine = Files.createDirectories(folder.resolve("mine.zarr"));
        Files.writeString(mine.resolve("notes"), "text");
        List<String> before = Cli.files(folder);
        assertTrue(Cli.run(store, mine, "--overwrite").expect(1).text().contains("no Zarr store"));
        Cli.run(store, store, "--overwrite").expect(1);
        Cli.run(store, store.resolve("inner.zarr"), "--overwrite").expect(1);
        Cli.run(store.resolve("0"), store, "--overwrite").expect(1);
        assertEquals(before, Cli.files(folder));
        Cli.run(store, store("0.5"), "--overwrite").expect(0);
        assertFalse(Files.exists(folder.resolve("in0.5.zarr/zarr.json")));
    }

    @ParameterizedTest
    @CsvSource({"0.4,0/1/1/0/0/0", "0.5,0/c/1/1/0/0/0"})
    void aDamagedChunkIsNamed(String version, String chunk) throws IOException {
        Path store = store(version);
        Files.write(store.resolve(chunk), Arrays.copyOf(Files.readAllBytes(store.resolve(chunk)), 999));
        assertTrue(failure(store).contains(chunk + " is damaged"));
    }

    @Test
    void aWrongSeparatorIsNoBlankImage() throws IOException {
        Path store = store("0.4");
        edit(store.resolve("0/.zarray"), "\"/\"", "\".\"");
        assertTrue(failure(store).contains("no chunk"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"../in0.5.zarr/0", "/", "link"})
    void pathsCannotLeadOutside(String path) throws IOException {
        Path store = store("0.4");
        Files.createSymbolicLink(store.resolve("link"), store("0.5").resolve("0"));
        edit(store.resolve(".zattrs"), "\"path\": \"0\"", "\"path\": \"" + path + "\"");
        assertTrue(failure(store).contains("does not lead into the store"));
    }

    @Test
    void aPlaneOfMoreThanTwoToThe31PixelsIsReadAtItsFarCorner() throws IOException {
        Path store = folder.resolve("wide.zarr");
        Files.writeString(Files.createDirectories(store).resolve(".zarray"), """
                {"shape": [50000, 60000], "chunks": [2, 2], "dtype": "|u1", "fill_value": 7}""");
        Files.write(store.resolve("24999.29999"), new byte[] {1, 2, 3, 4});
        try (Volume volume = new ImageFiles(null).open(Location.of(store))) {
            assertArrayEquals(new byte[] {7, 1, 2, 7, 3, 4},
                    (byte[]) Channel.raw(volume, 0).read(0, 0, new Rectangle(59997, 49998, 3, 2)));
        }
    }

    @Fuzzing
    @Test
    void fuzzedStoresNeverCrash() throws IOException {
        List<Path> stores = List.of(store("0.4"), store("0.5"));
        List<List<String>> files = List.of(List.of(".zattrs", "0/.zarray", "0/0/0/0/0/0"),
                List.of("zarr.json", "0/zarr.json", "0/c/0/0/0/0/0"));
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < Cases.count(1500); i++) {
            Path file = stores.get(i % 2).resolve(files.get(i % 2).get(i % 3));
            byte[] whole = Files.readAllBytes(file);
            byte[] bytes = whole.clone();
            bytes[random.nextInt(Math.min(bytes.length, i % 5 == 0 ? 40 : 1500))] = (byte) (random.nextInt(4) == 0
                    ? random.nextInt(256) : "0123456789-e[{\"".charAt(random.nextInt(15)));
            Files.write(file, bytes);
            try (Volume volume = new ImageFiles(null).open(Location.of(stores.get(i % 2)))) {
                Channel.raw(volume, 0).read(0, 0, new Rectangle(1, 1));
            } catch (IOException | UncheckedIOException | IllegalArgumentException | IllegalStateException e) {
                assertNotNull(e.getMessage());
                refused++;
            }
            Files.write(file, whole);
        }
        assertTrue(refused > Cases.count(1500) / 15);
    }
}
