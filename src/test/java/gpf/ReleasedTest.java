package gpf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.app.cli.Cli;
import gpf.app.fiji.images.ImageRequest;
import gpf.pipeline.batch.BatchSettings;
import gpf.pipeline.options.MacroText;
import gpf.pipeline.options.Option;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What was released stays. The record is in the resources, so no history is needed. */
class ReleasedTest {
    private static final Path RECORD = Path.of("src/test/resources/released");
    @TempDir
    private Path folder;

    private static List<String> released() throws IOException {
        return Files.readAllLines(RECORD.resolve("surface.txt"));
    }

    private static List<String> classes() throws IOException {
        return released().stream().filter(line -> line.startsWith("class ")).map(line -> line.split(" ")[1]).toList();
    }

    @Test
    void nothingReleasedIsGoneOrChanged() throws Exception {
        Set<String> present = ReleasedSurface.of(folder, classes());
        assertEquals(List.of(), released().stream().filter(line -> !present.contains(line)).toList());
    }

    @Test
    void theManualNamesEachReleasedClass() throws IOException {
        String manual = Files.readString(Path.of("docs/scripting.md"));
        classes().forEach(name -> assertTrue(manual.contains("`" + name.replace('$', '.') + "`"), name));
    }

    @Test
    void macrosTakeEachReleasedOptionAndBothOfTheirOwn() throws IOException {
        for (String line : released()) {
            if (line.matches("(default|choice) --[\\w-]+=VALUE .*")) {
                String key = line.replaceAll("\\w+ --|=.*", "").replace('-', '_');
                Map<String, String> given = new HashMap<>(Map.of(key, line.replaceAll(".* ", "")));
                Optional<Option<?>> option = Option.of(Option.Scope.TASK).stream().filter(known -> known.key()
                        .equals(key)).findAny();
                if (option.isPresent()) {
                    given.putIfAbsent("mode", option.get().belongsTo(Option.Mode.FILTER) ? "filter" : "denoise");
                    assertFalse(new ImageRequest(given).inPlace, line);
                }
                given.putAll(Map.of("input", "test-images", "output", "out"));
                assertEquals(Path.of("out"), new BatchSettings(given).output.path().orElseThrow(), line);
            }
        }
        assertTrue(new ImageRequest(MacroText.parse("in_place", name -> null)).inPlace);
        assertTrue(new ImageRequest(MacroText.parse("save_to=a.tif", name -> null)).file.endsWith("a.tif"));
    }

    @Test
    void aResultOfFormatOneOpensWholeAndItsMacroLineRepeatsIt() {
        Path stored = RECORD.resolve("result-v1.tif");
        ImagePlus result = IJ.openImage(stored.toString());
        // A range sigma this small keeps every pixel.
        Cli.run(stored, folder.resolve("copy.tif"), "--sigma-range", "1e-3").expect(0);
        ImagePlus copy = IJ.openImage(folder.resolve("copy.tif").toString());
        assertArrayEquals(Images.all(result), Images.all(copy));
        assertArrayEquals(new int[] {24, 20, 2, 3, 2}, copy.getDimensions());
        assertEquals(result.getCalibration().toString(), copy.getCalibration().toString());
        assertTrue(copy.getInfoProperty().startsWith(result.getInfoProperty()));
        String options = result.getStringProperty("gpf.macro").split("\"")[3];
        // Another processor may round a pixel the other way.
        assertArrayEquals(Images.all(result), Images.all(Images.filter(Images.acquire(24, 20, 2, 3, 2), null, options)),
                1);
    }
}
