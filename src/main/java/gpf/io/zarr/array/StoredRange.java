package gpf.io.zarr.array;

import gpf.io.store.Store;
import gpf.io.store.TooLongException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Stored bytes that have not been read yet: a file, a part of one, or a part of a shard that was expanded whole. */
final class StoredRange {
    final long length;
    private final Store store;
    private final String key;
    private final long from;
    /** Null unless the bytes are in memory. */
    private final byte[] expanded;

    private StoredRange(Store store, String key, long from, long length, byte[] expanded) {
        this.store = store;
        this.key = key;
        this.from = from;
        this.length = length;
        this.expanded = expanded;
    }

    /** Null if there is no such file. */
    static StoredRange ofFile(Store store, String key) throws IOException {
        long size = store.size(key);
        return size < 0 ? null : new StoredRange(store, key, 0, size, null);
    }

    static StoredRange of(byte[] bytes) {
        return new StoredRange(null, "", 0, bytes.length, bytes);
    }

    StoredRange part(long start, long count) throws IOException {
        if (start < 0 || count < 0 || start > length - count) {
            throw new IOException("it is truncated");
        }
        return new StoredRange(store, key, from + start, count, expanded);
    }

    byte[] read(double most) throws IOException {
        int count = TooLongException.require(length, most);
        return expanded == null ? store.read(key, from, count)
                : Arrays.copyOfRange(expanded, (int) from, (int) from + count);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof StoredRange && identity().equals(((StoredRange) other).identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    private List<Object> identity() {
        return Arrays.asList(key, from, length, expanded);
    }
}
