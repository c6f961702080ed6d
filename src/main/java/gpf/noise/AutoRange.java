package gpf.noise;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The automatic range sigma, from a bounded sample. */
public final class AutoRange implements Serializable {
    private static final long serialVersionUID = 1;

    /** In units of the strongest noise. More gains little, and would blur rare spots that the sample missed. */
    private static final double LARGEST_FACTOR = 6;
    /** A derivative understates what a whole count does to a result, so on rare counts the search reads low. */
    private static final double COARSE_GAIN = 1.4;
    private static final int LEAST_PIXELS = 1 << 15;
    private static final int MOST_PIXELS = 1 << 19;
    /** Estimating should cost less than filtering, so the sample grows with the image. */
    private static final int PIXELS_PER_SAMPLED = 8;
    /** Noise of less than this share of the usual step between neighbours may be only the floor of smoothed noise. */
    private static final double SMOOTH = 0.5;
    private static final int MOST_HALVINGS = 2;
    private static final int SIDE = 32;
    private static final int[] DEPTHS = {7, 5, 3};

    /** Both have three digits, and are 0 if there is no noise. */
    public final double noise;
    public final double sigmaRange;

    private AutoRange(double noise, double sigmaRange) {
        this.noise = AutoProfile.rounded(noise);
        this.sigmaRange = AutoProfile.rounded(sigmaRange);
    }

    /** The guide is null if the image follows its own edges. */
    public static AutoRange measure(PlaneSource image, PlaneSource guide, long[] dimensions, double[] sigmas) {
        long[] whole = BrickSample.atLeastAPlane(dimensions);
        return measure(image, guide, whole, Arrays.copyOf(sigmas, whole.length), 0);
    }

    /** At every second pixel, noise that was smoothed looks like noise again. */
    private static PlaneSource halved(PlaneSource source) {
        return source == null ? null : source.thinned(2, 2);
    }

    private static AutoRange measure(PlaneSource image, PlaneSource guide, long[] whole, double[] widths,
            int halvings) {
        int[] brick = new int[whole.length];
        Arrays.fill(brick, 0, 2, SIDE);
        int mixed = 0;
        for (int d = 2; d < brick.length; d++) {
            brick[d] = widths[d] > 0 && whole[d] > 1 ? DEPTHS[Math.min(mixed++, DEPTHS.length - 1)] : 1;
        }
        double pixels = Arrays.stream(whole).asDoubleStream().reduce(1, (a, b) -> a * b);
        int budget = (int) Math.min(MOST_PIXELS, Math.max(LEAST_PIXELS << 2 * Math.min(mixed, 2),
                pixels / PIXELS_PER_SAMPLED));
        BrickSample sample = new BrickSample(image, whole, brick, budget);
        sample.clean(false);
        SampleNoise noise = new SampleNoise(sample);
        boolean white = noise.correlation[0] + noise.correlation[1] == 0;
        boolean smooth = noise.level < SMOOTH;
        if (smooth && halvings < MOST_HALVINGS && Math.min(whole[0], whole[1]) >= 4 * SIDE) {
            AutoRange coarser = measure(halved(image), halved(guide),
                    IntStream.range(0, whole.length).mapToLong(d -> whole[d] / (d < 2 ? 2 : 1)).toArray(),
                    IntStream.range(0, whole.length).mapToDouble(d -> widths[d] / (d < 2 ? 2 : 1)).toArray(),
                    halvings + 1);
            if (coarser.noise > 2 * noise.level * sample.unit) {
                return coarser;
            }
        }
        if (noise.level == 0 || white && halvings > 0) {
            return new AutoRange(0, 0);
        }
        BrickSample edges = guide == null ? sample : new BrickSample(guide, sample);
        // The estimate of the error holds only for sigmas that bridge the steps between values.
        double smallest = Math.max(noise.level, sample.coarse ? 1 : 0);
        double largest = Math.max(3 * smallest, LARGEST_FACTOR * sample.model.highest() * noise.level
                / sample.model.level());
        if (guide != null) {
            GuideSpread spread = new GuideSpread(edges);
            smallest = spread.leastSigma;
            largest = spread.largestSigma;
        }
        double best = new RangeSearch(sample, edges, noise, widths, smallest, largest).best();
        return new AutoRange(noise.level * sample.unit, best * edges.unit * (sample.coarse && guide == null
                ? COARSE_GAIN : 1));
    }
}
