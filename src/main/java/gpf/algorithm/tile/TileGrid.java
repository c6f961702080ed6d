package gpf.algorithm.tile;

import java.util.Arrays;

/**
 * Cuts an image into tiles whose sides are powers of two, so that they line up with the chunks of files. The grid
 * depends on the image's size, the sigmas and the heap's limit, and never on the number of threads, so that results do
 * not either.
 */
public final class TileGrid {
    private static final int RADII_PER_TILE = 6;
    private static final int FEWEST_RADII = 3;
    /** A small image still gets this many tiles for the threads, unless they would be tiny. */
    private static final int FEWEST_TILES = 8;
    private static final double TINY = 1 << 15;
    /** Starting the loops of a row takes as long as about so many of its pixels. */
    private static final int ROW_START = 24;

    private final long[] dimensions;
    private final Footprint footprint;
    private final int[] radius;
    /** May exceed the image. */
    private final int[] side;

    /** Tiles shrink to take no more than {@code maxBytes}, as far as their halo allows. */
    public TileGrid(long[] dimensions, Footprint footprint, double maxBytes) {
        this.dimensions = dimensions.clone();
        this.footprint = footprint;
        radius = footprint.radii;
        side = new int[radius.length];
        Arrays.setAll(side, d -> powerOfTwoFrom(Math.min(dimensions[d], (long) RADII_PER_TILE * radius[d])));
        double all = Arrays.stream(dimensions).asDoubleStream().reduce(1, (a, b) -> a * b);
        grow(Math.min(footprint.preferredPixels, Math.max(TINY, all / FEWEST_TILES)));
        shrink(footprint.preferredBytes, FEWEST_RADII);
        shrink(2 * footprint.preferredBytes, FEWEST_RADII / 2.0);
        shrink(maxBytes, 0.25);
        splitIfFew(all);
    }

    private static int powerOfTwoFrom(long least) {
        return least <= 1 ? 1 : Integer.highestOneBit((int) Math.min(1 << 30, least) - 1) << 1;
    }

    /** Axes that are not filtered stay one pixel thick, unless the vector loops need one for their lanes. */
    private void grow(double wanted) {
        boolean[] growing = new boolean[side.length];
        int count = 0;
        for (int d = 0; d < side.length; d++) {
            growing[d] = radius[d] > 0;
            count += growing[d] ? 1 : 0;
        }
        for (int d = 0; d < side.length && count < 2; d++) {
            if (!growing[d] && dimensions[d] > 1) {
                growing[d] = true;
                count++;
            }
        }
        while (pixels(0) < 0.7 * wanted) {
            int dearest = -1;
            for (int d = 0; d < side.length; d++) {
                if (growing[d] && side[d] < dimensions[d] && (dearest < 0 || overhead(d) > overhead(dearest))) {
                    dearest = d;
                }
            }
            if (dearest < 0) {
                return;
            }
            side[dearest] *= 2;
        }
    }

    /** What the ends of an axis add to the work, as a share. */
    private double overhead(int axis) {
        return (2.0 * radius[axis] + 1 + (axis == 0 ? ROW_START : 0)) / side[axis];
    }

    /** Halves the axis that is longest beside its halo, if its halves are this many radii long. */
    private boolean halve(double leastRadii) {
        int roomiest = -1;
        for (int d = 0; d < side.length; d++) {
            if (side[d] / 2 >= Math.max(4, leastRadii * radius[d]) && (roomiest < 0
                    || side[d] / (radius[d] + 1.0) >= side[roomiest] / (radius[roomiest] + 1.0))) {
                roomiest = d;
            }
        }
        if (roomiest >= 0) {
            side[roomiest] /= 2;
        }
        return roomiest >= 0;
    }

    private void shrink(double maxBytes, double leastRadii) {
        boolean possible = true;
        while (possible && bytes() > maxBytes) {
            possible = halve(leastRadii);
        }
    }

    /** With wide windows, some more halo is better than idle threads. */
    private void splitIfFew(double all) {
        boolean possible = true;
        while (possible && all / pixels(0) < 3 && pixels(0) > 2 * TINY) {
            possible = halve(FEWEST_RADII);
        }
    }

    private double pixels(int halos) {
        return pixels(halos, side.length);
    }

    private double pixels(int halos, int axes) {
        double pixels = 1;
        for (int d = 0; d < Math.min(axes, side.length); d++) {
            pixels *= Math.min(dimensions[d], side[d] + (long) halos * radius[d]);
        }
        return pixels;
    }

    /** The working memory of one thread, by which tiles are sized. */
    public double bytes() {
        return footprint.memory.bytes(pixels(2), pixels(0), pixels(2, 2));
    }

    /** An upper estimate of it on any processor. */
    public double mostBytes() {
        return bytes() + footprint.extra.bytes(pixels(2), pixels(0), pixels(2, 2));
    }

    /** Whether a tile with its halo can be held in Java arrays. */
    public boolean fitsArrays() {
        return pixels(2) < Integer.MAX_VALUE / 32;
    }

    /** A power of two, or the whole axis. */
    public int extent(int axis) {
        return (int) Math.min(dimensions[axis], side[axis]);
    }

    /** How far a tile reads. */
    public int radius(int axis) {
        return footprint.reach[axis];
    }
}
