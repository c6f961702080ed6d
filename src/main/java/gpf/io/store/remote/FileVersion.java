package gpf.io.store.remote;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** What a server says of the state of a file. Immutable. */
public final class FileVersion {
    public static final FileVersion MISSING = new FileVersion(null, null, -1, null);

    /** -1 if it is not told. */
    final long size;
    /** The mark with which it was put into a bucket; null if it has none. */
    final String mark;
    /** These two are null if they are not told. */
    private final String tag;
    private final String modified;

    public FileVersion(String tag, String modified, long size, String mark) {
        // Servers vary a tag when they compress, or might.
        this.tag = tag == null ? null : tag.replaceAll("^W/|-gzip|\"", "");
        this.modified = modified;
        this.size = size;
        this.mark = mark;
    }

    /**
     * By the headers of an answer, null for those that are absent.
     *
     * @param length of all that is stored, which is the file's size only if it is not packed
     */
    public static FileVersion of(UnaryOperator<String> headers, long length, String mark) {
        return new FileVersion(headers.apply("ETag"), headers.apply("Last-Modified"),
                Reply.encoding(headers).isEmpty() ? length : -1, mark);
    }

    boolean exists() {
        return this != MISSING;
    }

    boolean tellsChanges() {
        return !exists() || tag != null || modified != null;
    }

    FileVersion withSize(long counted) {
        return new FileVersion(tag, modified, counted, mark);
    }

    /** By what both tell. */
    boolean contradicts(FileVersion other) {
        return exists() != other.exists() || size >= 0 && other.size >= 0 && size != other.size
                || (tag != null && other.tag != null ? !tag.equals(other.tag)
                : modified != null && other.modified != null && !modified.equals(other.modified));
    }

    /** For sums over many files. */
    long digest(String key) {
        String state = !exists() ? "" : tag != null ? tag : modified + " " + size;
        return hash(key + "\n" + state);
    }

    static long hash(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
    }
}
