package gpf.io.store;

import gpf.io.HiddenNames;
import gpf.io.IoAction;
import gpf.io.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * A store that gets its name only when it is whole. Until then it is a hidden folder, named after all that decides its
 * contents, so that only a run that would write the same takes it up. Such runs may share it.
 */
final class PendingFolderStore implements PendingStore {
    private static final String SCRATCH = ".scratch";
    /** After a failure, less than this is not worth keeping. */
    private static final double WORTH_RESUMING = 1e9;

    final Path folder;
    /** This run's own. While it is there, the folder is still the one that this run has written to. */
    final Path scratch;
    private final boolean resumed;
    private final FolderSwap swap;
    private final boolean replace;
    private boolean keep;
    private boolean owned;

    PendingFolderStore(FolderSwap swap, boolean replace, String fingerprint) throws IOException {
        this.swap = swap;
        this.replace = replace;
        HiddenNames.prepare(swap.target);
        swap.restore();
        requirePlaceEarly();
        folder = swap.unfinished(UUID.nameUUIDFromBytes(fingerprint.getBytes(StandardCharsets.UTF_8)));
        resumed = Files.isDirectory(folder);
        scratch = Files.createDirectories(folder.resolve(SCRATCH).resolve(UUID.randomUUID().toString()));
    }

    /** While another run is swapping, what stands under the name says nothing. */
    private void requirePlaceEarly() throws IOException {
        if (!swap.isUnderWay()) {
            requirePlace();
        }
    }

    private void requirePlace() throws IOException {
        if (!FolderStore.isStore(swap.target) && !swap.isFree()) {
            throw new IOException(swap.target + " exists and is no Zarr store, so it is never replaced");
        } else if (!replace && FolderStore.isStore(swap.target)) {
            throw new FileAlreadyExistsException(swap.target.toString());
        }
    }

    @Override
    public StoreSink files() {
        return new FolderSink(folder, scratch);
    }

    @Override
    public boolean isResumed() {
        return resumed;
    }

    @Override
    public void requireOwned() throws IOException {
        if (!owned && Files.notExists(scratch)) {
            throw swap.takenOver();
        }
    }

    @Override
    public void keepForResuming() {
        keep = true;
    }

    @Override
    public void commit() throws IOException {
        requirePlaceEarly();
        swap.place(folder, taken -> {
            owned = Files.isDirectory(taken.resolve(folder.relativize(scratch)));
            if (!owned) {
                throw swap.takenOver();
            }
            IoAction.tidy(() -> Trees.delete(taken.resolve(SCRATCH)));
        }, this::requirePlace);
        keep = true;
    }

    @Override
    public void close() {
        IoAction.tidy(() -> {
            boolean ofAnotherRun = Files.notExists(scratch) && Files.exists(scratch.getParent());
            if (!keep && !ofAnotherRun && Trees.survey(folder)[0] < WORTH_RESUMING) {
                swap.discard(folder);
            }
        });
    }
}
