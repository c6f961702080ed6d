package gpf.app.fiji.images;

import gpf.image.Layout;
import gpf.image.Sink;
import ij.ImageStack;
import java.awt.Rectangle;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** Collects a part of a hyperstack in a new ImageJ stack. */
public final class StackSink implements Sink {
    private final Interval part;
    private final Layout layout;
    private final ImageStack stack;

    /** The part is an interval over x, y, z and t of an image with this layout. */
    public StackSink(Layout whole, Interval part) {
        this.part = part;
        layout = new Layout((int) part.dimension(0), (int) part.dimension(1), whole.channels, (int) part.dimension(2),
                (int) part.dimension(3), whole.type, whole.rgb);
        stack = new ImageStack(layout.width, layout.height);
        int pixels = layout.width * layout.height;
        for (int i = 0; i < layout.storedPlanes(); i++) {
            stack.addSlice(null, layout.rgb ? new int[pixels] : layout.type.newArray(pixels));
        }
    }

    /** What such a sink takes. */
    public static double bytes(Layout whole, Interval part) {
        return (double) Intervals.numElements(part) * whole.storedChannels() * (whole.rgb ? 4 : whole.type.bytes());
    }

    public Layout layout() {
        return layout;
    }

    public ImageStack stack() {
        return stack;
    }

    @Override
    public void write(int channel, int slice, int frame, Rectangle area, Object pixels, int from) {
        Object plane = stack.getPixels(
                layout.planeIndex(channel, slice - (int) part.min(2), frame - (int) part.min(3)) + 1);
        for (int y = 0; y < area.height; y++) {
            int at = (area.y + y - (int) part.min(1)) * layout.width + area.x - (int) part.min(0);
            if (layout.rgb) {
                int shift = 16 - 8 * (channel % 3);
                int[] packed = (int[]) plane;
                for (int x = 0; x < area.width; x++) {
                    int value = ((byte[]) pixels)[from + y * area.width + x] & 0xff;
                    packed[at + x] = packed[at + x] & ~(0xff << shift) | value << shift | 0xff000000;
                }
            } else {
                System.arraycopy(pixels, from + y * area.width, plane, at, area.width);
            }
        }
    }
}
