package gpf.noise;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** The automatic range sigma of a channel, from strips that are spread evenly over its planes. */
public final class AutoRange {
    private static final int STRIPS = 32;
    private static final int STRIP_ROWS = 16;
    private static final int STRIP_COLUMNS = 1024;

    /** Both are 0 if the channel has no noise. */
    public final double noise;
    public final double sigmaRange;

    private AutoRange(double noise, double sigmaRange) {
        this.noise = noise;
        this.sigmaRange = sigmaRange;
    }

    /** The image is an interval over x, y, z and t. */
    public static AutoRange measure(PlaneSource channel, Interval image, double[] sigmas) {
        int margin = RangeSearch.radius(sigmas);
        List<Interval> strips = strips(image, STRIPS);
        List<Patch> patches = read(channel, image, strips, margin);
        NoiseModel model = model(patches);
        if (model.level() == 0 && strips.size() == STRIPS) {
            // The data may be a small part of a padded image; look more closely before calling it noise-free.
            List<Interval> textured = strips(image, 32 * STRIPS).stream()
                    .filter(strip -> read(channel, image, strip, 0).varies()).collect(Collectors.toList());
            strips = IntStream.range(0, Math.min(STRIPS, textured.size()))
                    .mapToObj(i -> textured.get(i * textured.size() / Math.min(STRIPS, textured.size())))
                    .collect(Collectors.toList());
            patches = read(channel, image, strips, margin);
            model = model(patches);
        }
        if (model.level() == 0) {
            return new AutoRange(0, 0);
        }
        RangeSearch search = new RangeSearch(model, sigmas, strips.stream().mapToLong(Intervals::numElements).sum());
        for (int i = 0; i < strips.size(); i++) {
            Interval strip = strips.get(i);
            search.add(patches.get(i), (dz, dt) -> {
                Interval beside = Intervals.translate(strip, 0, 0, dz, dt);
                return Intervals.contains(image, beside) ? read(channel, image, beside, margin) : null;
            });
        }
        return new AutoRange(model.level(), search.best());
    }

    private static NoiseModel model(List<Patch> patches) {
        return new NoiseModel(patches.stream().map(patch -> patch.withMargin(1)).collect(Collectors.toList()));
    }

    /** All strips of the image if they are few, else this many: in order, and at unrelated places in their planes. */
    private static List<Interval> strips(Interval image, int most) {
        long across = (image.dimension(0) + STRIP_COLUMNS - 1) / STRIP_COLUMNS;
        long width = (image.dimension(0) + across - 1) / across;
        long rows = Math.max(STRIP_ROWS, STRIP_ROWS * STRIP_COLUMNS / 2 / width);
        long perPlane = across * ((image.dimension(1) + rows - 1) / rows);
        long total = perPlane * image.dimension(2) * image.dimension(3);
        int count = (int) Math.min(total, most);
        List<Interval> strips = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long first = i * total / count;
            long index = first + (long) ((0.5 + i * 0.618034) % 1 * ((i + 1) * total / count - first));
            long plane = index / perPlane;
            strips.add(Intervals.intersect(image, Intervals.createMinSize(index % across * width,
                    index % perPlane / across * rows, plane % image.dimension(2), plane / image.dimension(2),
                    width, rows, 1, 1)));
        }
        return strips;
    }

    private static Patch read(PlaneSource channel, Interval image, Interval strip, int margin) {
        Rectangle core = area(strip);
        Rectangle area = area(Intervals.intersect(image, Intervals.expand(strip, margin, margin, 0, 0)));
        core.translate(-area.x, -area.y);
        return new Patch(channel.read((int) strip.min(2), (int) strip.min(3), area), area.width, core);
    }

    private static List<Patch> read(PlaneSource channel, Interval image, List<Interval> strips, int margin) {
        return strips.stream().map(strip -> read(channel, image, strip, margin)).collect(Collectors.toList());
    }

    private static Rectangle area(Interval part) {
        return new Rectangle((int) part.min(0), (int) part.min(1), (int) part.dimension(0), (int) part.dimension(1));
    }
}
