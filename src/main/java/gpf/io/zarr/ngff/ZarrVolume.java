package gpf.io.zarr.ngff;

import gpf.image.Cells;
import gpf.image.Channel;
import gpf.image.ChunkShape;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.PieceCache;
import gpf.image.Planes;
import gpf.image.Volume;
import gpf.io.zarr.array.ZarrArray;
import gpf.support.Spares;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;

/** An array as a hyperstack, read chunk by chunk. A foreign type stays in its carrier. */
public final class ZarrVolume implements Volume {
    /** A chunk is kept in slabs of about this size. Whole, a usual one would take twice its size in Java's heap. */
    private static final int SLAB_BYTES = 1 << 17;
    /** A larger one wastes little, and must not be held twice while it is decoded. */
    private static final double LARGE_CHUNK = 1 << 23;

    private final ZarrArray array;
    private final String axes;
    private final Metadata metadata;
    private final Layout layout;
    private final int[] chunk;
    /** In elements, within a chunk. */
    private final int[] strides;
    /** In bytes. No row of a chunk lies in two. */
    private final int slab;
    private final PieceCache<List<Integer>, byte[][]> chunks;

    /** The axes are named in the array's order, by X, Y, Z, T and C. In a complete array, no chunk may be missing. */
    public ZarrVolume(ZarrArray array, String axes, Metadata metadata, boolean complete) {
        this.array = array;
        this.axes = axes;
        this.metadata = metadata;
        int[] shape = array.chunks.shape;
        layout = new Layout(along(shape, 'X'), along(shape, 'Y'), along(shape, 'C'), along(shape, 'Z'),
                along(shape, 'T'), array.type, false);
        chunk = array.chunks.chunk;
        strides = array.chunks.pipeline.strides(chunk);
        int rowBytes = along(strides, 'X') * along(chunk, 'X') * layout.type.bytes();
        slab = array.chunkBytes() > LARGE_CHUNK ? Integer.MAX_VALUE : rowBytes * Math.max(1, SLAB_BYTES / rowBytes);
        chunks = new PieceCache<>(array.chunkBytes(), 0, (key, spare) -> decode(key, spare, complete), unused -> { });
    }

    private byte[][] decode(List<Integer> key, byte[][] spare, boolean complete) {
        int length = (int) array.chunkBytes();
        byte[][] slabs = spare != null ? spare : IntStream.range(0, (length - 1) / slab + 1)
                .mapToObj(i -> new byte[Math.min(slab, length - i * slab)]).toArray(byte[][]::new);
        try (Spares spares = new Spares()) {
            byte[] whole = array.decode(key, slabs.length == 1 ? slabs[0] : spares.bytes(length), complete);
            for (int i = 0; i < slabs.length && whole != slabs[0]; i++) {
                System.arraycopy(whole, i * slab, slabs[i], 0, slabs[i].length);
            }
        }
        return slabs;
    }

    /** Of its chunks. */
    public void keepAtMost(double count) {
        chunks.keepAtMost(count);
    }

    private int along(int[] sizes, char axis) {
        return axes.indexOf(axis) < 0 ? 1 : sizes[axes.indexOf(axis)];
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public Dimension chunkShape() {
        return new ChunkShape(Math.min(layout.width, along(chunk, 'X')),
                Math.min(layout.height, along(chunk, 'Y')), Math.min(layout.slices, along(chunk, 'Z')));
    }

    @Override
    public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
        Cells parts = new Cells(Intervals.createMinSize(area.x, area.y, area.width, area.height),
                along(chunk, 'X'), along(chunk, 'Y'));
        parts.stream().map(Channel::area).forEach(part -> {
            int[] corner = {part.x, part.y, slice, frame, channel};
            Integer[] key = new Integer[strides.length];
            int[] first = {0};
            for (int d = 0; d < key.length; d++) {
                int position = corner[NgffImage.AXES.indexOf(axes.charAt(d))];
                key[d] = position / chunk[d];
                first[0] += position % chunk[d] * strides[d];
            }
            chunks.use(Arrays.asList(key), slabs -> {
                int rowStep = along(strides, 'Y');
                int perSlab = slab / layout.type.bytes();
                for (int y = 0, rows; y < part.height; y += rows) {
                    int start = first[0] + y * rowStep;
                    rows = Math.min(part.height - y, 1 + (perSlab - 1 - start % perSlab) / rowStep);
                    Planes.takeRows(ByteBuffer.wrap(slabs[start / perSlab]).order(array.chunks.pipeline.endian),
                            layout.type, start % perSlab, along(strides, 'X'), rowStep, part.width, rows, out,
                            at + (part.y + y - area.y) * area.width + part.x - area.x, area.width);
                }
            });
        });
    }
}
