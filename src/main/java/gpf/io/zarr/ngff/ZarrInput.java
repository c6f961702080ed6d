package gpf.io.zarr.ngff;

import gpf.image.Volume;
import gpf.io.Input;
import gpf.io.InputChangeDetector;
import gpf.io.IoLoops;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.store.TransferException;
import gpf.io.zarr.array.Node;
import gpf.support.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A store. The images of a plate or of any other collection are its series. For any number of threads. */
public final class ZarrInput implements Input {
    public final Node root;
    public final StoreImages contents;
    private final List<String> keys;
    private final List<String> shared = new ArrayList<>();
    /** Whether any image is known to have a chunk. */
    private volatile boolean hasPixels;
    /** So many images, from the first on, are known to have none. */
    private final AtomicInteger searched = new AtomicInteger();

    ZarrInput(Store store) throws IOException {
        try {
            root = new Node(store, "");
            root.files.requireNotRefused();
            if (store.isRemote() && MetadataFiles.MARKS.stream().noneMatch(root.files::has) && !root.isMultiscale()) {
                throw new IOException("there is no OME-Zarr at this address, or none that is finished. Name the folder "
                        + "that holds zarr.json or .zgroup; files of other formats must be downloaded first");
            }
            contents = new StoreImages(root);
            if (isCollection()) {
                GroupContents.of(root).stream().filter(GroupContents::isKnown).forEach(shared::add);
                Stream.of("scene").filter(root.attributes::has).forEach(shared::add);
            }
        } catch (IOException | RuntimeException | Error e) {
            store.close();
            throw e;
        }
        keys = new ArrayList<>(contents.images.keySet());
    }

    /** Whether its images stand in a layout that a result should keep. */
    public boolean isCollection() {
        return !contents.groups.isEmpty();
    }

    /** The version of NGFF that a result has unless the user chooses one. */
    public String version() throws IOException {
        Node image = isCollection() ? new Node(root.store, keys.get(0)) : root;
        return !image.v3 ? NgffImage.OLDER_VERSION : image.version.startsWith("0.6") ? image.version
                : NgffImage.NEWER_VERSION;
    }

    /** Of an image within the store. */
    public String keyOf(int series) {
        return keys.get(series);
    }

    @Override
    public int seriesCount() {
        return keys.size();
    }

    @Override
    public Volume series(int index) throws IOException {
        NgffReader reader = reader(index);
        reader.image.requireMayBeBlank = () -> {
            if (keys.size() == 1 || !anyHasPixels()) {
                // A copy that failed must not pass for a blank image.
                throw new IOException("the array " + reader.image.arrays.get(0).chunks.node.key + " has no chunk"
                        + (keys.size() > 1 ? ", nor has any other in the store" : "") + ", so it holds no image");
            }
        };
        if (!contents.missing.isEmpty()) {
            reader.metadata.notes.add("The store lists what was never written: " + Words.listed(contents.missing)
                    + ".");
        }
        reader.metadata.notes.addAll(root.store.notes());
        reader.image.shared = shared;
        return reader.toFilter();
    }

    private NgffReader reader(int series) throws IOException {
        Node node = new Node(root.store, keys.get(series));
        if (node.attributes.has("image-label")) {
            throw new IOException("it is a label image, whose numbers must not be averaged");
        }
        return new NgffReader(node, isCollection() ? NgffReader.Role.FIELD : NgffReader.Role.IMAGE);
    }

    private boolean anyHasPixels() throws IOException {
        // No lock is held, because reading may wait for other threads.
        for (int series = searched.get(); !hasPixels && series < keys.size(); series++) {
            if (mayHavePixels(series)) {
                hasPixels = true;
            } else {
                searched.accumulateAndGet(series + 1, Math::max);
            }
        }
        return hasPixels;
    }

    /** One that cannot be read fails in its own turn. */
    private boolean mayHavePixels(int series) throws IOException {
        try {
            return reader(series).image.arrays.get(0).chunks.files.anyExists();
        } catch (IOException damaged) {
            TransferException.rethrowIfOne(damaged);
            return true;
        }
    }

    /** Notes the state of what a collection on a server holds beside its images, which follows the first of them. */
    public void watchGroups(Volume first, InputChangeDetector changes) throws IOException {
        if (root.store.isRemote()) {
            WatchedFiles files = new WatchedFiles((NgffImage) first.metadata().original, first.metadata(), changes);
            contents.completeGroups(root.store);
            List<Node> groups = new ArrayList<>(contents.groups.values());
            IoLoops.forEach(groups.size(), root.store.atOnce(), index -> files.addGroup(groups.get(index)));
        }
    }

    @Override
    public List<Path> filesOf(int series) {
        return root.store.pathsOf(keys.get(series));
    }

    @Override
    public Map<String, String> placeOf(int series) {
        return contents.images.get(keys.get(series));
    }

    @Override
    public void close() {
        try {
            root.store.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
