package gpf.io.remote;

import gpf.io.InputChangeDetector;
import gpf.io.store.MetadataFiles;
import gpf.io.store.TransferException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The state in which each file of a store was seen, so that a result is not made of two. For any number of threads. */
final class SeenVersions {
    /** This bounds the heap. Beyond it, only the sums of a watch tell a change. */
    private static final int MOST_FILES = 1 << 18;

    private final Address address;
    private final Map<String, Version> versions = new ConcurrentHashMap<>();
    /** The files that were relied on after they were last checked. Metadata that is missing does not count. */
    private final Set<String> unchecked = ConcurrentHashMap.newKeySet();
    private volatile boolean blind;

    SeenVersions(Address address) {
        this.address = address;
    }

    /** With as much again to spare, for labels and guides. */
    boolean haveRoomFor(int files) {
        return versions.size() + 2L * files < MOST_FILES;
    }

    /** Null if it has not been seen. */
    Version of(String key) {
        return versions.get(key);
    }

    /** Fails if the file was seen in another state. Returns the version. */
    Version note(String key, Version version, boolean reliedOn) throws TransferException {
        Version before = versions.size() < MOST_FILES ? versions.putIfAbsent(key, version) : versions.get(key);
        if (before != null && before.contradicts(version)) {
            throw changed(key);
        } else if (before != null && before.size < 0 && version.size >= 0) {
            versions.put(key, version);
        }
        if (reliedOn && (version.exists() || !MetadataFiles.isOne(key)) && versions.containsKey(key)) {
            unchecked.add(key);
        } else {
            unchecked.remove(key);
        }
        if (!version.tellsChanges()) {
            blind = true;
        }
        return version;
    }

    TransferException changed(String key) {
        return new TransferException(InputChangeDetector.changed(address.show(key)), false);
    }

    /** Each is given to one caller. */
    List<String> takeUnchecked() {
        return new ArrayList<>(unchecked).stream().filter(unchecked::remove).collect(Collectors.toList());
    }

    /** Whether the server has sent a file with neither a tag nor a date. */
    boolean isBlind() {
        return blind;
    }
}
