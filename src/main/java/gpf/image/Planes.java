package gpf.image;

import gpf.support.PixelType;
import java.awt.Rectangle;
import java.nio.Buffer;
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

    /**
     * Copies rows of pixels out of a buffer, which stays as it is. Places count elements from the start of the buffer.
     *
     * @param step from one pixel of a row to the next, which is more than 1 where samples are interleaved
     * @param pitch from one row of the output to the next
     */
    public static void takeRows(ByteBuffer pixels, PixelType type, int first, int step, int rowStep, int width,
            int rows, Object out, int at, int pitch) {
        int size = type.bytes();
        ByteBuffer source = step == 1 ? pixels.duplicate() : ByteBuffer.allocate(width * size);
        source.rewind();
        Buffer view = type.view(source.order(pixels.order()));
        for (int y = 0; y < rows; y++) {
            int start = first + y * rowStep;
            for (int b = 0; b < size && step > 1; b++) {
                pick(pixels.array(), start * size + b, step * size, source.array(), b, size);
            }
            type.get(view, step == 1 ? start : 0, out, at + y * pitch, width);
        }
    }

    private static void pick(byte[] all, int from, int distance, byte[] picked, int at, int size) {
        for (int i = at, place = from; i < picked.length; i += size, place += distance) {
            picked[i] = all[place];
        }
    }

    /** Copies one sample of what a decoded piece of a plane has in common with an area. */
    public static void takePart(ByteBuffer pixels, Rectangle piece, int sample, int samples, PixelType type,
            Rectangle area, Object out, int at) {
        Rectangle part = piece.intersection(area);
        takeRows(pixels, type, ((part.y - piece.y) * piece.width + part.x - piece.x) * samples + sample, samples,
                piece.width * samples, part.width, part.height, out,
                at + (part.y - area.y) * area.width + part.x - area.x, area.width);
    }

    /** The reverse of {@link #copyArea}, where the area's corner is at an index of the plane. */
    public static void pasteArea(Object pixels, int from, Rectangle area, Object plane, int at, int width) {
        for (int y = 0; y < area.height; y++) {
            System.arraycopy(pixels, from + y * area.width, plane, at + y * width, area.width);
        }
    }
}
