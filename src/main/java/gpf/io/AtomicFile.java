package gpf.io;

import gpf.image.RawPlanes;
import gpf.support.FileFailure;
import gpf.support.Message;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A file that gets its name only when it is whole. Until then it is hidden, and closing it removes it. */
public final class AtomicFile implements AutoCloseable {
    private static final int COMPARED_BYTES = 1 << 18;

    private final Path target;
    private final Path partial;
    private final IfExists existing;
    private final FileChannel channel;
    /** Of runs that may be alive. Once this one's result is in place, theirs is not needed. */
    private final List<Path> doubtful = new ArrayList<>();

    public AtomicFile(Path target, IfExists existing) throws IOException {
        this.target = target;
        this.existing = existing;
        if (Files.isDirectory(target) || existing == IfExists.REFUSE
                && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(target.toString());
        }
        HiddenNames.prepare(target);
        for (Path other : Temporaries.of(target)) {
            clearAway(other);
        }
        partial = Temporaries.create(target);
        channel = FileChannel.open(partial, StandardOpenOption.READ, StandardOpenOption.WRITE);
        lock(channel);
    }

    private enum Lock { TAKEN, BUSY, UNSUPPORTED }

    private static Lock lock(FileChannel file) {
        try {
            return file.tryLock() != null ? Lock.TAKEN : Lock.BUSY;
        } catch (OverlappingFileLockException heldByThisJvm) {
            return Lock.BUSY;
        } catch (IOException unsupported) {
            return Lock.UNSUPPORTED;
        }
    }

    private void clearAway(Path other) throws IOException {
        Lock state = Temporaries.isLive(other) ? Lock.BUSY : probe(other);
        if (state == Lock.BUSY) {
            throw new FileFailure(Message.of(Message.Kind.BUSY, "another run is writing ", target));
        } else if (state == Lock.UNSUPPORTED || !other.toFile().delete()) {
            doubtful.add(other);
        }
    }

    private static Lock probe(Path other) {
        try (FileChannel file = FileChannel.open(other, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            return lock(file);
        } catch (IOException goneOrForeign) {
            return Lock.UNSUPPORTED;
        }
    }

    public FileChannel channel() {
        return channel;
    }

    public Path folder() {
        return target.toAbsolutePath().getParent();
    }

    /** Waits for the disk, while another thread works. */
    public static void force(FileChannel channel) throws IOException {
        IoLoops.await(() -> channel.force(true));
    }

    /** A result that appeared meanwhile is a FileAlreadyExistsException, unless it is to be replaced. */
    public void commit() throws IOException {
        force(channel);
        channel.close();
        try {
            rename();
        } catch (NoSuchFileException removed) {
            throw existing != IfExists.REPLACE && Files.exists(target)
                    ? new FileAlreadyExistsException(target.toString())
                    : new IOException("the temporary file was removed: the run was stopped, or another run took over "
                    + target, removed);
        }
        doubtful.forEach(other -> other.toFile().delete());
    }

    private void rename() throws IOException {
        if (existing == IfExists.REPLACE) {
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            return;
        } else if (existing == IfExists.ACCEPT_IF_SAME && Files.isRegularFile(target) && equalsTarget()) {
            return;
        }
        try {
            // Unlike a move, a link cannot replace a file that appears at the same moment.
            Files.createLink(target, partial);
        } catch (FileAlreadyExistsException taken) {
            throw new FileAlreadyExistsException(target.toString());
        } catch (UnsupportedOperationException | IOException noLinks) {
            Files.move(partial, target);
        }
    }

    private boolean equalsTarget() throws IOException {
        try (FileChannel ours = FileChannel.open(partial); FileChannel theirs = FileChannel.open(target)) {
            boolean same = ours.size() == theirs.size();
            for (long at = 0; same && at < ours.size(); at += COMPARED_BYTES) {
                int length = (int) Math.min(COMPARED_BYTES, ours.size() - at);
                ByteBuffer[] pieces = {ByteBuffer.allocate(length), ByteBuffer.allocate(length)};
                RawPlanes.readFully(ours, pieces[0], at);
                RawPlanes.readFully(theirs, pieces[1], at);
                same = Arrays.equals(pieces[0].array(), pieces[1].array());
            }
            return same;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Temporaries.remove(partial);
    }
}
