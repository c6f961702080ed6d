package gpf.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Names temporary files, and sees that none stays. Each has a name of its own, because cluster file systems often have
 * no locks to keep two runs out of one file.
 */
public final class Temporaries {
    private static final Pattern NAME = Pattern.compile("(?s)(\\..*?)(\\.[0-9a-f]{16})?\\.part");
    private static final int LONGEST_NAME = 200;
    /** A folder with more entries is not listed again for each of its files. */
    private static final int LARGE_FOLDER = 500;
    private static final long LISTING_NANOS = 10_000_000_000L;
    private static final Set<Path> LIVE = new HashSet<>();
    private static boolean stopping;
    private static Path listedFolder;
    private static long listedAt;
    private static List<Path> listed;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Temporaries::removeAll));
    }

    private Temporaries() {
    }

    private static String stem(Path target) {
        byte[] name = target.getFileName().toString().getBytes(StandardCharsets.UTF_8);
        return "." + (name.length > LONGEST_NAME ? UUID.nameUUIDFromBytes(name) : target.getFileName());
    }

    /** Makes an empty hidden file beside the target, which goes when Java is told to stop. */
    public static Path create(Path target) throws IOException {
        Path file = target.toAbsolutePath().resolveSibling(String.format("%s.%016x.part", stem(target),
                UUID.randomUUID().getLeastSignificantBits()));
        synchronized (LIVE) {
            if (stopping) {
                throw new CancellationException();
            }
            LIVE.add(Files.createFile(file));
        }
        return file;
    }

    /** The file may have been renamed. */
    public static void remove(Path file) throws IOException {
        Files.deleteIfExists(file);
        synchronized (LIVE) {
            LIVE.remove(file);
        }
    }

    private static void removeAll() {
        synchronized (LIVE) {
            stopping = true;
            LIVE.forEach(file -> file.toFile().delete());
        }
    }

    static boolean isLive(Path file) {
        synchronized (LIVE) {
            return LIVE.contains(file);
        }
    }

    /** Those of any run for this target, living or killed. */
    static synchronized List<Path> of(Path target) throws IOException {
        Path folder = target.toAbsolutePath().getParent();
        if (!folder.equals(listedFolder) || System.nanoTime() - listedAt > LISTING_NANOS) {
            listed = new ArrayList<>();
            int count = 0;
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
                for (Path entry : entries) {
                    count++;
                    if (entry.toString().endsWith(".part")) {
                        listed.add(entry);
                    }
                }
            }
            listedFolder = count > LARGE_FOLDER ? folder : null;
            listedAt = System.nanoTime();
        }
        return listed.stream().filter(file -> {
            Matcher name = NAME.matcher(file.getFileName().toString());
            return name.matches() && name.group(1).equals(stem(target));
        }).collect(Collectors.toList());
    }
}
