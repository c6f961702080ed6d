package gpf.io.zarr;

import gpf.Progress;
import gpf.inspection.Overview;
import gpf.io.Cluster;
import gpf.io.TaskSource;
import gpf.io.store.Store;
import gpf.options.Option;
import gpf.support.Message;
import gpf.task.Effect;
import gpf.task.FilterTask;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Region;
import gpf.volume.Volume;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes images into an unfinished store, each with its levels, labels and tables. It may go to other machines. */
public final class ImageWriter implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double PYRAMID_SHARE = 0.1;
    private static final long CHEAP_PLANE = 1 << 22;

    private final StoreWriter store;
    private final boolean resumed;

    ImageWriter(StoreWriter store, boolean resumed) {
        this.store = store;
        this.resumed = resumed;
    }

    /**
     * The task has been prepared, and the source gives its like.
     *
     * @param key where the image stands in a collection; empty if the store is this image
     */
    public void write(String key, FilterTask task, TaskSource source, Cluster cluster, Progress progress)
            throws IOException {
        Layout layout = task.outputLayout();
        Region whole = Region.whole(layout);
        Metadata metadata = task.outputMetadata(whole);
        if (!(metadata.original instanceof NgffImage)) {
            task.measureDisplayRanges(progress);
            metadata = task.outputMetadata(whole);
        }
        Revision revision = new Revision(layout, metadata);
        NgffImage image = revision.image;
        image.completeLevels(image.node == null || revision.cuts() ? 1 : Extras.levelsOfLabels(image.node));
        // These come first, so that a fault in them does not waste the work on the image.
        List<Message> notes = image.node == null ? Collections.emptyList() : carryExtras(key, revision, progress);
        Effect effect = new Effect();
        for (int index = 0; index < image.levels.size(); index++) {
            Level level = image.levels.get(index);
            level.path = String.valueOf(index);
            LevelWriter writer = new LevelWriter(store, Store.join(key, level.path), image.order(), level.size,
                    layout.type, layout.type.name().toLowerCase(Locale.ROOT));
            if (index == 0) {
                filter(writer, task, source, cluster, effect, progress.part(0, 1 - PYRAMID_SHARE));
            } else {
                Level above = image.levels.get(index - 1);
                Pyramid pyramid = new Pyramid(Store.join(key, above.path), above, level, writer, false);
                cluster.run(pyramid.steps(), pyramid, progress.part(1 - PYRAMID_SHARE, 0));
            }
            writer.describe(image.axes);
        }
        if (task.isShown()) {
            inspect(key, image, task, effect, progress);
        }
        notes.forEach(task.resolved()::note);
        if (metadata.calibration.calibrated() || metadata.orientation != 1) {
            task.resolved().note("OME-Zarr cannot hold the ", metadata.orientation != 1 ? "orientation."
                    : Message.note("calibration function; ", Option.OUTPUT_TYPE.at("float"),
                    " stores calibrated values."));
        }
        // Taken anew, because the provenance has gained the notes of the run.
        store.writeNgffGroup(key, NgffMetadata.attributes(image, task.outputMetadata(whole), store.hasSystems()));
        // This is about the server, so the result does not record it.
        if (image.node != null && Extras.mayHideLabels(image.node)) {
            task.resolved().note("No labels were taken along. If there are any, the server refuses them, as it does "
                    + "all files that it lacks.");
        }
        progress.report(1);
    }

    private void filter(LevelWriter level, FilterTask task, TaskSource source, Cluster cluster, Effect effect,
            Progress progress) throws IOException {
        BoxJob job = new BoxJob(source, level, task.leastBox());
        cluster.run(job.steps(), job, progress).forEach(effect::add);
        task.conclude(effect);
        if (resumed) {
            task.resolved().note("An unfinished run was resumed.");
        }
    }

    /** A level that also joins planes is taken only where the one above it is dear to read. */
    private static Level smallestForOverview(List<Level> levels) {
        Level taken = levels.get(0);
        for (Level next : levels) {
            boolean samePlanes = next.size[2] == taken.size[2] && next.size[3] == taken.size[3];
            if (Math.max(next.size[0], next.size[1]) <= Overview.SIDE / 2
                    || !samePlanes && taken.size[0] * taken.size[1] <= CHEAP_PLANE) {
                break;
            }
            taken = next;
        }
        return taken;
    }

    private void inspect(String key, NgffImage image, FilterTask task, Effect effect, Progress progress)
            throws IOException {
        try (Store written = store.files.open()) {
            Level first = image.levels.get(0);
            Level small = smallestForOverview(image.levels);
            Volume result = volume(written, Store.join(key, first.path), image);
            task.inspect(effect, result, small == first ? result : volume(written, Store.join(key, small.path), image),
                    progress);
        }
    }

    private static Volume volume(Store written, String key, NgffImage image) throws IOException {
        return new ZarrVolume(new ZarrArray(new Node(written, key)), image.order(), null, true);
    }

    /** Returns notes. */
    private List<Message> carryExtras(String key, Revision revision, Progress progress) throws IOException {
        NgffImage image = revision.image;
        Extras extras = new Extras(store, revision, progress);
        extras.notes.addAll(image.fitTo(store));
        // A transformation may keep its matrix or its field in a folder of the image.
        String links = image.links.toString();
        extras.carry(image.node, image.neighbours, name -> !name.matches("\\d+")
                && links.matches("(?s).*\"path\":\"" + Pattern.quote(name) + "[/\"].*"), key);
        if (key.isEmpty() && image.shared.stream().anyMatch(name -> !name.equals(Extras.OME))) {
            extras.notes.add("What the store holds for all its images was left out: " + String.join(", ", image.shared)
                    + ".");
        }
        extras.notes.addAll(revision.notes);
        return extras.notes.all();
    }
}
