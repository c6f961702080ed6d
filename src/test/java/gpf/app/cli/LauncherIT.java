package gpf.app.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.NeedsTool;
import gpf.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The class-data archives of the gpf script, in a copy of the project that has only what the script needs. */
@NeedsTool
class LauncherIT {
    @TempDir
    private Path root;
    private byte[] expected;

    @BeforeEach
    void copyTheProject() throws IOException {
        for (String folder : List.of("src/main", "src/assembly", "test-images", "target")) {
            Files.createDirectories(root.resolve(folder));
        }
        for (String file : List.of("pom.xml", "gpf", "test-images/cells-2d.tif", "target/gpf-cli.jar")) {
            Files.copy(Path.of(file), root.resolve(file));
        }
    }

    /** Prints only its one line, and gives the same file as the first run. */
    private String assertRuns(String javaOptions) throws IOException {
        Path output = root.resolve("out.tif");
        String text = Programs.run("env", "JAVA_OPTS=" + javaOptions, "bash", root.resolve("gpf"),
                "test-images/cells-2d.tif", output, "--overwrite").expect(0).text();
        assertTrue(!javaOptions.isEmpty() || text.matches("done: [^\n]*\n"), text);
        expected = expected == null ? Files.readAllBytes(output) : expected;
        assertArrayEquals(expected, Files.readAllBytes(output));
        return text;
    }

    /** The denoiser's archive is made last. */
    private Path awaitArchive() throws IOException, InterruptedException {
        for (int tries = 0; tries < 600; tries++) {
            try (Stream<Path> folders = Files.list(root.resolve("target/class-data"))) {
                Optional<Path> whole = folders.filter(folder -> Files.exists(folder.resolve("denoise.jsa"))).findAny();
                if (whole.isPresent()) {
                    return whole.get().resolve("filter.jsa");
                }
            }
            Thread.sleep(200);
        }
        throw new AssertionError("no archive was made");
    }

    @Test
    void anArchiveIsMadeAndUsedAndADamagedOneDoesNoHarm() throws IOException, InterruptedException {
        assertRuns("");
        Path archive = awaitArchive();
        assertRuns("");
        assertTrue(assertRuns("-Xlog:class+load").contains("gpf.app.cli.Main source: shared objects file"));
        byte[] bytes = Files.readAllBytes(archive);
        Arrays.fill(bytes, bytes.length / 10, bytes.length / 2, (byte) 7);
        for (int length : new int[] {bytes.length, bytes.length / 3, 0}) {
            Files.delete(archive);
            Files.write(archive, Arrays.copyOf(bytes, length));
            assertRuns("");
        }
    }

    @Test
    void anArchiveOfAnotherJarDoesNoHarm() throws IOException, InterruptedException {
        assertRuns("");
        Path archive = awaitArchive();
        Path jar = root.resolve("target/gpf-cli.jar");
        // The script's key sees only minutes, so this leaves it to Java to refuse the archive.
        long millis = Files.getLastModifiedTime(jar).toMillis();
        Files.setLastModifiedTime(jar, FileTime.fromMillis(millis + (millis % 60000 < 58000 ? 1000 : 0)));
        Files.setLastModifiedTime(archive, FileTime.fromMillis(millis + 9000));
        assertRuns("");
    }

    /** Java 17 would archive a method that waits for the compiler as waiting, and run it slowly ever after. */
    @Test
    void noMethodWaitsForTheCompilerWhileAnArchiveIsMade() throws IOException, InterruptedException {
        Path java = Files.writeString(Files.createDirectory(root.resolve("bin")).resolve("java"),
                "#!/bin/sh\nexec '" + Programs.JAVA + "' -XX:+PrintFlagsFinal \"$@\" >\"$0.$$\"\n");
        assertTrue(java.toFile().setExecutable(true));
        Programs.run("env", "JAVA_HOME=" + root, "bash", root.resolve("gpf"), "--version").expect(0);
        awaitArchive();
        List<Boolean> waits = new ArrayList<>();
        for (String name : Cli.files(java.getParent())) {
            String flags = Files.readString(java.resolveSibling(name));
            if (flags.matches("(?s).* ArchiveClassesAtExit += /.*")) {
                waits.add(flags.matches("(?s).* BackgroundCompilation += true.*"));
            }
        }
        assertEquals(List.of(false, false), waits);
    }

    @Test
    void aPlaceThatCannotBeWrittenDoesNoHarm() throws IOException {
        Files.createFile(root.resolve("target/class-data"));
        assertRuns("");
    }

    /** With a stand-in for Maven that takes its time over the jar, and notes each call. */
    private List<Object> withSlowBuild() throws IOException {
        Path built = Files.move(root.resolve("target/gpf-cli.jar"), root.resolve("built.jar"));
        Path maven = Files.writeString(Files.createDirectory(root.resolve("bin")).resolve("mvn"), """
                #!/bin/bash
                echo >>"$0.calls"
                for word; do [[ $word = -Dbuild.folder=* ]] && cd "${word#*=}"; done
                echo half | tee gpf-cli.jar >gpf-spark.jar && sleep 2 && cp '%s' gpf-cli.jar
                """.formatted(built));
        assertTrue(maven.toFile().setExecutable(true));
        // No archives are made then.
        Files.createFile(root.resolve("target/class-data"));
        return List.of("env", "PATH=" + maven.getParent() + ":" + System.getenv("PATH"), "bash", root.resolve("gpf"),
                "--version");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void firstRunsThatStartTogetherShareOneBuild(boolean afterAKilledOne) throws IOException, InterruptedException {
        List<Object> command = withSlowBuild();
        if (afterAKilledOne) {
            Files.setLastModifiedTime(Files.createDirectory(root.resolve("target/build_jars.lock")),
                    FileTime.fromMillis(0));
        }
        List<Process> runs = new ArrayList<>();
        for (int run = 0; run < 6; run++) {
            runs.add(Programs.start(root.resolve("log" + run), command));
            Thread.sleep(150 * run);
        }
        for (int run = 0; run < runs.size(); run++) {
            assertEquals(0, runs.get(run).waitFor(), Files.readString(root.resolve("log" + run)));
        }
        assertEquals(1, Files.size(root.resolve("bin/mvn.calls")));
        assertEquals(List.of("class-data", "gpf-cli.jar", "gpf-spark.jar"), Cli.files(root.resolve("target")));
    }

    @Test
    void aCheckoutThatCannotBeWrittenRunsTheJarThatItHas() throws IOException {
        Files.setLastModifiedTime(root.resolve("target/gpf-cli.jar"), FileTime.fromMillis(0));
        Programs.run("chmod", "-R", "a+rX,a-w", root).expect(0);
        List<String> user = System.getProperty("user.name").equals("root")
                ? List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups") : List.of();
        String log = Programs.run(user, "bash", root.resolve("gpf"), "--version").text();
        Programs.run("chmod", "-R", "u+w", root).expect(0);
        assertTrue(log.matches("gpf: .* is older than its sources.*\nGPF Bilateral .*\n"), log);
    }
}
