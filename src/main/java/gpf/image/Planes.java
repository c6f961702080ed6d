package gpf.image;

import gpf.support.PixelType;
import java.awt.Rectangle;
import java.nio.ByteBuffer;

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

    /** Copies one sample of interleaved pixels that start at a byte of a buffer, and leaves the buffer as it is. */
    public static void takeSample(ByteBuffer pixels, int from, int sample, int samples, PixelType type, Object out,
            int at, int count) {
        int size = type.bytes();
        ByteBuffer source = pixels.duplicate().order(pixels.order());
        source.position(from);
        if (samples > 1) {
            byte[] all = pixels.array();
            byte[] picked = new byte[count * size];
            for (int b = 0; b < size; b++) {
                for (int i = 0; i < count; i++) {
                    picked[i * size + b] = all[from + (i * samples + sample) * size + b];
                }
            }
            source = ByteBuffer.wrap(picked).order(pixels.order());
        }
        type.get(source, out, at, count);
    }

    /** Copies one sample of what a decoded piece of a plane has in common with an area. */
    public static void takePart(ByteBuffer pixels, Rectangle piece, int sample, int samples, PixelType type,
            Rectangle area, Object out, int at) {
        Rectangle part = piece.intersection(area);
        for (int y = part.y; y < part.y + part.height; y++) {
            takeSample(pixels, ((y - piece.y) * piece.width + part.x - piece.x) * samples * type.bytes(), sample,
                    samples, type, out, at + (y - area.y) * area.width + part.x - area.x, part.width);
        }
    }

    /** The reverse of {@link #copyArea}, where the area's corner is at an index of the plane. */
    public static void pasteArea(Object pixels, int from, Rectangle area, Object plane, int at, int width) {
        for (int y = 0; y < area.height; y++) {
            System.arraycopy(pixels, from + y * area.width, plane, at + y * width, area.width);
        }
    }
}
