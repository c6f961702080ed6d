package gpf.image;

import java.awt.Rectangle;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** An interval of an image that becomes an image of its own. Intervals are over x, y, z and t. Immutable. */
public final class Cutout {
    public static final String AXES = "xyzt";

    /** Of the image. */
    public final Layout whole;
    /** In the image's coordinates. */
    public final Interval interval;

    public Cutout(Layout whole, Interval interval) {
        this.whole = whole;
        this.interval = interval;
    }

    public boolean isWhole() {
        return Intervals.equals(interval, whole.interval());
    }

    public int start(int axis) {
        return (int) interval.min(axis);
    }

    /** With the type and the channels of another. */
    public Layout layout(Layout like) {
        return new Layout((int) interval.dimension(0), (int) interval.dimension(1), like.channels,
                (int) interval.dimension(2), (int) interval.dimension(3), like.type, like.rgb);
    }

    /** The cutout around this one that is at least so large, as far as the image is. */
    public Cutout widenedTo(long... least) {
        Interval image = whole.interval();
        long[] size = IntStream.range(0, least.length)
                .mapToLong(d -> Math.min(image.dimension(d), Math.max(least[d], interval.dimension(d)))).toArray();
        return new Cutout(whole, FinalInterval.createMinSize(IntStream.range(0, least.length).mapToLong(d -> Math.max(0,
                Math.min(interval.min(d) - (size[d] - interval.dimension(d)) / 2, image.dimension(d) - size[d])))
                .toArray(), size));
    }

    /** Where a part of the cutout lies in the image. */
    public Interval inImage(Interval part) {
        return Intervals.translate(part, Intervals.minAsLongArray(interval));
    }

    private Rectangle inImage(Rectangle area) {
        return new Rectangle(area.x + start(0), area.y + start(1), area.width, area.height);
    }

    public Channel of(Channel image) {
        return isWhole() ? image : new Channel(image.type, image.chunkShape, (slice, frame, area, out, at) ->
                image.read(slice + start(2), frame + start(3), inImage(area), out, at));
    }

    public Volume of(Volume image) {
        return isWhole() ? image : new View(image, layout(image.layout())) {
            @Override
            public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
                image.read(channel, slice + start(2), frame + start(3), inImage(area), out, at);
            }
        };
    }

    /** A block of the image in the cutout's coordinates, with all that lies outside it. */
    public Block shifted(Block block) {
        return new Block(block.type, block.array, Intervals.translateInverse(block.part,
                Intervals.minAsLongArray(interval)));
    }

    /** Takes areas of the image that lie in the cutout, and passes them on in its coordinates. */
    public Sink into(Sink cutout) {
        return isWhole() ? cutout : (channel, slice, frame, area, pixels, from) -> cutout.write(channel,
                slice - start(2), frame - start(3),
                new Rectangle(area.x - start(0), area.y - start(1), area.width, area.height), pixels, from);
    }

    /** Changes a copy of the image's metadata, so that each pixel keeps its coordinates and each plane its label. */
    public void adapt(Metadata metadata, Layout typed) {
        metadata.calibration.xOrigin -= start(0);
        metadata.calibration.yOrigin -= start(1);
        metadata.calibration.zOrigin -= start(2);
        metadata.overlay = null;
        String[] labels = metadata.labels;
        Layout cut = layout(typed);
        Axes planes = new Axes(Axes.NAMES, cut.storedChannels(), cut.slices, cut.frames);
        metadata.labels = labels == null ? null : IntStream.range(0, cut.storedPlanes()).mapToObj(planes::place)
                .map(place -> typed.planeIndex(place[0] * typed.samples(), place[1] + start(2), place[2] + start(3)))
                .map(index -> index < labels.length ? labels[index] : null).toArray(String[]::new);
    }

    /** As the region option spells it. */
    @Override
    public String toString() {
        return IntStream.range(0, AXES.length()).filter(d -> d < 2 || whole.interval().dimension(d) > 1)
                .mapToObj(d -> AXES.charAt(d) + "=" + interval.min(d) + ":" + (interval.max(d) + 1))
                .collect(Collectors.joining(" "));
    }
}
