package gpf.io.zarr.ngff;

import gpf.Progress;
import gpf.image.Cells;
import gpf.image.Channel;
import gpf.image.Metadata;
import gpf.image.Volume;
import gpf.io.store.TransferException;
import gpf.io.zarr.array.ChunkFiles;
import gpf.io.zarr.array.ZarrArray;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** Tells whether a resolution has data where the first one lacks a file. Intervals are over x, y, z, t and c. */
final class LowerResolution {
    /** A pyramid may blur. From pixel to pixel into a gap, what reaches in is taken to fall to this share at least. */
    private static final double DECAY = 0.25;
    private static final int MARGIN = 4;
    /** What a gap that has no inner pixels can take from both sides, as a share of their mean. */
    private static final double THIN_SHARE = 0.6;
    /** So many pixels have one between them that touches no side. */
    private static final int WIDE = 3;
    private static final double ROUND_OFF = 1e-9;
    private static final int MOST_JOINED = 8;
    private static final int Z = 2;
    private static final int STRIP_PIXELS = 1 << 18;

    final ZarrArray array;
    private final NgffImage image;
    private final ZarrArray top;
    private final ChunkFiles files;
    private final Progress progress;
    private final int resolution;
    private final Volume pixels;
    private final long[] size;
    private final double[] factor = {1, 1, 1, 1, 1};

    LowerResolution(NgffImage image, int resolution, Progress progress) {
        this.image = image;
        this.progress = progress;
        top = image.arrays.get(0);
        files = top.chunks.files;
        this.resolution = resolution;
        array = image.arrays.get(resolution);
        size = image.resolutions.get(resolution).size;
        Volume stored = new ZarrVolume(array, image.storedOrder, new Metadata(), false);
        pixels = array.foreign == null ? stored : array.foreign.asFloats(stored);
        image.resolutions.subList(1, resolution + 1).forEach(step -> Arrays.setAll(factor, d -> factor[d]
                * step.factor[d]));
    }

    /** A resolution that is damaged or refused shows nothing. */
    boolean showsData(int[] file) throws IOException {
        try {
            return showsData(inside(file));
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (IOException | UncheckedIOException | IllegalStateException e) {
            if (TransferException.in(e).filter(transfer -> !transfer.mayBeMissing()).isPresent()) {
                throw e;
            }
            return false;
        }
    }

    private boolean showsData(Interval inside) throws IOException {
        long[] margins = new long[size.length];
        long depth = MARGIN;
        for (int d = 0; d < size.length; d++) {
            if (inside.dimension(d) < (size[d] == image.stored.size[d] || d >= Z ? 1 : WIDE)) {
                return false;
            } else if (inside.dimension(d) < size[d] && size[d] < image.stored.size[d]) {
                margins[d] = Math.min(MARGIN, (inside.dimension(d) - 1) / 2);
                depth = Math.min(depth, margins[d]);
            }
        }
        Interval core = Intervals.expand(inside, Arrays.stream(margins).map(margin -> -margin).toArray());
        List<int[]> holding = image.filesIn(resolution, core);
        if (array.chunks.files.missingAmong(holding, progress).cardinality() == holding.size()) {
            return false;
        }
        DoubleSummaryStatistics within = signal(core);
        if (within.getCount() == 0) {
            return false;
        }
        DoubleSummaryStatistics around = signal(Intervals.intersect(new FinalInterval(size), Intervals.expand(inside,
                IntStream.range(0, size.length).mapToLong(d -> size[d] < image.stored.size[d] ? MARGIN : 0)
                .toArray())));
        return depth > 0 ? within.getMax() > Math.pow(DECAY, depth) * around.getMax()
                : within.getSum() / Intervals.numElements(core) > THIN_SHARE * around.getAverage();
    }

    /** The pixels that stand for a missing file alone. Thin ones are joined with those missing above and below. */
    private Interval inside(int[] file) throws IOException {
        long[] min = new long[size.length];
        long[] max = new long[size.length];
        for (int d = 0; d < file.length; d++) {
            int axis = NgffImage.AXES.indexOf(image.storedOrder.charAt(d));
            boolean thin = axis == Z && factor[Z] > 1 && files.size[d] < (WIDE + 1) * factor[Z];
            long from = (long) (file[d] - (thin ? missingInARow(file, d, -1) : 0)) * files.size[d];
            long end = (long) (file[d] + 1 + (thin ? missingInARow(file, d, 1) : 0)) * files.size[d];
            // An odd size is either rounded or stretched.
            double stretched = (double) files.shape[d] / size[axis];
            min[axis] = (long) Math.ceil(from / Math.min(factor[axis], stretched));
            max[axis] = (end >= files.shape[d] ? size[axis] : (long) (end / Math.max(factor[axis], stretched))) - 1;
        }
        return new FinalInterval(min, max);
    }

    private int missingInARow(int[] file, int d, int step) throws IOException {
        int[] next = file.clone();
        int count = 0;
        for (next[d] += step; count < MOST_JOINED && next[d] >= 0 && (long) next[d] * files.size[d] < files.shape[d]
                && !files.missingAmong(Collections.singletonList(next), progress).isEmpty(); next[d] += step) {
            count++;
        }
        return count;
    }

    /** Of how far the pixels that are not blank are from being so. */
    private DoubleSummaryStatistics signal(Interval interval) {
        DoubleSummaryStatistics signal = new DoubleSummaryStatistics();
        new Cells(interval, interval.dimension(0), Math.max(1, STRIP_PIXELS / interval.dimension(0)), 1, 1, 1).stream()
                .forEach(strip -> Arrays.stream(Channel.raw(pixels, (int) strip.min(4))
                .readValues((int) strip.min(Z), (int) strip.min(3), Channel.area(strip)))
                .map(value -> Math.min(distance(value, top.fillValue), distance(value, array.fillValue)))
                .filter(distance -> distance > 0).forEach(signal));
        return signal;
    }

    /** Interpolation leaves rounding errors in floats. */
    private static double distance(double value, double fill) {
        double distance = !Double.isFinite(value) ? 0 : !Double.isFinite(fill) ? Math.abs(value)
                : Math.abs(value - fill);
        return distance <= ROUND_OFF + (Double.isFinite(fill) ? 1e-3 * Math.abs(fill) : 0) ? 0 : distance;
    }
}
