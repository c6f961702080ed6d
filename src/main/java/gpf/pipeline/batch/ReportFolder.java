package gpf.pipeline.batch;

import gpf.io.IoAction;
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
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Where reports are written: beside the results, or for S3 in a temporary folder from which they are uploaded. */
final class ReportFolder implements Closeable {
    private final Location output;
    private final boolean beside;
    /** These two are null unless the results go to S3. */
    private final Path temporary;
    private final BucketFolder prefix;
    private final Set<String> uploaded = new HashSet<>();
    /** Empty hidden files, each of which keeps a name in S3 for this run until its report is there. */
    private final List<String> claims = new ArrayList<>();

    /** @param beside whether the output is a result, and no folder for results */
    ReportFolder(Location output, boolean beside) throws IOException {
        this.output = output;
        this.beside = beside;
        prefix = output instanceof Address ? new BucketFolder(beside ? ((Address) output).parent() : (Address) output)
                : null;
        if (prefix != null) {
            uploaded.addAll(prefix.names("").keySet());
        }
        temporary = prefix == null ? null : Files.createTempDirectory("gpf-report");
        Files.createDirectories(file("any").toAbsolutePath().getParent());
    }

    /** Where users will find it. */
    Location location(String name) {
        return location(output, beside, name);
    }

    static Location location(Location output, boolean beside, String name) {
        return beside ? output.sibling(name) : output.resolve(Paths.get(name));
    }

    Path file(String name) {
        return location(name).path().orElseGet(() -> temporary.resolve(name));
    }

    boolean has(String name) {
        return uploaded.contains(name) || Files.exists(file(name), LinkOption.NOFOLLOW_LINKS);
    }

    /** A FileAlreadyExistsException if another run has the name. */
    void create(String name) throws IOException {
        if (uploaded.contains(name) || prefix != null && !claim(name)) {
            throw new FileAlreadyExistsException(name);
        }
        Files.createFile(file(name));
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

    @Override
    public void close() throws IOException {
        if (temporary == null) {
            return;
        }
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
}
