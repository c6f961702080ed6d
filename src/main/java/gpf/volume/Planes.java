package gpf.volume;

import java.awt.Rectangle;

/** Whole planes in plain arrays. */
public final class Planes {
    private Planes() {
    }

    /** Copies an area, row after row, into an array of the same type. */
    public static void copyArea(Object plane, int width, Rectangle area, Object out, int at) {
        for (int y = 0; y < area.height; y++) {
            System.arraycopy(plane, (area.y + y) * width + area.x, out, at + y * area.width, area.width);
        }
    }
}
