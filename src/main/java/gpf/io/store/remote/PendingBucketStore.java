package gpf.io.store.remote;

import gpf.io.IoAction;
import gpf.io.store.PendingStore;
import gpf.io.store.StoreSink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.util.UUID;

/**
 * A store in S3, which has no rename. It is built in a hidden folder under its name, and copied into place once it is
 * whole. The run that started last is the one that writes, and only one of the same job takes up what is there.
 */
final class PendingBucketStore implements PendingStore {
    private final BucketFolder prefix;
    private final boolean replace;
    private final Lease lease;
    private final BucketSink sink;
    private boolean keep;

    PendingBucketStore(Address address, boolean replace, String fingerprint) throws IOException {
        this.replace = replace;
        prefix = new BucketFolder(address);
        String job = UUID.nameUUIDFromBytes(fingerprint.getBytes(StandardCharsets.UTF_8)).toString();
        boolean begun = prefix.hasAny(Lease.HIDDEN, any -> true);
        if (!isReplacing(begun && Lease.earlier(prefix, job).isPresent()) && !begun
                && prefix.hasAny("", key -> BucketCommit.isVisible(key) && BucketCommit.isForeign(prefix, key))) {
            throw new IOException(address + " exists and is no Zarr store, so it is never replaced");
        }
        lease = Lease.take(prefix, job);
        // A run that has lost its lease must find nothing to copy.
        Lease.sweep(prefix);
        sink = new BucketSink(address, lease);
    }

    /** Whether a store, or what is left of one, is there. Fails unless this job was told to replace it. */
    private boolean isReplacing(boolean resumed) throws IOException {
        boolean whole = prefix.holdsStore();
        boolean remains = !whole && prefix.has(Lease.REPLACING);
        if (whole && !replace) {
            throw new FileAlreadyExistsException(prefix.toString());
        } else if (remains && !replace && !resumed) {
            throw new IOException(prefix + " holds what is left of a store that a stopped run was replacing. Run that "
                    + "command again, or use --overwrite");
        }
        return whole || remains;
    }

    @Override
    public StoreSink files() {
        return sink;
    }

    @Override
    public boolean isResumed() {
        return lease.inherited;
    }

    /** If the server fails too, the failure at hand is the true one. */
    @Override
    public void requireOwned() throws IOException {
        boolean[] held = {true};
        IoAction.tidy(() -> held[0] = prefix.has(lease.key));
        if (!held[0]) {
            throw Lease.takenOver(prefix);
        }
    }

    @Override
    public void keepForResuming() {
        keep = true;
    }

    @Override
    public void commit() throws IOException {
        try {
            new BucketCommit(prefix, lease).run(isReplacing(lease.inherited));
        } catch (FileAlreadyExistsException finishedMeanwhile) {
            IoAction.tidy(() -> prefix.delete(lease.key));
            throw finishedMeanwhile;
        }
        keep = true;
        IoAction.tidy(() -> {
            prefix.delete(Lease.REPLACING);
            prefix.delete(lease.key);
        });
    }

    /** All that has been uploaded is worth resuming. A run that failed before that leaves nothing. */
    @Override
    public void close() {
        sink.forgetWritten();
        IoAction.tidy(() -> {
            if (!keep && !prefix.hasAny(lease.folder(), any -> true)) {
                prefix.delete(lease.key);
            }
            Lease.sweep(prefix);
        });
    }
}
