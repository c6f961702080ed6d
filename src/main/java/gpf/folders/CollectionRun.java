package gpf.folders;

import gpf.Progress;
import gpf.io.Cluster;
import gpf.io.Stamps;
import gpf.io.Steps;
import gpf.io.remote.Requests;
import gpf.io.zarr.ImageWriter;
import gpf.io.zarr.ZarrInput;
import gpf.io.zarr.ZarrResult;
import gpf.support.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a plate or another collection as one store. Its images share their type, and are done only when all are. */
final class CollectionRun {
    /** On a cluster, a smaller image is one task, and a larger one is spread box by box. */
    private static final double LARGE_IMAGE = 256e6;

    /** Once they have been written. */
    final List<Item> rows = new ArrayList<>();
    private final BatchPlan plan;
    private final Item item;
    private final ZarrInput input;
    private final Cluster cluster;
    private final ImageJob.Image[] images;

    CollectionRun(BatchPlan plan, Item item, ZarrInput input, Cluster cluster) {
        this.plan = plan;
        this.item = item;
        this.input = input;
        this.cluster = cluster;
        images = new ImageJob.Image[input.seriesCount()];
        Arrays.setAll(images, series -> new ImageJob.Image(item.row(series + 1)));
    }

    /** Notes the state of all that it reads from a server. */
    void watch(Stamps stamps, Progress progress) throws IOException {
        if (plan.settings.readsFromServer()) {
            // A region is measured for this, which takes memory.
            new ImageJob(plan, item.inputs.get(0), Arrays.asList(images), null).watch(input,
                    plan.settings.reading.cuts() ? Tasks.openAtOnce() : Requests.AT_ONCE, stamps, progress);
            input.watchGroups(plan.settings.reading.apply(input.series(0)), stamps);
        }
    }

    void writeTo(ZarrResult result, Progress progress) throws IOException {
        BatchSettings settings = plan.settings;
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
        runAll(result.images, progress);
        boolean overridden = settings.reading.overrides();
        List<Message> notes = result.addGroups(input, overridden ? settings.reading.apply(input.series(0)) : null,
                progress);
        if (overridden || floats || settings.options.wantsFloats()) {
            result.restateXml(input, settings.reading::apply);
        }
        for (ImageJob.Image image : images) {
            Item row = image.row;
            row.output = item.output;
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

    private void runAll(ImageWriter writer, Progress progress) throws IOException {
        Function<List<ImageJob.Image>, ImageJob> job = some -> new ImageJob(plan, item.inputs.get(0), some, writer);
        if (cluster == Cluster.LOCAL) {
            job.apply(Arrays.asList(images)).runHere(input, cluster, progress);
            return;
        }
        Map<Boolean, List<ImageJob.Image>> bySize = Arrays.stream(images)
                .collect(Collectors.partitioningBy(image -> image.bytes > LARGE_IMAGE));
        Tasks.run(cluster, bySize.get(false), job, (sent, back) -> images[sent.row.series - 1] = back,
                (image, failure) -> {
                    throw new UncheckedIOException(failure);
                });
        Steps.forEach(bySize.get(true).size(), Tasks.openAtOnce(), index -> job.apply(bySize.get(true)
                .subList(index, index + 1)).runHere(input, cluster, progress));
    }
}
