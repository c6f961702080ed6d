package gpf.folders;

import gpf.Progress;
import gpf.inspection.Album;
import gpf.io.Input;
import gpf.io.Stamps;
import gpf.io.StoreContents;
import gpf.io.TaskSource;
import gpf.io.store.Location;
import gpf.options.Option;
import gpf.support.Addresses;
import gpf.support.FileFailure;
import gpf.task.FilterTask;
import gpf.task.Measurements;
import gpf.volume.Volume;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The task for one series, with its guide open. Sent to another machine, it opens its input again there. */
final class OpenedTask implements TaskSource, AutoCloseable {
    private static final long serialVersionUID = 1;

    final transient FilterTask task;
    private final transient Volume source;
    private final transient Volume guide;
    private final TreeMap<String, String> given;
    private final ImageFiles formats;
    private final String[] inputs;
    private final int series;
    private final Measurements measurements;
    private final Album album;

    /** The album is null unless a report wants pictures. */
    OpenedTask(BatchSettings settings, ImageFiles formats, List<Location> inputs, Input input, int series,
            Measurements measurements, Album album) throws IOException {
        given = settings.given;
        this.formats = formats;
        this.inputs = inputs.stream().map(Location::text).toArray(String[]::new);
        this.series = series;
        this.measurements = measurements;
        this.album = album;
        if (settings.measuresOnce()) {
            measurements.assumeCommonNoise();
        }
        source = settings.reading.apply(input.series(series));
        guide = settings.guideFile().isEmpty() ? null : formats.open(settings.guideFile().get(0));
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
        if (album != null) {
            task.showIn(album);
        }
        input.placeOf(series).forEach(task.resolved()::set);
        if (settings.options.denoises()) {
            task.resolved().set(Option.MEASURE_ON.key(), Addresses.hidden(settings.measureOn));
        }
    }

    /** Notes the state of what it reads from a server. */
    void watch(Stamps stamps, Progress progress) throws IOException {
        for (Volume image : inStores()) {
            StoreContents store = StoreContents.of(image).get();
            if (store.isRemote()) {
                store.watchPixels(image.metadata(), task.reach(progress), stamps);
                if (image == source && stamps.isForStore()) {
                    store.watchExtras(image.metadata(), stamps);
                }
            }
        }
    }

    /** Fails if a store that it reads has lost chunks, and notes those that are merely missing. */
    void requireComplete(Progress progress) throws IOException {
        for (Volume image : inStores()) {
            try {
                StoreContents.requireComplete(image, task.reach(progress), progress).forEach(note ->
                        task.resolved().note(note, image == source ? "" : " That is in the guide."));
            } catch (IOException e) {
                throw image == source ? e : new FileFailure(e, Option.GUIDE);
            }
        }
    }

    private List<Volume> inStores() {
        return Stream.of(source, guide).filter(image -> image != null && StoreContents.of(image).isPresent())
                .collect(Collectors.toList());
    }

    static Input read(BatchSettings settings, ImageFiles formats, List<Location> inputs) throws IOException {
        return settings.slices ? Input.of(new SliceFolder(Location.paths(inputs), formats))
                : formats.read(inputs.get(0));
    }

    @Override
    public void use(User user) throws IOException {
        if (task != null) {
            user.use(task);
            return;
        }
        BatchSettings settings = new BatchSettings(given);
        List<Location> files = Arrays.stream(inputs).map(settings::locate).collect(Collectors.toList());
        try (Input input = read(settings, formats, files);
                OpenedTask here = new OpenedTask(settings, formats, files, input, series, measurements, album)) {
            here.task.prepare(Progress.none());
            user.use(here.task);
        }
    }

    @Override
    public void close() {
        if (guide != null) {
            guide.close();
        }
    }
}
