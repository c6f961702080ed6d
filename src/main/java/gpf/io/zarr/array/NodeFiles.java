package gpf.io.zarr.array;

import com.google.gson.JsonObject;
import gpf.io.IoLoops;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.store.TooLongException;
import gpf.io.store.TransferException;
import gpf.support.Heap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The files that describe one node, as far as they are there. */
public final class NodeFiles {
    private static final int MAX_BYTES = 16 << 20;
    private static final List<String> V2_FILES = Arrays.asList(MetadataFiles.V2_ARRAY, MetadataFiles.V2_ATTRIBUTES,
            MetadataFiles.V2_GROUP);

    private final Store store;
    private final String key;
    private final Map<String, byte[]> files = new ConcurrentHashMap<>();
    /** From a server that refuses the files that it lacks. Most of these are never there, so that need be no fault. */
    private volatile TransferException refusal;

    public NodeFiles(Store store, String key) throws IOException {
        this.store = store;
        this.key = key;
        load(MetadataFiles.V3_FILE);
        IoLoops.forEach(isV3() ? 0 : V2_FILES.size(), store.atOnce(), index -> load(V2_FILES.get(index)));
    }

    private void load(String name) throws IOException {
        try {
            byte[] bytes = store.readAll(Store.join(key, name), MAX_BYTES);
            if (bytes != null) {
                files.put(name, bytes);
            }
        } catch (TooLongException e) {
            throw new IOException(Store.join(key, name) + " holds more than " + Heap.megabytes(MAX_BYTES), e);
        } catch (TransferException e) {
            refusal = refusal == null ? e : refusal;
            if (!e.mayBeMissing()) {
                throw e;
            }
        }
    }

    /** For a file that is optional. A refusal counts as no, if the server refuses those that it lacks too. */
    public static boolean seemsToExist(Store store, String file) throws IOException {
        try {
            return store.has(file);
        } catch (TransferException e) {
            if (!e.mayBeMissing()) {
                throw e;
            }
            return false;
        }
    }

    boolean isV3() {
        return has(MetadataFiles.V3_FILE);
    }

    public boolean has(String name) {
        return files.containsKey(name);
    }

    boolean exists() {
        return !files.isEmpty();
    }

    public boolean isRefused() {
        return !exists() && refusal != null;
    }

    /** For a node that is needed. */
    public void requireNotRefused() throws TransferException {
        if (isRefused()) {
            throw refusal;
        }
    }

    public List<String> keys() {
        return files.keySet().stream().map(name -> Store.join(key, name)).sorted().collect(Collectors.toList());
    }

    /** Empty if there is no such file. */
    JsonObject parse(String name) throws IOException {
        return has(name) ? JsonTree.parse(files.get(name), Store.join(key, name)) : new JsonObject();
    }
}
