package gpf.io.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Where an input or a result is. Its toString is for users, and tells no secret. */
public interface Location {
    /** Empty unless it is on disk. */
    Optional<Path> path();

    /** Its last part; empty if it has none. */
    String name();

    /** All of it, from which another machine can make it again. It is never shown. */
    String text();

    Location resolve(Path relative);

    Location sibling(String name);

    /** Whether a file or a whole store is there. */
    boolean isTaken() throws IOException;

    /** Finishes the last steps of a run that was stopped when its store was whole. */
    default void restore() throws IOException {
    }

    /** The store that is there. The caller closes it. */
    Store open() throws IOException;

    /**
     * Starts a store, or takes up one that was stopped.
     *
     * @param fingerprint stands for all that decides its contents
     */
    PendingStore draft(boolean replace, String fingerprint) throws IOException;

    static Location of(Path path) {
        return new DiskLocation(path);
    }

    /** Of those that are on disk. */
    static List<Path> paths(Collection<Location> locations) {
        List<Path> paths = new ArrayList<>();
        locations.forEach(location -> location.path().ifPresent(paths::add));
        return paths;
    }
}
