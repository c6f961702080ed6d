package gpf.image;

import gpf.Progress;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import net.imglib2.Interval;

/** Temporary uncompressed copies of channels, so that planes which are slow to get are got only once. */
public final class ScratchFiles implements AutoCloseable {
    private final Path folder;
    private final List<FileChannel> files = new ArrayList<>();

    public ScratchFiles(Path folder) {
        this.folder = folder;
    }

    /** A channel that serves this part, and whose areas are cheap to read. */
    public Channel seekable(Channel source, Interval part, Progress progress) {
        Rectangle whole = Channel.area(part);
        RawPlanes planes = new RawPlanes(open(), ByteOrder.nativeOrder(), source.type, whole.width, 1);
        long planeBytes = (long) whole.width * whole.height * source.type.bytes();
        LongBinaryOperator offset =
                (slice, frame) -> ((frame - part.min(3)) * part.dimension(2) + slice - part.min(2)) * planeBytes;
        UnaryOperator<Rectangle> local = area -> new Rectangle(area.x - whole.x, area.y - whole.y, area.width,
                area.height);
        source.forEachStripToRead(part, progress, (slice, frame, area) -> {
            Object pixels = source.read(slice, frame, area);
            planes.write(offset.applyAsLong(slice, frame), 0, local.apply(area), pixels, 0);
        });
        return new Channel(source.type, new Dimension(1, 1), (slice, frame, area, out, at) ->
                planes.read(offset.applyAsLong(slice, frame), 0, local.apply(area), out, at));
    }

    /** An empty file that goes when the spool is closed. */
    public FileChannel open() {
        try {
            FileChannel file = FileChannel.open(Files.createTempFile(folder, ".gpf-", ".spool"),
                    StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
            files.add(file);
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            for (FileChannel file : files) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
