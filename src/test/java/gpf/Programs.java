package gpf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Runs other programs for the integration tests. */
public final class Programs {
    public static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    /** Debian's, which has its python3-* packages. */
    public static final String PYTHON = "/usr/bin/python3";

    /** The exit code, and all that was printed. */
    public record Outcome(int code, String text) {
        public Outcome expect(int expected) {
            assertEquals(expected, code, text);
            return this;
        }
    }

    private Programs() {
    }

    public static Outcome run(Object... command) {
        return runWithin(Duration.ofMinutes(5), command);
    }

    /** A program that takes longer fails the test, with its output and the threads of each of its JVMs. */
    public static Outcome runWithin(Duration limit, Object... command) {
        try {
            Path log = Files.createTempFile("gpf-test", ".log");
            Process process = start(log, command);
            boolean ended = process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
            String threads = ended ? "" : dumpAndKill(process);
            String text = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            Files.delete(log);
            assertTrue(ended, () -> "timed out after " + limit.toSeconds() + " s: " + Arrays.toString(command) + "\n"
                    + text + threads);
            return new Outcome(process.exitValue(), text);
        } catch (IOException | InterruptedException e) {
            return new Outcome(-1, e.toString());
        }
    }

    private static String dumpAndKill(Process process) throws IOException, InterruptedException {
        List<ProcessHandle> all = Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
        Path dump = Files.createTempFile("gpf-test", ".threads");
        StringBuilder threads = new StringBuilder();
        for (ProcessHandle each : all) {
            if (each.info().command().orElse("").matches(".*java(\\.exe)?")) {
                Process jcmd = start(dump, Path.of(JAVA).resolveSibling("jcmd"), each.pid(), "Thread.print");
                jcmd.waitFor(30, TimeUnit.SECONDS);
                jcmd.destroyForcibly();
                threads.append(Files.readString(dump));
            }
        }
        all.forEach(ProcessHandle::destroyForcibly);
        process.waitFor();
        Files.delete(dump);
        return threads.toString();
    }

    /** Words that are lists are spread out. */
    public static Process start(Path log, Object... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Arrays.stream(command)
                .flatMap(word -> word instanceof List<?> words ? words.stream() : Stream.of(word)).map(String::valueOf)
                .toList());
        return builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    public static List<String> cli(String heap) {
        return List.of(JAVA, "-Xmx" + heap, "-jar", "target/gpf-cli.jar");
    }

    /** Fails where a tool is missing. */
    public static void require(Object... probe) {
        assertFalse(Cases.PLAIN_RUN, "a test that needs a tool must be marked @NeedsTool");
        assertEquals(0, run(probe).code, "missing: " + Arrays.toString(probe) + "; .ci/run installs it");
    }

    /** The entries of the test class path whose names contain any of these. */
    public static String classPath(String... names) {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> Arrays.stream(names).anyMatch(Path.of(entry).getFileName().toString()::startsWith))
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Makes a stock ImageJ folder with the zip unpacked over it. */
    public static Path installImageJ(Path folder) throws IOException {
        Files.copy(Path.of(classPath("ij-1")), Files.createDirectories(folder).resolve("ij.jar"));
        try (ZipFile zip = new ZipFile("target/GPF_Bilateral-imagej.zip")) {
            for (ZipEntry entry : zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
                Files.createDirectories(folder.resolve(entry.getName()).getParent());
                Files.copy(zip.getInputStream(entry), folder.resolve(entry.getName()));
            }
        }
        return folder;
    }
}
