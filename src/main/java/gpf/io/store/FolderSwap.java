package gpf.io.store;

import gpf.io.HiddenNames;
import gpf.io.IgnoredFiles;
import gpf.io.IoAction;
import gpf.io.Trees;
import gpf.support.Failures;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Puts a whole store in the place of what is there, by renames alone, because cluster file systems often have no locks.
 *
 * <p>A run renames its store into the gate, a hidden folder that holds one store at a time. The name of the folder in
 * the gate tells how far the swap is: an offer, which any run may turn away; clearing, while the old contents move
 * into it; and filling, while the new ones move out. From clearing on, any run that finds a swap finishes it, so a
 * killed one loses nothing. Each rename has that folder's name in one of its paths, so a run that is behind the others
 * fails without harm.
 *
 * <p>A mount point cannot be renamed, so there the gate is inside it, and its entries are swapped one by one.
 */
final class FolderSwap {
    static final Mover RENAME = (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    private static final String UNFINISHED = ".unfinished";
    private static final String GATE = ".commit";
    private static final String OFFER = ".offer";
    private static final String CLEARING = ".clearing";
    private static final String FILLING = ".filling";
    private static final String OLD = "old";
    private static final String NEW = "new";
    private static final int TRIES = 20;

    final Path target;
    private final Mover mover;
    private final boolean inside;
    /** The hidden names are made of this one's. */
    private final Path anchor;
    private final Path gate;

    /** An atomic rename. */
    interface Mover {
        void move(Path from, Path to) throws IOException;
    }

    interface Inspection {
        void inspect(Path store) throws IOException;
    }

    FolderSwap(Path target) throws IOException {
        this(target, RENAME, mustStay(target.toAbsolutePath()));
    }

    FolderSwap(Path target, Mover mover, boolean inside) {
        this.target = target.toAbsolutePath();
        this.mover = mover;
        this.inside = inside;
        anchor = inside ? anchorIn(this.target) : this.target;
        gate = HiddenNames.beside(anchor, GATE);
    }

    private static Path anchorIn(Path folder) {
        return folder.resolve("gpf");
    }

    /** Whether it is a folder that cannot be renamed, or one that holds only hidden files, which are to be kept. */
    private static boolean mustStay(Path target) throws IOException {
        if (!Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        List<Path> entries = Trees.list(target);
        if (!entries.isEmpty() && entries.stream().allMatch(IgnoredFiles::is) || !Files.isWritable(target.getParent())
                || entries.contains(HiddenNames.beside(anchorIn(target), GATE))) {
            return true;
        }
        try {
            // Linux refuses a rename between mounts, even of one disk, before it looks for the file.
            String absent = UUID.randomUUID().toString();
            RENAME.move(target.resolveSibling(absent), target.resolve(absent));
            return false;
        } catch (AtomicMoveNotSupportedException acrossMounts) {
            return true;
        } catch (NoSuchFileException expected) {
            return !Objects.equals(device(target), device(target.getParent()));
        }
    }

    /** Null if the system does not tell. */
    private static Object device(Path folder) {
        try {
            return Files.getAttribute(folder, "unix:dev");
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
            return null;
        }
    }

    /** A name for a folder that is no result, on the target's file system. */
    Path unfinished(UUID id) {
        return HiddenNames.beside(anchor, "." + id + UNFINISHED);
    }

    /** Whether nothing stands under the name, or an empty folder. */
    boolean isFree() throws IOException {
        return !Files.exists(target, LinkOption.NOFOLLOW_LINKS) || Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)
                && Trees.list(target).stream().allMatch(entry -> inside && IgnoredFiles.is(entry));
    }

    /** Whether the target is between two stores. */
    boolean isUnderWay() {
        return inside && Files.exists(gate) && !FolderStore.isStore(target);
    }

    /** Finishes the swap of a run that was stopped, if that left no store under the name. */
    void restore() throws IOException {
        if (isUnderWay() || Files.exists(gate) && isFree()) {
            emptyGate(false);
        }
    }

    IOException takenOver() {
        return new IOException("another run took over " + target + ", or its hidden folder was removed");
    }

    /**
     * The store is inspected once no other run can write to it, and the target is checked once no other run can change
     * it. If either fails, the store is given back.
     */
    void place(Path store, Inspection inspection, IoAction check) throws IOException {
        UUID id = UUID.randomUUID();
        Path parcel = unfinished(id);
        Path offer = parcel.resolve(id + OFFER);
        try {
            Files.createDirectories(offer.resolve(OLD));
            mover.move(store, offer.resolve(NEW));
            inspection.inspect(offer.resolve(NEW));
            enter(parcel);
            offer = gate.resolve(id + OFFER);
            check.run();
            mover.move(offer, gate.resolve(id + CLEARING));
        } catch (IOException e) {
            Path taken = offer;
            boolean gone = Files.notExists(taken.resolve(NEW)) && Files.notExists(store);
            IoAction.tidy(() -> mover.move(taken.resolve(NEW), store));
            IoAction.tidy(() -> discard(taken.startsWith(gate) ? taken : parcel));
            IoAction.tidy(() -> Files.delete(gate));
            throw gone ? takenOver() : e;
        }
        retrying(() -> finish(id.toString()), "the result is whole, and the next run will give it its name");
        IoAction.tidy(() -> Files.delete(gate));
        IoAction.tidy(() -> HiddenNames.find(anchor, "\\.[-0-9a-f]{36}" + Pattern.quote(UNFINISHED))
                .forEach(leftover -> IoAction.tidy(() -> discard(leftover))));
    }

    /** Another run may have cleared the parcel away, which the next rename then tells. */
    private void enter(Path parcel) throws IOException {
        retrying(() -> {
            if (Files.exists(parcel)) {
                emptyGate(true);
                mover.move(parcel, gate);
            }
        }, "the result cannot be given its name");
    }

    /** Other runs get in the way, and so do virus scanners on Windows. */
    private static void retrying(IoAction step, String failure) throws IOException {
        for (int tries = 1;; tries++) {
            try {
                step.run();
                return;
            } catch (IOException e) {
                if (tries == TRIES) {
                    throw new IOException(failure + ": " + Failures.describe(e), e);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(tries - 1L));
            }
        }
    }

    private void emptyGate(boolean ofOffers) throws IOException {
        for (Path entry : Trees.list(gate)) {
            String name = entry.getFileName().toString();
            if (name.endsWith(CLEARING) || name.endsWith(FILLING)) {
                finish(name.substring(0, name.lastIndexOf('.')));
            } else if (ofOffers) {
                discard(entry);
            }
        }
        IoAction.tidy(() -> Files.delete(gate));
    }

    /** The root's metadata goes first and comes last, so that what is not whole is no store. */
    private void finish(String id) throws IOException {
        Path clearing = gate.resolve(id + CLEARING);
        Path filling = gate.resolve(id + FILLING);
        for (Path old : inside ? entriesOf(target) : Collections.singletonList(target)) {
            moveUnlessDone(old, clearing.resolve(OLD).resolve(old.getFileName()));
        }
        moveUnlessDone(clearing, filling);
        List<Path> entries = inside ? entriesOf(filling.resolve(NEW)) : Collections.singletonList(filling.resolve(NEW));
        for (int i = entries.size() - 1; i >= 0; i--) {
            moveUnlessDone(entries.get(i), inside ? target.resolve(entries.get(i).getFileName()) : target);
        }
        IoAction.tidy(() -> discard(filling));
    }

    /** With the metadata first. */
    private static List<Path> entriesOf(Path folder) throws IOException {
        return Trees.list(folder).stream().filter(entry -> !IgnoredFiles.is(entry)).sorted(Comparator.comparing(entry ->
                Math.floorMod(MetadataFiles.ALL.indexOf(entry.getFileName().toString()), Integer.MAX_VALUE)))
                .collect(Collectors.toList());
    }

    private void moveUnlessDone(Path from, Path to) throws IOException {
        try {
            mover.move(from, to);
        } catch (IOException e) {
            if (!Files.notExists(from, LinkOption.NOFOLLOW_LINKS) && !Files.notExists(to.getParent())) {
                throw e;
            }
        }
    }

    /** It goes at once, so that no run takes what is left of it for whole. */
    void discard(Path folder) throws IOException {
        Path trash = unfinished(UUID.randomUUID());
        moveUnlessDone(folder, trash);
        IoAction.tidy(() -> Trees.delete(trash));
    }
}
