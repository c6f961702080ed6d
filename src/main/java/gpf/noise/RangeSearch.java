package gpf.noise;

import gpf.engine.loops.Exp;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Calibrates the factor between noise and range sigma on the image itself: it takes the one for which Stein's unbiased
 * estimate of the mean squared error is least. No fixed factor would do: the best runs from 1.4 on fine texture to
 * above 6 on smooth, dim objects.
 */
final class RangeSearch {
    /** In units of the strongest noise. More gains little, and would blur rare spots that the sample missed. */
    private static final double LARGEST_FACTOR = 6;
    private static final double SMALLEST_FACTOR = 1;
    private static final int MOST_CANDIDATES = 14;
    /** Wider windows hardly change the best factor. */
    private static final double WIDEST_SIGMA = 8;
    /** Taps to each side along x, y, z and t; longer windows are thinned out. */
    private static final int[] MOST_TAPS = {7, 7, 3, 2};
    private static final double TAP_BUDGET = 1.2e7;
    private static final int LEAST_SITES = 12000;

    /** Gives the patch so many slices and frames away, or null beyond the image. */
    interface Neighbours {
        Patch at(int slices, int frames);
    }

    private final NoiseModel noise;
    private final int[][] offsets = new int[4][];
    private final double[][] weights = new double[4][];
    private final double largest;
    /** Each candidate is the one before over the root of 2, so that its weights are the squares of that one's. */
    private final double[] risks;
    private final double siteShare;

    RangeSearch(NoiseModel noise, double[] sigmas, long pixels) {
        this.noise = noise;
        double taps = 1;
        for (int d = 0; d < sigmas.length; d++) {
            double sigma = Math.min(sigmas[d], WIDEST_SIGMA);
            offsets[d] = offsets(sigmas, d);
            weights[d] = Arrays.stream(offsets[d])
                    .mapToDouble(j -> j == 0 ? 1 : Math.exp(-0.5 * (j / sigma) * (j / sigma))).toArray();
            taps *= offsets[d].length;
        }
        largest = LARGEST_FACTOR * noise.highest();
        risks = new double[(int) Math.min(MOST_CANDIDATES,
                1.5 + 2 * Math.log(largest / (SMALLEST_FACTOR * noise.level())) / Math.log(2))];
        siteShare = Math.min(1, Math.max(LEAST_SITES, TAP_BUDGET / taps) / pixels);
    }

    private static int[] offsets(double[] sigmas, int axis) {
        int radius = (int) Math.ceil(2.3 * Math.min(sigmas[axis], WIDEST_SIGMA));
        int stride = Math.max(1, (radius + MOST_TAPS[axis] - 1) / MOST_TAPS[axis]);
        return IntStream.rangeClosed(-(radius / stride), radius / stride).map(j -> j * stride).toArray();
    }

    /** The margin that patches need. */
    static int radius(double[] sigmas) {
        return Math.max(1, Math.max(-offsets(sigmas, 0)[0], -offsets(sigmas, 1)[0]));
    }

    void add(Patch patch, Neighbours neighbours) {
        Rectangle core = patch.core;
        int[] sites = IntStream.range(0, core.width * core.height).filter(i -> i * 0.7548776662 % 1 < siteShare)
                .map(i -> (core.y + i / core.width) * patch.width + core.x + i % core.width)
                .filter(at -> Double.isFinite(patch.values[at])).toArray();
        double[][] sums = new double[sites.length][3 * risks.length];
        for (int t = 0; t < offsets[3].length; t++) {
            for (int z = 0; z < offsets[2].length; z++) {
                Patch other = offsets[2][z] == 0 && offsets[3][t] == 0 ? patch
                        : neighbours.at(offsets[2][z], offsets[3][t]);
                for (int s = 0; other != null && s < sites.length; s++) {
                    addWindow(other, sites[s], patch.values[sites[s]], weights[2][z] * weights[3][t], sums[s]);
                }
            }
        }
        double[] local = new double[2];
        for (int s = 0; s < sites.length; s++) {
            int x = sites[s] % patch.width;
            int y = sites[s] / patch.width;
            if (patch.isInner(x, y)) {
                addRisks(sums[s], patch.analyse(x, y, local) ? noise.deviation(local[0]) / largest : 0);
            }
        }
    }

    /** Sums the weights and the first two moments of the differences, in units of the largest candidate. */
    private void addWindow(Patch patch, int site, double own, double planeWeight, double[] sums) {
        double inverse = 1 / largest;
        for (int j = 0; j < offsets[1].length; j++) {
            int y = site / patch.width + offsets[1][j];
            for (int i = 0; y >= 0 && y < patch.height && i < offsets[0].length; i++) {
                int x = site % patch.width + offsets[0][i];
                double difference = x < 0 || x >= patch.width ? Double.NaN
                        : (patch.values[y * patch.width + x] - own) * inverse;
                if (Math.abs(difference) < 5) {
                    double spatial = planeWeight * weights[1][j] * weights[0][i];
                    double range = Exp.of(-difference * difference / 2);
                    for (int k = 0; k < sums.length && range > 1e-6; k += 3) {
                        double weight = spatial * range;
                        sums[k] += weight;
                        sums[k + 1] += weight * difference;
                        sums[k + 2] += weight * difference * difference;
                        range *= range;
                    }
                }
            }
        }
    }

    private void addRisks(double[] sums, double deviation) {
        for (int k = 0; k < risks.length; k++) {
            double move = sums[3 * k + 1] / sums[3 * k];
            double variance = sums[3 * k + 2] / sums[3 * k] - move * move;
            double derivative = 1 / sums[3 * k] + variance * (1 << k);
            risks[k] += move * move + 2 * deviation * deviation * derivative;
        }
    }

    /** The least risk, refined by a parabola through its neighbours. */
    double best() {
        int best = 0;
        for (int k = 1; k < risks.length; k++) {
            best = risks[k] <= risks[best] ? k : best;
        }
        double position = best;
        if (best > 0 && best < risks.length - 1) {
            position += (risks[best - 1] - risks[best + 1])
                    / (2 * (risks[best - 1] - 2 * risks[best] + risks[best + 1]));
        }
        return largest * Math.pow(2, -position / 2);
    }
}
