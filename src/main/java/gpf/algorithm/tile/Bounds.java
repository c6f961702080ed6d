package gpf.algorithm.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A rectangle of pixels within a padded tile. Immutable. */
public final class Bounds {
    public final int[] min;
    public final int[] size;

    /** Is shown a row: where it starts in the array of a rectangle, and in that of a rectangle around it. */
    public interface RowVisitor {
        void visit(int inner, int outer);
    }

    public Bounds(int[] min, int[] size) {
        this.min = min.clone();
        this.size = size.clone();
    }

    public int count() {
        return Tile.product(size, 0, size.length);
    }

    /** Grown by a reach along each axis, as far as the padded tile goes. */
    public Bounds grown(int[] reach, Bounds padded) {
        int[] from = new int[min.length];
        int[] extent = new int[min.length];
        Arrays.setAll(from, d -> Math.max(0, min[d] - reach[d]));
        Arrays.setAll(extent, d -> Math.min(padded.size[d], min[d] + size[d] + reach[d]) - from[d]);
        return new Bounds(from, extent);
    }

    /** Another stretch along one axis. */
    public Bounds with(int axis, int from, int length) {
        Bounds rectangle = new Bounds(min, size);
        rectangle.min[axis] = from;
        rectangle.size[axis] = length;
        return rectangle;
    }

    /** The parts of a grid that starts at this rectangle's corner. */
    public List<Bounds> split(IntUnaryOperator extent) {
        List<Bounds> parts = Collections.singletonList(this);
        for (int d = min.length - 1; d >= 0; d--) {
            List<Bounds> finer = new ArrayList<>();
            for (Bounds part : parts) {
                for (int offset = 0; offset < size[d]; offset += extent.applyAsInt(d)) {
                    finer.add(part.with(d, min[d] + offset, Math.min(extent.applyAsInt(d), size[d] - offset)));
                }
            }
            parts = finer;
        }
        return parts;
    }

    public int[] cornerIn(Bounds outer) {
        return IntStream.range(0, min.length).map(d -> min[d] - outer.min[d]).toArray();
    }

    public void forEachRowIn(Bounds outer, RowVisitor visitor) {
        int[] starts = Tile.rowStarts(size, cornerIn(outer), outer.size);
        for (int row = 0; row < starts.length; row++) {
            visitor.visit(row * size[0], starts[row]);
        }
    }
}
