package gpf.pipeline.batch;

import gpf.Progress;
import gpf.image.Volume;
import gpf.io.Input;
import gpf.io.InputChangeDetector;
import gpf.io.StoreContents;
import gpf.io.store.Location;
import gpf.pipeline.options.Option;
import gpf.pipeline.task.FilterTask;
import gpf.pipeline.task.Measurements;
import gpf.pipeline.task.RunRecord;
import gpf.support.Addresses;
import gpf.support.FileFailure;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The task for one series, with its guide open. */
final class OpenedTask implements AutoCloseable {
    final FilterTask task;
    private final Volume source;
    private final Volume guide;
    private final Job.Opener<FilterTask> opener;

    /** The files are those of the input, by their {@link Location#text}. */
    OpenedTask(Batch batch, String[] files, Input input, int series, Measurements measurements) throws IOException {
        opener = user -> {
            try (Input own = batch.read(files);
                    OpenedTask again = new OpenedTask(batch, files, own, series, measurements)) {
                again.task.prepare(Progress.none());
                user.accept(again.task);
            }
        };
        BatchSettings settings = batch.settings();
        if (settings.measuresOnce()) {
            measurements.assumeCommonNoise();
        }
        source = settings.reading.apply(input.series(series));
        guide = settings.guideFile().isEmpty() ? null : batch.formats.open(settings.guideFile().get(0));
        try {
            if (guide != null) {
                guide.metadata().cutout = source.metadata().cutout;
            }
            task = new FilterTask(source, guide == null ? null : settings.reading.applyToGuide(guide, source.layout()),
                    settings.options, measurements);
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
        if (batch.reported) {
            task.reportTo(batch.pictures);
        }
        input.placeOf(series).forEach((key, value) -> {
            if (!key.startsWith(Input.PLATE)) {
                task.record().set(key, value);
            }
        });
        task.record().set(RunRecord.GIVEN, settings.asGiven.toString());
        if (settings.options.denoises()) {
            task.record().set(Option.MEASURE_ON.key(), Addresses.hidden(settings.measureOn));
        }
    }

    /** Notes the state of what it reads from a server. A result that is a store takes labels and tables along. */
    void watch(InputChangeDetector changes, boolean withExtras, Progress progress) throws IOException {
        for (Volume image : inStores()) {
            StoreContents store = StoreContents.of(image).get();
            if (store.isRemote()) {
                store.watchPixels(image.metadata(), task.reach(progress), changes);
                if (image == source && withExtras) {
                    store.watchExtras(image.metadata(), changes);
                }
            }
        }
    }

    /** Fails if a store that it reads has lost chunks, and notes those that are merely missing. */
    void requireComplete(Progress progress) throws IOException {
        for (Volume image : inStores()) {
            try {
                StoreContents.requireComplete(image, task.reach(progress), progress).forEach(note ->
                        task.record().note(note, image == source ? "" : " That is in the guide."));
            } catch (IOException e) {
                throw image == source ? e : new FileFailure(e, Option.GUIDE);
            }
        }
    }

    private List<Volume> inStores() {
        return Stream.of(source, guide).filter(image -> image != null && StoreContents.of(image).isPresent())
                .collect(Collectors.toList());
    }

    /** After the task has been prepared, so that other machines need measure nothing. */
    <R extends Serializable> Job<FilterTask, R> job(long steps, Job.Work<FilterTask, R> work) {
        return new Job<>(steps, task, opener, work);
    }

    @Override
    public void close() {
        if (guide != null) {
            guide.close();
        }
    }
}
