package gpf.pipeline.batch;

import gpf.io.IoAction;
import gpf.io.Temporaries;
import gpf.io.Trees;
import gpf.io.store.Location;
import gpf.io.store.remote.Address;
import gpf.io.store.remote.BucketFolder;
import gpf.io.store.remote.Requests;
import gpf.support.Failures;
import gpf.support.WorkerPool;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/**
 * The folder that holds the results and their reports. For S3, a run's own files are written in a temporary folder,
 * and uploaded at its end. Names are counted from the folder on, with slashes.
 */
final class ReportFolder implements Closeable {

    static final String STEM = "gpf-report";
    static final String PAGE = STEM + ".html";
    /** Browsers give this ending to the folder of a saved page, so users know to keep the two together. */
    static final String PICTURES = STEM + "_files";
    static final String JOURNALS = PICTURES + "/runs";

    private final Location output;
    private final boolean beside;
    /** These two are null unless the results go to S3. */
    private final Path temporary;
    private final BucketFolder prefix;
    /** Empty hidden files, each of which keeps a name in S3 for this run until its report is there. */
    private final List<String> claims = new ArrayList<>();
    private boolean uploaded;

    /** @param beside whether the output is a result, and no folder for results */
    ReportFolder(Location output, boolean beside) throws IOException {
        this.output = output;
        this.beside = beside;
        prefix = output instanceof Address ? new BucketFolder(beside ? ((Address) output).parent() : (Address) output)
                : null;
        temporary = prefix == null ? null : Files.createTempDirectory(STEM);
        Files.createDirectories(root());
    }

    /** A later run must not take the pictures in it for its inputs. In format 3, each run had such a folder. */
    static boolean holdsPictures(Path folder) {
        return String.valueOf(folder.getFileName()).matches(STEM + "(-\\d+)?_files");
    }

    boolean isOnDisk() {
        return prefix == null;
    }

    /** Where users will find it. */
    Location location(String name) {
        return location(output, beside, name);
    }

    static Location location(Location output, boolean beside, String name) {
        return beside ? output.sibling(name) : output.resolve(Paths.get(name));
    }

    /** Where this run writes it. */
    Path file(String name) {
        return isOnDisk() ? location(name).path().get() : temporary.resolve(name);
    }

    private Path root() {
        return file(STEM).toAbsolutePath().getParent();
    }

    /** Of a result, as its file system spells it. */
    String relative(Location result) {
        return beside ? result.name() : result.path().map(file -> output.path().get().relativize(file).toString())
                .orElseGet(() -> result.toString().substring(output.toString().length() + 1));
    }

    /** The same as a name. */
    String keyOf(Location result) {
        return relative(result).replace(File.separatorChar, '/');
    }

    /** In a folder, and not hidden. */
    Set<String> names(String folder) throws IOException {
        Set<String> names = new TreeSet<>(isOnDisk() ? Collections.emptySet() : prefix.names(folder).keySet());
        Trees.list(root().resolve(folder)).forEach(file -> names.add(file.getFileName().toString()));
        names.removeIf(name -> name.startsWith("."));
        return names;
    }

    /** Whether a result is there. In S3, that is known only of those among the folder's own names. */
    boolean holds(String name, Set<String> names) {
        return names.contains(name) || (isOnDisk() ? new File(root().toFile(), name).exists() : name.contains("/"));
    }

    /** None if it is not there. */
    byte[] bytes(String name) throws IOException {
        try {
            return Files.readAllBytes(file(name));
        } catch (NoSuchFileException absent) {
            return Optional.ofNullable(isOnDisk() ? null : prefix.read(name)).orElse(new byte[0]);
        }
    }

    String read(String name) throws IOException {
        return new String(bytes(name), StandardCharsets.UTF_8);
    }

    /** At once, also in S3. */
    void replace(String name, byte[] content) throws IOException {
        if (isOnDisk()) {
            replace(file(name), content);
        } else {
            prefix.put(name, content);
        }
    }

    /** A reader sees the old content or the new, and of two writers the last one counts. */
    static void replace(Path file, byte[] content) throws IOException {
        Path partial = Temporaries.create(file);
        try {
            Files.move(Files.write(partial, content), file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Temporaries.remove(partial);
        }
    }

    /** Makes an empty file under the first name that no other run has, and returns that. */
    String createNumbered(String ending) throws IOException {
        Set<String> taken = names("");
        for (int number = 1;; number++) {
            String name = STEM + (number == 1 ? "" : "-" + number) + ending;
            try {
                if (!taken.contains(name) && (isOnDisk() || claim(name))) {
                    Files.createFile(file(name));
                    return name;
                }
            } catch (FileAlreadyExistsException sinceTheListing) {
                // Another run was first, so the next number is tried.
            }
        }
    }

    /** Not every server can make a file only if it is new. Of two runs that put and then list, one sees the other. */
    private boolean claim(String name) throws IOException {
        String start = "." + name + ".";
        String own = start + UUID.randomUUID();
        prefix.putEmpty(own);
        if (prefix.names("").keySet().stream().noneMatch(other -> other.equals(name)
                || other.startsWith(start) && !other.equals(own))) {
            return claims.add(own);
        }
        prefix.delete(own);
        Requests.giveWay();
        return false;
    }

    /** Sends this run's files to S3, once. If that fails, they stay where they are. */
    void upload() throws IOException {
        if (isOnDisk() || uploaded) {
            return;
        }
        uploaded = true;
        List<Path> files = new ArrayList<>();
        Trees.walk(temporary, (entry, attributes) -> {
            if (attributes.isRegularFile()) {
                files.add(entry);
            }
        });
        try {
            WorkerPool.run(1, () -> WorkerPool.forEach(files.size(), index -> upload(files.get((int) index))));
        } catch (UncheckedIOException e) {
            throw new IOException(Failures.describe(e) + ". It is kept in " + temporary, e);
        }
        claims.forEach(claim -> IoAction.tidy(() -> prefix.delete(claim)));
        Trees.delete(temporary);
    }

    private void upload(Path file) {
        try (FileChannel content = FileChannel.open(file)) {
            prefix.put(temporary.relativize(file).toString().replace(File.separatorChar, '/'), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        upload();
    }
}
