package gpf.image;

import gpf.support.PixelType;
import java.awt.Rectangle;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Reads and writes areas of uncompressed planes anywhere in a file, from any thread. */
public final class RawPlanes {
    private static final int BUFFER_BYTES = 1 << 18;
    /** Rows with gaps up to this size are read in one go, which costs less than a call for each. */
    private static final int SMALL_GAP = 4096;
    private static final ThreadLocal<ByteBuffer> BUFFERS = ThreadLocal.withInitial(() ->
            ByteBuffer.allocate(BUFFER_BYTES));

    private final FileChannel file;
    private final ByteOrder order;
    private final PixelType type;
    private final int width;
    private final int samples;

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
        long rowBytes = (long) width * samples * type.bytes();
        if (area.width < width && rowBytes <= SMALL_GAP) {
            readWithGaps(offset, sample, area, out, first);
            return;
        }
        forEachRun(offset, area, first, (position, pixels, at) -> {
            ByteBuffer buffer = prepare(pixels);
            readFully(file, buffer, position);
            Planes.takeRows(buffer, type, sample, samples, 0, pixels, 1, out, at, 0);
        });
    }

    private void readWithGaps(long offset, int sample, Rectangle area, Object out, int first) {
        int pixelBytes = samples * type.bytes();
        int most = BUFFER_BYTES / (width * pixelBytes);
        for (int top = 0; top < area.height; top += most) {
            int rows = Math.min(most, area.height - top);
            ByteBuffer buffer = prepare((rows - 1) * width + area.width);
            try {
                readFully(file, buffer, offset + ((long) (area.y + top) * width + area.x) * pixelBytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Planes.takeRows(buffer, type, sample, samples, width * samples, area.width, rows, out,
                    first + top * area.width, area.width);
        }
    }

    /** Interleaved samples must be bytes, and the file must already have its full length. */
    public void write(long offset, int sample, Rectangle area, Object source, int first) {
        forEachRun(offset, area, first, (position, pixels, at) -> {
            ByteBuffer buffer = prepare(pixels);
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
        ByteBuffer buffer = BUFFERS.get().order(order);
        buffer.clear();
        buffer.limit(pixels * samples * type.bytes());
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
