package gpf.io.zarr.write;

import gpf.Progress;
import gpf.image.Cells;
import gpf.image.Channel;
import gpf.image.Volume;
import gpf.io.IoLoops;
import gpf.io.store.Store;
import gpf.io.zarr.array.Node;
import gpf.io.zarr.array.ZarrArray;
import gpf.io.zarr.ngff.Resolution;
import gpf.io.zarr.ngff.ZarrVolume;
import gpf.support.PixelType;
import gpf.support.Spares;
import gpf.support.WorkerPool;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.Interval;

/** Makes a resolution from the one above it, which has been written. A step is one shard of one channel. */
public final class Pyramid implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int STRIPE_PIXELS = 1 << 18;

    private final String aboveKey;
    private final long[] aboveSize;
    private final double[] factors;
    private final ResolutionWriter resolution;
    private final boolean labels;

    /** Intensities are averaged. Of labels, the pixel in the middle is taken. */
    Pyramid(String aboveKey, Resolution above, Resolution made, ResolutionWriter resolution, boolean labels) {
        this.aboveKey = aboveKey;
        aboveSize = above.size;
        factors = made.factor;
        this.resolution = resolution;
        this.labels = labels;
    }

    public long steps() {
        return resolution.blocks(resolution.shard).count() * resolution.channels;
    }

    /** Returns true. A range of steps may be run again, even at the same time. */
    public Boolean run(long from, long to, Progress progress) throws IOException {
        try (Store written = resolution.store.files.open()) {
            // A plane of a new chunk needs only the chunks under it, and no other needs those again.
            double under = IntStream.range(0, 4).mapToDouble(d -> Math.ceil(factors[d]) + (d < 2 ? 1 : 0))
                    .reduce(1, (a, b) -> a * b);
            ZarrVolume above = new ZarrVolume(new ZarrArray(new Node(written, aboveKey)), resolution.order, null,
                    !labels);
            above.keepAtMost(under * WorkerPool.threads());
            shrink(above, from, to, progress);
        }
        return true;
    }

    private void shrink(Volume source, long from, long to, Progress progress) throws IOException {
        Cells blocks = resolution.blocks(resolution.shard);
        IoLoops.forEach(to - from, 2 + WorkerPool.threads() / 4, step -> {
            int channel = (int) ((from + step) / blocks.count());
            Interval block = blocks.get((from + step) % blocks.count());
            if (!resolution.isDone(channel, block)) {
                resolution.write(channel, block, (slice, frame, area, out, at) -> {
                    progress.check();
                    if (labels) {
                        pick(Channel.raw(source, channel), slice, frame, area, out);
                    } else {
                        try (Spares spares = new Spares()) {
                            average(Channel.raw(source, channel), slice, frame, area, out, spares);
                        }
                    }
                });
            }
        });
    }

    /** Where the pixels above begin for each of these positions along an axis, and where the last ones end. */
    private int[] bounds(int axis, int first, int count) {
        return IntStream.rangeClosed(first, first + count)
                .map(i -> (int) Math.min(aboveSize[axis], i * factors[axis] + 1e-6)).toArray();
    }

    private int[] middles(int axis, int first, int count) {
        int[] bounds = bounds(axis, first, count);
        return IntStream.range(0, count).map(i -> (bounds[i] + bounds[i + 1] - 1) / 2).toArray();
    }

    private void pick(Channel source, int slice, int frame, Rectangle area, Object out) {
        int[] xs = middles(0, area.x, area.width);
        int[] ys = middles(1, area.y, area.height);
        int sliceAbove = middles(2, slice, 1)[0];
        int frameAbove = middles(3, frame, 1)[0];
        for (int y = 0; y < area.height; y++) {
            Object row = source.read(sliceAbove, frameAbove, new Rectangle(xs[0], ys[y], xs[xs.length - 1] - xs[0] + 1,
                    1));
            for (int x = 0; x < area.width; x++) {
                System.arraycopy(row, xs[x] - xs[0], out, y * area.width + x, 1);
            }
        }
    }

    private void average(Channel source, int slice, int frame, Rectangle area, Object out, Spares spares) {
        int[] xs = bounds(0, area.x, area.width);
        int[] ys = bounds(1, area.y, area.height);
        int[] zs = bounds(2, slice, 1);
        int[] ts = bounds(3, frame, 1);
        int width = xs[area.width] - xs[0];
        int stripe = (int) Math.max(1, Math.min(16, STRIPE_PIXELS / ((long) width * (ys[1] - ys[0]))));
        Object pixels = spares.array(source.type, width * (stripe * (int) Math.ceil(factors[1]) + 1));
        double[] values = new double[Math.max(width, area.width)];
        double[][] columns = new double[stripe][];
        for (int y = 0; y < stripe; y++) {
            columns[y] = (double[]) spares.array(PixelType.FLOAT64, width);
            Arrays.fill(columns[y], 0);
        }
        int planes = (ts[1] - ts[0]) * (zs[1] - zs[0]);
        for (int top = 0; top < area.height; top += stripe) {
            int end = Math.min(area.height, top + stripe);
            for (int plane = 0; plane < planes; plane++) {
                source.read(zs[0] + plane % (zs[1] - zs[0]), ts[0] + plane / (zs[1] - zs[0]),
                        new Rectangle(xs[0], ys[top], width, ys[end] - ys[top]), pixels, 0);
                for (int y = top; y < end; y++) {
                    for (int row = ys[y]; row < ys[y + 1]; row++) {
                        source.type.read(pixels, (row - ys[top]) * width, values, 0, width);
                        add(values, columns[y - top]);
                    }
                }
            }
            for (int y = top; y < end; y++) {
                takeMeans(columns[y - top], xs, (double) planes * (ys[y + 1] - ys[y]), values);
                resolution.type.write(values, 0, out, y * area.width, area.width);
            }
        }
    }

    private static void add(double[] values, double[] sums) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += values[x];
        }
    }

    /** From the sums of columns of this many pixels, which are left empty. */
    private static void takeMeans(double[] columns, int[] xs, double count, double[] means) {
        for (int x = 0, column = 0; x + 1 < xs.length; x++) {
            double sum = 0;
            while (column < xs[x + 1] - xs[0]) {
                sum += columns[column++];
            }
            means[x] = sum / (count * (xs[x + 1] - xs[x]));
        }
        Arrays.fill(columns, 0);
    }
}
