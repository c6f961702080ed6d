package gpf.io;

import gpf.Progress;
import gpf.support.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sees to it that no result is made of two states of its input. Each thing that goes into it, on disk or on a server,
 * is probed before it is read, and again before the result gets its name.
 */
public final class InputChangeDetector {
    private static final int PROBES_AT_ONCE = 32;

    private final Map<Path, Watch> files = new LinkedHashMap<>();
    private final Queue<Watch> others = new ConcurrentLinkedQueue<>();
    private final Progress progress;

    /** Tells the state of something now. The first entry is the same on any machine, and any others may not be. */
    public interface Probe {
        List<Object> state() throws IOException;
    }

    private static final class Watch {
        final String place;
        /** For messages. */
        final Object name;
        final Probe probe;
        final List<Object> before;

        Watch(String place, Object name, Probe probe) throws IOException {
            this.place = place;
            this.name = name;
            this.probe = probe;
            before = probe.state();
        }

        void requireUnchanged() throws IOException {
            if (!before.equals(probe.state())) {
                throw new IOException(changed(name));
            }
        }
    }

    /** The progress can stop the questions to a server, which may be many. */
    public InputChangeDetector(Progress progress) {
        this.progress = progress;
    }

    public void checkCancelled() {
        progress.check();
    }

    /** From any thread. */
    public void watch(String address, Probe probe) throws IOException {
        others.add(new Watch(address, address, probe));
    }

    public void watch(Collection<Path> paths) throws IOException {
        watch(paths, this);
    }

    /** Those that were watched earlier count as they were then. */
    public void watch(Collection<Path> paths, InputChangeDetector earlier) throws IOException {
        for (Path path : paths) {
            // Dots that lead up stay, because they may follow a link.
            Path file = path.toString().contains("..") ? path.toAbsolutePath() : path.toAbsolutePath().normalize();
            files.put(file, earlier.files.containsKey(file) ? earlier.files.get(file)
                    : new Watch(file.normalize().toString(), file.getFileName(), () -> stateOf(file)));
        }
    }

    private static List<Object> stateOf(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.isDirectory() ? Collections.singletonList(Arrays.toString(Trees.survey(file)))
                    : Arrays.asList(attributes.size() + " " + attributes.lastModifiedTime(), attributes.fileKey());
        } catch (IOException gone) {
            return Collections.singletonList("gone");
        }
    }

    public static String changed(Object name) {
        return Words.oneLine(name + " changed while it was being filtered. Is it still being written? Run again "
                + "when it is complete.");
    }

    /** The same for the same things in the same state, on any machine that has them in the same place. */
    public String fingerprint() {
        return Stream.concat(files.values().stream(), others.stream())
                .map(watch -> watch.place + " " + watch.before.get(0)).sorted().distinct()
                .collect(Collectors.joining("\n"));
    }

    public void requireUnchanged() throws IOException {
        requireSameFiles();
        List<Watch> all = new ArrayList<>(others);
        IoLoops.forEach(all.size(), PROBES_AT_ONCE, index -> all.get(index).requireUnchanged());
    }

    private void requireSameFiles() throws IOException {
        for (Watch watch : files.values()) {
            watch.requireUnchanged();
        }
    }

    /** What to tell of a failure: a file on disk that has changed is the likelier cause. */
    public Throwable causeOf(Throwable failure) {
        try {
            requireSameFiles();
            return failure;
        } catch (IOException change) {
            return change;
        }
    }
}
