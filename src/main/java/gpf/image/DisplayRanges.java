package gpf.image;

import gpf.Progress;
import gpf.support.EvenSample;
import gpf.support.Extremes;
import gpf.support.PixelType;
import gpf.support.WorkerPool;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/**
 * The display ranges with which Fiji would open a file that states none. A result must state them: ImageJ would give
 * all its channels the range of the first plane, and smoothing has narrowed even that.
 */
public final class DisplayRanges {
    /** ImageJ holds the display range of signed 16-bit pixels with this added. */
    public static final int SIGNED_OFFSET = 32768;

    private static final int CELL_SIDE = 512;
    /** A channel of more pixels is sampled: an eighth of its cells, within these bounds. */
    private static final int WHOLLY_READ = 1 << 24;
    private static final int LEAST_CELLS = 16;
    private static final int MOST_CELLS = 256;

    /** What ImageJ takes a range from. One plane serves only one channel, and colours must keep their balance. */
    public enum Basis { FIRST_PLANE, EACH_CHANNEL, ALL_CHANNELS }

    private DisplayRanges() {
    }

    /** One pair for each channel, as in {@link Metadata#displayRanges}; null for RGB. */
    public static double[] of(Volume volume, Metadata metadata, Progress progress) {
        Layout layout = volume.layout();
        double[] stated = metadata.displayRanges;
        if (layout.rgb || stated != null && stated.length == 2 * layout.channels && isSet(stated)) {
            return stated;
        }
        // Bio-Formats opens what has OME's metadata, and stretches each channel, even one of 8 bits.
        boolean byImageJ = metadata.original == null;
        boolean byFirstPlane = byImageJ && layout.channels == 1 && metadata.rangeBasis == Basis.FIRST_PLANE;
        double[] ranges = WorkerPool.map(layout.channels, channel -> stated != null && isSet(stated)
                ? Arrays.copyOf(stated, 2) : byImageJ && layout.type == PixelType.UINT8 ? new double[] {0, 255}
                : measure(Channel.raw(volume, channel), layout, byFirstPlane, progress))
                .stream().flatMapToDouble(Arrays::stream).toArray();
        if (metadata.rangeBasis == Basis.ALL_CHANNELS) {
            DoubleSummaryStatistics all = Arrays.stream(ranges).summaryStatistics();
            Arrays.setAll(ranges, end -> end % 2 == 0 ? all.getMin() : all.getMax());
        }
        return ranges;
    }

    private static boolean isSet(double[] ranges) {
        return Arrays.stream(ranges).anyMatch(end -> end != 0);
    }

    private static double[] measure(Channel channel, Layout layout, boolean byFirstPlane, Progress progress) {
        double[] range = byFirstPlane ? extremes(channel, new FinalInterval(layout.width, layout.height, 1, 1),
                progress) : new double[2];
        if (range[0] == range[1]) {
            range = extremes(channel, layout.interval(), progress);
        }
        return Arrays.stream(range).map(end -> end + (layout.type == PixelType.INT16 ? SIGNED_OFFSET : 0)).toArray();
    }

    /** The least and the largest finite value; zeros if there is none. */
    private static double[] extremes(Channel channel, Interval part, Progress progress) {
        int depth = ChunkShape.depthOf(channel.chunkShape);
        long width = roundedUp(CELL_SIDE / Math.sqrt(depth), channel.chunkShape.width);
        Cells cells = new Cells(part, width, roundedUp((double) CELL_SIDE * CELL_SIDE / depth / width,
                channel.chunkShape.height), depth, 1);
        double least = Math.max(LEAST_CELLS, (double) cells.count() * WHOLLY_READ / Intervals.numElements(part));
        int count = (int) Math.min(cells.count(), Math.max(least, Math.min(MOST_CELLS, cells.count() / 8)));
        Extremes all = new Extremes();
        WorkerPool.forEach(count, share -> channel.forEachStripToRead(
                cells.get(EvenSample.pick((int) share, count, cells.count(), (int) share)), progress,
                (slice, frame, area) -> all.add(Extremes.of(channel.readValues(slice, frame, area),
                area.width * area.height))));
        return all.min() <= all.max() ? new double[] {all.min(), all.max()} : new double[2];
    }

    private static long roundedUp(double length, int chunkShape) {
        return (long) Math.ceil(length / chunkShape) * chunkShape;
    }
}
