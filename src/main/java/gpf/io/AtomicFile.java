package gpf.io;

import gpf.threads.Crew;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** A file that gets its name only when it is whole. Until then it is hidden, and closing it removes it. */
public final class AtomicFile implements AutoCloseable {
    private final Path target;
    private final Path partial;
    private final boolean replace;
    private final FileChannel channel;
    private boolean committed;

    public AtomicFile(Path target, boolean replace) throws IOException {
        this.target = target;
        this.replace = replace;
        if (Files.isDirectory(target) || !replace && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(target.toString());
        }
        Files.createDirectories(target.toAbsolutePath().getParent());
        // A fixed name, so that the next run takes over what a killed one left; the lock keeps live runs apart.
        partial = target.resolveSibling("." + target.getFileName() + ".part");
        channel = FileChannel.open(partial, StandardOpenOption.CREATE, StandardOpenOption.READ,
                StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        if (!lock()) {
            channel.close();
            throw new IOException("another run is writing " + target);
        }
        channel.truncate(0);
    }

    private boolean lock() {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisJvm) {
            return false;
        } catch (IOException unsupported) {
            // Cluster file systems are often mounted without locks.
            return true;
        }
    }

    public FileChannel channel() {
        return channel;
    }

    public Path folder() {
        return target.toAbsolutePath().getParent();
    }

    public void commit() throws IOException {
        Crew.waitFor(() -> {
            try {
                channel.force(true);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        channel.close();
        if (replace) {
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } else {
            Files.move(partial, target);
        }
        committed = true;
    }

    @Override
    public void close() throws IOException {
        channel.close();
        if (!committed) {
            Files.deleteIfExists(partial);
        }
    }
}
