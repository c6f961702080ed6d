package gpf.io;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;

/** Folders with all that is in them. Links are never followed. */
public final class Trees {
    private Trees() {
    }

    /** Does nothing if it is not there. */
    public static void delete(Path root) throws IOException {
        if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(root)) {
                for (Path entry : entries) {
                    delete(entry);
                }
            }
        }
        Files.deleteIfExists(root);
    }

    /** Folders and regular files only. */
    public static void copy(Path root, Path target) throws IOException {
        if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectories(target);
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(root)) {
                for (Path entry : entries) {
                    copy(entry, target.resolve(entry.getFileName()));
                }
            }
        } else if (Files.isRegularFile(root, LinkOption.NOFOLLOW_LINKS)) {
            Files.copy(root, target, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** The bytes of its files, and a sum over their names and times. */
    public static long[] survey(Path root) throws IOException {
        long[] sums = new long[2];
        Files.walkFileTree(root.toRealPath(), new SimpleFileVisitor<Path>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                sums[0] += attributes.size();
                sums[1] += (file.toString().hashCode() | 1L) * attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
                return FileVisitResult.CONTINUE;
            }
        });
        return sums;
    }
}
