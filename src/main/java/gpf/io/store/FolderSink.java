package gpf.io.store;

import gpf.io.AtomicFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes each file under a temporary name, and renames it. All machines must share the folder. */
final class FolderSink implements StoreSink {
    private static final long serialVersionUID = 1;

    private final String root;
    private final String scratch;

    FolderSink(Path root, Path scratch) {
        this.root = root.toString();
        this.scratch = scratch.toString();
    }

    @Override
    public boolean has(String key) {
        return Files.exists(FolderStore.pathOf(Paths.get(root), key));
    }

    @Override
    public void write(String key, Content content) throws IOException {
        Path temporary = scratch().resolve(UUID.randomUUID().toString());
        try (FileChannel file = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            content.writeTo(file);
            AtomicFile.force(file);
        }
        Path target = FolderStore.pathOf(Paths.get(root), key);
        Files.createDirectories(target.getParent());
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public Store open() throws IOException {
        return new FolderStore(Paths.get(root));
    }

    @Override
    public Path scratch() {
        return Paths.get(scratch);
    }
}
