package gpf.io.zarr.ngff;

import static gpf.io.zarr.ngff.Zarrs.UNCHANGED;
import static gpf.io.zarr.ngff.Zarrs.assertAttribute;
import static gpf.io.zarr.ngff.Zarrs.assertUnchanged;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.app.cli.Cli;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stores that are more than one plain image: plates, groups, zip files, and those with parts that are not known. */
class StoreKindsTest {
    @TempDir
    private Path folder;
    private Path in;
    private Path out;

    @BeforeEach
    void name() {
        in = folder.resolve("in.zarr");
        out = folder.resolve("out.zarr");
    }

    @Test
    void aPlateThatIsNotCompleteListsOnlyWhatItHolds() throws IOException {
        String log = Cli.run(Zarrs.plate(in, "A/1/0", "A/1/1", "B/1/1"), out, UNCHANGED).expect(0).text();
        assertTrue(log.contains("never written: well A/2, image B/1/0"), log);
        assertAttribute("[{'path': 'A/1'}, {'path': 'B/1'}]", out, "plate/wells");
        assertAttribute("[{'path': '1'}]", out.resolve("B/1"), "well/images");
        assertUnchanged(out.resolve("B/1/1"));
    }

    @Test
    void aDamagedFieldIsNoGap() throws IOException {
        Files.delete(Zarrs.plate(in, "A/1/0", "A/1/1").resolve("A/1/1/.zattrs"));
        assertTrue(Cli.run(in, out).expect(1).text().contains("the image A/1/1"));
        assertFalse(Files.exists(out));
    }

    @Test
    void theTiffsOfAPlateNameTheirWellAndField() throws IOException {
        Zarrs.plate(folder.resolve("plates/p.zarr"), "A/1/0", "B/1/1");
        Cli.run(folder.resolve("plates"), folder.resolve("out"), "--format=tiff").expect(0);
        ImagePlus second = IJ.openImage(folder.resolve("out/p_s2.tif").toString());
        assertEquals(List.of("B/1", "1"), List.of(second.getProp("gpf.well"), second.getProp("gpf.field")));
        List<String> report = Files.readAllLines(folder.resolve("out/gpf-report.csv"));
        assertTrue(report.get(0).contains(",well,field,series_name,kernel,measure_on,region,"), report.get(0));
        assertTrue(report.get(2).contains(",\"B/1\",1,,gaussian,,"), report.get(2));
    }

    @Test
    void groupsOfImagesKeepTheirLayout() throws IOException {
        Zarrs.image(Zarrs.group(in, "'lab': 'west'").resolve("left"));
        Zarrs.annotated(Zarrs.group(in.resolve("day 2"), "").resolve("right"), 1, 1);
        Cli.run(in, out, UNCHANGED).expect(0);
        assertAttribute("west", out, "lab");
        for (String array : List.of("left/0", "day 2/right/0", "day 2/right/labels/cells/0")) {
            assertUnchanged(out.resolve(array));
        }
        assertNotNull(Zarrs.attribute(out.resolve("day 2/right"), "gpf"));
        assertNull(Zarrs.attribute(out.resolve("day 2/right/labels/cells"), "gpf"));
    }

    private Path zipped(String name, String top) throws IOException {
        Path zip = Files.createDirectories(folder.resolve("zips")).resolve(name);
        try (ZipOutputStream stream = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String file : Cli.files(Zarrs.annotated(in, 2, 2))) {
                stream.putNextEntry(new ZipEntry(top + file));
                Files.copy(in.resolve(file), stream);
            }
            for (String litter : List.of("__MACOSX/._a", top + "labels/../../../outside")) {
                stream.putNextEntry(new ZipEntry(litter));
            }
        }
        return zip;
    }

    @ParameterizedTest
    @CsvSource({"a.zarr.zip,''", "a.zarr.zip,a.zarr/", "a.ozx,''"})
    void aZippedStoreGivesAFolder(String name, String top) throws IOException {
        Cli.run(zipped(name, top).getParent(), folder.resolve("out"), UNCHANGED).expect(0);
        assertUnchanged(folder.resolve("out/a.zarr"));
        assertUnchanged(folder.resolve("out/a.zarr/labels/cells/0"));
        assertTrue(Cli.files(folder).stream().noneMatch(file -> file.contains("outside")));
    }

    @Test
    void aTruncatedZipSaysSo() throws IOException {
        Path zip = zipped("a.zarr.zip", "");
        Files.write(zip, Arrays.copyOf(Files.readAllBytes(zip), 900));
        assertTrue(Cli.run(zip, out).expect(1).text().contains("truncated"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0/zarr.json | 'storage_transformers': [{'name': 'scramble'}]         | storage transformer "scramble"
            0/zarr.json | 'offset': {'must_understand': true}                    | extension "offset"
            zarr.json   | 'offset': 5                                            | extension "offset"
            0/zarr.json | 'hint': {'must_understand': false}                     |
            0/zarr.json | 'storage_transformers': []                             |
            zarr.json   | 'consolidated_metadata': {'must_understand': false}    |""")
    void anExtensionIsRefusedUnlessItMayBeIgnored(String file, String extension, String cause) throws IOException {
        Cli.run(Zarrs.image(folder.resolve("v2.zarr")), in, "--ngff=0.5").expect(0);
        Zarrs.edit(in.resolve(file), "'node_type'", extension + ", 'node_type'");
        String log = Cli.run(in, out).expect(cause == null ? 0 : 1).text();
        assertTrue(cause == null ? Files.exists(out) : log.contains(cause), log);
    }

    @Test
    void anUnknownAxisIsGuessedAloudAndTwoAreNot() throws IOException {
        Zarrs.array(in, 3, 8, 9);
        Zarrs.write(in.resolve(".zattrs"), "{'_ARRAY_DIMENSIONS': ['angle', 'y', 'x']}");
        assertTrue(Cli.run(in, folder.resolve("a.tif")).expect(0).text().contains("\"angle\" for channels"));
        Zarrs.array(out, 2, 3, 8, 9);
        Zarrs.write(out.resolve(".zattrs"), "{'_ARRAY_DIMENSIONS': ['phase', 'angle', 'y', 'x']}");
        assertTrue(Cli.run(out, folder.resolve("b.tif")).expect(1).text().contains("(phase, angle, y, x)"));
        Cli.run(out, folder.resolve("b.tif"), "--axes=TZ").expect(0);
        assertArrayEquals(new int[] {9, 8, 1, 3, 2}, IJ.openImage(folder.resolve("b.tif").toString()).getDimensions());
    }
}
