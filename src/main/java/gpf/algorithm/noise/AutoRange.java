package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseProfile;
import java.util.Arrays;

/** The automatic range sigma, from a bounded sample. */
public final class AutoRange {

    /** In units of the strongest noise. More gains little, and would blur rare spots that the sample missed. */
    private static final double LARGEST_FACTOR = 6;
    /** A derivative understates what a whole count does to a result, so on rare counts the search reads low. */
    private static final double COARSE_GAIN = 1.4;
    /** Searching should cost less than filtering, so it grows with the image. */
    private static final int PIXELS_PER_SEARCHED = 8;
    private static final int MOST_PIXELS = 1 << 19;

    /** Without its scales. */
    public final NoiseProfile noise;
    /** It has three digits, and is 0 if there is no noise. */
    public final double sigmaRange;

    private AutoRange(NoiseProfile noise, double sigmaRange) {
        this.noise = noise;
        this.sigmaRange = AutoProfile.rounded(sigmaRange);
    }

    /** The guide is null if the image follows its own edges. */
    public static AutoRange measure(PlaneSource image, PlaneSource guide, long[] dimensions, double[] sigmas) {
        long[] whole = PatchSample.atLeastAPlane(dimensions);
        NoiseEstimator found = new NoiseEstimator(image, whole, whole.length, 1);
        NoiseProfile noise = AutoProfile.noiseOf(found, dimensions.length);
        if (noise.noise == 0) {
            return new AutoRange(noise, 0);
        }
        double[] widths = Arrays.copyOf(sigmas, whole.length);
        Arrays.setAll(widths, d -> widths[d] / (d < 2 ? found.steps[d] : 1));
        PatchSample sample = found.sample;
        PatchSample edges = guide == null ? sample
                : new PatchSample(guide.thinned(found.steps[0], found.steps[1]), sample);
        // The estimate of the error holds only for sigmas that bridge the steps between values.
        double smallest = Math.max(Math.sqrt(found.meanVariance()), sample.coarse ? 1 : 0);
        double largest = Math.max(3 * smallest, LARGEST_FACTOR * Math.sqrt(found.highestVariance()));
        if (guide != null) {
            GuideSpread spread = new GuideSpread(edges);
            smallest = spread.leastSigma;
            largest = spread.largestSigma;
        }
        double best = new RangeSearch(found, edges, widths, smallest, largest).best(Math.min(MOST_PIXELS,
                Arrays.stream(whole).asDoubleStream().reduce(1, (a, b) -> a * b) / PIXELS_PER_SEARCHED));
        return new AutoRange(noise, best * edges.unit * (sample.coarse && guide == null ? COARSE_GAIN : 1));
    }
}
