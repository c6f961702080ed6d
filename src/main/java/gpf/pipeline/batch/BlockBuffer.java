package gpf.pipeline.batch;

import gpf.image.Channel;
import gpf.image.Planes;
import gpf.image.RawPlanes;
import gpf.image.ScratchFiles;
import gpf.image.Sink;
import gpf.support.PixelType;
import gpf.support.Spares;
import java.awt.Rectangle;
import java.nio.ByteOrder;
import java.util.stream.LongStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** Holds a filtered block of one channel until it is encoded: in memory, or in a temporary file if it is large. */
final class BlockBuffer implements Sink, Channel.Reader {
    private final Interval block;
    private final Rectangle bounds;
    private final int pixelBytes;
    private final Object[] planes;
    private final RawPlanes file;

    BlockBuffer(Interval block, PixelType type, double memory, Spares spares, ScratchFiles spool) {
        this.block = block;
        bounds = Channel.area(block);
        pixelBytes = type.bytes();
        boolean fits = (double) Intervals.numElements(block) * pixelBytes <= memory;
        planes = !fits ? null : LongStream.range(0, block.dimension(2) * block.dimension(3))
                .mapToObj(plane -> spares.array(type, bounds.width * bounds.height)).toArray();
        file = fits ? null : new RawPlanes(spool.open(), ByteOrder.nativeOrder(), type, bounds.width, 1);
    }

    private int plane(int slice, int frame) {
        return (int) ((frame - block.min(3)) * block.dimension(2) + slice - block.min(2));
    }

    private long offset(int slice, int frame) {
        return (long) plane(slice, frame) * bounds.width * bounds.height * pixelBytes;
    }

    private Rectangle local(Rectangle area) {
        return new Rectangle(area.x - bounds.x, area.y - bounds.y, area.width, area.height);
    }

    @Override
    public void write(int channel, int slice, int frame, Rectangle area, Object pixels, int from) {
        if (file != null) {
            file.write(offset(slice, frame), 0, local(area), pixels, from);
        } else {
            Planes.pasteArea(pixels, from, area, planes[plane(slice, frame)],
                    local(area).y * bounds.width + local(area).x, bounds.width);
        }
    }

    @Override
    public void read(int slice, int frame, Rectangle area, Object out, int at) {
        if (file != null) {
            file.read(offset(slice, frame), 0, local(area), out, at);
        } else {
            Planes.copyArea(planes[plane(slice, frame)], bounds.width, local(area), out, at);
        }
    }
}
