package gpf.image;

import gpf.Progress;
import gpf.support.Moments;
import gpf.support.PixelType;
import gpf.support.WorkerPool;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;

/** One channel, read in parts like a {@link Volume}. */
public final class Channel {
    /** The most pixels that a pass over a channel holds at once. */
    private static final int STRIP_PIXELS = 1 << 17;
    private static final int MOMENT_GROUPS = 1024;

    private static final int SMALL_CHUNK = 128;

    /** Reads an area of one plane. */
    public interface Reader {
        void read(int slice, int frame, Rectangle area, Object out, int at);
    }

    /** Is shown an area of one plane. */
    public interface AreaVisitor {
        void visit(int slice, int frame, Rectangle area);
    }

    public final PixelType type;
    /** See {@link Volume#chunkShape}. */
    public final Dimension chunkShape;
    private final Reader reader;

    public Channel(PixelType type, Dimension chunkShape, Reader reader) {
        this.type = type;
        this.chunkShape = chunkShape;
        this.reader = reader;
    }

    /** The values as they are stored. */
    public static Channel raw(Volume volume, int channel) {
        return new Channel(volume.layout().type, volume.chunkShape(),
                (slice, frame, area, out, at) -> volume.read(channel, slice, frame, area, out, at));
    }

    /** The luma of ITU-R BT.601. */
    public static Channel luminance(Channel red, Channel green, Channel blue) {
        Channel[] parts = {red, green, blue};
        double[] weights = {0.299, 0.587, 0.114};
        return new Channel(PixelType.FLOAT64, red.chunkShape, (slice, frame, area, out, at) ->
                forEachStrip(area, strip -> {
                    int start = at + (strip.y - area.y) * area.width;
                    double[] sum = (double[]) out;
                    for (int c = 0; c < parts.length; c++) {
                        double[] values = parts[c].readValues(slice, frame, strip);
                        for (int i = 0; i < values.length; i++) {
                            sum[start + i] = (c == 0 ? 0 : sum[start + i]) + weights[c] * values[i];
                        }
                    }
                }));
    }

    public void read(int slice, int frame, Rectangle area, Object out, int at) {
        reader.read(slice, frame, area, out, at);
    }

    public Object read(int slice, int frame, Rectangle area) {
        Object pixels = type.newArray(area.width * area.height);
        read(slice, frame, area, pixels, 0);
        return pixels;
    }

    public double[] readValues(int slice, int frame, Rectangle area) {
        double[] values = new double[area.width * area.height];
        type.read(read(slice, frame, area), 0, values, 0, values.length);
        return values;
    }

    /** The x and y of an interval over x, y, z and t. */
    public static Rectangle area(Interval part) {
        return new Rectangle((int) part.min(0), (int) part.min(1), (int) part.dimension(0), (int) part.dimension(1));
    }

    /** Visits an interval over x, y, z and t in strips, on several threads, and stops if it is cancelled. */
    public static void forEachStrip(Interval part, Progress progress, AreaVisitor visitor) {
        forEachPiece(part, 1, progress, visitor);
    }

    /** The same in this channel's chunk shape, so that threads do not wait for each other to decode one piece. */
    public void forEachStripToRead(Interval part, Progress progress, AreaVisitor visitor) {
        if (!(chunkShape instanceof ChunkShape)) {
            forEachPiece(part, chunkShape.height, progress, visitor);
            return;
        }
        // Chunk after chunk, so that each is needed once however few the cache holds. Tiny ones go in groups.
        Cells chunks = new Cells(part, chunkShape.width * Math.max(1L, SMALL_CHUNK / chunkShape.width),
                chunkShape.height * Math.max(1L, SMALL_CHUNK / chunkShape.height), ChunkShape.depthOf(chunkShape), 1);
        WorkerPool.forEach(chunks.count(), index -> {
            Interval chunk = chunks.get(index);
            for (long z = chunk.min(2); z <= chunk.max(2); z++) {
                int slice = (int) z;
                progress.check();
                forEachStrip(area(chunk), strip -> visitor.visit(slice, (int) chunk.min(3), strip));
            }
        });
    }

    /** The moments of a part, which do not depend on the threads or on the chunk shape. */
    public Moments moments(Interval part, Progress progress) {
        long planes = part.dimension(2) * part.dimension(3);
        int groups = (int) Math.min(planes, MOMENT_GROUPS);
        List<Moments> known = ChunkShape.depthOf(chunkShape) > 1 ? momentsBySlab(part, progress) : null;
        return Moments.of(WorkerPool.map(groups, group -> {
            Moments sum = new Moments();
            for (long plane = planes * group / groups; plane < planes * (group + 1) / groups; plane++) {
                Moments ofPlane = known != null ? known.get((int) plane)
                        : moments((int) (part.min(2) + plane % part.dimension(2)),
                        (int) (part.min(3) + plane / part.dimension(2)), area(part), progress);
                sum = Moments.of(Arrays.asList(sum, ofPlane));
            }
            return sum;
        }));
    }

    private Moments moments(int slice, int frame, Rectangle area, Progress progress) {
        return moments(slice, 1, frame, area, progress).get(0);
    }

    /** Those of each plane, with the slices of a chunk read together. */
    private List<Moments> momentsBySlab(Interval part, Progress progress) {
        return new Cells(part, Integer.MAX_VALUE, Integer.MAX_VALUE, ChunkShape.depthOf(chunkShape), 1).stream()
                .flatMap(slab -> moments((int) slab.min(2), (int) slab.dimension(2), (int) slab.min(3), area(part),
                progress).stream()).collect(Collectors.toList());
    }

    private List<Moments> moments(int first, int slices, int frame, Rectangle area, Progress progress) {
        List<Rectangle> strips = new ArrayList<>();
        forEachStrip(area, strips::add);
        List<Moments> parts = WorkerPool.map(strips.size() * slices, index -> {
            progress.check();
            double[] values = readValues(first + index % slices, frame, strips.get(index / slices));
            Moments moments = new Moments();
            moments.add(values, values.length);
            return moments;
        });
        return IntStream.range(0, slices).mapToObj(slice -> Moments.of(IntStream.range(0, strips.size())
                .mapToObj(strip -> parts.get(strip * slices + slice)).collect(Collectors.toList())))
                .collect(Collectors.toList());
    }

    private static void forEachPiece(Interval part, int chunkShapeRows, Progress progress, AreaVisitor visitor) {
        Rectangle whole = area(part);
        long rows = Math.max(1, STRIP_PIXELS / whole.width / chunkShapeRows) * (long) chunkShapeRows;
        long first = whole.y / rows;
        long perPlane = (whole.y + whole.height - 1) / rows - first + 1;
        WorkerPool.forEach(perPlane * part.dimension(2) * part.dimension(3), index -> {
            long plane = index / perPlane;
            Rectangle piece = whole.intersection(new Rectangle(whole.x, (int) ((first + index % perPlane) * rows),
                    whole.width, (int) rows));
            forEachStrip(piece, strip -> {
                progress.check();
                visitor.visit((int) (part.min(2) + plane % part.dimension(2)),
                        (int) (part.min(3) + plane / part.dimension(2)), strip);
            });
        });
    }

    public static void forEachStrip(Rectangle area, Consumer<Rectangle> visitor) {
        int rows = Math.max(1, STRIP_PIXELS / area.width);
        for (int y = 0; y < area.height; y += rows) {
            visitor.accept(new Rectangle(area.x, area.y + y, area.width, Math.min(rows, area.height - y)));
        }
    }
}
