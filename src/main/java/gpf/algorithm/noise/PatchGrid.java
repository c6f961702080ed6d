package gpf.algorithm.noise;

import gpf.algorithm.tile.Tile;
import gpf.support.EvenSample;
import gpf.support.WorkerPool;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Spreads a bounded number of equal patches evenly over an image, and reads them plane by plane. */
final class PatchGrid {
    /** Few planes are read, because a compressed one may have to be decoded whole. */
    private static final int PLANES = 32;
    private static final int LEAST_STACKS = 3;

    final int[] size;
    private final long[] dimensions;
    private final long[] cells;

    /** The image has two axes or more. */
    PatchGrid(long[] dimensions, int[] wanted) {
        this.dimensions = dimensions;
        size = IntStream.range(0, wanted.length).map(d -> (int) Math.min(dimensions[d], wanted[d])).toArray();
        // A thin image gets longer patches.
        size[0] = (int) Math.min(dimensions[0], (long) wanted[0] * wanted[1] / size[1]);
        size[1] = (int) Math.min(dimensions[1], (long) wanted[0] * wanted[1] / size[0]);
        cells = IntStream.range(0, size.length).mapToLong(d -> (dimensions[d] + size[d] - 1) / size[d]).toArray();
    }

    int volume() {
        return Tile.product(size, 0, size.length);
    }

    double cellCount() {
        return Arrays.stream(cells).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** The corners of at most this many patches, grouped by the planes that they share. */
    List<List<long[]>> choose(int count, boolean fewPlanes) {
        long perStack = cells[0] * cells[1];
        long stacks = (long) (cellCount() / perStack);
        long wanted = Math.max((count + perStack - 1) / perStack,
                fewPlanes ? Math.max(LEAST_STACKS, PLANES / Tile.product(size, 2, size.length)) : count);
        int chosen = (int) Math.min(Math.min(stacks, count), wanted);
        int each = (int) Math.min(perStack, count / chosen);
        List<List<long[]>> groups = new ArrayList<>();
        for (int s = 0; s < chosen; s++) {
            List<long[]> group = new ArrayList<>();
            for (int i = 0; i < each; i++) {
                group.add(corner(EvenSample.pick(s, chosen, stacks, s) * perStack
                        + EvenSample.pick(i, each, perStack, s * each + i)));
            }
            groups.add(group);
        }
        return groups;
    }

    /** Patches overlap a little, so that all are whole. */
    private long[] corner(long index) {
        long[] corner = new long[size.length];
        long rest = index;
        for (int d = 0; d < size.length; d++) {
            corner[d] = cells[d] == 1 ? 0 : rest % cells[d] * (dimensions[d] - size[d]) / (cells[d] - 1);
            rest /= cells[d];
        }
        return corner;
    }

    /** The patches of one group. */
    List<double[]> read(PlaneSource source, List<long[]> corners) {
        List<double[]> patches = corners.stream().map(corner -> new double[volume()]).collect(Collectors.toList());
        int area = size[0] * size[1];
        WorkerPool.forEach(corners.isEmpty() ? 0 : volume() / area, layer -> {
            long[] plane = Arrays.copyOfRange(corners.get(0), 2, size.length);
            for (int d = 2; d < size.length; d++) {
                plane[d - 2] += layer / Tile.product(size, 2, d) % size[d];
            }
            for (int i = 0; i < patches.size(); i++) {
                Rectangle part = new Rectangle((int) corners.get(i)[0], (int) corners.get(i)[1], size[0], size[1]);
                System.arraycopy(source.read(plane, part), 0, patches.get(i), (int) layer * area, area);
            }
        });
        return patches;
    }
}
