package gpf.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.NeedsTool;
import gpf.Programs;
import gpf.app.fiji.dialogs.DialogScript;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Macros in a real ImageJ from the zip, and headless as in Fiji. */
class MacrosIT {
    private static final Path INPUT = Path.of("test-images/cells-hyperstack.tif").toAbsolutePath();
    private static final String OPTIONS = "sigma_xy=2 sigma_z=1 sigma_range=40";
    @TempDir
    private Path folder;

    private String run(String how, String macro) throws IOException {
        return MacroRunner.run(folder, how, "in = \"" + INPUT + "\"; out = \"" + folder + "/\";\n" + macro);
    }

    private void assertResult(String name, String options) {
        ImagePlus input = IJ.openImage(INPUT.toString());
        assertArrayEquals(Images.all(options == null ? input : Images.filter(input, null, options)),
                Images.all(IJ.openImage(folder.resolve(name).toString())), name);
    }

    @NeedsTool
    @Test
    void theResultIsActiveInAWindowToo() throws IOException {
        theResultIsActiveAndTheInputUntouched("window");
    }

    @ParameterizedTest
    @ValueSource(strings = {"headless", "command"})
    void theResultIsActiveAndTheInputUntouched(String how) throws IOException {
        String text = run(how, """
                open(in); first = getImageID();
                run("GPF Bilateral Filter...", "OPTIONS");
                saveAs("Tiff", out + "plain.tif");
                selectImage(first); saveAs("Tiff", out + "input.tif");
                setBatchMode(true);
                open(in); rename("a [b] c"); wanted = getImageID();
                newImage("decoy", "8-bit ramp", 20, 20, 1);
                selectImage(wanted); width = 3;
                run("GPF Bilateral Filter...", "sigma_xy=&width guide=[a [b] c] sigma_range=50");
                saveAs("Tiff", out + "batch.tif");
                selectImage(wanted);
                EXAMPLE
                saveAs("Tiff", out + "example.tif");
                selectImage(wanted);
                run("GPF Denoise...", "across=zt");
                saveAs("Tiff", out + "denoised.tif");
                run("GPF Bilateral Batch...", "input=[" + File.getParent(in) + "] output=[" + out + "all] OPTIONS");
                run("GPF Denoise Batch...", "input=&in output=[" + out + "alike.tif] across=zt measure_on=sample");
                """.replace("OPTIONS", OPTIONS)
                        .replace("EXAMPLE", Files.readString(Path.of("examples/smooth-stack.ijm"))));
        assertResult("plain.tif", OPTIONS);
        assertResult("denoised.tif", "mode=denoise across=zt");
        assertResult("alike.tif", "mode=denoise across=zt");
        assertTrue(how.equals("window") || text.matches("(?s).*GPF Denoise, a \\[b] c: noise=.*"), text);
        assertResult("input.tif", null);
        assertResult("example.tif", "sigma_z=auto");
        assertResult("all/cells-hyperstack.tif", OPTIONS);
        ImagePlus input = IJ.openImage(INPUT.toString());
        assertArrayEquals(Images.all(Images.filter(input, input, "sigma_xy=3 guide=g sigma_range=50")),
                Images.all(IJ.openImage(folder.resolve("batch.tif").toString())));
        assertTrue(how.equals("window") || text.matches("(?s).*sigma_range was \\d+.*"), text);
    }

    @ParameterizedTest
    @CsvSource({"headless,sigma_xy=abc,sigma_xy", "command,sigma_xy=abc,sigma_xy", "command,radius=2,radius"})
    void badInputStopsTheMacroAndIsNamed(String how, String options, String named) throws IOException {
        String text = run(how, "open(in); run(\"GPF Bilateral Filter...\", \"" + options
                + "\"); print(\"went\" + \" on\");");
        assertTrue(text.contains(named) && !text.contains("went on") && !text.contains("\tat "), text);
    }

    @NeedsTool
    @ParameterizedTest
    @ValueSource(strings = {"GPF Bilateral Filter...", "GPF Denoise...", "GPF Bilateral Batch...",
        "GPF Denoise Batch..."})
    void underFijisBridgeAnErrorIsShown(String label) throws IOException {
        String text = run("command with windows", "open(in); run(\"" + label + "\", \"sigma_xy=-1\");");
        assertTrue(text.contains("through the Command") && text.contains("a dialog opened"), text);
    }

    @ParameterizedTest
    @CsvSource({"headless,false", "command,true"})
    void repeatedResultsGetTitlesOfTheirOwn(String how, boolean batchMode) throws IOException {
        String text = run(how, "setBatchMode(" + batchMode + "); newImage(\"a\", \"8-bit ramp\", 20, 20, 1);"
                + "selectImage(\"a\"); run(\"GPF Bilateral Filter...\", \"sigma_range=9\"); print(getTitle());"
                .repeat(3));
        assertEquals(List.of("a-GPF", "a-GPF-1", "a-GPF-2"),
                text.lines().filter(line -> line.startsWith("a-")).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"headless", "command"})
    void undoTakesTheProvenanceBackAndASelectionIsSaid(String how) throws IOException {
        String text = run(how, """
                newImage("a", "16-bit noise", 60, 50, 1); setMetadata("Info", "63x"); makeRectangle(3, 4, 8, 8);
                run("GPF Denoise...", "in_place"); print("before " + startsWith(getMetadata("Info"), "63x\\ngpf."));
                run("Undo"); print("after " + getMetadata("Info") + Property.get("gpf.noise") + ".");
                """);
        assertTrue(text.contains("before 1") && text.contains("after 63x.")
                && text.contains("GPF Denoise, a: Only the selection, of 8 x 8 pixels, was changed."), text);
    }

    @NeedsTool
    @Test
    void theDialogsWorkWhenDrivenLikeAUser() throws IOException {
        Programs.require("sh", "-c", "command -v xvfb-run");
        Path home = Programs.installImageJ(folder.resolve("ImageJ"));
        String text = Programs.run("xvfb-run", "-a", "-s", "-screen 0 1366x768x24", Programs.JAVA,
                "-Duser.home=" + folder, "-Dplugins.dir=" + home,
                "-cp", Programs.classPath("ij-1", "test-classes", "junit-jupiter-api", "junit-platform-commons",
                "opentest4j"),
                DialogScript.class.getName(), folder, System.getProperty("gpf.preview", "untimed")).expect(0).text();
        System.out.println(text);
    }

    @Test
    void thePluginJarIsThinJava8() throws IOException {
        try (ZipFile jar = new ZipFile("target/GPF_Bilateral.jar")) {
            assertNotNull(jar.getEntry("plugins.config"));
            assertNotNull(jar.getEntry("ops.yaml"));
            for (ZipEntry entry : jar.stream().filter(entry -> entry.getName().endsWith(".class")).toList()) {
                assertTrue(entry.getName().matches("(META-INF/versions/17/)?gpf/(?!app/(cli|spark)/|io/store/s3/).*"),
                        entry.getName());
                assertEquals(entry.getName().startsWith("gpf") ? 52 : 61, jar.getInputStream(entry).readNBytes(8)[7]);
            }
        }
    }
}
