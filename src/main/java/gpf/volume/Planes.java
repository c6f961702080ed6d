package gpf.volume;

import gpf.tiles.PixelType;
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
}
