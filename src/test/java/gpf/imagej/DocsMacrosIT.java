package gpf.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.DocsTest;
import gpf.NeedsTool;
import gpf.SpotStacks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every macro in the manual, as it is typed there, with windows and headless. */
class DocsMacrosIT {
    /** A block of macro code, or a call within a sentence. */
    private static final Pattern MACRO = Pattern.compile("(?s)```javascript\\n(.*?)```|`(run\\(\"[^`]*)`");
    private static final Path WALK_THROUGH = Path.of("docs/walk-through.md");
    private static final Pattern COUNTS = Pattern.compile("\\| (\\d+) \\| (\\d+) \\| (\\d+) \\|");
    @TempDir
    private Path folder;

    private static List<String> macros(Path page) throws IOException {
        return MACRO.matcher(Files.readString(page)).results()
                .map(found -> found.group(1) != null ? found.group(1) : found.group(2) + ";").toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"headless", "command"})
    void theWalkThroughGivesItsCountsAndItsReport(String how) throws IOException {
        Path spots = folder.resolve("gpf-spots");
        List<String> macros = macros(WALK_THROUGH);
        String manual = Files.readString(WALK_THROUGH);
        List<MatchResult> table = COUNTS.matcher(manual).results().toList();
        assertEquals(List.of(3, 5), List.of(macros.size(), table.size()));
        StringBuilder script = new StringBuilder("run(\"GPF Spots (save a folder)...\", \"where=[" + folder
                + "]\");\nopen(\"" + spots.resolve("cell-2.tif") + "\");\n" + macros.get(0));
        for (MatchResult row : table) {
            String denoised = macros.get(0).replace("prominence=30", "prominence=" + row.group(1));
            for (String macro : List.of(denoised.substring(denoised.indexOf('\n')), denoised)) {
                script.append("open(\"" + spots.resolve("cell-1.tif") + "\");\n" + macro.replace("run(\"Z Project",
                        "Stack.getStatistics(n, mean); print(\"Mean: \" + d2s(mean, 1)); run(\"Z Project"));
            }
        }
        script.append("close(\"*\");\nrun(\"GPF Spots (z-stack)\");\n" + macros.get(2)
                + "selectImage(raw); run(\"Restore Selection\"); getStatistics(area, mean);\n"
                + "print(\"Measured raw: \" + (abs(mean - getResult(\"Mean\", 0)) < 0.01 && area < 20));\n");
        String text = MacroRunner.run(folder, how, script + macros.get(1));
        assertTrue(text.contains("Measured raw: 1"), text);
        List<Integer> counts = text.lines().filter(line -> line.startsWith("Spots: "))
                .map(line -> Integer.valueOf(line.substring("Spots: ".length()))).toList();
        assertEquals(1 + 2 * table.size(), counts.size(), text);
        assertEquals(SpotStacks.SPOTS, counts.get(0));
        for (int row = 0; row < table.size(); row++) {
            assertEquals(Integer.valueOf(table.get(row).group(2)), counts.get(1 + 2 * row));
            int stated = Integer.parseInt(table.get(row).group(3));
            // Where the prominence cuts through the spots' heights, another processor may round one the other way.
            assertEquals(stated, counts.get(2 + 2 * row), stated == SpotStacks.SPOTS ? 0 : 1);
        }
        List<String> means = text.lines().filter(line -> line.startsWith("Mean: ")).distinct().toList();
        assertTrue(means.size() == 1 && manual.contains(means.get(0).replace("Mean:", "mean of")), text);
        assertTrue(text.contains("5 done") && Files.exists(folder.resolve("denoised/gpf-report.html")), text);
    }

    /** Each macro finds a hyperstack open and a folder "night", and must end in a result. A dialog would end it all. */
    @ParameterizedTest
    @ValueSource(strings = {"headless", "command"})
    void eachRunsToItsEndAndMakesAResult(String how) throws IOException {
        Path input = Files.copy(Path.of("test-images/cells-hyperstack.tif"),
                Files.createDirectory(folder.resolve("night")).resolve("control.tif"));
        List<String> macros = new ArrayList<>();
        for (Path page : DocsTest.pages()) {
            macros.addAll(page.equals(WALK_THROUGH) ? List.of() : macros(page));
        }
        assertTrue(macros.size() >= 5, macros.toString());
        String text = MacroRunner.run(folder, how, macros.stream().map(macro -> "open(\"" + input + "\");\n" + macro
                + "\nprint(\"ended with \" + getTitle());\n").collect(Collectors.joining()));
        List<String> titles = text.lines().filter(line -> line.startsWith("ended with ")).toList();
        assertEquals(macros.size(), titles.size(), text);
        for (int i = 0; i < macros.size(); i++) {
            Matcher output = Pattern.compile("output=(\\w+)").matcher(macros.get(i));
            assertTrue(output.find() ? Files.exists(folder.resolve(output.group(1)).resolve("control.tif"))
                    : titles.get(i).contains("-GPF"), macros.get(i) + text);
        }
    }

    @NeedsTool
    @ParameterizedTest
    @ValueSource(strings = {"plug-in with windows", "command with windows"})
    void theWalkThroughWorksWithWindows(String how) throws IOException {
        theWalkThroughGivesItsCountsAndItsReport(how);
    }

    @NeedsTool
    @ParameterizedTest
    @ValueSource(strings = {"plug-in with windows", "command with windows"})
    void eachRunsWithWindows(String how) throws IOException {
        eachRunsToItsEndAndMakesAResult(how);
    }
}
