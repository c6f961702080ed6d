package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseCurve;
import gpf.algorithm.denoise.NoiseMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fits what a probe sees in small cells to a straight line over their brightness. Only edges are left out: the long
 * tail of single photons belongs to the noise.
 */
final class NoiseFit {
    private static final int ROUNDS = 6;
    /** The first rounds use all cells, because the line must come down to the noise from above. */
    private static final int OPEN_ROUNDS = 2;
    /** A cell whose squared slope is this many times what is usual holds an edge. */
    private static final double EDGE = 5;
    /** The value of no light is this many of a cell's standard errors within the darkest hundredth of the cells. */
    private static final double DARK_ERRORS = 2.5;
    /** A line counts as falling if the variance falls by this factor. */
    private static final double LEAST_FALL = 1.5;

    /** Of the cells in which nothing is missing, sorted. */
    final double[] brightnesses;

    private final NoisePlanes planes;
    private final float[] brightness;
    private final float[] slopes;
    private final int[] cells;

    NoiseFit(NoisePlanes planes) {
        this.planes = planes;
        brightness = planes.brightness(NoiseMap.CELL);
        slopes = planes.slopes(NoiseMap.CELL);
        cells = IntStream.range(0, slopes.length).filter(i -> !Float.isNaN(brightness[i] + slopes[i])).toArray();
        brightnesses = Arrays.stream(cells).mapToDouble(i -> brightness[i]).sorted().toArray();
    }

    /** Of the finest probe: rising, unless a falling line clearly fits. There must be some cells. */
    NoiseCurve rough() {
        float[] energy = planes.energy(NoiseMap.CELL, 1, 1);
        NoiseCurve rising = fit(energy, 1);
        NoiseCurve falling = rising.gain > 0 ? rising : fit(energy, -1);
        return falling.variance(quantile(0.01)) > LEAST_FALL * falling.darkVariance ? falling : rising;
    }

    /** It rises or falls as the rough one does. */
    NoiseCurve ofProbe(int step, NoiseCurve rough) {
        return step == 1 ? rough : fit(planes.energy(NoiseMap.CELL, step, step), rough.gain < 0 ? -1 : 1);
    }

    NoiseCurve ofFinestWaves(NoiseCurve rough) {
        return fit(planes.finest(NoiseMap.CELL), rough.gain < 0 ? -1 : 1);
    }

    private double quantile(double share) {
        return brightnesses[(int) (share * brightnesses.length)];
    }

    private NoiseCurve fit(float[] energy, int sign) {
        double darkest = quantile(sign > 0 ? 0.01 : 0.99);
        double[] there = Arrays.stream(cells).filter(i -> sign * (brightness[i] - darkest) <= 0)
                .mapToDouble(i -> energy[i]).filter(Double::isFinite).sorted().toArray();
        double dark = darkest + sign * Math.min(Math.abs(quantile(0.5) - darkest), there.length == 0 ? 0
                : DARK_ERRORS * Math.sqrt(Math.max(0, there[there.length / 2])) / NoiseMap.CELL);
        NoiseCurve curve = new NoiseCurve(dark, Arrays.stream(cells).mapToDouble(i -> energy[i])
                .filter(Double::isFinite).average().orElse(0), 0);
        for (int round = 0; round < ROUNDS; round++) {
            curve = refitted(energy, curve, dark, sign, round < OPEN_ROUNDS ? Double.POSITIVE_INFINITY : EDGE);
        }
        return curve;
    }

    /** In correlated noise, and in texture, slopes are steeper all over. */
    private double usualSlope(NoiseCurve curve) {
        int step = 1 + cells.length / 500;
        double[] ratios = IntStream.range(0, cells.length / step).map(k -> cells[k * step])
                .mapToDouble(i -> slopes[i] / curve.pixelVariance(brightness[i])).sorted().toArray();
        return Math.max(1, 2 * ratios[ratios.length / 4]);
    }

    /** By least squares, with each cell weighed by the inverse of its own variance. */
    private NoiseCurve refitted(float[] energy, NoiseCurve curve, double dark, int sign, double edge) {
        double steepest = edge * usualSlope(curve);
        double weights = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumXy = 0;
        for (int i : cells) {
            double x = sign * (brightness[i] - dark);
            double allowance = curve.pixelVariance(brightness[i]);
            if (slopes[i] > steepest * allowance || Float.isNaN(energy[i])) {
                continue;
            }
            double weight = 1 / (curve.variance(brightness[i]) * allowance);
            weights += weight;
            sumX += weight * x;
            sumY += weight * energy[i];
            sumXx += weight * x * x;
            sumXy += weight * x * energy[i];
        }
        double spread = sumXx - sumX * sumX / weights;
        double slope = spread > 0 ? Math.max(0, (sumXy - sumX * sumY / weights) / spread) : 0;
        return weights == 0 ? curve : new NoiseCurve(dark, (sumY - slope * sumX) / weights, sign * slope);
    }
}
