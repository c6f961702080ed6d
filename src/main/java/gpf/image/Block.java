package gpf.image;

import gpf.Progress;
import gpf.support.PixelType;
import gpf.support.Spares;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** A part of one channel in a plain array, in flat order over x, y, z and t. */
public final class Block {
    public final PixelType type;
    public final Object array;
    public final Interval part;

    public Block(PixelType type, Object array, Interval part) {
        this.type = type;
        this.array = array;
        this.part = part;
    }

    public static Block read(Channel channel, Interval part, Progress progress) {
        return read(channel, part, channel.type.newArray(Math.toIntExact(Intervals.numElements(part))), progress);
    }

    /** Reads a part of a channel into the start of an array. */
    public static Block read(Channel channel, Interval part, Object array, Progress progress) {
        Block block = new Block(channel.type, array, part);
        int width = (int) part.dimension(0);
        channel.forEachStripToRead(part, progress, (slice, frame, area) -> {
            int start = block.index(area.x, area.y, slice, frame);
            if (area.width == width) {
                channel.read(slice, frame, area, array, start);
            } else {
                try (Spares spares = new Spares()) {
                    Object pixels = spares.array(channel.type, area.width * area.height);
                    channel.read(slice, frame, area, pixels, 0);
                    Planes.pasteArea(pixels, 0, area, array, start, width);
                }
            }
        });
        return block;
    }

    /** Where a pixel of the image lies in the array. */
    public int index(int x, int y, int slice, int frame) {
        long plane = (frame - part.min(3)) * part.dimension(2) + slice - part.min(2);
        return (int) ((plane * part.dimension(1) + y - part.min(1)) * part.dimension(0) + x - part.min(0));
    }

    /** A part of a row, minus the same of another block; 0 where that is no number. The spare array is overwritten. */
    public void subtractRow(Block other, int x, int y, int slice, int frame, double[] out, double[] spare, int count) {
        int from = index(x, y, slice, frame);
        int otherFrom = other.index(x, y, slice, frame);
        if (type == PixelType.UINT16 && other.type == type) {
            subtract((short[]) array, from, (short[]) other.array, otherFrom, out, count);
        } else {
            type.read(array, from, out, 0, count);
            other.type.read(other.array, otherFrom, spare, 0, count);
            subtract(out, spare, count);
        }
    }

    /** The usual type is converted once, and not twice. */
    private static void subtract(short[] a, int fromA, short[] b, int fromB, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = (char) a[fromA + i] - (char) b[fromB + i];
        }
    }

    private static void subtract(double[] values, double[] others, int count) {
        for (int i = 0; i < count; i++) {
            double difference = values[i] - others[i];
            values[i] = Math.abs(difference) <= Double.MAX_VALUE ? difference : 0;
        }
    }

    /** In the image's coordinates. */
    public RandomAccessibleInterval<? extends RealType<?>> view() {
        return Views.translate(type.wrap(array, Intervals.dimensionsAsLongArray(part)), Intervals.minAsLongArray(part));
    }
}
