package gpf.folders;

import gpf.Monitor;
import gpf.io.ResultFile;
import gpf.io.VolumeOpener;
import gpf.options.Failures;
import gpf.options.GuideChoice;
import gpf.options.Option;
import gpf.task.FilterTask;
import gpf.task.Measurements;
import gpf.tiles.Progress;
import gpf.tiles.Threads;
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
import java.util.stream.Collectors;

/** Filters files one after another. A bad one is reported, and the rest go on. */
public final class BatchRun {
    /** Is told how a batch goes. The monitor's fraction is of the whole batch. */
    public interface Listener extends Monitor {
        void finished(Item item, int number, int count);
    }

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
        double total = plan.items.stream().filter(BatchRun::isWaiting).mapToDouble(item -> item.bytes).sum();
        double done = 0;
        Progress whole = new Progress(listener::progress, listener::isCancelled);
        try (Report report = plan.reported ? new Report(settings) : null) {
            reportFile = report == null ? null : report.file;
            for (int i = 0; i < plan.items.size(); i++) {
                Item item = plan.items.get(i);
                if (isWaiting(item)) {
                    Progress part = whole.part(done / total, item.bytes / total);
                    Threads.run(threads, () -> filter(item, part));
                    done += item.bytes;
                }
                if (report != null) {
                    report.add(item);
                }
                listener.finished(item, i + 1, plan.items.size());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isWaiting(Item item) {
        return item.status == Item.Status.WAITING;
    }

    private void checkExisting(Item item) {
        if (isWaiting(item) && !settings.overwrite && Files.isRegularFile(item.output)) {
            if (settings.skipExisting) {
                item.status = Item.Status.SKIPPED;
            } else {
                item.fail(item.output + " already exists. Use --overwrite to replace it, or --skip-existing.");
            }
        }
    }

    private void filter(Item item, Progress progress) {
        if (progress.isCancelled()) {
            item.status = Item.Status.CANCELLED;
            return;
        }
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
        }
        item.seconds = (System.nanoTime() - start) / 1e9;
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
