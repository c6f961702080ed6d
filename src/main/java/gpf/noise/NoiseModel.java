package gpf.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The standard deviation of a channel's noise as a function of its local mean, which covers Gaussian and shot noise
 * alike. Constant neighbourhoods (padding, saturation, the gaps in low-count data) are left out.
 */
final class NoiseModel {
    /** Finer towards the top, where few pixels carry most of the shot noise. */
    private static final double[] QUANTILES = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975, 0.99, 0.996};
    private static final int LEAST_PER_CLASS = 200;
    /** Noise makes isolated peaks and pits; edges and ramps do not. With fewer than this there is none. */
    private static final double LEAST_PEAK_SHARE = 0.005;
    private static final int LEAST_PEAKS = 5;
    private static final double CLIP = 3;
    /** What is left of a Gaussian's standard deviation after clipping there. */
    private static final double CLIPPED_DEVIATION = 0.9866;

    private final double[] upperMeans;
    private final double[] deviations;
    private final double level;

    /** The pixels that say something about the noise. */
    private static final class Samples {
        final double[] means;
        final double[] residuals;
        int count;
        int peaks;
        int passedOver;

        Samples(List<Patch> patches, double[] avoided) {
            int capacity = patches.stream().mapToInt(patch -> patch.core.width * patch.core.height).sum();
            means = new double[capacity];
            residuals = new double[capacity];
            patches.forEach(patch -> add(patch, avoided));
        }

        private void add(Patch patch, double[] avoided) {
            double[] found = new double[2];
            for (int y = patch.core.y; y < patch.core.y + patch.core.height; y++) {
                for (int x = patch.core.x; x < patch.core.x + patch.core.width; x++) {
                    if (!patch.analyse(x, y, found)) {
                        continue;
                    }
                    if (patch.touches(x, y, avoided)) {
                        passedOver++;
                    } else {
                        means[count] = found[0];
                        residuals[count++] = Math.abs(found[1]);
                        peaks += patch.isPeak(x, y) ? 1 : 0;
                    }
                }
            }
        }
    }

    NoiseModel(List<Patch> patches) {
        Samples samples = withoutRims(patches);
        int count = samples.count;
        upperMeans = classBounds(samples.means, count);
        DoubleStream.Builder[] classes = Stream.generate(DoubleStream::builder).limit(upperMeans.length + 1L)
                .toArray(DoubleStream.Builder[]::new);
        for (int i = 0; i < count; i++) {
            classes[classOf(samples.means[i])].add(samples.residuals[i]);
        }
        double overall = clippedDeviation(Arrays.copyOf(samples.residuals, count));
        deviations = Arrays.stream(classes).map(members -> members.build().toArray())
                .mapToDouble(members -> members.length < LEAST_PER_CLASS / 4 ? overall : clippedDeviation(members))
                .toArray();
        double highest = highest();
        double squares = 0;
        for (int i = 0; i < count; i++) {
            squares += Math.pow(deviation(samples.means[i]) / highest, 2);
        }
        boolean noisy = samples.peaks >= Math.max(LEAST_PEAKS, LEAST_PEAK_SHARE * count) && highest > 1e-300;
        level = noisy ? highest * Math.sqrt(squares / count) : 0;
    }

    /** The rim of a plateau is no noise; but where most pixels lie on one, the plateaus are the gaps between counts. */
    private static Samples withoutRims(List<Patch> patches) {
        double[] plateaus = patches.stream().flatMapToDouble(Patch::plateaus).sorted().toArray();
        Samples inner = new Samples(patches, IntStream.range(0, plateaus.length)
                .filter(i -> i == 0 || plateaus[i] != plateaus[i - 1]).mapToDouble(i -> plateaus[i]).toArray());
        return inner.passedOver <= inner.count ? inner : new Samples(patches, new double[0]);
    }

    private static double[] classBounds(double[] means, int count) {
        int step = 1 + count / 20000;
        double[] sorted = IntStream.range(0, count / step).mapToDouble(i -> means[i * step]).sorted().toArray();
        DoubleStream.Builder bounds = DoubleStream.builder();
        double last = 0;
        for (double quantile : QUANTILES) {
            if (Math.min(quantile - last, 1 - quantile) * count >= LEAST_PER_CLASS) {
                bounds.add(sorted[(int) (quantile * sorted.length)]);
                last = quantile;
            }
        }
        return bounds.build().distinct().toArray();
    }

    /**
     * Drops outliers until none is left. Unlike a median, this does not collapse to 0 on counts that are mostly equal.
     * It starts from the upper quartile, so that many edges or hot pixels cannot hold each other in.
     */
    private static double clippedDeviation(double[] residuals) {
        int step = 1 + residuals.length / 2000;
        double[] sample = IntStream.range(0, residuals.length / step).mapToDouble(i -> residuals[i * step]).sorted()
                .toArray();
        double deviation = sample.length == 0 ? 0 : 2 * sample[sample.length * 3 / 4];
        for (int round = 0; round < 6 && deviation > 0; round++) {
            double squares = 0;
            int kept = 0;
            for (double residual : residuals) {
                double relative = residual / deviation;
                if (relative <= CLIP) {
                    squares += relative * relative;
                    kept++;
                }
            }
            deviation *= Math.sqrt(squares / kept) / CLIPPED_DEVIATION;
        }
        return deviation;
    }

    private int classOf(double mean) {
        int index = Arrays.binarySearch(upperMeans, mean);
        return index < 0 ? -index - 1 : index;
    }

    double deviation(double localMean) {
        return deviations[classOf(localMean)];
    }

    /** The root mean square over all pixels; 0 if there is no noise. */
    double level() {
        return level;
    }

    /** The deviation in the noisiest class. */
    double highest() {
        double highest = 0;
        for (double deviation : deviations) {
            highest = Math.max(highest, deviation);
        }
        return highest;
    }
}
