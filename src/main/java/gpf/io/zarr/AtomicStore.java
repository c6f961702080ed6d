package gpf.io.zarr;

import gpf.io.AtomicFile;
import gpf.io.Trees;
import gpf.volume.RawPlanes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A store that gets its name only when it is whole. Until then it is a hidden folder, named after all that decides its
 * contents, so that only a run that would write the same takes it up.
 */
final class AtomicStore {
    private static final String ENDING = ".unfinished";

    final Path folder;
    final Path scratch;
    final boolean resumed;
    private final Path target;
    private final boolean replace;

    AtomicStore(Path target, boolean replace, String fingerprint) throws IOException {
        this.target = target.toAbsolutePath();
        this.replace = replace;
        requirePlace();
        folder = hidden(UUID.nameUUIDFromBytes(fingerprint.getBytes(StandardCharsets.UTF_8)));
        resumed = Files.isDirectory(folder);
        scratch = Files.createDirectories(folder.resolve(".scratch"));
    }

    private Path hidden(UUID id) {
        return target.resolveSibling("." + target.getFileName() + "." + id + ENDING);
    }

    private void requirePlace() throws IOException {
        boolean empty = !Files.isSymbolicLink(target) && Objects.deepEquals(target.toFile().list(), new String[0]);
        if (!empty && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            if (!Stores.isStore(target)) {
                throw new IOException(target + " exists and is no Zarr store, so it is never replaced");
            } else if (!replace) {
                throw new FileAlreadyExistsException(target.toString());
            }
        }
    }

    /** Any number of writers may do this for one file at once. */
    static void writeFile(Path scratch, Path file, List<byte[]> parts) throws IOException {
        Path temporary = scratch.resolve(UUID.randomUUID().toString());
        try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW,
                StandardOpenOption.WRITE)) {
            for (byte[] part : parts) {
                RawPlanes.writeFully(channel, ByteBuffer.wrap(part), channel.size());
            }
            AtomicFile.force(channel);
        }
        Files.createDirectories(file.getParent());
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** It goes at once, so that a run that shares it fails instead of committing what is left. */
    void discard(Path unfinished) throws IOException {
        Trees.delete(Files.move(unfinished, hidden(UUID.randomUUID()), StandardCopyOption.ATOMIC_MOVE));
    }

    void commit() throws IOException {
        requirePlace();
        Trees.delete(scratch);
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            Files.move(target, hidden(UUID.randomUUID()), StandardCopyOption.ATOMIC_MOVE);
        }
        Files.move(folder, target, StandardCopyOption.ATOMIC_MOVE);
        String leftover = Pattern.quote("." + target.getFileName() + ".") + "[-0-9a-f]{36}" + Pattern.quote(ENDING);
        try (DirectoryStream<Path> others = Files.newDirectoryStream(target.getParent(),
                entry -> entry.getFileName().toString().matches(leftover))) {
            List<Path> found = new ArrayList<>();
            others.forEach(found::add);
            for (Path other : found) {
                discard(other);
            }
        }
    }
}
