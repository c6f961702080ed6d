package gpf.io.store.remote;

import gpf.io.IoAction;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Keeps what was sent or fetched last in a temporary file, which is written round and round. Neighbouring blocks need
 * the same chunks, and far more of them than the heap holds. If the disk fails, it keeps nothing. For any number of
 * threads.
 */
final class ByteCache implements Closeable {
    private static final long MOST_BYTES = 16L << 30;
    private static final int MOST_ENTRIES = 1 << 17;

    final long capacity;
    /** The start and the length of each entry, the oldest first. Starts count on from round to round. */
    private final Map<String, long[]> entries = new LinkedHashMap<>();
    private long written;
    private File name;
    private RandomAccessFile file;
    private boolean off;

    ByteCache(long capacity) {
        this.capacity = capacity;
    }

    static long usualCapacity() {
        Long megabytes = Long.getLong("gpf.cache");
        return megabytes != null ? megabytes << 20
                : Math.min(MOST_BYTES, new File(System.getProperty("java.io.tmpdir")).getUsableSpace() / 4);
    }

    /** -1 if it is not there. */
    synchronized long size(String key) {
        return entries.containsKey(key) ? entries.get(key)[1] : -1;
    }

    /** Null if it is not there. */
    byte[] get(String key) {
        return get(key, 0, Integer.MAX_VALUE);
    }

    /** At most so many of its bytes. */
    synchronized byte[] get(String key, long from, int most) {
        long[] entry = entries.get(key);
        try {
            byte[] bytes = entry == null || from > entry[1] ? null : new byte[(int) Math.min(most, entry[1] - from)];
            if (bytes != null) {
                file.seek(entry[0] % capacity + from);
                file.readFully(bytes);
            }
            return bytes;
        } catch (IOException e) {
            close();
            return null;
        }
    }

    void put(String key, byte[] bytes) {
        put(key, bytes.length, () -> file.write(bytes));
    }

    void put(String key, FileChannel content) throws IOException {
        long length = content.size();
        put(key, length, () -> {
            ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
            for (long at = 0; content.read(buffer, at) > 0; buffer.clear()) {
                file.write(buffer.array(), 0, buffer.position());
                at += buffer.position();
            }
        });
    }

    private synchronized void put(String key, long length, IoAction writing) {
        entries.remove(key);
        if (off || length >= Math.min(capacity, Integer.MAX_VALUE / 2)) {
            return;
        }
        long start = written % capacity + length > capacity ? (written / capacity + 1) * capacity : written;
        written = start + length;
        Iterator<long[]> oldestFirst = entries.values().iterator();
        while (oldestFirst.hasNext() && (oldestFirst.next()[0] < written - capacity || entries.size() > MOST_ENTRIES)) {
            oldestFirst.remove();
        }
        try {
            open().seek(start % capacity);
            writing.run();
            entries.put(key, new long[] {start, length});
        } catch (IOException full) {
            close();
        }
    }

    /** Where an open file can be deleted, not even a killed run leaves it behind. */
    private RandomAccessFile open() throws IOException {
        if (file == null) {
            name = Files.createTempFile("gpf-", ".cache").toFile();
            file = new RandomAccessFile(name, "rw");
            name.delete();
        }
        return file;
    }

    @Override
    public synchronized void close() {
        off = true;
        entries.clear();
        if (file != null && IoAction.tidy(file::close)) {
            name.delete();
        }
    }
}
