package gpf.noise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The noise as a function of the local mean, which covers Gaussian and shot noise alike. It is measured in the second
 * difference in both x and y, which cancels ramps and straight edges, and is right for noise that is not correlated.
 */
final class NoiseModel {
    /** Finer towards the top, where few pixels carry most of the shot noise. */
    private static final double[] QUANTILES = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975, 0.99, 0.996};
    private static final int LEAST_PER_CLASS = 200;
    private static final int MOST_PIXELS = 1 << 17;
    /** Noise makes isolated peaks and pits; edges and ramps do not. With fewer than this there is none. */
    private static final double LEAST_PEAK_SHARE = 0.005;
    private static final int LEAST_PEAKS = 5;
    private static final double LARGEST_FALL = 3;
    private static final double CLIP = 3;
    /** What is left of a Gaussian's standard deviation after clipping there. */
    private static final double CLIPPED_DEVIATION = 0.9866;

    private final int width;
    private final int height;
    /** The step to a neighbour; 0 along an axis that is too short. */
    private final int across;
    private final int down;
    private final double[] upperMeans;
    private final double[] deviations;
    private final double level;
    private int count;
    private int constant;
    private int peaks;

    NoiseModel(BrickSample sample) {
        width = sample.size[0];
        height = sample.size[1];
        across = width < 3 ? 0 : 1;
        down = height < 3 ? 0 : width;
        int rows = height * sample.planes();
        int step = 1 + (sample.bricks.size() * rows * width - 1) / MOST_PIXELS;
        double[] means = new double[(sample.bricks.size() * rows / step + 1) * width];
        double[] residuals = new double[means.length];
        for (int row = 0; row < sample.bricks.size() * rows; row += step) {
            addRow(sample.bricks.get(row / rows), row % rows, means, residuals);
        }
        upperMeans = classBounds(means, count);
        double[][] classes = classify(means, residuals);
        deviations = Arrays.stream(classes).mapToDouble(members -> clippedDeviation(
                members.length < LEAST_PER_CLASS / 4 ? Arrays.copyOf(residuals, count) : members)).toArray();
        // Noise hardly falls as it gets brighter, so a class far above a brighter one is made of sharp edges.
        double ceiling = Double.POSITIVE_INFINITY;
        for (int c = deviations.length - 1; c >= 0; c--) {
            deviations[c] = Math.min(deviations[c], ceiling);
            ceiling = deviations[c] > 0 ? Math.min(ceiling, LARGEST_FALL * deviations[c]) : ceiling;
        }
        double squares = IntStream.range(0, classes.length)
                .mapToDouble(c -> classes[c].length * deviations[c] * deviations[c]).sum();
        // Ties hide most peaks.
        double leastPeaks = Math.max(LEAST_PEAKS, LEAST_PEAK_SHARE * count / (sample.coarse ? 4 : 1));
        level = peaks >= leastPeaks ? Math.sqrt(squares / (count + constant)) : 0;
    }

    private void addRow(double[] brick, int row, double[] means, double[] residuals) {
        if (down > 0 && (row % height == 0 || row % height == height - 1) || across + down == 0) {
            return;
        }
        int first = across > 0 ? across : down;
        int second = down > 0 ? down : across;
        for (int at = row * width + across; at < (row + 1) * width - across; at++) {
            double residual = Math.abs(residual(brick, at));
            if (residual == 0 && brick[at] == brick[at - first] && brick[at] == brick[at + second]) {
                constant++;
            } else if (!Double.isNaN(residual)) {
                means[count] = mean(brick, at);
                residuals[count++] = residual;
                double side = brick[at] - brick[at - first];
                peaks += side * (brick[at] - brick[at + first]) > 0 & side * (brick[at] - brick[at - second]) > 0
                        & side * (brick[at] - brick[at + second]) > 0 ? 1 : 0;
            }
        }
    }

    boolean isInner(int at) {
        int x = at % width;
        int y = at / width % height;
        return x >= across && x < width - across && (down == 0 || y > 0 && y < height - 1);
    }

    /** Of an inner pixel, scaled to pass white noise at unit gain. */
    double residual(double[] brick, int at) {
        if (across == 0 || down == 0) {
            return bend(brick, at, across + down) / Math.sqrt(6);
        }
        return (bend(brick, at - down, 1) + bend(brick, at + down, 1) - 2 * bend(brick, at, 1)) * (1.0 / 6);
    }

    private static double bend(double[] brick, int at, int step) {
        return (brick[at - step] - brick[at]) + (brick[at + step] - brick[at]);
    }

    double mean(double[] brick, int at) {
        double sum = 0;
        for (int row = -1; row <= 1; row++) {
            sum += brick[at + row * down - across] + brick[at + row * down] + brick[at + row * down + across];
        }
        return sum * (1.0 / 9);
    }

    private static double[] classBounds(double[] means, int count) {
        int step = 1 + count / 4000;
        double[] sorted = IntStream.range(0, count / step).mapToDouble(i -> means[i * step]).sorted().toArray();
        DoubleStream.Builder bounds = DoubleStream.builder();
        double last = 0;
        for (double quantile : QUANTILES) {
            if (Math.min(quantile - last, 1 - quantile) * count >= LEAST_PER_CLASS) {
                // A little above, so that equal counts whose means were rounded differently stay together.
                bounds.add(sorted[(int) (quantile * sorted.length)] + 1e-9);
                last = quantile;
            }
        }
        return bounds.build().distinct().toArray();
    }

    private double[][] classify(double[] means, double[] residuals) {
        byte[] classOf = new byte[count];
        int[] sizes = new int[upperMeans.length + 1];
        for (int i = 0; i < count; i++) {
            classOf[i] = (byte) classOf(means[i]);
            sizes[classOf[i]]++;
        }
        double[][] classes = Arrays.stream(sizes).mapToObj(double[]::new).toArray(double[][]::new);
        for (int i = 0; i < count; i++) {
            classes[classOf[i]][--sizes[classOf[i]]] = residuals[i];
        }
        return classes;
    }

    /**
     * Drops outliers until none is left. Unlike a median, this does not collapse to 0 on counts that are mostly equal.
     * It starts from the upper quartile, so that many edges or hot pixels cannot hold each other in.
     */
    private static double clippedDeviation(double[] residuals) {
        int step = 1 + residuals.length / 200;
        double[] sample = IntStream.range(0, residuals.length / step).mapToDouble(i -> residuals[i * step]).sorted()
                .toArray();
        double deviation = sample.length == 0 ? 0 : 2 * sample[sample.length * 3 / 4];
        int keptBefore = -1;
        for (int round = 0; round < 6 && deviation > 0; round++) {
            double limit = CLIP * deviation;
            double squares = 0;
            int kept = 0;
            for (double residual : residuals) {
                if (residual <= limit) {
                    squares += residual * residual;
                    kept++;
                }
            }
            deviation = Math.sqrt(squares / kept) / CLIPPED_DEVIATION;
            if (Math.abs(kept - keptBefore) <= kept / 1000) {
                break;
            }
            keptBefore = kept;
        }
        return deviation;
    }

    private int classOf(double mean) {
        int index = 0;
        for (double bound : upperMeans) {
            index += mean > bound ? 1 : 0;
        }
        return index;
    }

    /** At an inner pixel; 0 where its neighbourhood is incomplete or constant. */
    double deviation(double[] brick, int at) {
        double mean = mean(brick, at);
        return Double.isNaN(mean) || Math.abs(mean - brick[at]) < 1e-12 && residual(brick, at) == 0 ? 0
                : deviations[classOf(mean)];
    }

    /** The root mean square over all pixels; 0 if there is no noise. */
    double level() {
        return level;
    }

    /** The same without the classes that hot pixels may fill. */
    double typical() {
        return Math.min(level, 2 * Arrays.stream(deviations).sorted().toArray()[deviations.length * 2 / 3]);
    }

    /** The deviation in the noisiest class. */
    double highest() {
        return Arrays.stream(deviations).max().orElse(0);
    }
}
