package gpf.support;

import net.imglib2.Interval;

/**
 * Rounds without moving any region's mean. Once the noise is gone, an even area would otherwise round one way. A pixel
 * goes up if its fraction exceeds a threshold that depends on its position alone, so blocks and threads change no bit.
 * The thresholds advance by irrational steps, which spreads them evenly over any few pixels and leaves no clumps.
 */
public final class Dither {
    /** For pixels that hold whole numbers. */
    public static final Dither WHOLE = new Dither((value, chance) -> Math.floor(value + chance));

    /** As shares of 2^32: the inverse of the plastic number, its square, and the inverse of the golden ratio. */
    private static final int ALONG_X = 0xc13fa9a9;
    private static final int ALONG_Y = 0x91e10da6;
    private static final int ACROSS = 0x9e3779b9;

    private final Steps steps;

    /** The values that can be stored. */
    public interface Steps {
        /** The one below a value or the one above, by a chance between 0 and 1; on average, the value itself. */
        double pick(double value, double chance);
    }

    public Dither(Steps steps) {
        this.steps = steps;
    }

    /** Rounds a run of values along x, which starts at a position in the image. */
    public void round(Interval image, long[] position, double[] values, int from, int count) {
        long plane = 0;
        for (int d = position.length - 1; d >= 2; d--) {
            plane = plane * image.dimension(d) + position[d] - image.min(d);
        }
        int phase = (int) (ALONG_X * (position[0] - image.min(0)) + ACROSS * plane
                + (position.length > 1 ? ALONG_Y * (position[1] - image.min(1)) : 0));
        for (int i = from; i < from + count; i++, phase += ALONG_X) {
            values[i] = steps.pick(values[i], ((phase >>> 16) + 0.5) / (1 << 16));
        }
    }
}
