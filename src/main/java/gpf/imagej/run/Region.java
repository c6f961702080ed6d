package gpf.imagej.run;

import gpf.imagej.volume.Channel;
import gpf.imagej.volume.Layout;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Dimension;
import java.awt.Rectangle;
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

    /** The whole image, unless the selection is an area. */
    public static Region of(Layout layout, Roi selection) {
        if (selection == null || !selection.isArea()) {
            return new Region(layout.interval(), null, null);
        }
        Rectangle bounds = selection.getBounds().intersection(layout.plane());
        if (bounds.isEmpty()) {
            throw new IllegalArgumentException("the selection lies outside the image");
        }
        ImageProcessor shape = selection.getMask();
        Interval interval = Intervals.createMinSize(bounds.x, bounds.y, 0, 0, bounds.width, bounds.height,
                layout.slices, layout.frames);
        return shape == null ? new Region(interval, null, null) : new Region(interval,
                new Rectangle(selection.getBounds().getLocation(), new Dimension(shape.getWidth(), shape.getHeight())),
                (byte[]) shape.getPixelsCopy());
    }

    public Region onPlane(int slice, int frame) {
        return new Region(Intervals.createMinMax(interval.min(0), interval.min(1), slice, frame, interval.max(0),
                interval.max(1), slice, frame), maskBounds, mask);
    }

    public boolean coversPlanesOf(Layout layout) {
        return mask == null && Channel.area(interval).equals(layout.plane());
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

    boolean touches(Interval tile) {
        boolean[] any = {false};
        forEachPart(Channel.area(tile), part -> any[0] = true);
        return any[0];
    }

    private boolean contains(int x, int y) {
        return maskBounds.contains(x, y) && mask[(y - maskBounds.y) * maskBounds.width + x - maskBounds.x] != 0;
    }
}
