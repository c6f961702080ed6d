package gpf.io.zarr.ngff;

import gpf.image.Metadata;
import gpf.io.InputChangeDetector;
import gpf.io.Lists;
import gpf.io.store.Store;
import gpf.io.store.TransferException;
import gpf.io.zarr.array.ChunkFiles;
import gpf.io.zarr.array.Chunks;
import gpf.io.zarr.array.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.imglib2.Interval;

/**
 * Notes the state of all the files on a server that go into a result. A resumed run and the machines of a cluster each
 * read only some of them, so none would see that another had changed.
 */
final class WatchedFiles {
    private final NgffImage image;
    private final Metadata metadata;
    private final InputChangeDetector changes;
    private final Store store;

    /** The image and its metadata are as they were read, with the user's axes and region. */
    WatchedFiles(NgffImage image, Metadata metadata, InputChangeDetector changes) {
        this.image = image;
        this.metadata = metadata;
        this.changes = changes;
        store = image.node.store;
    }

    void addPixels(Interval reach) throws IOException {
        store.watch(image.node.key, Lists.joined(filesOf(image, reach)), metadata.cutout == null, changes);
    }

    void addGroup(Node group) throws IOException {
        store.watch(group.key, group.files.keys(), false, changes);
        addExtras(group, GroupContents.of(group));
    }

    /** Labels, tables and the like, among these names in a group. */
    void addExtras(Node group, List<String> names) throws IOException {
        for (String name : names) {
            if (GroupContents.isKnown(name)) {
                boolean whole = metadata.cutout == null || !name.equals(GroupContents.LABELS);
                List<List<String>> files = new ArrayList<>();
                if (!whole || !store.lists()) {
                    collect(group.keyOf(name), files);
                }
                store.watch(group.keyOf(name), Lists.joined(files), whole, changes);
            }
        }
    }

    private void collect(String key, List<List<String>> files) throws IOException {
        try {
            if (!Node.isFolder(store, key)) {
                files.add(Collections.singletonList(key));
                return;
            }
            Node node = new Node(store, key);
            if (node.array != null) {
                ChunkFiles chunks = new ChunkFiles(node);
                files.addAll(Arrays.asList(node.files.keys(), chunks.keysOf(chunks.all())));
            } else if (!collectRegion(node, files)) {
                files.add(node.files.keys());
                for (String name : GroupContents.all(node)) {
                    collect(node.keyOf(name), files);
                }
            }
        } catch (IOException | IllegalArgumentException | IllegalStateException notedInItsTurn) {
            TransferException.rethrowIfOne(notedInItsTurn);
        }
    }

    /** False unless these are labels of which only a region is taken. */
    private boolean collectRegion(Node node, List<List<String>> files) throws IOException {
        if (metadata.cutout == null || !node.isMultiscale()) {
            return false;
        }
        NgffImage labels = NgffReader.ofLabels(node, image).image;
        RegionCrop trim = new RegionCrop(image, metadata);
        return trim.covers(labels) && files.addAll(filesOf(labels, trim.intervalIn(labels)));
    }

    /** All its metadata, and the chunks of its first resolution that meet an interval. */
    private List<List<String>> filesOf(NgffImage owner, Interval interval) throws IOException {
        Chunks chunks = owner.arrays.get(0).chunks;
        List<List<String>> files = new ArrayList<>();
        files.add(owner.node.files.keys());
        owner.arrays.forEach(resolution -> files.add(resolution.chunks.node.files.keys()));
        files.add(chunks.files.keysOf(owner.filesFor(interval, metadata)));
        return files;
    }
}
