package gpf.image;

import java.awt.Dimension;
import java.awt.Rectangle;

/** Another volume, seen with a layout of its own. Subclasses say how it is read. */
public class View implements Volume {
    private final Volume source;
    private final Layout layout;

    public View(Volume source, Layout layout) {
        this.source = source;
        this.layout = layout;
    }

    @Override
    public final Layout layout() {
        return layout;
    }

    @Override
    public final Metadata metadata() {
        return source.metadata();
    }

    @Override
    public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
        source.read(channel, slice, frame, area, out, at);
    }

    @Override
    public Dimension chunkShape() {
        return source.chunkShape();
    }

    @Override
    public void close() {
        source.close();
    }
}
