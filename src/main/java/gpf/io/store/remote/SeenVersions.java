package gpf.io.store.remote;

import gpf.io.InputChangeDetector;
import gpf.io.store.TransferException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The state in which each file of a store was seen, which spares requests and keeps the ranges of one file from two
 * states. For any number of threads.
 */
final class SeenVersions {
    /** This bounds the heap. Beyond it, only the sums of a watch tell a change. */
    private static final int MOST_FILES = 1 << 18;

    private final Address address;
    private final Map<String, FileVersion> versions = new ConcurrentHashMap<>();
    private volatile boolean blind;

    SeenVersions(Address address) {
        this.address = address;
    }

    /** Whether none has had to be forgotten. */
    boolean areAll() {
        return versions.size() < MOST_FILES;
    }

    /** Null if it has not been seen. */
    FileVersion of(String key) {
        return versions.get(key);
    }

    /** Fails if the file was seen in another state. Returns the version. */
    FileVersion note(String key, FileVersion version) throws TransferException {
        FileVersion before = areAll() ? versions.putIfAbsent(key, version) : versions.get(key);
        if (before != null && before.contradicts(version)) {
            throw changed(key);
        } else if (before != null && before.size < 0 && version.size >= 0) {
            versions.put(key, version);
        }
        if (!version.tellsChanges()) {
            blind = true;
        }
        return version;
    }

    TransferException changed(String key) {
        return new TransferException(InputChangeDetector.changed(address.show(key)), false);
    }

    /** Whether the server has sent a file with neither a tag nor a date. */
    boolean isBlind() {
        return blind;
    }
}
