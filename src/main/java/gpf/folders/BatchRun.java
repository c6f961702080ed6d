package gpf.folders;

import gpf.Monitor;
import gpf.io.ResultFile;
import gpf.io.VolumeOpener;
import gpf.options.Failures;
import gpf.options.GuideChoice;
import gpf.options.Option;
import gpf.task.FilterTask;
import gpf.task.Measurements;
import gpf.threads.Crew;
import gpf.tiles.Heap;
import gpf.tiles.Progress;
import gpf.volume.Region;
import gpf.volume.Volume;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;

/** Filters small files side by side, and large ones one after another. A bad one is reported, and the rest go on. */
public final class BatchRun {
    /** Is told how a batch goes. The monitor's fraction is of the whole batch. */
    public interface Listener extends Monitor {
        void finished(Item item, int number, int count);
    }

    private static final double SMALL_FILE = 32e6;
    private static final double BYTES_PER_FILE = 200e6;

    private final BatchSettings settings;
    private final VolumeOpener opener;
    private final BatchPlan plan;
    private Path reportFile;

    /** Wrong usage is an IllegalArgumentException, and nothing has been written then. */
    public BatchRun(BatchSettings settings, VolumeOpener opener) {
        this.settings = settings;
        this.opener = opener;
        try {
            plan = new BatchPlan(settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!plan.reported && plan.items.size() > 1) {
            throw new IllegalArgumentException("there are " + plan.items.size()
                    + " volumes, so the output must be a folder");
        }
        try {
            Optional.ofNullable(openGuide()).ifPresent(Volume::close);
        } catch (IOException e) {
            throw new IllegalArgumentException("guide: " + Failures.describe(e), e);
        }
    }

    private Volume openGuide() throws IOException {
        GuideChoice guide = settings.options.get(Option.GUIDE);
        return guide.kind == GuideChoice.Kind.IMAGE ? opener.open(Paths.get(guide.text)) : null;
    }

    /** Only a report that cannot be written is an exception. After a cancel, the rest is listed as cancelled. */
    public void run(int threads, Listener listener) {
        plan.items.forEach(this::checkExisting);
        try (Report report = plan.reported ? new Report(settings) : null) {
            reportFile = report == null ? null : report.file;
            Ledger ledger = new Ledger(plan.items, report, listener);
            // Twice the threads, because a file also waits for the disk.
            int atOnce = (int) Math.max(1, Math.min(threads == 1 ? 1 : 2 * threads, Heap.limit() / BYTES_PER_FILE));
            Semaphore places = new Semaphore(atOnce, true);
            Crew.run(threads, () -> Crew.forEach(plan.items.size(), atOnce, index -> {
                Item item = plan.items.get((int) index);
                boolean small = item.bytes <= SMALL_FILE;
                if (item.status == Item.Status.WAITING
                        && !filter(item, ledger.progressOf(item), places, small ? 1 : atOnce) && small && atOnce > 1) {
                    filter(item, ledger.progressOf(item), places, atOnce);
                }
                ledger.finished(item);
            }));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** False if memory ran out, which it may not do with all places to itself. */
    private boolean filter(Item item, Progress progress, Semaphore places, int taken) {
        if (places.hasQueuedThreads() || !places.tryAcquire(taken)) {
            Crew.waitFor(() -> places.acquireUninterruptibly(taken));
        }
        try {
            return filter(item, progress);
        } finally {
            places.release(taken);
        }
    }

    private void checkExisting(Item item) {
        if (item.status == Item.Status.WAITING && !settings.overwrite && Files.isRegularFile(item.output)) {
            if (settings.skipExisting) {
                item.status = Item.Status.SKIPPED;
            } else {
                item.fail(item.output + " already exists. Use --overwrite to replace it, or --skip-existing.");
            }
        }
    }

    private boolean filter(Item item, Progress progress) {
        if (progress.isCancelled()) {
            item.status = Item.Status.CANCELLED;
            return true;
        }
        boolean hadMemory = true;
        long start = System.nanoTime();
        try (Volume source = settings.slices ? new SliceFolder(item.inputs, opener) : opener.open(item.inputs.get(0));
                Volume guide = openGuide()) {
            FilterTask task = new FilterTask(source, guide, settings.options, new Measurements());
            ResultFile.write(task, Region.whole(source.layout()), ImageFiles.formatOf(item.output), item.output,
                    settings.overwrite, progress);
            item.status = Item.Status.DONE;
            item.resolved = task.resolved();
            item.message = String.join(" ", task.resolved().notes());
        } catch (CancellationException cancelled) {
            item.status = Item.Status.CANCELLED;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            item.fail(Failures.describe(e));
            hadMemory = !item.message.startsWith(Heap.SHORTAGE);
        }
        item.seconds = (System.nanoTime() - start) / 1e9;
        return hadMemory;
    }

    public long count(Item.Status status) {
        return plan.items.stream().filter(item -> item.status == status).count();
    }

    /** Null if the output is one file. */
    public Path reportFile() {
        return reportFile;
    }

    public String summary() {
        return Arrays.stream(Item.Status.values()).filter(status -> count(status) > 0)
                .map(status -> count(status) + " " + status.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", ")) + (reportFile == null ? ""
                : Failures.oneLine("; see " + reportFile));
    }
}
