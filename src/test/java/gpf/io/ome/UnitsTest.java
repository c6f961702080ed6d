package gpf.io.ome;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.app.cli.Cli;
import gpf.image.Durations;
import gpf.image.Lengths;
import gpf.image.Volume;
import gpf.io.store.Location;
import gpf.pipeline.batch.ImageFiles;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.TiffEncoder;
import ij.measure.Calibration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Voxel sizes and frame intervals in the rarer units of OME reach every kind of result. */
class UnitsTest {
    @TempDir
    private Path folder;

    /** An OME-TIFF of two slices and two frames, whose element Pixels has these attributes. */
    private Path omeTiff(String attributes) throws IOException {
        return tiff(("<?xml version='1.0'?>" + ome(attributes)).getBytes(StandardCharsets.UTF_8));
    }

    private static String ome(String attributes) {
        return "<OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06'><Image><Pixels DimensionOrder='XYCZT' "
                + "Type='uint16' SizeX='20' SizeY='20' SizeC='1' SizeZ='2' SizeT='2' " + attributes
                + "><TiffData/></Pixels></Image></OME>";
    }

    private Path tiff(byte[] description) throws IOException {
        ImagePlus image = Images.acquire(20, 20, 1, 2, 2);
        FileInfo file = image.getFileInfo();
        file.unit = null;
        String place = "#".repeat(description.length);
        file.description = place;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new TiffEncoder(file).write(out);
        byte[] bytes = out.toByteArray();
        System.arraycopy(description, 0, bytes, out.toString(StandardCharsets.ISO_8859_1).indexOf(place),
                description.length);
        return Files.write(folder.resolve("in.ome.tif"), bytes);
    }

    @ParameterizedTest
    @CsvSource({"2e8,fm,0.2", "2e11,am,0.2", "2e-13,Mm,0.2", "2e-10,km,0.2", "2e-8,dam,0.2", "2e-6,dm,0.2",
        "2,thou,50.8", "1e-6,ft,0.3048", "2e-10,m,2e-4"})
    void aLengthIsKept(String size, String unit, double micrometres) throws IOException {
        Path input = omeTiff(("PhysicalSizeX='%1$s' PhysicalSizeXUnit='%2$s' PhysicalSizeY='%1$s' "
                + "PhysicalSizeYUnit='%2$s' PhysicalSizeZ='500' PhysicalSizeZUnit='nm' TimeIncrement='3' "
                + "TimeIncrementUnit='ks'").formatted(size, unit));
        for (String[] result : new String[][] {{"a.tif", "tiff"}, {"b.ome.tif", "ome-tiff"}, {"c.zarr", "ome-zarr"}}) {
            String log = Cli.run(input, folder.resolve(result[0]), "--format", result[1], "--sigma-range=20").expect(0)
                    .text();
            assertTrue(log.trim().endsWith(" s)"), log);
            try (Volume volume = new ImageFiles(null).open(Location.of(folder.resolve(result[0])))) {
                Calibration kept = volume.metadata().calibration;
                assertEquals(1, Lengths.convert(kept.pixelWidth, kept.getUnit(), "um") / micrometres, 1e-6, result[0]);
                assertEquals(0.5, Lengths.convert(kept.pixelDepth, kept.getZUnit(), "um"), 1e-9, result[0]);
                assertEquals(3000, Durations.seconds(kept.frameInterval, kept.getTimeUnit()), result[0]);
            }
        }
    }

    private static String unitOf(Path file) throws IOException {
        try (Volume volume = new ImageFiles(null).open(Location.of(file))) {
            return volume.metadata().calibration.getUnit();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1", "windows-1252"})
    void theMicroSignSurvivesTheEncodingsOfDescriptions(String encoding) throws IOException {
        String xml = ome("PhysicalSizeX='0.2' PhysicalSizeXUnit='\u00b5m'");
        assertEquals("\u00b5m", unitOf(tiff(("<?xml version='1.0' encoding='" + encoding + "'?>" + xml)
                .getBytes(encoding))));
        assertEquals("\u00b5m", unitOf(tiff("ImageJ=1.30\nimages=4\nunit=\u00b5m\n".getBytes(encoding))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
    void anXmlFileIsReadInTheEncodingThatItDeclares(String encoding) throws IOException {
        Files.write(folder.resolve("in.companion.ome"), ("<?xml version='1.0' encoding='" + encoding + "'?>"
                + ome("PhysicalSizeX='2' PhysicalSizeXUnit='\u00c5'")).getBytes(encoding));
        assertEquals("\u00c5", unitOf(tiff("<OME><BinaryOnly MetadataFile='in.companion.ome'/></OME>".getBytes())));
    }

    @Test
    void xmlThatIsNotInItsEncodingIsRefusedByName() throws IOException {
        Path file = tiff(ome("PhysicalSizeXUnit='\u00b5m'").getBytes(StandardCharsets.ISO_8859_1));
        String log = Cli.run(file, folder.resolve("a.tif")).expect(1).text();
        assertTrue(log.contains("the OME-XML is not valid") && log.contains("UTF-8"), log);
    }

    @Test
    void aUnitThatIsNoLengthIsNamedOnce() throws IOException {
        String log = Cli.run(omeTiff("PhysicalSizeX='0.2' PhysicalSizeZ='3' PhysicalSizeZUnit='reference frame'"),
                folder.resolve("a.tif")).expect(0).text();
        assertEquals(2, log.split("along z in \"reference frame\".*?no length").length, log);
    }

    @Test
    void caseCountsOnlyWhereItTellsUnitsApart() {
        assertArrayEquals(new double[] {1e3, 1e3, 1e12, 1, 1, Double.NaN}, Stream.of("mm", "MM", "Mm", "Microns",
                "\u00c2\u00b5m", "ms").mapToDouble(unit -> Lengths.convert(1, unit, "um")).toArray());
    }
}
