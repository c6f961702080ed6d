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
import java.awt.Dimension;
import java.awt.Rectangle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import net.imglib2.util.Intervals;

/** An array as a hyperstack, read chunk by chunk. A foreign type stays in its carrier. */
public final class ZarrVolume implements Volume {
    private final ZarrArray array;
    private final String axes;
    private final Metadata metadata;
    private final Layout layout;
    private final int[] chunk;
    /** In elements, within a chunk. */
    private final int[] strides;
    private final PieceCache<List<Integer>, byte[]> chunks;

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
        chunks = new PieceCache<>(array.chunkBytes(), 0, (key, spare) -> array.decode(key, spare, complete),
                unused -> { });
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
            chunks.use(Arrays.asList(key), bytes -> {
                ByteBuffer pixels = ByteBuffer.wrap(bytes).order(array.chunks.pipeline.endian);
                for (int y = 0; y < part.height; y++) {
                    Planes.takeSample(pixels, (first[0] + y * along(strides, 'Y')) * layout.type.bytes(), 0,
                            along(strides, 'X'), layout.type, out,
                            at + (part.y + y - area.y) * area.width + part.x - area.x, part.width);
                }
            });
        });
    }
}
