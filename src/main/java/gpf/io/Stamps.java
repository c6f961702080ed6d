package gpf.io;

import gpf.options.Failures;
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
import java.util.stream.Collectors;

/** What files were like before they were read, so that a result is not made of two states of its input. */
public final class Stamps {
    private final Map<Path, List<Object>> before = new LinkedHashMap<>();

    public void add(Collection<Path> files) {
        add(files, this);
    }

    /** Those that were stamped earlier count as they were then. */
    public void add(Collection<Path> files, Stamps earlier) {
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

    /** A message on the first file that is no longer as it was. */
    public Optional<String> change() {
        return before.keySet().stream().filter(file -> !before.get(file).equals(stamp(file))).findFirst()
                .map(file -> Failures.oneLine(file.getFileName() + " changed while it was being filtered. Is it still "
                        + "being written? Run again when it is complete."));
    }

    /** The same for the same files in the same state, on any machine that mounts them in the same place. */
    public String fingerprint() {
        return before.entrySet().stream().map(entry -> entry.getKey().normalize().toString()
                + entry.getValue().subList(0, Math.min(2, entry.getValue().size()))).collect(Collectors.joining());
    }

    public void requireUnchanged() throws IOException {
        Optional<String> change = change();
        if (change.isPresent()) {
            throw new IOException(change.get());
        }
    }
}
