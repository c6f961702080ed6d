package gpf.image;

import java.awt.Rectangle;
import java.util.Arrays;
import java.util.function.Consumer;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** The pixels that a run changes: an interval over x, y, z and t, and within it perhaps a selection's shape. */
public final class Region {
    public final Interval interval;
    private final Rectangle maskBounds;
    /** Null for a rectangle. */
    private final byte[] mask;

    private Region(Interval interval, Rectangle maskBounds, byte[] mask) {
        this.interval = interval;
        this.maskBounds = maskBounds;
        this.mask = mask;
    }

    public static Region whole(Layout layout) {
        return new Region(layout.interval(), null, null);
    }

    /** The same shape on all planes: the pixels of these bounds where the mask is not 0, or all if it is null. */
    public static Region of(Layout layout, Rectangle bounds, byte[] mask) {
        Rectangle inside = bounds.intersection(layout.plane());
        if (inside.isEmpty()) {
            throw new IllegalArgumentException("the selection lies outside the image");
        }
        return new Region(Intervals.createMinSize(inside.x, inside.y, 0, 0, inside.width, inside.height, layout.slices,
                layout.frames), bounds, mask);
    }

    /** All of an interval over x, y, z and t. */
    public static Region of(Interval interval) {
        return new Region(interval, null, null);
    }

    public Region onPlane(int slice, int frame) {
        return new Region(Intervals.createMinMax(interval.min(0), interval.min(1), slice, frame, interval.max(0),
                interval.max(1), slice, frame), maskBounds, mask);
    }

    /** The area must meet the region. */
    public Region within(Rectangle area) {
        Rectangle inside = Channel.area(interval).intersection(area);
        return new Region(Intervals.createMinSize(inside.x, inside.y, interval.min(2), interval.min(3), inside.width,
                inside.height, interval.dimension(2), interval.dimension(3)), maskBounds, mask);
    }

    /** Differs for regions that differ. */
    public String fingerprint() {
        return Channel.area(interval) + " " + interval.min(2) + " " + interval.min(3) + " " + Arrays.hashCode(mask);
    }

    public boolean coversPlanesOf(Layout layout) {
        return mask == null && Channel.area(interval).equals(layout.plane());
    }

    /** Its planes, whole. */
    public Interval planesOf(Layout layout) {
        return Intervals.createMinMax(0, 0, interval.min(2), interval.min(3), layout.width - 1, layout.height - 1,
                interval.max(2), interval.max(3));
    }

    /** Of its bounds, for messages. */
    public String describeSize() {
        return interval.dimension(0) + " x " + interval.dimension(1) + " pixels";
    }

    /** Visits the rectangles, each a whole area or a part of one row, that make up the inside within an area. */
    public void forEachPart(Rectangle area, Consumer<Rectangle> visitor) {
        if (mask == null) {
            visitor.accept(area);
            return;
        }
        for (int y = area.y; y < area.y + area.height; y++) {
            int start = area.x;
            for (int x = area.x; x <= area.x + area.width; x++) {
                if (x == area.x + area.width || !contains(x, y)) {
                    if (x > start) {
                        visitor.accept(new Rectangle(start, y, x - start, 1));
                    }
                    start = x + 1;
                }
            }
        }
    }

    public boolean touches(Interval tile) {
        boolean[] any = {false};
        forEachPart(Channel.area(tile), part -> any[0] = true);
        return any[0];
    }

    private boolean contains(int x, int y) {
        return maskBounds.contains(x, y) && mask[(y - maskBounds.y) * maskBounds.width + x - maskBounds.x] != 0;
    }
}
