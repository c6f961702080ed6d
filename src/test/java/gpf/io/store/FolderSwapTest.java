package gpf.io.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Cases;
import gpf.Fuzzing;
import gpf.LongRun;
import gpf.io.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replacing a store, rename by rename. Each test runs for a store that is renamed, and for one in a mount point. */
class FolderSwapTest {
    private static final String OLD = "old";
    private static final int TO_THE_END = 10_000;
    @TempDir(factory = InMemory.class)
    private Path folder;
    private Path target;
    private boolean inside;
    private String scene;

    /** These tests make and remove folders by the ten thousand, which takes minutes on a disk. */
    static final class InMemory implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext test) throws IOException {
            Path memory = Path.of("/dev/shm");
            return Files.isWritable(memory) ? Files.createTempDirectory(memory, "gpf")
                    : Files.createTempDirectory("gpf");
        }
    }

    private void start(boolean withOld, Object... what) throws IOException {
        scene = Arrays.deepToString(what);
        Trees.delete(folder.resolve("out"));
        target = Files.createDirectories(folder.resolve("out")).resolve("a.zarr");
        if (inside) {
            Files.createDirectory(target);
        }
        for (String file : withOld ? SteppedRun.FILES : List.<String>of()) {
            Files.createDirectories(target.resolve(file).getParent());
            Files.writeString(target.resolve(file), OLD);
        }
    }

    private SteppedRun run(String job) {
        return new SteppedRun(job, target, inside, true);
    }

    /** The job whose store stands under the name; empty if no store does. A part or a mix fails the test. */
    private String standing() throws IOException {
        if (!FolderStore.isStore(target)) {
            return "";
        }
        String job = Files.readString(target.resolve(SteppedRun.FILES.get(0)));
        for (String file : SteppedRun.FILES) {
            assertTrue(Files.exists(target.resolve(file)), scene);
            assertEquals(job, Files.readString(target.resolve(file)), scene);
        }
        return job;
    }

    private SteppedRun advance(SteppedRun run, int steps) throws IOException {
        for (int step = 0; step < steps && !run.ended; step++) {
            run.step();
            standing();
        }
        assertTrue(steps < TO_THE_END || run.ended, scene);
        return run;
    }

    /** Of a run that is alone. */
    private int steps() throws IOException {
        start(true);
        int steps = 0;
        for (SteppedRun alone = run("a"); !alone.ended; alone.step()) {
            steps++;
        }
        return steps;
    }

    /** As the next run finds it. That run then does its own work, and leaves nothing hidden behind. */
    private String restored() throws IOException {
        new FolderSwap(target, FolderSwap.RENAME, inside).restore();
        String found = standing();
        assertTrue(advance(run("next"), TO_THE_END).done, scene);
        assertEquals("next", standing(), scene);
        assertEquals(List.of(target), Trees.list(target.getParent()), scene);
        assertEquals(SteppedRun.FILES.size(), Trees.list(target).size(), scene);
        return found;
    }

    private void assertAResultOf(SteppedRun... runs) throws IOException {
        assertTrue(Arrays.stream(runs).anyMatch(run -> run.done), () -> scene + runs[0].failure + runs[1].failure);
        String found = standing();
        assertTrue(Arrays.stream(runs).anyMatch(run -> run.done && run.job.equals(found)), scene + found);
    }

    @LongRun
    @ParameterizedTest
    @CsvSource({"false,a", "false,b", "true,a", "true,b"})
    void aSecondRunMayBreakInAnywhereAndBeInterruptedAnywhere(boolean mounted, String secondJob) throws IOException {
        inside = mounted;
        int steps = steps();
        for (int first = 0; first < steps; first++) {
            boolean interrupted = true;
            for (int second = 1; interrupted; second++) {
                start(true, first, second);
                SteppedRun a = advance(run("a"), first);
                SteppedRun b = advance(run(secondJob), second);
                interrupted = !b.ended;
                assertAResultOf(advance(a, TO_THE_END), advance(b, TO_THE_END));
            }
        }
    }

    @LongRun
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunMayBeKilledAnywhereAndSoMayTheNext(boolean mounted) throws IOException {
        inside = mounted;
        int steps = steps();
        for (int first = 0; first < steps; first++) {
            for (int second = 0; second < steps; second++) {
                start(true, first, second);
                advance(run("a"), first).kill();
                advance(run(second % 2 == 0 ? "a" : "b"), second).kill();
                assertNotEquals("", restored(), scene);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"false,1", "false,10000", "true,1", "true,10000"})
    void anyRenameMayFailOnceOrFromThenOn(boolean mounted, int times) throws IOException {
        inside = mounted;
        start(true);
        int renames = advance(run("a"), TO_THE_END).renames;
        for (int number = 0; number < renames; number++) {
            start(true, number);
            int from = number;
            SteppedRun run = run("a");
            run.failing = rename -> rename >= from && rename < from + times;
            advance(run, TO_THE_END);
            // The last rename only clears the old store away.
            assertTrue(run.done || number < renames - 1 && run.failure.getMessage().contains("the disk refuses"),
                    scene);
            assertTrue(restored().matches(run.done ? "a" : "a|" + OLD), scene);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withoutOverwriteOneOfTwoRunsIsRefused(boolean mounted) throws IOException {
        inside = mounted;
        int steps = steps();
        for (int first = 0; first < steps; first++) {
            for (int second = 1; second < steps; second++) {
                start(false, first, second);
                SteppedRun a = advance(new SteppedRun("a", target, inside, false), first);
                SteppedRun b = advance(new SteppedRun("b", target, inside, false), second);
                assertAResultOf(advance(a, TO_THE_END), advance(b, TO_THE_END));
                assertFalse(a.done && b.done, scene);
            }
        }
    }

    @Fuzzing
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void threeRunsMayTakeTurnsAtRandomWithKillsAndFailures(boolean mounted) throws IOException {
        inside = mounted;
        for (int seed = 0; seed < Cases.count(300); seed++) {
            Random random = new Random(seed);
            start(true, "seed", seed);
            List<SteppedRun> runs = List.of(run("a"), run("a"), run("b"));
            int failing = random.nextInt(30);
            runs.get(seed % runs.size()).failing = rename -> rename == failing;
            while (runs.stream().anyMatch(run -> !run.ended)) {
                SteppedRun run = advance(runs.get(random.nextInt(runs.size())), 1 + random.nextInt(4));
                if (random.nextInt(25) == 0) {
                    run.kill();
                }
            }
            assertTrue(restored().matches(runs.stream().anyMatch(run -> run.done) ? "a|b" : "a|b|" + OLD), scene);
        }
    }
}
