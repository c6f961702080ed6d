package gpf.pipeline.batch;

import gpf.Monitor;
import gpf.Progress;
import gpf.io.IoLoops;
import gpf.io.store.Location;
import gpf.io.store.remote.Address;
import gpf.pipeline.options.Option;
import gpf.support.Failures;
import gpf.support.Heap;
import gpf.support.Refusal;
import gpf.support.Vocabulary;
import gpf.support.Words;
import gpf.support.WorkerPool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Filters small files side by side, and large ones one after another. A bad one is reported, and the rest go on. */
public final class BatchRun {
    /** Is told how a batch goes. The monitor's fraction is of the whole batch. */
    public interface Listener extends Monitor {
        void finished(BatchEntry entry, int number, int count);

        /** A line on the batch as a whole, before its first file. */
        default void announce(String line) {
        }

        /** For the report with pictures. */
        default Vocabulary vocabulary() {
            return Vocabulary.OPTIONS;
        }
    }

    static final double SMALL_FILE = 32e6;
    static final double BYTES_PER_FILE = 200e6;

    private final BatchPlan plan;
    private final List<Location> reportFiles = new ArrayList<>();

    /** Wrong usage is an IllegalArgumentException, and nothing has been written then. */
    public BatchRun(BatchSettings settings, ImageFiles formats) {
        try {
            plan = new BatchPlan(new Batch(settings, formats));
            // A bucket that cannot be reached is told once, and not for each file of a folder.
            if (plan.tabled && settings.output instanceof Address && settings.output.isTaken()) {
                throw new IllegalArgumentException("the input is a folder, and the output is a store");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!plan.tabled && plan.entries.size() > 1) {
            throw new IllegalArgumentException("there are " + plan.entries.size()
                    + " volumes, so the output must be a folder");
        }
        try {
            for (Location guide : settings.guideFile()) {
                formats.open(guide).close();
            }
        } catch (IOException e) {
            throw new Refusal(Option.GUIDE, ": ", Failures.message(e));
        }
    }

    /**
     * A report that cannot be written is an UncheckedIOException. Noise that cannot be measured once is an
     * IllegalArgumentException, before anything is written. After a cancel, the rest is listed as cancelled.
     */
    public void run(int threads, Listener listener) {
        run(threads, listener, Cluster.LOCAL);
    }

    public void run(int threads, Listener listener, Cluster cluster) {
        if (plan.batch.settings().measuresOnce()) {
            WorkerPool.run(threads, () -> {
                MeasureOnce once = new MeasureOnce(plan, new Progress(fraction -> { }, listener::isCancelled));
                plan.batch = new Batch(once.settings(), plan.batch.formats);
                listener.announce(once.toString());
            });
        }
        FileRun files = new FileRun(plan, Cluster.LOCAL, part -> { });
        // One thread takes them in order, and more join only while a server is waited for.
        WorkerPool.run(1, () -> WorkerPool.forEach(plan.entries.size(), index ->
                files.prepare(plan.entries.get((int) index))));
        try (Reports reports = new Reports(plan, listener.vocabulary())) {
            reportFiles.addAll(reports.files);
            plan.batch = new Batch(plan.batch.settings(), plan.batch.formats, reports.exist(), reports.pictures());
            BatchProgress batchProgress = new BatchProgress(plan.entries, reports, listener);
            WorkerPool.run(threads, () -> {
                if (cluster == Cluster.LOCAL) {
                    runHere(batchProgress);
                } else {
                    new ClusterRun(plan, cluster, batchProgress).run();
                }
                IoLoops.unchecked(() -> reports.end(outcome(), new Progress(fraction -> { }, listener::isCancelled)));
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void runHere(BatchProgress batchProgress) {
        FileRun files = new FileRun(plan, Cluster.LOCAL, batchProgress::showIfDone);
        // Twice the threads, because a file also waits for the disk.
        int atOnce = Heap.atOnce(WorkerPool.threads() == 1 ? 1 : 2 * WorkerPool.threads(), BYTES_PER_FILE);
        Semaphore places = new Semaphore(atOnce, true);
        WorkerPool.forEach(plan.entries.size(), atOnce, index -> {
            BatchEntry entry = plan.entries.get((int) index);
            boolean small = entry.bytes <= SMALL_FILE;
            BooleanSupplier attempt = () -> files.filter(entry, batchProgress.progressOf(entry));
            if (entry.status == BatchEntry.Status.WAITING && !filter(attempt, places, small ? 1 : atOnce) && small
                    && atOnce > 1) {
                filter(attempt, places, atOnce);
            }
            batchProgress.finished(entry);
        });
    }

    /** False if memory ran out, which it may not do with all places to itself. */
    private boolean filter(BooleanSupplier attempt, Semaphore places, int taken) {
        if (places.hasQueuedThreads() || !places.tryAcquire(taken)) {
            WorkerPool.waitFor(() -> places.acquireUninterruptibly(taken));
        }
        try {
            return attempt.getAsBoolean();
        } finally {
            places.release(taken);
        }
    }

    public long count(BatchEntry.Status status) {
        return plan.rows().stream().filter(row -> row.status == status).count();
    }

    /** A single input has none, unless one with pictures is asked for. */
    public boolean hasReport() {
        return !reportFiles.isEmpty();
    }

    /** A line on the files of the input folder that were not taken for images. */
    public Optional<String> passedOver() {
        return plan.describePassedOver();
    }

    private String outcome() {
        return Arrays.stream(BatchEntry.Status.values()).filter(status -> count(status) > 0)
                .map(status -> count(status) + " " + status.word())
                .collect(Collectors.joining(", "));
    }

    public String summary() {
        return outcome() + (!hasReport() ? "" : Words.oneLine(reportFiles.stream().map(Location::toString)
                .collect(Collectors.joining(" and ", "; see ", ""))));
    }
}
