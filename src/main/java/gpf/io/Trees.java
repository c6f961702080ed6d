package gpf.io;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** Folders with all that is in them. */
public final class Trees {
    private Trees() {
    }

    /** Null if it is not there. */
    public static BasicFileAttributes attributes(Path path, LinkOption... options) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class, options);
        } catch (NoSuchFileException absent) {
            return null;
        }
    }

    /** Empty if the folder is not there. */
    public static List<Path> list(Path folder) throws IOException {
        List<Path> all = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            entries.forEach(all::add);
            return all;
        } catch (NoSuchFileException | NotDirectoryException absent) {
            return all;
        }
    }

    /** Does nothing if it is not there. Links are not followed. */
    public static void delete(Path root) throws IOException {
        if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
            for (Path entry : list(root)) {
                delete(entry);
            }
        }
        Files.deleteIfExists(root);
    }

    /** Visits a store as it is read: its files and folders, through links and without litter. */
    public static void walk(Path root, BiConsumer<Path, BasicFileAttributes> visitor) throws IOException {
        Files.walkFileTree(root, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE,
                new SimpleFileVisitor<Path>() {
                    @Override
                    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                        visitFile(folder, attributes);
                        return counts(folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
                    }

                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        if (counts(file)) {
                            visitor.accept(file, attributes);
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException goneOrForbidden) {
                        return FileVisitResult.CONTINUE;
                    }

                    private boolean counts(Path entry) {
                        return entry.equals(root) || !IgnoredFiles.is(entry);
                    }
                });
    }

    /** The bytes of a store's files, and a sum over their names and times. */
    public static long[] survey(Path root) throws IOException {
        long[] sums = new long[2];
        walk(root.toRealPath(), (file, attributes) -> {
            if (!attributes.isDirectory()) {
                sums[0] += attributes.size();
                sums[1] += (file.toString().hashCode() | 1L) * attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
            }
        });
        return sums;
    }
}
