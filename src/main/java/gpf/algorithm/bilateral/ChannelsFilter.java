package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.VectorSupport;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import gpf.algorithm.tile.TileRasters;
import gpf.algorithm.tile.TileWorker;
import gpf.algorithm.tile.Workspace;
import gpf.support.Scale;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Filters all channels of one tile after another with one weight: by pairs in floats, and by exact sums where those
 * cannot keep the promise. For one thread.
 */
final class ChannelsFilter extends TileWorker {
    /** So many taps of all pixels repay the Vector API's warm-up. */
    private static final double LONG_JOB = 5e7;
    /** Exact sums of this share of the pixels cost about as much as another round of pairs. */
    private static final double WORTH_A_ROUND = 0.03;
    /** The first round serves the pixels with this share of the window's mass, and a later one all that floats hold. */
    private static final double PASSING_SHARE = 0.02;
    private static final double PASSING_FOR_ALL = 0.4;
    /** Floats would lose a channel that spans fewer range sigmas, and its unit could overflow beyond the next. */
    private static final double LEAST_SPAN = 1e-15;
    private static final double LARGEST_UNIT = 1e290;

    private final double[] sigmaRanges;
    private final List<Tile> tiles;
    private final List<LevelGrid> grids;
    private final List<ExactSums> exact;
    private final ErrorBudget budget;
    private final VectorLoops loops;
    /** For the first round, and for later ones; null if floats do not suffice. */
    private final PairLanes[] pairs;

    ChannelsFilter(SpatialKernel[] kernels, FilterParameters asked, double[] sigmaRanges, double pixels,
            Runnable checkpoint) {
        super(Workspace.borrow());
        this.sigmaRanges = sigmaRanges;
        int channels = sigmaRanges.length;
        tiles = IntStream.range(0, channels).mapToObj(c -> new Tile(kernels, asked.edge, false, workspace.part(c)))
                .collect(Collectors.toList());
        grids = tiles.stream().map(tile -> new LevelGrid(tile, channels)).collect(Collectors.toList());
        exact = tiles.stream().map(tile -> new ExactSums(tile, tiles, sigmaRanges, checkpoint))
                .collect(Collectors.toList());
        budget = budget(kernels, asked.tolerance);
        loops = !PairWeights.usesLanes(channels) ? null : VectorSupport.loops(pixels >= VectorSupport.LARGE_IMAGE
                || pixels * SpatialKernel.taps(kernels) >= LONG_JOB);
        pairs = kernels.length == 1 || !floatsSuffice(kernels, channels, asked.tolerance) ? null
                : DoubleStream.of(Math.max(1, PASSING_SHARE * budget.mass), PASSING_FOR_ALL)
                .mapToObj(passing -> new PairLanes(grids, loops, budget, passing, checkpoint))
                .toArray(PairLanes[]::new);
    }

    private static ErrorBudget budget(SpatialKernel[] kernels, double tolerance) {
        double mass = SpatialKernel.mass(kernels);
        return new ErrorBudget(tolerance, mass, ErrorBudget.selfGuidedSpread(mass));
    }

    static boolean floatsSuffice(SpatialKernel[] kernels, int channels, double tolerance) {
        ErrorBudget budget = budget(kernels, tolerance);
        return PairLanes.slack(kernels, channels, budget) > 0 && LevelGrid.window(budget, channels) > budget.levelReach;
    }

    @Override
    protected void writeCore(TileRasters access) {
        for (int c = 0; c < tiles.size(); c++) {
            tiles.get(c).load(access.channel(c));
            tiles.get(c).prepare();
        }
        for (Tile withGaps : tiles.stream().filter(tile -> !tile.isComplete).collect(Collectors.toList())) {
            tiles.forEach(tile -> tile.leaveOutGapsOf(withGaps));
        }
        sumPairs();
        for (int c = 0; c < tiles.size(); c++) {
            exact.get(c).settlePending(sigmaRanges[c], budget);
            access.channel(c).write(access.core, tiles.get(c).result);
        }
        counts.directPixels += access.core.count();
    }

    /** Again while many pixels are too lonely, or lie too far from the last origin, as no-data values do. */
    private void sumPairs() {
        if (pairs == null || !IntStream.range(0, tiles.size()).allMatch(this::fitsFloats)) {
            return;
        }
        counts.laneTiles += loops == null ? 0 : 1;
        double few = WORTH_A_ROUND * tiles.get(0).coreCount;
        for (int round = 0, before = 0; pending() > few && (round < pairs.length || before - pending() > few);
                round++) {
            before = pending();
            for (int c = 0; c < tiles.size(); c++) {
                double[] sample = tiles.get(c).pendingSample(tiles.get(c).values);
                grids.get(c).fill(new Scale(sample[sample.length / 2], sigmaRanges[c]), budget);
            }
            pairs[Math.min(round, pairs.length - 1)].settlePending();
        }
    }

    private boolean fitsFloats(int channel) {
        double half = tiles.get(channel).halfRange();
        return (half == 0 || half > LEAST_SPAN * sigmaRanges[channel])
                && Math.max(sigmaRanges[channel], 1 / sigmaRanges[channel]) < LARGEST_UNIT;
    }

    /** In the channel that has fewest. */
    private int pending() {
        return tiles.stream().mapToInt(tile -> tile.pendingCount).min().orElse(0);
    }
}
