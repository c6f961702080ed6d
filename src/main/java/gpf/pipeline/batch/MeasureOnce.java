package gpf.pipeline.batch;

import gpf.Progress;
import gpf.image.Volume;
import gpf.io.Input;
import gpf.io.StoreContents;
import gpf.io.store.Location;
import gpf.io.zarr.ngff.Stores;
import gpf.pipeline.options.Option;
import gpf.pipeline.task.CommonNoise;
import gpf.support.EvenSample;
import gpf.support.Failures;
import gpf.support.Message;
import gpf.support.Refusal;
import gpf.support.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Carries out the option measure_on: chooses the images, and turns their noise into the options of the whole batch. */
final class MeasureOnce {
    private static final int MOST_IMAGES = 12;

    private final BatchPlan plan;
    private final BatchSettings settings;
    private final Progress progress;
    /** Null for a sample of the whole input. */
    private final Location reference;
    private Map<Option<?>, String> measured;
    private CommonNoise pooled;
    private Message firstFailure = Message.EMPTY;

    /** Measures. If nothing can be measured, that is an IllegalArgumentException. */
    MeasureOnce(BatchPlan plan, Progress progress) {
        this.plan = plan;
        this.progress = progress;
        settings = plan.batch.settings();
        reference = settings.referenceFile().stream().findAny().orElse(null);
        List<List<Location>> inputs = reference == null ? plan.entries.stream().map(entry -> entry.inputs)
                .filter(files -> !files.isEmpty()).collect(Collectors.toList())
                : Collections.singletonList(inputsOf(reference));
        int[] chosen = spread(inputs.size(), MOST_IMAGES);
        for (int index : chosen) {
            try {
                sample(inputs.get(index), chosen.length);
            } catch (IOException | RuntimeException e) {
                progress.check();
                // Such a file fails in its own turn, and the others can stand for it.
                firstFailure = firstFailure.isEmpty() ? Message.note(": ", Failures.message(e)) : firstFailure;
            }
        }
        if (measured == null && (pooled == null || pooled.count() == 0)) {
            throw refusal("cannot be measured", firstFailure);
        }
        measured = measured == null ? pooled.measure() : measured;
        if (measured.get(Option.NOISE).matches("[0 ]+")) {
            throw refusal("shows no noise, so no file would change. Choose a raw image");
        }
    }

    private Refusal refusal(Object... reason) {
        return new Refusal(Option.MEASURE_ON, ": ", Objects.toString(reference, "the sample"),
                " ", Message.note(reason));
    }

    /** With the option slices, a slice or its folder stands for the volume. */
    private List<Location> inputsOf(Location location) {
        if (!location.path().isPresent()) {
            return Collections.singletonList(location);
        }
        Path file = location.path().get();
        Object wanted = OverwriteGuard.identity(file);
        for (BatchEntry entry : plan.entries) {
            if (settings.slices && entry.files().stream().flatMap(slice -> Stream.of(slice,
                    slice.toAbsolutePath().getParent())).map(OverwriteGuard::identity).anyMatch(wanted::equals)) {
                return entry.inputs;
            }
        }
        if (Files.isDirectory(file) && !Stores.isInput(file)) {
            throw refusal("is a folder. Name a file, or use " + BatchSettings.SAMPLE + " for the input");
        }
        return Collections.singletonList(location);
    }

    /** From all over the list, so that each condition of an experiment has its part. */
    private static int[] spread(int count, int most) {
        int taken = Math.min(count, most);
        return IntStream.range(0, taken).map(share -> (int) EvenSample.pick(share, taken, count, share)).toArray();
    }

    private void sample(List<Location> files, int inputs) throws IOException {
        try (Input input = files.size() == 1 ? plan.batch.formats.read(files.get(0))
                : plan.batch.read(files)) {
            int[] series = settings.reading.chosenOf(input.seriesCount());
            int[] taken = spread(series.length, MOST_IMAGES / inputs);
            for (int index : taken) {
                Volume volume = settings.reading.applyToWhole(input.series(series[index]));
                if (reference != null) {
                    StoreContents.requireComplete(volume, volume.layout().interval(), progress);
                }
                if (inputs * taken.length == 1) {
                    measured = CommonNoise.of(volume, settings.options, progress);
                } else {
                    pooled = pooled == null ? new CommonNoise(settings.options, inputs * taken.length) : pooled;
                    pooled.add(volume, progress);
                }
            }
        }
    }

    BatchSettings settings() {
        Map<String, String> texts = new TreeMap<>();
        measured.forEach((option, text) -> texts.put(option.key(), text));
        return new BatchSettings(settings.given, texts);
    }

    /** A line for the log. */
    @Override
    public String toString() {
        return Words.oneLine("The noise was measured once, on " + (pooled == null ? "one image"
                : "a sample of " + pooled.count() + (pooled.count() == 1 ? " image" : " images"))
                + (reference == null ? "" : ", in " + reference) + ". All files are treated alike.");
    }
}
