package gpf.image;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** A part of an image, cut along a grid that starts at the image's corner. */
public final class Cells {
    private final Interval part;
    private final long[] size;

    public Cells(Interval part, long... size) {
        this.part = part;
        this.size = size.clone();
    }

    private long along(int axis) {
        return part.max(axis) / size[axis] - part.min(axis) / size[axis] + 1;
    }

    public long count() {
        return IntStream.range(0, size.length).mapToLong(this::along).reduce(1, Math::multiplyExact);
    }

    /** In flat order. */
    public Interval get(long index) {
        long[] min = new long[size.length];
        long rest = index;
        for (int d = 0; d < size.length; d++) {
            min[d] = (part.min(d) / size[d] + rest % along(d)) * size[d];
            rest /= along(d);
        }
        return Intervals.intersect(part, FinalInterval.createMinSize(min, size));
    }

    public Stream<Interval> stream() {
        return LongStream.range(0, count()).mapToObj(this::get);
    }
}
