package gpf.volume;

import gpf.tiles.PixelType;
import java.awt.Rectangle;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Reads and writes areas of uncompressed planes anywhere in a file. */
public final class RawPlanes {
    private static final int BUFFER_BYTES = 1 << 18;

    private final FileChannel file;
    private final ByteOrder order;
    private final PixelType type;
    private final int width;
    private final int samples;
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    private interface RunMover {
        void move(long position, int pixels, int at) throws IOException;
    }

    /** Each pixel has this many interleaved samples. */
    public RawPlanes(FileChannel file, ByteOrder order, PixelType type, int width, int samples) {
        this.file = file;
        this.order = order;
        this.type = type;
        this.width = width;
        this.samples = samples;
    }

    /** Reads one sample of the plane whose first row is at the given offset. */
    public void read(long offset, int sample, Rectangle area, Object out, int first) {
        forEachRun(offset, area, first, (position, pixels, at) -> {
            readFully(file, prepare(pixels), position);
            if (samples > 1) {
                for (int i = 0; i < pixels; i++) {
                    System.arraycopy(buffer.array(), (i * samples + sample) * type.bytes(), buffer.array(),
                            i * type.bytes(), type.bytes());
                }
            }
            buffer.rewind();
            type.get(buffer, out, at, pixels);
        });
    }

    /** Interleaved samples must be bytes, and the file must already have its full length. */
    public void write(long offset, int sample, Rectangle area, Object source, int first) {
        forEachRun(offset, area, first, (position, pixels, at) -> {
            prepare(pixels);
            if (samples > 1) {
                readFully(file, buffer, position);
                for (int i = 0; i < pixels; i++) {
                    buffer.put(i * samples + sample, ((byte[]) source)[at + i]);
                }
            } else {
                type.put(source, at, buffer, pixels);
            }
            buffer.rewind();
            writeFully(file, buffer, position);
        });
    }

    private void forEachRun(long offset, Rectangle area, int first, RunMover mover) {
        int pixelBytes = samples * type.bytes();
        boolean contiguous = area.width == width;
        int length = contiguous ? area.width * area.height : area.width;
        int longest = Math.max(1, BUFFER_BYTES / pixelBytes);
        try {
            for (int y = 0; y < (contiguous ? 1 : area.height); y++) {
                for (long done = 0; done < length; done += longest) {
                    mover.move(offset + ((long) (area.y + y) * width + area.x + done) * pixelBytes,
                            (int) Math.min(longest, length - done), first + y * area.width + (int) done);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ByteBuffer prepare(int pixels) {
        int bytes = pixels * samples * type.bytes();
        if (buffer.capacity() < bytes) {
            buffer = ByteBuffer.allocate(bytes).order(order);
        }
        buffer.clear();
        buffer.limit(bytes);
        return buffer;
    }

    public static void readFully(FileChannel file, ByteBuffer buffer, long position) throws IOException {
        while (buffer.hasRemaining()) {
            if (file.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException("the file is truncated");
            }
        }
    }

    public static void writeFully(FileChannel file, ByteBuffer buffer, long position) throws IOException {
        while (buffer.hasRemaining()) {
            file.write(buffer, position + buffer.position());
        }
    }
}
