package gpf.io;

import gpf.Progress;
import gpf.support.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;

/** What files were like before they were read, so that a result is not made of two states of its input. */
public final class InputChangeDetector {
    private static final int CHECKS_AT_ONCE = 32;

    private final Map<Path, List<Object>> before = new LinkedHashMap<>();
    /** By the states that they noted, which name what they watch. */
    private final Map<String, Queue<Action>> watches = Collections.synchronizedMap(new TreeMap<>());
    private final Progress progress;
    private boolean forStore;

    public InputChangeDetector() {
        this(Progress.none());
    }

    /** The progress can stop the questions to a server, which may be many. */
    public InputChangeDetector(Progress progress) {
        this.progress = progress;
    }

    /** A store may be resumed, or written by other machines, so it is not enough to check what this run reads. */
    public void setForStore() {
        forStore = true;
    }

    public boolean isForStore() {
        return forStore;
    }

    public void checkCancelled() {
        progress.check();
    }

    /** For what is not on disk, from any thread. The check throws if the state is no longer this. */
    public void watch(String state, Action check) {
        watches.computeIfAbsent(state, first -> new ConcurrentLinkedQueue<>()).add(check);
    }

    public void add(Collection<Path> files) {
        add(files, this);
    }

    /** Those that were stamped earlier count as they were then. */
    public void add(Collection<Path> files, InputChangeDetector earlier) {
        for (Path file : files) {
            Path key = plain(file);
            before.put(key, earlier.before.containsKey(key) ? earlier.before.get(key) : stamp(key));
        }
    }

    /** Dots that lead up stay, because they may follow a link. */
    private static Path plain(Path file) {
        return file.toString().contains("..") ? file.toAbsolutePath() : file.toAbsolutePath().normalize();
    }

    private static List<Object> stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.isDirectory() ? Collections.singletonList(Arrays.toString(Trees.survey(file)))
                    : Arrays.asList(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey());
        } catch (IOException gone) {
            return Collections.emptyList();
        }
    }

    /** A message on the first file on disk that is no longer as it was. */
    public Optional<String> change() {
        return before.keySet().stream().filter(file -> !before.get(file).equals(stamp(file))).findFirst()
                .map(file -> changed(file.getFileName()));
    }

    public static String changed(Object name) {
        return Words.oneLine(name + " changed while it was being filtered. Is it still being written? Run again "
                + "when it is complete.");
    }

    /** The same for the same files in the same state, on any machine that mounts them in the same place. */
    public String fingerprint() {
        return before.entrySet().stream().map(entry -> entry.getKey().normalize().toString()
                + entry.getValue().subList(0, Math.min(2, entry.getValue().size()))).collect(Collectors.joining())
                + String.join("", watches.keySet());
    }

    public void requireUnchanged() throws IOException {
        Optional<String> change = change();
        if (change.isPresent()) {
            throw new IOException(change.get());
        }
        List<Action> checks = watches.values().stream().flatMap(Queue::stream).collect(Collectors.toList());
        Steps.forEach(checks.size(), CHECKS_AT_ONCE, index -> checks.get(index).run());
    }
}
