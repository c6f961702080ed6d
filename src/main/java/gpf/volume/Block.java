package gpf.volume;

import gpf.tiles.PixelType;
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

    /** Where a pixel of the image lies in the array. */
    public int index(int x, int y, int slice, int frame) {
        long plane = (frame - part.min(3)) * part.dimension(2) + slice - part.min(2);
        return (int) ((plane * part.dimension(1) + y - part.min(1)) * part.dimension(0) + x - part.min(0));
    }

    /** In the image's coordinates. */
    public RandomAccessibleInterval<? extends RealType<?>> view() {
        return Views.translate(type.wrap(array, Intervals.dimensionsAsLongArray(part)), Intervals.minAsLongArray(part));
    }
}
