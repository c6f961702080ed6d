package gpf.pipeline.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.Progress;
import gpf.app.cli.Cli;
import gpf.io.IoLoops;
import gpf.io.zarr.ngff.ZarrTest;
import gpf.io.zarr.ngff.Zarrs;
import gpf.pipeline.report.Pages;
import gpf.support.WorkerPool;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a batch is spread, on a stand-in for Spark: its tasks get copies of their jobs, and threads of their own. */
class ClusterTest {
    private static final String[] FIELDS = {"A/1/0", "A/1/1", "A/2/0", "A/2/1", "B/1/0", "B/1/1"};
    @TempDir
    private Path folder;

    /** Sees each task's job, as the text of its bytes, before it runs. */
    private interface Scheduler {
        void admit(String job) throws Exception;
    }

    private record StandIn(Scheduler scheduler, int attempts) implements Cluster {
        @Override
        public <R extends Serializable> List<R> run(Job<?, R> job, Progress progress) throws IOException {
            return List.of(runWhole(job));
        }

        @Override
        public <R extends Serializable> R runWhole(Job<?, R> job) throws IOException {
            ByteArrayOutputStream sent = new ByteArrayOutputStream();
            try (ObjectOutputStream stream = new ObjectOutputStream(sent)) {
                stream.writeObject(job);
            }
            FutureTask<R> task = new FutureTask<>(() -> execute(job.steps, sent));
            new Thread(() -> WorkerPool.run(1, task)).start();
            List<R> result = new ArrayList<>();
            IoLoops.await(() -> {
                try {
                    result.add(task.get());
                } catch (ExecutionException | InterruptedException e) {
                    throw new IOException(e.getCause().getMessage(), e);
                }
            });
            return result.get(0);
        }

        /** The answers of all attempts but the last are lost. */
        @SuppressWarnings("unchecked")
        private <R extends Serializable> R execute(long steps, ByteArrayOutputStream sent) throws Exception {
            scheduler.admit(sent.toString(StandardCharsets.ISO_8859_1));
            R result = null;
            for (int attempt = 0; attempt < attempts; attempt++) {
                result = ((Job<?, R>) new ObjectInputStream(new ByteArrayInputStream(sent.toByteArray())).readObject())
                        .run(0, steps, Progress.none());
            }
            return result;
        }

        @Override
        public int cores() {
            return 2;
        }
    }

    /** The input, the status and the output of each row. The report is removed, so that the next gets its name. */
    private static List<String> takeStatuses(Path results) throws IOException {
        List<String> rows = Files.readAllLines(results.resolve("gpf-report.csv"));
        Files.delete(results.resolve("gpf-report.csv"));
        return rows.stream().skip(1).map(row -> String.join(",", Arrays.copyOf(row.split(",", -1), 3))).toList();
    }

    @ParameterizedTest
    @CsvSource({"tiff,1", "tiff,2", "ome-zarr,1", "ome-zarr,2"})
    void theStatusesAndTheBytesAreThoseOfOneMachine(String format, int attempts) throws IOException {
        Path in = folder.resolve("in");
        Zarrs.plate(in.resolve("plate.zarr"), FIELDS);
        Zarrs.annotated(in.resolve("one.zarr"), 2, 2);
        Zarrs.write(in.resolve("bad.tif"), "no image");
        Path here = folder.resolve("here");
        Path there = folder.resolve("there");
        for (String option : List.of("--sigma-xy=1", "--sigma-xy=2", "--skip-existing", "--overwrite", "--series=2")) {
            Cli.run(in, here, "--format", format, option).expect(1);
            Cli.runOn(new StandIn(job -> { }, attempts), in, there, "--format", format, option).expect(1);
            List<String> statuses = takeStatuses(there);
            assertEquals(takeStatuses(here), statuses, option);
            Cli.assertSameFiles(here, there);
            assertTrue(!option.endsWith("xy=2") || statuses.stream().allMatch(row -> row.contains("failed")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tiff", "ome-zarr"})
    void noiseThatIsMeasuredOnceReachesEveryTask(String format) throws IOException {
        for (int i = 0; i < 3; i++) {
            Cli.save(Images.counts(16, 70, 1, 40 + 5 * i), folder.resolve("in/" + i + ".tif"));
        }
        for (String place : List.of("here", "there")) {
            Cli.runOn(place.equals("here") ? Cluster.LOCAL : new StandIn(job -> { }, 1), folder.resolve("in"),
                    folder.resolve(place), "--format", format, "--mode=denoise", "--measure-on=sample").expect(0);
        }
        Cli.assertSameFiles(folder.resolve("here"), folder.resolve("there"));
    }

    @Test
    void theBlocksOfALongMovieGetTheBytesOfOneMachine() throws IOException {
        Path input = Cli.save(Images.acquire(300, 40, 1, 1, 300), folder.resolve("in.tif"));
        for (String place : List.of("here", "there")) {
            Cli.runOn(place.equals("here") ? Cluster.LOCAL : new StandIn(job -> { }, 1), input,
                    folder.resolve(place).resolve("a.zarr"), "--mode=denoise", "--across=t").expect(0);
        }
        Cli.assertSameFiles(folder.resolve("here"), folder.resolve("there"));
    }

    /** A second attempt at a store finds its boxes done, and is reported like a resumed run. */
    @ParameterizedTest
    @CsvSource({"tiff,filter,2", "ome-zarr,filter,1", "tiff,denoise,1", "ome-zarr,denoise,1"})
    void thePicturesAreThoseOfOneMachine(String format, String mode, int attempts) throws IOException {
        Path in = folder.resolve("in");
        Zarrs.plate(in.resolve("plate.zarr"), FIELDS);
        Cli.save(Images.acquire(600, 70, 2, 2, 1), in.resolve("wide.tif"));
        for (String place : List.of("here", "there")) {
            Cli.runOn(place.equals("here") ? Cluster.LOCAL : new StandIn(job -> { }, attempts), in,
                    folder.resolve(place), "--format", format, "--mode", mode, "--report=html").expect(0);
        }
        assertEquals(FIELDS.length + 2, Pages.shown(folder.resolve("there")).size());
        assertEquals(Pages.shown(folder.resolve("here")), Pages.shown(folder.resolve("there")));
        assertEquals(Pages.methods(folder.resolve("here")), Pages.methods(folder.resolve("there")));
    }

    @Test
    void aTaskThatFailsForGoodCostsOneFile() throws IOException {
        for (int i = 0; i < 600; i++) {
            Cli.save(ZarrTest.volume(8, 8, 1), folder.resolve("in/" + i + ".tif"));
        }
        String log = Cli.runOn(new StandIn(job -> {
            if (job.contains("301.tif")) {
                throw new IOException("the executor was lost");
            }
        }, 1), folder.resolve("in"), folder.resolve("out"), "--sigma-range=30").expect(1).text();
        assertTrue(log.contains("599 done, 1 failed") && log.contains("301.tif: the executor was lost"), log);
    }

    @ParameterizedTest
    @CsvSource({"tiff,ClusterRun,1", "ome-zarr,CollectionImage,0"})
    void allImagesOfAPlateAreUnderWayAtOnce(String format, String kind, int listings) throws IOException {
        Path plate = Zarrs.plate(folder.resolve("plate.zarr"), FIELDS);
        Path out = Files.createDirectory(folder.resolve("out"));
        AtomicInteger started = new AtomicInteger();
        CyclicBarrier all = new CyclicBarrier(FIELDS.length);
        Cli.runOn(new StandIn(job -> {
            if (job.contains(kind) && started.incrementAndGet() > listings) {
                all.await(1, TimeUnit.MINUTES);
            }
        }, 1), plate, out, "--format", format, "--sigma-range=30").expect(0);
        assertEquals(FIELDS.length + listings, started.get());
    }
}
