package gpf.io.store.remote;

import gpf.io.IoAction;
import gpf.io.IoLoops;
import gpf.io.store.TransferException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * A run's right to the hidden folder in which a store is built in S3. It is an empty file, and a run that starts
 * deletes those of all others. Nothing in a folder is deleted while it has a lease, and its next lease can only be a
 * copy of one that it has, so a folder with a lease has never lost a file. Immutable.
 */
final class Lease implements Serializable {
    static final String HIDDEN = ".gpf-unfinished";
    /** It stands while the remains of a store that is being replaced lie under the name. */
    static final String REPLACING = HIDDEN + "/replacing";

    private static final long serialVersionUID = 1;
    private static final String LEASES = HIDDEN + "/runs";
    private static final int TRIES = 4;

    /** The names of its job and of the run that began it. */
    private final String folderName;
    final String key;
    final boolean inherited;

    private Lease(String folderName, boolean inherited) {
        this.folderName = folderName;
        this.inherited = inherited;
        key = LEASES + "/" + folderName + "." + randomName();
    }

    private static String randomName() {
        return Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
    }

    private static String folderNameOf(String key) {
        return key.substring(LEASES.length() + 1).replaceFirst("\\.\\w*$", "");
    }

    private static List<String> all(BucketFolder prefix) throws IOException {
        List<String> keys = new ArrayList<>();
        prefix.list(LEASES, true, page -> keys.addAll(page.keySet()));
        return keys;
    }

    /** That of a run for this job, stopped or not. */
    static Optional<String> earlier(BucketFolder prefix, String job) throws IOException {
        return all(prefix).stream().filter(key -> folderNameOf(key).startsWith(job + ".")).findFirst();
    }

    /** It takes a put, a copy and a deletion, so a server that refuses any of them does so before the work. */
    static Lease take(BucketFolder prefix, String job) throws IOException {
        for (int tries = 1; tries <= TRIES; tries++) {
            Optional<String> earlier = earlier(prefix, job);
            String source = earlier.orElse(new Lease(job + "." + randomName(), false).key);
            if (!earlier.isPresent()) {
                prefix.putEmpty(source);
            }
            Lease lease = new Lease(folderNameOf(source), earlier.isPresent());
            if (lease.copy(prefix, source) && lease.endOthers(prefix)) {
                return lease;
            }
            Requests.giveWay();
        }
        throw takenOver(prefix);
    }

    /** False if another run has been quicker. */
    private boolean copy(BucketFolder prefix, String source) throws IOException {
        try {
            prefix.copy(source, key, null);
            return true;
        } catch (TransferException e) {
            if (!prefix.has(source)) {
                return false;
            } else if (!inherited) {
                IoAction.tidy(() -> prefix.delete(source));
            }
            throw e;
        }
    }

    /** False if two runs that started together have ended each other. */
    private boolean endOthers(BucketFolder prefix) throws IOException {
        List<String> others = all(prefix);
        for (; others.remove(key); others = all(prefix)) {
            if (others.isEmpty()) {
                return true;
            }
            for (String other : others) {
                prefix.delete(other);
            }
        }
        if (!others.isEmpty()) {
            throw takenOver(prefix);
        }
        return false;
    }

    /** Deletes the hidden folders that have no lease. The leases are listed after the files, which are younger. */
    static void sweep(BucketFolder prefix) throws IOException {
        prefix.list(HIDDEN, true, page -> {
            List<String> files = page.keySet().stream().filter(key -> !key.startsWith(LEASES + "/")
                    && !key.equals(REPLACING)).collect(Collectors.toList());
            for (String lease : files.isEmpty() ? files : all(prefix)) {
                files.removeIf(key -> key.startsWith(HIDDEN + "/" + folderNameOf(lease) + "/"));
            }
            IoLoops.forEach(files.size(), Requests.AT_ONCE, index -> prefix.delete(files.get(index)));
        });
    }

    String folder() {
        return HIDDEN + "/" + folderName;
    }

    void require(BucketFolder prefix) throws IOException {
        if (!prefix.has(key)) {
            throw takenOver(prefix);
        }
    }

    /** Each try asks for the lease first, so that only a request that is on its way can be late. */
    void delete(BucketFolder prefix, String file, Runnable whenSent) throws IOException {
        prefix.requests.run(file, () -> {
            if (!prefix.bucket.head(key).exists()) {
                throw takenOver(prefix);
            }
            whenSent.run();
            prefix.bucket.delete(file);
        });
    }

    static TransferException takenOver(BucketFolder prefix) {
        return new TransferException("another run took over " + prefix + ", or its hidden folder was removed. If no "
                + "store is there when that run has ended, run again", false);
    }
}
