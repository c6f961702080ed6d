package gpf.io.zarr;

import com.google.gson.JsonObject;
import gpf.io.Cluster;
import gpf.io.TaskSource;
import gpf.io.Trees;
import gpf.task.Effect;
import gpf.task.FilterTask;
import gpf.tiles.Progress;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Region;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Writes a store image by image. What a stopped run has done is kept for the next one with its fingerprint. */
public final class ZarrResult implements AutoCloseable {
    /** After a failure, less than this is not worth keeping. */
    private static final double WORTH_RESUMING = 1e9;
    private static final double PYRAMID_SHARE = 0.1;

    private final AtomicStore store;
    private final boolean v3;
    private final Cluster cluster;
    /** Null for a store that is one image. */
    private final ZarrInput collection;
    private boolean keep;

    /** The fingerprint stands for the input and all parameters. */
    public ZarrResult(Path target, boolean replace, boolean v3, String fingerprint, ZarrInput collection,
            Cluster cluster) throws IOException {
        store = new AtomicStore(target, replace, fingerprint);
        this.v3 = v3;
        this.collection = collection;
        this.cluster = cluster;
    }

    /** The task has been prepared, and the source gives its like. The series counts only in a collection. */
    public void add(int series, FilterTask task, TaskSource source, Progress progress) throws IOException {
        Path folder = store.folder.resolve(collection == null ? "" : collection.images.get(series));
        Layout layout = task.outputLayout();
        Region whole = Region.whole(layout);
        Metadata metadata = task.outputMetadata(whole);
        NgffImage image = NgffMetadata.describe(layout, metadata);
        try {
            LevelWriter above = null;
            for (int index = 0; index < image.levels.size(); index++) {
                LevelWriter level = new LevelWriter(folder.resolve(String.valueOf(index)), store.scratch, image.order(),
                        image.levels.get(index).size, layout.type, v3);
                if (above == null) {
                    filter(level, task, source, progress.part(0, 1 - PYRAMID_SHARE));
                } else {
                    Pyramid pyramid = new Pyramid(above, level);
                    cluster.run(pyramid.steps(), pyramid, progress.part(1 - PYRAMID_SHARE, 0));
                }
                if (!IntStream.range(0, level.channels).allMatch(channel -> level.isDone(channel, level.interval()))) {
                    throw new IOException("chunks of the result are missing. Do all machines share its folder?");
                }
                level.describe(image.axes);
                above = level;
            }
        } catch (CancellationException cancelled) {
            keep = true;
            throw cancelled;
        }
        noteLosses(task, image, metadata, folder);
        // Taken anew, because the provenance has gained the notes of the run.
        writeGroup(folder, NgffMetadata.attributes(image, task.outputMetadata(whole)));
        progress.report(1);
    }

    private void filter(LevelWriter level, FilterTask task, TaskSource source, Progress progress) throws IOException {
        BoxJob job = new BoxJob(source, level, task.leastBox());
        Effect effect = new Effect();
        cluster.run(job.steps(), job, progress).forEach(effect::add);
        task.conclude(effect);
        if (store.resumed) {
            task.resolved().note("An unfinished run was resumed.");
        }
    }

    /** Labels are copied as they are. */
    private void noteLosses(FilterTask task, NgffImage image, Metadata metadata, Path folder) throws IOException {
        if (image.node != null && image.node.has("labels") && image.node.v3 == v3) {
            Trees.copy(image.node.folder.resolve("labels"), folder.resolve("labels"));
        } else if (image.node != null && image.node.has("labels")) {
            task.resolved().note("The labels are in the other version of Zarr, and were left out.");
        }
        if (image.node != null && image.node.has("tables")) {
            task.resolved().note("The tables were left out.");
        }
        if (metadata.calibration.calibrated() || metadata.orientation != 1) {
            task.resolved().note("OME-Zarr cannot hold the " + (metadata.orientation != 1 ? "orientation."
                    : "calibration function; output_type=float stores calibrated values."));
        }
    }

    private void writeGroup(Path folder, JsonObject attributes) throws IOException {
        for (Map.Entry<String, JsonObject> file : Node.groupFiles(attributes, v3).entrySet()) {
            AtomicStore.writeFile(store.scratch, folder.resolve(file.getKey()),
                    Collections.singletonList(Json.bytes(file.getValue())));
        }
    }

    /** A result that appeared meanwhile is a FileAlreadyExistsException, unless it is to be replaced. */
    public void commit(boolean retyped) throws IOException {
        for (Node group : collection == null ? Collections.<Node>emptyList() : collection.groups) {
            Path xml = group.folder.resolve("METADATA.ome.xml");
            writeGroup(store.folder.resolve(group.path()), group.attributes);
            if (Files.isRegularFile(xml, LinkOption.NOFOLLOW_LINKS)) {
                String text = new String(Files.readAllBytes(xml), StandardCharsets.ISO_8859_1);
                Files.write(store.folder.resolve(group.path()).resolve(xml.getFileName()), (!retyped ? text
                        : text.replaceAll("(<(?:\\w+:)?Pixels\\b[^>]*\\sType=\")\\w+", "$1float"))
                        .getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        store.commit();
    }

    @Override
    public void close() throws IOException {
        if (!keep && Files.exists(store.folder) && Trees.survey(store.folder)[0] < WORTH_RESUMING) {
            store.discard(store.folder);
        }
    }
}
