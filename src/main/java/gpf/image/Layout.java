package gpf.image;

import gpf.support.PixelType;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;

/** The size and pixel type of a hyperstack. Immutable. */
public final class Layout {
    private static final double MAX_PIXELS = 1e15;

    /** The names of the samples of RGB. */
    public static final List<String> COLOURS = Collections.unmodifiableList(Arrays.asList("red", "green", "blue"));

    public final int width;
    public final int height;
    /** An RGB pixel counts as three. */
    public final int channels;
    public final int slices;
    public final int frames;
    public final PixelType type;
    /** Whether 8-bit channels are stored three to a plane, as red, green and blue. */
    public final boolean rgb;

    public Layout(int width, int height, int channels, int slices, int frames, PixelType type, boolean rgb) {
        if (width < 1 || height < 1 || channels < 1 || slices < 1 || frames < 1
                || (double) width * height * channels * slices * frames > MAX_PIXELS
                || (double) channels * slices * frames > 1e8) {
            throw new IllegalArgumentException("impossible size: " + width + " x " + height + " pixels, " + channels
                    + " channels, " + slices + " slices, " + frames + " frames");
        }
        this.width = width;
        this.height = height;
        this.channels = channels;
        this.slices = slices;
        this.frames = frames;
        this.type = type;
        this.rgb = rgb;
    }

    public Layout withType(PixelType other) {
        return new Layout(width, height, channels, slices, frames, other, rgb && other == type);
    }

    /** The channels in one stored plane. */
    public int samples() {
        return rgb ? 3 : 1;
    }

    /** The channels as ImageJ counts them. */
    public int storedChannels() {
        return channels / samples();
    }

    public int storedPlanes() {
        return storedChannels() * slices * frames;
    }

    /** The stored plane, from 0 and in ImageJ's order, that holds a channel. */
    public int planeIndex(int channel, int slice, int frame) {
        return (frame * slices + slice) * storedChannels() + channel / samples();
    }

    public Rectangle plane() {
        return new Rectangle(width, height);
    }

    /** One channel: x, y, z, t. */
    public Interval interval() {
        return new FinalInterval(width, height, slices, frames);
    }

    /** Of one stored plane. */
    public long planeBytes() {
        return (long) width * height * samples() * type.bytes();
    }

    public double bytes() {
        return (double) width * height * channels * slices * frames * type.bytes();
    }

    /** As ImageJ counts, and only along the axes that it has, as in "slice 3, frame 1". */
    public String describePlane(int slice, int frame) {
        return (slices > 1 ? "slice " + (slice + 1) : "") + (slices > 1 && frames > 1 ? ", " : "")
                + (frames > 1 ? "frame " + (frame + 1) : "");
    }

    public String describeSize() {
        return width + " x " + height + " pixels, " + slices + (slices == 1 ? " slice, " : " slices, ") + frames
                + (frames == 1 ? " frame" : " frames");
    }
}
