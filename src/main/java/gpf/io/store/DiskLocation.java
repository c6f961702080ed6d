package gpf.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** A file or a folder. */
final class DiskLocation implements Location {
    private final Path path;

    DiskLocation(Path path) {
        this.path = path;
    }

    @Override
    public Optional<Path> path() {
        return Optional.of(path);
    }

    @Override
    public String name() {
        return Objects.toString(path.getFileName(), "");
    }

    @Override
    public String text() {
        return path.toString();
    }

    @Override
    public Location resolve(Path relative) {
        return new DiskLocation(path.resolve(relative));
    }

    @Override
    public Location sibling(String name) {
        return new DiskLocation(path.resolveSibling(name));
    }

    @Override
    public boolean isTaken() {
        return Files.isRegularFile(path) || FolderStore.isStore(path);
    }

    @Override
    public void restore() throws IOException {
        new FolderSwap(path).restore();
    }

    @Override
    public Store open() throws IOException {
        return Files.isDirectory(path) ? new FolderStore(path) : new ZipStore(path);
    }

    @Override
    public PendingStore draft(boolean replace, String fingerprint) throws IOException {
        return new PendingFolderStore(new FolderSwap(path), replace, fingerprint);
    }

    @Override
    public String toString() {
        return text();
    }
}
