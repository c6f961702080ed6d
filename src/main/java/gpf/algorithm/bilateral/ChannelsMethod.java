package gpf.algorithm.bilateral;

import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.Edge;
import gpf.algorithm.tile.Footprint;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.TileMethod;
import gpf.algorithm.tile.TileWorker;
import java.util.Arrays;
import java.util.EnumSet;

/** The bilateral filter with one weight for all channels of an image, on its tiles. */
public final class ChannelsMethod implements TileMethod {
    /** In nanoseconds for a tap of a pixel: in the lanes, for each channel in rows, and for each two in exact sums. */
    private static final double LANES_COST = 1.2;
    private static final double ROWS_COST = 1;
    private static final double EXACT_COST = 4;
    /** A window of fewer taps is about as quick as the other filters, so only a vast image makes it take long. */
    private static final double SMALL_WINDOW = 2500;

    private final FilterParameters asked;
    private final double[] sigmaRanges;
    private final long[] dimensions;
    private final SpatialKernel[] kernels;

    /** The dimensions are those of one channel. The parameters' own range sigma is not used. */
    public ChannelsMethod(long[] dimensions, FilterParameters asked, double[] sigmaRanges) {
        this.asked = asked;
        this.sigmaRanges = sigmaRanges.clone();
        this.dimensions = dimensions.clone();
        kernels = asked.kernels(dimensions);
    }

    /** Has what a run will need compiled in the background, while the image is read and measured. */
    public void anticipate() {
        if (PairWeights.usesLanes(sigmaRanges.length)) {
            WarmUp.begin(pixels(), EnumSet.of(WarmUp.COLOUR_PAIRS));
        }
    }

    private double pixels() {
        return Arrays.stream(dimensions).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** About how long one thread takes for so many pixels because the window is wide; 0 if it is not. */
    public double hoursOfWideWindow(double filtered) {
        double taps = SpatialKernel.taps(kernels);
        int channels = sigmaRanges.length;
        double cost = !ChannelsFilter.floatsSuffice(kernels, channels, asked.tolerance)
                ? EXACT_COST * channels * channels
                : PairWeights.usesLanes(channels) ? LANES_COST : ROWS_COST * channels;
        // A made-up border can be far wider than the image.
        double border = asked.edge == Edge.IGNORE ? 1 : 1 + 2.0 * kernels[0].radius / dimensions[0];
        return taps <= SMALL_WINDOW ? 0 : filtered * border * taps * cost / 3.6e12;
    }

    @Override
    public int channels() {
        return sigmaRanges.length;
    }

    @Override
    public Footprint footprint() {
        double withBorder = 1;
        for (int d = 0; d < kernels.length; d++) {
            withBorder *= 1 + 2.0 * kernels[d].radius / dimensions[d];
        }
        return Footprint.ofChannels(kernels, sigmaRanges.length, withBorder);
    }

    @Override
    public TileWorker newWorker(int[] axes, Runnable checkpoint) {
        return new ChannelsFilter(Arrays.stream(axes).mapToObj(d -> kernels[d]).toArray(SpatialKernel[]::new), asked,
                sigmaRanges, pixels(), checkpoint);
    }
}
