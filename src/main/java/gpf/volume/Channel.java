package gpf.volume;

import gpf.noise.PlaneSource;
import gpf.tiles.PixelType;
import gpf.tiles.Progress;
import java.awt.Rectangle;
import java.util.function.Consumer;
import net.imglib2.Interval;

/** One channel, read in parts like a {@link Volume}. */
public final class Channel {
    /** The most pixels that a pass over a channel holds at once. */
    private static final int STRIP_PIXELS = 1 << 20;

    /** Reads an area of one plane. */
    public interface Reader {
        void read(int slice, int frame, Rectangle area, Object out, int at);
    }

    /** Is shown an area of one plane. */
    public interface AreaVisitor {
        void visit(int slice, int frame, Rectangle area);
    }

    public final PixelType type;
    public final boolean readsWholePlanes;
    private final Reader reader;

    public Channel(PixelType type, boolean readsWholePlanes, Reader reader) {
        this.type = type;
        this.readsWholePlanes = readsWholePlanes;
        this.reader = reader;
    }

    /** The values as they are stored. */
    public static Channel raw(Volume volume, int channel) {
        return new Channel(volume.layout().type, volume.readsWholePlanes(),
                (slice, frame, area, out, at) -> volume.read(channel, slice, frame, area, out, at));
    }

    /** The luma of ITU-R BT.601. */
    public static Channel luminance(Channel red, Channel green, Channel blue) {
        Channel[] parts = {red, green, blue};
        double[] weights = {0.299, 0.587, 0.114};
        return new Channel(PixelType.FLOAT64, red.readsWholePlanes, (slice, frame, area, out, at) ->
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

    /** This channel for the estimators, which stop when the work is cancelled. */
    public PlaneSource sampled(Progress progress) {
        return (plane, area) -> {
            progress.check();
            return readValues((int) plane[0], (int) plane[1], area);
        };
    }

    /** The x and y of an interval over x, y, z and t. */
    public static Rectangle area(Interval part) {
        return new Rectangle((int) part.min(0), (int) part.min(1), (int) part.dimension(0), (int) part.dimension(1));
    }

    /** Visits the planes of an interval over x, y, z and t in order, and stops if it is cancelled. */
    public static void forEachPlane(Interval part, Progress progress, AreaVisitor visitor) {
        for (long frame = part.min(3); frame <= part.max(3); frame++) {
            for (long slice = part.min(2); slice <= part.max(2); slice++) {
                progress.check();
                visitor.visit((int) slice, (int) frame, area(part));
            }
        }
    }

    /** The same, with large planes cut into strips. */
    public static void forEachStrip(Interval part, Progress progress, AreaVisitor visitor) {
        forEachPlane(part, progress, (slice, frame, area) -> forEachStrip(area, strip -> {
            progress.check();
            visitor.visit(slice, frame, strip);
        }));
    }

    public static void forEachStrip(Rectangle area, Consumer<Rectangle> visitor) {
        int rows = Math.max(1, STRIP_PIXELS / area.width);
        for (int y = 0; y < area.height; y += rows) {
            visitor.accept(new Rectangle(area.x, area.y + y, area.width, Math.min(rows, area.height - y)));
        }
    }
}
