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
import gpf.support.WorkerPool;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.Serializable;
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
            shrink(new ZarrVolume(new ZarrArray(new Node(written, aboveKey)), resolution.order, null, !labels), from,
                    to, progress);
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
                        average(Channel.raw(source, channel), slice, frame, area, out);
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

    private void average(Channel source, int slice, int frame, Rectangle area, Object out) {
        int[] xs = bounds(0, area.x, area.width);
        int[] ys = bounds(1, area.y, area.height);
        int[] zs = bounds(2, slice, 1);
        int[] ts = bounds(3, frame, 1);
        int width = xs[area.width] - xs[0];
        int stripe = (int) Math.max(1, Math.min(16, STRIPE_PIXELS / ((long) width * (ys[1] - ys[0]))));
        double[] sums = new double[area.width * area.height];
        for (int plane = 0; plane < (ts[1] - ts[0]) * (zs[1] - zs[0]); plane++) {
            for (int top = 0; top < area.height; top += stripe) {
                int end = Math.min(area.height, top + stripe);
                double[] values = source.readValues(zs[0] + plane % (zs[1] - zs[0]), ts[0] + plane / (zs[1] - zs[0]),
                        new Rectangle(xs[0], ys[top], width, ys[end] - ys[top]));
                for (int y = top; y < end; y++) {
                    for (int row = ys[y]; row < ys[y + 1]; row++) {
                        addRow(values, (row - ys[top]) * width - xs[0], xs, sums, y * area.width);
                    }
                }
            }
        }
        for (int y = 0; y < area.height; y++) {
            double rows = (double) (ys[y + 1] - ys[y]) * (zs[1] - zs[0]) * (ts[1] - ts[0]);
            for (int x = 0; x < area.width; x++) {
                sums[y * area.width + x] /= rows * (xs[x + 1] - xs[x]);
            }
        }
        resolution.type.write(sums, 0, out, 0, sums.length);
    }

    private static void addRow(double[] values, int from, int[] xs, double[] sums, int at) {
        for (int x = 0; x + 1 < xs.length; x++) {
            for (int i = xs[x]; i < xs[x + 1]; i++) {
                sums[at + x] += values[from + i];
            }
        }
    }
}
