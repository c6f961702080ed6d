package gpf.io.store;

import gpf.io.IgnoredFiles;
import gpf.io.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A store in a folder. Its files may be links, as Nextflow and DataLad make them. */
public final class FolderStore implements Store {
    private final Path root;
    /** The root, and the folders to which its metadata is linked. */
    private final Set<Path> homes = new HashSet<>();

    FolderStore(Path folder) throws IOException {
        root = folder.toRealPath();
        homes.add(root);
        for (String name : MetadataFiles.ALL) {
            Path file = root.resolve(name);
            if (Files.isSymbolicLink(file) && Files.exists(file)) {
                homes.add(root.resolve(Files.readSymbolicLink(file)).getParent().toRealPath());
            }
        }
    }

    /** Whether it is a folder with Zarr's metadata. */
    public static boolean isStore(Path path) {
        return MetadataFiles.MARKS.stream().map(path::resolve).anyMatch(Files::isRegularFile);
    }

    /** Null if it is not there. A link that leads nowhere must not pass for a chunk that was never written. */
    private BasicFileAttributes attributes(String key) throws IOException {
        BasicFileAttributes found = Trees.attributes(pathOf(key));
        for (Path part = pathOf(key); found == null && part != null && !Files.exists(part); part = part.getParent()) {
            if (Files.isSymbolicLink(part)) {
                throw new IOException(root.relativize(part) + " is a link to " + Files.readSymbolicLink(part)
                        + ", which is missing");
            }
        }
        return found;
    }

    @Override
    public long size(String key) throws IOException {
        BasicFileAttributes found = attributes(key);
        if (found != null && !found.isRegularFile()) {
            throw new IOException(key + " is no regular file");
        }
        return found == null ? -1 : found.size();
    }

    @Override
    public InputStream open(String key, long from) throws IOException {
        return Channels.newInputStream(FileChannel.open(pathOf(key)).position(from));
    }

    @Override
    public boolean isFolder(String key) throws IOException {
        BasicFileAttributes found = attributes(key);
        return found != null && found.isDirectory();
    }

    @Override
    public List<String> list(String key) throws IOException {
        Path folder = pathOf(key);
        for (Path above = folder.getParent(); Files.isSymbolicLink(folder) && above.startsWith(root);
                above = above.getParent()) {
            if (above.toRealPath().startsWith(folder.toRealPath())) {
                throw new IOException(key + " is a link to a folder that holds it");
            }
        }
        return Trees.list(folder).stream().filter(entry -> !IgnoredFiles.is(entry))
                .map(entry -> entry.getFileName().toString()).sorted().collect(Collectors.toList());
    }

    @Override
    public boolean owns(String key) throws IOException {
        return homes.stream().anyMatch(pathOf(key).toRealPath()::startsWith);
    }

    @Override
    public List<Path> pathsOf(String key) {
        return Collections.singletonList(pathOf(key));
    }

    private Path pathOf(String key) {
        return pathOf(root, key);
    }

    /** A key may be any text, but on Windows a colon or a backslash in it would lead somewhere else. */
    static Path pathOf(Path folder, String key) {
        if (!folder.getFileSystem().getSeparator().equals("/") && key.matches("(?s).*[:\\\\].*")) {
            throw new InvalidPathException(key, "this file system cannot hold the name");
        }
        return folder.resolve(key);
    }

    @Override
    public void close() {
        // Files are open only while they are read.
    }
}
