package gpf.engine.plan;

import java.util.Arrays;

/**
 * Cuts an image into tiles. The grid depends on the image's size, the sigmas and the heap's limit, and never on the
 * number of threads, so that results do not either.
 */
public final class TileGrid {
    private static final int RADII_PER_TILE = 6;
    private static final int FEW_TILES = 8;

    private final long[] dimensions;
    private final Footprint footprint;
    private final int[] radius;
    private final int[] extent;

    /** Tiles shrink to take no more than {@code maxBytes}, as far as their halo allows. */
    public TileGrid(long[] dimensions, Footprint footprint, double maxBytes) {
        this.dimensions = dimensions.clone();
        this.footprint = footprint;
        radius = footprint.radii;
        extent = new int[radius.length];
        Arrays.setAll(extent, d -> (int) Math.min(dimensions[d], Math.max(1, RADII_PER_TILE * radius[d])));
        grow();
        shrink(footprint.preferredBytes, 2);
        shrink(maxBytes, 0.25);
        balance();
        splitIfFew();
    }

    /** With a handful of tiles, the last one keeps all other threads waiting. Rows keep their length. */
    private void splitIfFew() {
        double tiles = 1;
        int last = 0;
        for (int d = 0; d < extent.length; d++) {
            if (radius[d] > 0) {
                tiles *= Math.ceil((double) dimensions[d] / extent[d]);
                last = d;
            }
        }
        if (tiles < FEW_TILES && pixels(0) > 0.75 * footprint.preferredPixels && extent[last] >= 24 * radius[last]) {
            extent[last] = (extent[last] + 1) / 2;
        }
    }

    /** Axes that are not filtered stay one pixel thick, unless the vector loops need one for their lanes. */
    private void grow() {
        boolean[] growing = new boolean[extent.length];
        int count = 0;
        for (int d = 0; d < extent.length; d++) {
            growing[d] = radius[d] > 0;
            count += growing[d] ? 1 : 0;
        }
        for (int d = 0; d < extent.length && count < 2; d++) {
            if (!growing[d] && dimensions[d] > 1) {
                growing[d] = true;
                count++;
            }
        }
        while (pixels(0) < footprint.preferredPixels) {
            int shortest = -1;
            for (int d = 0; d < extent.length; d++) {
                if (growing[d] && extent[d] < dimensions[d] && (shortest < 0 || extent[d] < extent[shortest])) {
                    shortest = d;
                }
            }
            if (shortest < 0) {
                return;
            }
            extent[shortest] += (int) Math.min(dimensions[shortest] - extent[shortest], 1 + extent[shortest] / 64);
        }
    }

    private void shrink(double maxBytes, double leastRadii) {
        while (bytes() > maxBytes) {
            int roomiest = -1;
            for (int d = 0; d < extent.length; d++) {
                if (extent[d] > Math.max(4, leastRadii * radius[d]) && (roomiest < 0
                        || extent[d] / (radius[d] + 1.0) > extent[roomiest] / (radius[roomiest] + 1.0))) {
                    roomiest = d;
                }
            }
            if (roomiest < 0) {
                return;
            }
            extent[roomiest] -= 1 + extent[roomiest] / 32;
        }
    }

    /** Tiles of equal size, and an even number of them, keep threads equally busy. */
    private void balance() {
        long[] counts = new long[extent.length];
        Arrays.setAll(counts, d -> (dimensions[d] + extent[d] - 1) / extent[d]);
        int longest = -1;
        boolean odd = true;
        for (int d = 0; d < extent.length; d++) {
            if (radius[d] > 0) {
                odd &= counts[d] % 2 == 1;
                if (extent[d] >= 4 * radius[d] && (longest < 0 || extent[d] >= extent[longest])) {
                    longest = d;
                }
            }
        }
        if (odd && longest >= 0 && pixels(0) > footprint.preferredPixels / 4) {
            counts[longest]++;
        }
        Arrays.setAll(extent, d -> (int) ((dimensions[d] + counts[d] - 1) / counts[d]));
    }

    private double pixels(int halos) {
        double pixels = 1;
        for (int d = 0; d < extent.length; d++) {
            pixels *= Math.min(dimensions[d], extent[d] + (long) halos * radius[d]);
        }
        return pixels;
    }

    /** An upper estimate of the working memory of one thread. */
    public double bytes() {
        return footprint.bytes(pixels(2), pixels(0));
    }

    /** Whether a tile with its halo can be held in Java arrays. */
    public boolean fitsArrays() {
        return pixels(2) < Integer.MAX_VALUE / 2;
    }

    public int extent(int axis) {
        return extent[axis];
    }

    public int radius(int axis) {
        return radius[axis];
    }
}
