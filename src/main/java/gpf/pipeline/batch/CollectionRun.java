package gpf.pipeline.batch;

import gpf.Progress;
import gpf.io.InputChangeDetector;
import gpf.io.IoLoops;
import gpf.io.store.remote.Requests;
import gpf.io.zarr.ngff.ZarrInput;
import gpf.io.zarr.write.StoreWriter;
import gpf.io.zarr.write.ZarrResult;
import gpf.support.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a plate or another collection as one store. Its images share their type, and are done only when all are. */
final class CollectionRun {
    /** On a cluster, a smaller image is one task, and a larger one is spread block by block. */
    private static final double LARGE_IMAGE = 256e6;

    /** Once they have been written. */
    final List<BatchEntry> rows = new ArrayList<>();
    private final BatchSettings settings;
    private final BatchEntry entry;
    private final ZarrInput input;
    private final Cluster cluster;
    private final CollectionImage[] images;

    CollectionRun(Batch batch, BatchEntry entry, ZarrInput input, Cluster cluster) {
        settings = batch.settings();
        this.entry = entry;
        this.input = input;
        this.cluster = cluster;
        images = new CollectionImage[input.seriesCount()];
        Arrays.setAll(images, series -> new CollectionImage(batch, entry, series + 1));
    }

    /** Notes the state of all that it reads from a server. */
    void watch(InputChangeDetector changes, Progress progress) throws IOException {
        if (settings.readsFromServer()) {
            // A region is measured for this, which takes memory.
            IoLoops.forEach(images.length, settings.reading.cuts() ? ClusterTasks.openAtOnce() : Requests.AT_ONCE,
                    index -> images[index].open(input, opened -> opened.watch(changes, true, progress)));
            input.watchGroups(settings.reading.apply(input.series(0)), changes);
        }
    }

    void writeTo(ZarrResult result, Progress progress) throws IOException {
        if (cluster != Cluster.LOCAL || settings.waitsForServer()) {
            Arrays.stream(images).forEach(image -> image.bytes = bytesOf(image.row.series - 1));
        }
        if (settings.options.leavesTypeOpen()) {
            runAll(null, progress);
        }
        boolean floats = Arrays.stream(images).anyMatch(image -> image.needsFloats);
        if (floats) {
            Arrays.stream(images).forEach(image -> image.measurements.demandFloats());
        }
        runAll(result.store, progress);
        boolean overridden = settings.reading.overrides();
        List<Message> notes = result.addGroups(input, overridden ? settings.reading.apply(input.series(0)) : null,
                progress);
        if (overridden || floats || settings.options.wantsFloats()) {
            result.restateXml(input, settings.reading::apply);
        }
        for (CollectionImage image : images) {
            BatchEntry row = image.row;
            row.output = entry.output;
            row.place.putAll(input.placeOf(row.series - 1));
            row.addNotes(notes);
            rows.add(row);
        }
    }

    /** One that cannot be opened fails in its own turn, under its name. */
    private double bytesOf(int series) {
        try {
            return input.series(series).layout().bytes();
        } catch (IOException damaged) {
            return 0;
        }
    }

    private void runAll(StoreWriter result, Progress progress) throws IOException {
        if (cluster == Cluster.LOCAL) {
            cluster.run(CollectionImage.job(Arrays.asList(images), input, result), progress);
            return;
        }
        Map<Boolean, List<CollectionImage>> bySize = Arrays.stream(images)
                .collect(Collectors.partitioningBy(image -> image.bytes > LARGE_IMAGE));
        ClusterTasks.run(cluster, bySize.get(false), some -> CollectionImage.job(some, input, result),
                (sent, back) -> images[sent.row.series - 1] = back,
                (image, failure) -> {
                    throw new UncheckedIOException(failure);
                });
        IoLoops.forEach(bySize.get(true).size(), ClusterTasks.openAtOnce(), index -> CollectionImage.run(
                new CollectionImage[] {bySize.get(true).get(index)}, input, result, cluster, progress));
    }
}
