package gpf.task;

import gpf.tiles.Heap;
import gpf.tiles.PixelType;
import gpf.tiles.Progress;
import gpf.tiles.TiledRun;
import gpf.tiles.Tiling;
import gpf.volume.Channel;
import gpf.volume.Region;
import gpf.volume.Sink;
import gpf.volume.Spool;
import java.nio.file.Path;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/**
 * Filters one channel block by block. A block is a box of whole tiles that is read with its halo, filtered and written
 * with no regard to any other, so its size changes no result.
 */
final class Blocks {
    private static final double MAX_BYTES = 256e6;
    private static final double HEAP_SHARE = 0.25;

    private final Tiling tiling;
    private final Region region;
    private final PixelType outputType;
    private final long[] size;
    private final double inputBytesPerPixel;
    private Object input;
    private Object guide;
    private Object output;

    /** The guide's type is null without a guide. */
    Blocks(Tiling tiling, Region region, PixelType inputType, PixelType guideType, PixelType outputType,
            double budget) {
        this.tiling = tiling;
        this.region = region;
        this.outputType = outputType;
        inputBytesPerPixel = inputType.bytes() + (guideType == null ? 0 : guideType.bytes());
        size = tiling.tileSize();
        grow(budget);
    }

    static double usualBudget() {
        return Math.min(MAX_BYTES, HEAP_SHARE * Heap.limit());
    }

    /** Along x first, then y, z and t, so that whole rows and planes are read wherever they fit. */
    private void grow(double budget) {
        long[] tile = tiling.tileSize();
        for (int d = 0; d < size.length; d++) {
            while (size[d] <= region.interval.max(d)) {
                size[d] += tile[d];
                if (bytes() > budget) {
                    size[d] -= tile[d];
                    return;
                }
            }
        }
    }

    private long[] largest() {
        return IntStream.range(0, size.length).mapToLong(d -> Math.min(size[d], region.interval.dimension(d)))
                .toArray();
    }

    private double bytes() {
        return tiling.pixelsWithHalo(largest()) * inputBytesPerPixel
                + (double) Intervals.numElements(largest()) * outputType.bytes();
    }

    /** The least memory that the run can do with. */
    double leastBytes() {
        return bytes() + tiling.bytesPerThread();
    }

    /** Without a guide, edges is null. */
    void filter(TiledRun run, Channel values, Channel edges, int channel, Sink sink, Path scratch, Progress progress) {
        Interval target = region.interval;
        int pixels = (int) tiling.pixelsWithHalo(largest());
        input = values.type.newArray(pixels);
        guide = edges == null ? null : edges.type.newArray(pixels);
        output = outputType.newArray((int) Intervals.numElements(largest()));
        boolean splitsPlanes = !Channel.area(tiling.cell(target, size, 0)).equals(Channel.area(target));
        try (Spool spool = new Spool(scratch)) {
            Channel valueSource = splitsPlanes ? spool.seekable(values, tiling.withHalo(target), progress) : values;
            Channel edgeSource = splitsPlanes ? spool.seekable(edges, tiling.withHalo(target), progress) : edges;
            for (long index = 0; index < tiling.count(target, size); index++) {
                Interval block = tiling.cell(target, size, index);
                Interval halo = tiling.withHalo(block);
                run.filter(read(valueSource, halo, input, progress),
                        edges == null ? null : read(edgeSource, halo, guide, progress),
                        view(outputType, output, block), region::touches);
                write(block, channel, sink, progress);
            }
        }
    }

    private static RandomAccessibleInterval<? extends RealType<?>> read(Channel channel, Interval part, Object array,
            Progress progress) {
        Channel.forEachPlane(part, progress,
                (slice, frame, area) -> channel.read(slice, frame, area, array, start(part, slice, frame)));
        return view(channel.type, array, part);
    }

    private void write(Interval block, int channel, Sink sink, Progress progress) {
        Channel.forEachPlane(block, progress, (slice, frame, area) -> region.forEachPart(area, part -> {
            int from = start(block, slice, frame) + (part.y - area.y) * area.width + part.x - area.x;
            sink.write(channel, slice, frame, part, output, from);
        }));
    }

    private static int start(Interval part, int slice, int frame) {
        return (int) (((frame - part.min(3)) * part.dimension(2) + slice - part.min(2)) * part.dimension(1)
                * part.dimension(0));
    }

    private static RandomAccessibleInterval<? extends RealType<?>> view(PixelType type, Object array, Interval part) {
        return Views.translate(type.wrap(array, Intervals.dimensionsAsLongArray(part)), Intervals.minAsLongArray(part));
    }
}
