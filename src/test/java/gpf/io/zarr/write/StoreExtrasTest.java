package gpf.io.zarr.write;

import static gpf.io.zarr.ngff.Zarrs.UNCHANGED;
import static gpf.io.zarr.ngff.Zarrs.assertAttribute;
import static gpf.io.zarr.ngff.Zarrs.assertScale;
import static gpf.io.zarr.ngff.Zarrs.assertUnchanged;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Programs;
import gpf.app.cli.Cli;
import gpf.app.cli.Main;
import gpf.io.Trees;
import gpf.io.zarr.ngff.Zarrs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a store holds beside its pixels reaches the result: labels, tables, attributes and coordinates. */
class StoreExtrasTest {
    private static final String LINK = "{'type': 'translation', 'translation': [1, 2, 3], 'input': {'name': 'own'}, "
            + "'output': {'name': 'stage'}}";
    @TempDir
    private Path folder;
    private Path in;
    private Path out;

    @BeforeEach
    void name() {
        in = folder.resolve("in.zarr");
        out = folder.resolve("out.zarr");
    }

    private static void assertAnnotated(Path image) throws IOException {
        assertAttribute("west", image, "lab");
        assertAttribute("embryo", image, "multiscales/0/name");
        assertAttribute("['cells']", image.resolve("labels"), "labels");
        assertAttribute("'../../'", image.resolve("labels/cells"), "image-label/source/image");
        assertUnchanged(image.resolve("labels/cells/0"));
        assertAttribute("anndata", image.resolve("tables/areas"), "encoding-type");
        assertArrayEquals(Zarrs.values(18), Zarrs.read(image.resolve("tables/areas/X")));
    }

    @ParameterizedTest
    @CsvSource({"0.4,0.4", "0.5,0.5", "0.5,0.4"})
    void labelsAndTablesGoThroughAnyVersions(String first, String second) throws IOException {
        Cli.run(Zarrs.annotated(in, 3, 2), folder.resolve("between.zarr"), "--ngff", first).expect(0);
        Cli.run(folder.resolve("between.zarr"), out, "--ngff", second).expect(0);
        assertAnnotated(out);
        String foreign = second.equals("0.4") ? ".*zarr\\.json" : ".*\\.z(array|group|attrs)";
        assertEquals(List.of(), Cli.files(out).stream().filter(name -> name.matches(foreign)).toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void labelsGetTheLevelsOfTheImageAndNoNewNumber(int factor) throws IOException {
        Cli.run(Zarrs.annotated(in, 3, factor), out).expect(0);
        for (int level = 0; level < 3; level++) {
            String scale = "[2, %1$s, %1$s]".formatted(0.5 * Math.pow(factor, level));
            assertScale(scale, out, level);
            assertScale(scale, out.resolve("labels/cells"), level);
            double[] labels = Zarrs.read(out.resolve("labels/cells/" + level));
            assertEquals(Zarrs.read(in.resolve("" + level)).length, labels.length);
            assertTrue(Arrays.stream(labels).allMatch(label -> label % 50 == 0));
            assertTrue(Arrays.stream(labels).anyMatch(label -> label > 0));
        }
    }

    @Test
    void scalesThatContradictTheSizesAreCorrected() throws IOException {
        Zarrs.edit(Zarrs.image(in, 2, 4, "").resolve(".zattrs"), "2.0, 2.0", "1, 1");
        Cli.run(in, out).expect(0);
        assertScale("[2, 2, 2]", out, 1);
    }

    @Test
    void labelsFollowANewVoxelSize() throws IOException {
        String log = Cli.run(Zarrs.annotated(in, 2, 2), out, "--voxel-size", "100 200 700 nm").expect(0).text();
        assertAnnotated(out);
        for (Path image : List.of(out, out.resolve("labels/cells"))) {
            assertScale("[700, 200, 100]", image, 0);
            assertScale("[700, 400, 200]", image, 1);
            assertAttribute("nanometer", image, "multiscales/0/axes/2/unit");
        }
        assertTrue(log.contains("Positions and sizes in the tables are still those of the input"), log);
    }

    @Test
    void labelsFollowNewAxes() throws IOException {
        Cli.run(Zarrs.annotated(in, 2, 2), out, "--axes", "T").expect(0);
        assertAnnotated(out);
        assertAttribute("time", out, "multiscales/0/axes/0/type");
        assertEquals(Zarrs.attribute(out, "multiscales/0/axes"),
                Zarrs.attribute(out.resolve("labels/cells"), "multiscales/0/axes"));
    }

    private Path withCoordinateSystems() throws IOException {
        Zarrs.array(in.resolve("s0"), Zarrs.SLICES, Zarrs.HEIGHT, Zarrs.WIDTH);
        Zarrs.write(in.resolve("zarr.json"), """
                {'zarr_format': 3, 'node_type': 'group', 'attributes': {'ome': {'version': '0.6', 'multiscales': [{
                 'coordinateSystems': [{'name': 'stage', 'axes': %s}, {'name': 'own', 'axes': %s}],
                 'coordinateTransformations': [%s],
                 'datasets': [{'path': 's0', 'coordinateTransformations': [{'type': 'scale', 'scale': [2, 0.5, 0.5],
                  'input': {'path': 's0'}, 'output': {'name': 'own'}}]}]}]}}}"""
                .formatted(Zarrs.AXES.replace("micro", "milli"), Zarrs.AXES, LINK));
        return in;
    }

    @Test
    void coordinateSystemsAreKept() throws IOException {
        Cli.run(withCoordinateSystems(), out, UNCHANGED).expect(0);
        assertUnchanged(out);
        assertAttribute("'0.6'", out, "version");
        assertAttribute("[" + LINK + "]", out, "multiscales/0/coordinateTransformations");
        assertEquals(Set.copyOf(Zarrs.attribute(in, "multiscales/0/coordinateSystems").getAsJsonArray().asList()),
                Set.copyOf(Zarrs.attribute(out, "multiscales/0/coordinateSystems").getAsJsonArray().asList()));
        assertAttribute("{'path': '0'}", out, "multiscales/0/datasets/0/coordinateTransformations/0/input");
    }

    @ParameterizedTest
    @CsvSource({"a.zarr,--ngff=0.5", "a.zarr,--voxel-size=1x1x3", "a.zarr,--axes=T", "a.tif,--sigma-xy=1"})
    void coordinateSystemsThatCannotStayAreNamed(String name, String option) throws IOException {
        String log = Cli.run(withCoordinateSystems(), folder.resolve(name), option).expect(0).text();
        assertTrue(log.contains("left out") && log.contains("stage"), log);
    }

    /** A heap that holds the text 20 times over, and far less than a tree of it for each step of the way. */
    @Test
    void largeAttributesTakeMemoryAndSpaceLikeTheirSize() throws IOException {
        String notes = "[".repeat(60) + "7,".repeat(3_000_000) + "NaN,'\u00b5'" + "]".repeat(60);
        Zarrs.image(in, 1, 1, "'notes': " + notes + ",");
        Programs.run(Programs.JAVA, "-Xmx128m", "-cp", System.getProperty("java.class.path"), Main.class.getName(), in,
                out).expect(0);
        assertTrue(Files.readString(out.resolve(".zattrs")).contains(notes.replace("NaN,'\u00b5'",
                "\"NaN\",\"\\u00b5\"")));
        Zarrs.image(in, 1, 1, "'notes': [" + "{},".repeat(2_000_000) + "1],");
        assertTrue(Cli.run(in, out, "--overwrite").expect(1).text().contains("more than 2000000 lists and objects"));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.0.0.0.0", "0.2, 0/0/0/0/0", "0.3, 0/0/0/0/0"})
    void labelsOfAnOldVersionGetTheResultsVersionAndCoverTheirImage(String version, String chunk) throws IOException {
        Path labels = Zarrs.annotated(in, 1, 1).resolve("labels/cells");
        Trees.delete(labels.resolve("0"));
        Zarrs.array(labels.resolve("0"), 1, 1, Zarrs.SLICES, Zarrs.HEIGHT / 2, Zarrs.WIDTH / 2);
        Path stored = Files.move(labels.resolve("0/0.0.0.0.0"), folder.resolve("chunk"));
        Files.createDirectories(labels.resolve("0").resolve(chunk).getParent());
        Files.move(stored, labels.resolve("0").resolve(chunk));
        Zarrs.group(labels, "'image-label': {}, 'multiscales': [{'version': '%s', 'datasets': [{'path': '0'}]}]"
                .formatted(version));
        Cli.run(in, out).expect(0);
        Path result = out.resolve("labels/cells");
        assertArrayEquals(Zarrs.read(labels.resolve("0")), Zarrs.read(result.resolve("0")));
        assertAttribute("'0.4'", result, "multiscales/0/version");
        assertAttribute("micrometer", result, "multiscales/0/axes/4/unit");
        assertScale("[1, 1, 2, 1, 1]", result, 0);
        assertTrue(Files.readString(result.resolve("0/.zarray")).contains("\"dimension_separator\": \"/\"")
                && Files.exists(result.resolve("0/0/0/0/0/0")));
    }
}
