package gpf.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;

/**
 * Names temporary files, and sees that none stays. Each has a name of its own, because cluster file systems often have
 * no locks to keep two runs out of one file.
 */
public final class Temporaries {
    private static final Set<Path> LIVE = new HashSet<>();
    private static boolean stopping;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Temporaries::removeAll));
    }

    private Temporaries() {
    }

    /** Makes an empty hidden file beside the target, which goes when Java is told to stop. */
    public static Path create(Path target) throws IOException {
        Path file = HiddenNames.beside(target, String.format(".%016x.part",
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
    static List<Path> of(Path target) throws IOException {
        return HiddenNames.find(target, "\\.[0-9a-f]{16}\\.part");
    }
}
