package gpf.io.store.remote;

import gpf.io.IgnoredFiles;
import gpf.io.InputChangeDetector;
import gpf.io.store.Store;
import gpf.io.store.TransferException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;

/** A store in S3, which has listings unless the reader may not see them. */
final class BucketStore extends RemoteStore {
    private static final int MOST_KINDS = 1 << 17;
    private static final int SHORT_LISTING = 64;

    private final BucketFolder prefix;
    /** Whether keys are folders, as far as that has been seen. */
    private final Map<String, Boolean> kinds = new ConcurrentHashMap<>();
    private final Map<String, List<String>> shortListings = new ConcurrentHashMap<>();
    /** The folders whose files have all been sighted. */
    private final Set<String> surveyed = ConcurrentHashMap.newKeySet();
    private final boolean lists;

    BucketStore(Address address) throws IOException {
        super(address, address.bucket());
        prefix = new BucketFolder(address);
        lists = mayList();
    }

    private boolean mayList() throws IOException {
        try {
            list("");
            return true;
        } catch (TransferException e) {
            if (!Requests.wasRefused(e)) {
                throw e;
            }
            return false;
        }
    }

    @Override
    public boolean lists() {
        return lists;
    }

    @Override
    public boolean isFolder(String key) throws IOException {
        Boolean known = kinds.get(key);
        return known != null ? known : remember(key, !list(key).isEmpty() || prefix.hasAny(key, any -> true));
    }

    private boolean remember(String key, boolean folder) {
        if (kinds.size() > MOST_KINDS) {
            kinds.clear();
            shortListings.clear();
        }
        kinds.put(key, folder);
        return folder;
    }

    /** A key may be any text. Two dots count as litter, so that none leads out of a result. */
    private static boolean counts(String path) {
        return Arrays.stream(path.split("/", -1)).noneMatch(name -> name.isEmpty() || IgnoredFiles.isNamed(name));
    }

    @Override
    public List<String> filesIn(String key) throws IOException {
        List<String> files = new ArrayList<>();
        prefix.list(key, true, entries -> {
            for (Map.Entry<String, FileVersion> entry : entries.entrySet()) {
                String path = entry.getKey().substring(key.isEmpty() ? 0 : key.length() + 1);
                if (counts(path)) {
                    seen.note(entry.getKey(), entry.getValue());
                    files.add(path);
                }
            }
        });
        return files;
    }

    @Override
    public List<String> list(String key) throws IOException {
        List<String> known = shortListings.get(key);
        if (known != null) {
            return known;
        }
        SortedMap<String, Boolean> names = prefix.names(key);
        names.keySet().removeIf(name -> !counts(name));
        names.forEach((name, folder) -> remember(Store.join(key, name), folder));
        List<String> listing = Collections.unmodifiableList(new ArrayList<>(names.keySet()));
        if (listing.size() <= SHORT_LISTING) {
            shortListings.put(key, listing);
        }
        return listing;
    }

    /** A listing tells the states of a thousand files at once. */
    @Override
    long survey(String folder, List<String> files, boolean all, InputChangeDetector changes) throws IOException {
        if (!all || !lists) {
            return super.survey(folder, files, all, changes);
        }
        long[] sum = {0};
        prefix.list(folder, true, entries -> {
            for (Map.Entry<String, FileVersion> entry : entries.entrySet()) {
                String key = entry.getKey();
                if (counts(key)) {
                    sum[0] += seen.note(key, entry.getValue()).digest(key);
                }
            }
        });
        if (seen.areAll()) {
            surveyed.add(folder);
        }
        return sum[0];
    }

    /** So a sparse array costs no request for the files that it lacks. */
    @Override
    FileVersion versionOf(String key) throws IOException {
        boolean listed = surveyed.contains("");
        for (int end = key.indexOf('/'); end > 0 && !listed; end = key.indexOf('/', end + 1)) {
            listed = surveyed.contains(key.substring(0, end));
        }
        return listed && counts(key) && seen.of(key) == null ? seen.note(key, FileVersion.MISSING)
                : super.versionOf(key);
    }
}
