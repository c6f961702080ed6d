package gpf.pipeline.batch;

import gpf.Progress;
import gpf.image.Region;
import gpf.io.IfExists;
import gpf.io.Input;
import gpf.io.InputChangeDetector;
import gpf.io.IoAction;
import gpf.io.IoConsumer;
import gpf.io.store.Location;
import gpf.io.zarr.ngff.Stores;
import gpf.io.zarr.ngff.ZarrInput;
import gpf.io.zarr.write.ZarrResult;
import gpf.pipeline.options.Remedy;
import gpf.pipeline.task.FilterTask;
import gpf.pipeline.task.Measurements;
import gpf.pipeline.task.ResultFile;
import gpf.support.FileFailure;
import gpf.support.Message;
import gpf.support.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Filters one input of a batch, series by series. What goes wrong ends up in its rows. */
final class FileRun {
    private final BatchPlan plan;
    private final BatchSettings settings;
    private final Cluster cluster;
    private final boolean isTask;
    private final Consumer<BatchEntry> partEnded;

    /**
     * With a cluster, the series of an input are only listed, so that they can be spread.
     *
     * @param partEnded is told of each series that was tried here
     */
    FileRun(BatchPlan plan, Cluster cluster, Consumer<BatchEntry> partEnded) {
        this(plan, cluster, false, partEnded);
    }

    private FileRun(BatchPlan plan, Cluster cluster, boolean isTask, Consumer<BatchEntry> partEnded) {
        this.plan = plan;
        this.cluster = cluster;
        this.isTask = isTask;
        this.partEnded = partEnded;
        settings = plan.batch.settings();
    }

    /**
     * On a machine of a cluster, whose driver has seen that the results were not there. Series are only listed.
     *
     * @param series from 1; 0 for a whole file
     */
    static BatchEntry[] asTask(BatchPlan plan, String[] names, int[] series, Progress progress) throws IOException {
        List<BatchEntry> rows = new ArrayList<>();
        for (int i = 0; i < names.length; i++) {
            rows.add(plan.named(names[i]).row(series[i]));
        }
        FileRun files = new FileRun(plan, Cluster.LOCAL, true, part -> { });
        for (List<BatchEntry> ofFile : BatchEntry.byFile(rows)) {
            if (ofFile.get(0).series == 0) {
                files.filter(ofFile.get(0), progress);
            } else {
                files.filterParts(ofFile, progress);
            }
        }
        for (BatchEntry row : rows) {
            if (row.failedFor(Message.Kind.BUSY)) {
                // Another attempt at this step is alive, and its word should count.
                throw new FileFailure(row.message);
            }
        }
        return rows.toArray(new BatchEntry[0]);
    }

    private void checkExisting(BatchEntry entry) throws IOException {
        if (entry.status == BatchEntry.Status.WAITING && !settings.overwrite && entry.output.isTaken()) {
            entry.kept = true;
            if (settings.skipExisting) {
                entry.status = BatchEntry.Status.SKIPPED;
            } else {
                entry.fail(new Refusal(entry.output, " already exists. ", Remedy.REPLACE_OR_SKIP, "."));
            }
        }
    }

    /** Comes before any work on a row. A run that was killed may have left its result without a name. */
    void prepare(BatchEntry row) {
        try {
            if (row.status == BatchEntry.Status.WAITING && Stores.hasZarrName(row.output)) {
                row.output.restore();
            }
            checkExisting(row);
        } catch (IOException e) {
            row.fail(e);
        }
    }

    /** Gives the series that have been listed their outputs. */
    void prepareParts(BatchEntry entry) {
        for (BatchEntry part : entry.waitingParts()) {
            plan.guard.claimOutput(part);
            prepare(part);
        }
    }

    /** False if memory ran out. The entry may then be tried again, which leaves its finished series alone. */
    boolean filter(BatchEntry entry, Progress progress) {
        InputChangeDetector changes = new InputChangeDetector(progress);
        entry.status = BatchEntry.Status.WAITING;
        attempt(entry, changes, () -> {
            progress.check();
            if (!plan.sets.skipIfHeld(entry)) {
                try (Input input = open(entry, changes)) {
                    if (!plan.sets.skipIfLed(entry, input)) {
                        filterSeries(entry, input, changes, progress);
                    }
                }
            }
        });
        return entry.rows().stream().noneMatch(row -> row.failedFor(Message.Kind.SHORTAGE));
    }

    /** For series of one input that have been listed and prepared. */
    void filterParts(List<BatchEntry> parts, Progress progress) {
        InputChangeDetector changes = new InputChangeDetector(progress);
        try (Input input = open(parts.get(0), changes)) {
            writeParts(parts, input, changes, progress);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            parts.stream().filter(part -> part.status == BatchEntry.Status.WAITING)
                    .forEach(part -> part.fail(e));
        }
    }

    /** A store is watched later, and only as far as it is read: each probe of it is a walk. */
    private Input open(BatchEntry entry, InputChangeDetector changes) throws IOException {
        changes.watch(entry.files().stream().filter(file -> !Files.isDirectory(file)).collect(Collectors.toList()));
        Input input = plan.batch.read(entry.inputs);
        changes.watch(input.files());
        plan.guard.addInputs(input.files());
        return input;
    }

    private void filterSeries(BatchEntry entry, Input input, InputChangeDetector changes, Progress progress)
            throws IOException {
        int[] chosen = settings.reading.chosenOf(input.seriesCount());
        if (input instanceof ZarrInput && ((ZarrInput) input).isCollection() && Stores.hasZarrName(entry.output)
                && chosen.length == input.seriesCount()) {
            writeCollection(entry, (ZarrInput) input, changes, progress);
        } else if (input.seriesCount() == 1 || chosen.length == 1 && entry.namedByUser) {
            entry.place.putAll(input.placeOf(chosen[0]));
            write(entry, input, chosen[0], changes, changes, progress);
        } else {
            Arrays.stream(chosen).skip(entry.parts.size()).forEach(series -> entry.addPart(series,
                    input.placeOf(series)));
            if (!isTask && cluster == Cluster.LOCAL) {
                prepareParts(entry);
                writeParts(entry.parts, input, changes, progress);
            }
        }
    }

    private void writeCollection(BatchEntry entry, ZarrInput input, InputChangeDetector changes, Progress progress)
            throws IOException {
        changes.watch(entry.files());
        changes.watch(Location.paths(settings.guideFile()));
        CollectionRun collection = new CollectionRun(plan.batch, entry, input, cluster);
        collection.watch(changes, progress);
        writeStore(entry, input, changes.fingerprint(), result -> {
            collection.writeTo(result, progress);
            changes.requireUnchanged();
        });
        entry.parts.addAll(collection.rows);
    }

    private void writeParts(List<BatchEntry> parts, Input input, InputChangeDetector atOpening, Progress progress) {
        for (int i = 0; i < parts.size(); i++) {
            BatchEntry part = parts.get(i);
            Progress share = progress.part((double) i / parts.size(), 1.0 / parts.size());
            if (part.status == BatchEntry.Status.WAITING || part.failedFor(Message.Kind.SHORTAGE)) {
                InputChangeDetector changes = new InputChangeDetector(share);
                part.status = BatchEntry.Status.WAITING;
                attempt(part, changes, () -> write(part, input, part.series - 1, changes, atOpening, share));
                partEnded.accept(part);
            }
        }
    }

    /** Only the files of this series are watched, so that the time for a plate grows like its fields. */
    private void write(BatchEntry row, Input input, int series, InputChangeDetector changes,
            InputChangeDetector atOpening, Progress progress) throws IOException {
        progress.check();
        plan.guard.protectInputs(row);
        if (row.status != BatchEntry.Status.WAITING) {
            return;
        }
        List<Path> own = input.filesOf(series);
        changes.watch(own.isEmpty() ? Stream.concat(row.files().stream(), input.files().stream())
                .collect(Collectors.toList()) : own, atOpening);
        changes.watch(Location.paths(settings.guideFile()));
        try (OpenedTask opened = new OpenedTask(plan.batch, row.texts(), input, series, new Measurements())) {
            FilterTask task = opened.task;
            boolean toStore = Stores.hasZarrName(row.output);
            opened.watch(changes, toStore, progress);
            opened.requireComplete(progress);
            if (toStore) {
                writeStore(row, input, series + changes.fingerprint(), result -> {
                    task.prepare(progress);
                    ResultImage.write(opened, result.store, "", cluster, progress);
                    if (input instanceof ZarrInput && !((ZarrInput) input).isCollection()
                            && (settings.reading.overrides() || task.changesType())) {
                        result.restateXml((ZarrInput) input, settings.reading::apply);
                    }
                    changes.requireUnchanged();
                });
            } else {
                Path file = row.output.path().get();
                ResultFile.write(task, Region.whole(task.outputLayout()), settings.writing.formatOf(file), file,
                        settings.overwrite ? IfExists.REPLACE : isTask ? IfExists.ACCEPT_IF_SAME : IfExists.REFUSE,
                        progress, changes);
            }
            row.succeed(task.record());
        }
    }

    private void writeStore(BatchEntry row, Input input, String state, IoConsumer<ZarrResult> content)
            throws IOException {
        ZarrResult.write(row.output, settings.overwrite, settings.writing.versionFor(input),
                settings.fingerprint() + state, content);
    }

    private void attempt(BatchEntry entry, InputChangeDetector changes, IoAction step) {
        long start = System.nanoTime();
        try {
            step.run();
        } catch (CancellationException cancelled) {
            entry.status = BatchEntry.Status.CANCELLED;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError | NoClassDefFoundError e) {
            // Another run may have made the result meanwhile.
            entry.status = BatchEntry.Status.WAITING;
            IoAction.tidy(() -> checkExisting(entry));
            if (entry.status == BatchEntry.Status.WAITING) {
                entry.fail(changes.causeOf(e));
            }
        }
        entry.seconds = (System.nanoTime() - start) / 1e9;
    }
}
