package gpf.io.store.remote;

import gpf.io.IgnoredFiles;
import gpf.io.IoAction;
import gpf.io.IoLoops;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Copies a whole store from its hidden folder over what lies under its name in S3. The root's metadata goes first and
 * comes last. A run that is late has nothing left to copy, and deletes only what its own store lacks.
 */
final class BucketCommit {
    private final BucketFolder prefix;
    private final Lease lease;
    /** The keys of the new store, as sorted hashes, because there may be more than the heap holds as text. */
    private final long[] placed;
    /** Files that belong to no store and that no run has put there. */
    private final Set<String> foreign = ConcurrentHashMap.newKeySet();
    private volatile boolean deleted;

    private interface KeyAction {
        void run(String key) throws IOException;
    }

    BucketCommit(BucketFolder prefix, Lease lease) throws IOException {
        this.prefix = prefix;
        this.lease = lease;
        LongStream.Builder hashes = LongStream.builder();
        prefix.list(lease.folder(), true, page -> page.keySet().stream().map(this::placeOf)
                .filter(BucketCommit::isVisible).forEach(key -> hashes.add(FileVersion.hash(key))));
        placed = hashes.build().sorted().toArray();
        lease.require(prefix);
    }

    /** Hidden files at the root are no part of a store. */
    static boolean isVisible(String key) {
        return !key.isEmpty() && !IgnoredFiles.isNamed(key.split("/", 2)[0]);
    }

    /** A mark names its store and its file, so that another result that lies here is the user's. */
    private static String markFor(BucketFolder prefix, String key) {
        return Long.toHexString(FileVersion.hash(prefix + "\n" + key));
    }

    static boolean isForeign(BucketFolder prefix, String key) throws IOException {
        FileVersion version = prefix.check(key);
        return version.exists() && !String.valueOf(version.mark).split(" ")[0].equals(markFor(prefix, key));
    }

    private String placeOf(String hidden) {
        return hidden.substring(lease.folder().length() + 1);
    }

    private boolean isPlaced(String key) {
        return Arrays.binarySearch(placed, FileVersion.hash(key)) >= 0;
    }

    /** @param replacing whether all that is there belongs to a store that is to go */
    void run(boolean replacing) throws IOException {
        if (replacing) {
            prefix.putEmpty(Lease.REPLACING);
        } else {
            forEach("", BucketCommit::isVisible, this::spareIfForeign);
        }
        try {
            clear();
            fill();
        } catch (IOException e) {
            // A deletion that was on its way when another run took over may have hit that run's result.
            IoAction.tidy(() -> {
                if (deleted && !prefix.has(lease.key)) {
                    withdrawUnlessWhole();
                }
            });
            throw e;
        }
    }

    private void spareIfForeign(String key) throws IOException {
        if (isForeign(prefix, key) && foreign.add(key) && isPlaced(key)) {
            throw new IOException(prefix + "/" + key + " is no part of a store, so it is never replaced");
        }
    }

    /** The metadata below the root is emptied, so that no image or array opens with a mix of chunks. */
    private void clear() throws IOException {
        Predicate<String> old = key -> isVisible(key) && !foreign.contains(key);
        Set<String> names = prefix.names("").keySet();
        for (String root : MetadataFiles.ALL) {
            if (names.contains(root) && old.test(root)) {
                delete(root);
            }
        }
        forEach("", old.and(MetadataFiles::isOne), key -> prefix.copy(lease.key, key, markFor(prefix, key)));
        forEach("", old.and(key -> !isPlaced(key)), this::delete);
    }

    private void delete(String key) throws IOException {
        lease.delete(prefix, key, () -> deleted = true);
    }

    /** The root's mark says how many files there are. */
    private void fill() throws IOException {
        Predicate<String> below = key -> !MetadataFiles.ALL.contains(placeOf(key));
        KeyAction place = key -> prefix.copy(key, placeOf(key), markFor(prefix, placeOf(key)));
        forEach(lease.folder(), below.and(key -> !MetadataFiles.isOne(key)), place);
        forEach(lease.folder(), below.and(MetadataFiles::isOne), place);
        List<String> roots = MetadataFiles.ALL.stream().filter(this::isPlaced).collect(Collectors.toList());
        long count = placed.length + foreign.size();
        if (count() < count - roots.size()) {
            throw lostFiles();
        }
        Collections.reverse(roots);
        for (String root : roots) {
            prefix.copy(Store.join(lease.folder(), root), root, markFor(prefix, root) + " " + count);
        }
        if (withdrawUnlessWhole()) {
            throw lostFiles();
        }
    }

    private IOException lostFiles() {
        return new IOException("files of " + prefix + " were deleted while they were put in place. Run it again");
    }

    private long count() throws IOException {
        long[] count = {0};
        prefix.list("", true, page -> count[0] += page.keySet().stream().filter(BucketCommit::isVisible).count());
        return count[0];
    }

    /** Takes the root from a store that has fewer files than that says. Returns whether it did. */
    private boolean withdrawUnlessWhole() throws IOException {
        long sealed = 0;
        Set<String> roots = new LinkedHashSet<>(MetadataFiles.ALL);
        roots.retainAll(prefix.names("").keySet());
        roots.removeAll(foreign);
        for (String root : roots) {
            String mark = String.valueOf(prefix.check(root).mark);
            if (mark.matches(markFor(prefix, root) + " \\d{1,18}")) {
                sealed = Long.parseLong(mark.split(" ")[1]);
            }
        }
        boolean holed = count() < sealed;
        for (String root : holed ? roots : Collections.<String>emptySet()) {
            prefix.delete(root);
        }
        return holed;
    }

    /** What was listed while the lease held is none of a later run's work. */
    private void forEach(String folder, Predicate<String> wanted, KeyAction action) throws IOException {
        prefix.list(folder, true, page -> {
            List<String> keys = page.keySet().stream().filter(wanted).collect(Collectors.toList());
            if (!keys.isEmpty()) {
                lease.require(prefix);
                IoLoops.forEach(keys.size(), Requests.AT_ONCE, index -> action.run(keys.get(index)));
            }
        });
    }
}
