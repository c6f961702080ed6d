package gpf.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a macro in an ImageJ that has the plug-in from the zip, and returns what was printed. */
final class MacroRunner {
    private MacroRunner() {
    }

    /**
     * @param folder the working folder
     * @param how "window" for stock ImageJ. Otherwise it is patched as in Fiji: headless unless this ends in "with
     *     windows", and through the SciJava Commands if it starts with "command"
     */
    static String run(Path folder, String how, String macro) throws IOException {
        Path home = Programs.installImageJ(folder.resolve("ImageJ"));
        Path file = Files.writeString(folder.resolve("test.ijm"),
                macro + (how.equals("window") ? "\nclose(\"*\"); run(\"Quit\");" : ""));
        boolean windows = how.contains("window");
        if (windows) {
            Programs.require("sh", "-c", "command -v xvfb-run");
        }
        List<Object> java = new ArrayList<>(List.of("sh", "-c", "cd \"$0\" && exec \"$@\"", folder));
        java.addAll(windows ? List.of("xvfb-run", "-a") : List.of());
        java.addAll(List.of(Programs.JAVA, "-Djava.awt.headless=" + !windows, "-Duser.home=" + folder,
                "-Dplugins.dir=" + home));
        // Most of a short macro's time would go into compiling.
        java.addAll(windows ? List.of() : List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        if (how.equals("window")) {
            return Programs.run(java, "-jar", home.resolve("ij.jar"), "-port0", "-macro", file).expect(0).text();
        }
        boolean command = how.startsWith("command");
        // Like Fiji's launcher, this puts the installed jars on the class path.
        String classPath = String.join(File.pathSeparator, home.resolve("plugins/*").toString(),
                home.resolve("jars/*").toString(),
                Programs.classPath("ij-1", "ij1-patcher", "javassist", "test-classes"),
                command ? Programs.classPath("scijava-common", "parsington") : "");
        String text = Programs.run(java, "--add-opens", "java.base/java.lang=ALL-UNNAMED", "-cp", classPath,
                PatchedImageJ.class.getName(), file, command ? List.of(how) : List.of()).expect(0).text();
        assertEquals(command, text.contains("through the Command"), text);
        return text;
    }
}
