package gpf;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;

/** The latest cells in a temporary file, which has no name once it is open. For one thread at a time. */
final class CellFile {
    /** This bounds the heap that the slots take. */
    private static final long MOST_CELLS = 1 << 19;

    private final int cellBytes;
    private final long capacity;
    /** By the cells' indices, from the oldest on. */
    private final Map<Long, Long> slots = new LinkedHashMap<>();
    private final ByteBuffer buffer;
    /** Not a channel, which a viewer would close by interrupting a reader. */
    private RandomAccessFile file;

    /** It takes no more than these bytes, and no more than half of the free space. */
    CellFile(int cellPixels, double bytes) {
        cellBytes = Float.BYTES * cellPixels;
        long free = new File(System.getProperty("java.io.tmpdir")).getUsableSpace();
        capacity = Math.min(MOST_CELLS, (long) (Math.min(bytes, free / 2.0) / cellBytes));
        buffer = ByteBuffer.allocate(cellBytes).order(ByteOrder.nativeOrder());
    }

    boolean has(long cell) {
        return slots.containsKey(cell);
    }

    void put(long cell, float[] values) {
        if (capacity == 0 || has(cell)) {
            return;
        }
        long slot = slots.size() < capacity ? slots.size() : slots.remove(slots.keySet().iterator().next());
        try {
            buffer.asFloatBuffer().put(values);
            open().seek(slot * cellBytes);
            file.write(buffer.array(), 0, Float.BYTES * values.length);
        } catch (IOException e) {
            slots.clear();
            throw new UncheckedIOException("a lazy image cannot keep its cells in the folder java.io.tmpdir", e);
        }
        slots.put(cell, slot);
    }

    float[] read(long cell, int count) {
        float[] values = new float[count];
        try {
            file.seek(slots.get(cell) * cellBytes);
            file.readFully(buffer.array(), 0, Float.BYTES * count);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        buffer.asFloatBuffer().get(values);
        return values;
    }

    private RandomAccessFile open() throws IOException {
        if (file == null) {
            File path = Files.createTempFile("gpf-", ".cells").toFile();
            file = new RandomAccessFile(path, "rw");
            // Windows deletes no file that is open.
            if (!path.delete()) {
                Runtime.getRuntime().addShutdownHook(new Thread(removal(file, path)));
            }
        }
        return file;
    }

    private static Runnable removal(Closeable open, File path) {
        return () -> {
            try {
                open.close();
                Files.delete(path.toPath());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}
