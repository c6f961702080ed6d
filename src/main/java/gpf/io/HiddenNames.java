package gpf.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names under which a result stands beside its own until it is whole. They are short whatever its name is. */
public final class HiddenNames {
    /** With the longest ending, this stays within the 143 bytes of the strictest file systems. */
    private static final int LONGEST_NAME = 80;
    /** A folder with more entries is not listed again for each of its files. */
    private static final int LARGE_FOLDER = 500;
    private static final long LISTING_NANOS = 10_000_000_000L;
    private static Path listedFolder;
    private static long listedAt;
    private static List<Path> listed;

    private HiddenNames() {
    }

    private static String stem(Path target) {
        byte[] name = target.getFileName().toString().getBytes(StandardCharsets.UTF_8);
        return "." + (name.length > LONGEST_NAME ? UUID.nameUUIDFromBytes(name) : target.getFileName());
    }

    public static Path beside(Path target, String ending) {
        return target.toAbsolutePath().resolveSibling(stem(target) + ending);
    }

    /** Those of any run for this target, living or killed, whose endings are like a pattern. */
    public static List<Path> find(Path target, String ending) throws IOException {
        Pattern name = Pattern.compile(Pattern.quote(stem(target)) + ending);
        return hiddenIn(target.toAbsolutePath().getParent()).stream()
                .filter(entry -> name.matcher(entry.getFileName().toString()).matches()).collect(Collectors.toList());
    }

    private static synchronized List<Path> hiddenIn(Path folder) throws IOException {
        if (!folder.equals(listedFolder) || System.nanoTime() - listedAt > LISTING_NANOS) {
            List<Path> all = Trees.list(folder);
            listed = all.stream().filter(entry -> entry.getFileName().toString().startsWith("."))
                    .collect(Collectors.toList());
            listedFolder = all.size() > LARGE_FOLDER ? folder : null;
            listedAt = System.nanoTime();
        }
        return listed;
    }

    /** Makes the target's folder, and fails now, not after the work, if the file system refuses the name itself. */
    public static void prepare(Path target) throws IOException {
        Files.createDirectories(target.toAbsolutePath().getParent());
        Trees.attributes(target, LinkOption.NOFOLLOW_LINKS);
    }
}
