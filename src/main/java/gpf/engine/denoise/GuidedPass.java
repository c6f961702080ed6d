package gpf.engine.denoise;

import gpf.engine.FilterParameters;
import gpf.engine.RunConstants;
import gpf.engine.TileFilter;
import gpf.engine.plan.Footprint;
import gpf.engine.plan.TileGrid;
import gpf.engine.tile.Box;
import gpf.engine.tile.Edge;
import gpf.engine.tile.Moments;
import gpf.engine.tile.SpatialKernel;
import gpf.engine.tile.Tally;
import gpf.engine.tile.Tile;
import java.util.Arrays;
import java.util.OptionalInt;

/** The denoiser's one guided bilateral pass over a part of a plane. For one thread. */
final class GuidedPass {
    /** A worst case far from the usual one, because neighbours with any weight have similar values. */
    private static final double TOLERANCE = 0.1;
    /** Over a wider half range than this, in units of the least noise, the brightest pixels would leak. */
    private static final double TRUSTED_RANGE = 125;
    /** What the pass may take; it cuts a larger part into pieces. */
    private static final double BYTES = 45e6;

    private final SpatialKernel[] kernels;
    private final TileFilter filter;

    GuidedPass(SpatialKernel[] kernels, double pixels, Runnable checkpoint) {
        this.kernels = kernels;
        FilterParameters asked = new FilterParameters(Arrays.stream(kernels).mapToDouble(kernel -> kernel.sigma)
                .toArray(), Edge.IGNORE, 1, TOLERANCE, OptionalInt.empty());
        filter = new TileFilter(new RunConstants(asked, kernels, pixels, null, new Moments()), checkpoint);
    }

    /** The arrays cover the block, and the guide is in range sigmas. Values that are NaN stay so. */
    void run(float[] values, float[] guide, Box block, Box part, float[] result, double leastVariance) {
        int[] radii = Arrays.stream(kernels).mapToInt(SpatialKernel::radius).toArray();
        TileGrid grid = new TileGrid(Arrays.stream(part.size).asLongStream().toArray(),
                Footprint.ofFilter(kernels).unsplit(), BYTES);
        Tile tile = filter.tile();
        for (Box core : part.split(grid::extent)) {
            Box read = core.grown(radii, block);
            tile.reshape(read.size, core.cornerIn(read), core.size);
            read.forEachRowIn(block, (inner, outer) -> {
                widen(values, outer, tile.values(), inner, read.size[0]);
                widen(guide, outer, tile.guide(), inner, read.size[0]);
            });
            filter.filterInUnitsOf(halfRange -> Math.min(halfRange, TRUSTED_RANGE * Math.sqrt(leastVariance)));
            double[] filtered = tile.result();
            core.forEachRowIn(block, (inner, outer) -> {
                for (int x = 0; x < core.size[0]; x++) {
                    result[outer + x] = (float) filtered[inner + x];
                }
            });
        }
    }

    private static void widen(float[] source, int from, double[] target, int at, int count) {
        for (int i = 0; i < count; i++) {
            target[at + i] = source[from + i];
        }
    }

    Tally finish() {
        return filter.finish();
    }
}
