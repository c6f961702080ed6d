package gpf.noise;

import gpf.engine.denoise.NoiseProfile;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tells correlated noise from structure by the shape of the spectrum. Against the squared frequency, the logarithm of
 * noise falls gently, and ever faster; structure, which the optics have blurred, falls steeply and then levels off into
 * the noise. So the noise is the innermost ring from which the slope no longer flattens, continued to frequency 0.
 * That needs no empty area in the image.
 */
final class NoiseSpectrum {
    private static final int LEAST_BLOCKS = 12;
    private static final double[] RINGS = {0.11, 0.16, 0.21, 0.26, 0.31, 0.36};
    private static final double RING_WIDTH = 0.13;
    /** The slope of noise that is blurred by 1.1 pixels. Optics blur by more, or leave a floor of white noise. */
    private static final double STEEPEST = 46;
    private static final double STEEPEST_ABOVE_A_FLOOR = 22;
    /** For empty blocks in an image with structure, which can hardly be anything but noise. */
    private static final double STEEPEST_IF_EMPTY = 80;
    private static final double TRUSTED_SLOPE = 27;
    private static final double OUTER_RINGS = 0.25;
    private static final double TRUSTED_OUTER_SLOPE = 20;
    /** Where no structure adds to it, the least of several rings reads this much too low. */
    private static final double LEVEL_GAIN = 1.07;
    private static final double LEAST_CORRELATION = 0.1;

    /** The standard deviation, in the sample's unit. */
    double level;
    /** No white noise can be larger than this. */
    double ceiling = Double.POSITIVE_INFINITY;
    /** Between neighbours along x and y. */
    final double[] correlation = new double[2];

    private final BlockSpectra spectra;
    private final double rounding;
    private final double modelLevel;
    private double floor;

    /** A Gaussian through the quiet spectrum in one ring. */
    private final class Fit {
        final double inner;
        final int[] cells;
        final double slopeX;
        final double slopeY;
        final double height;

        Fit(double inner) {
            this.inner = inner;
            cells = BlockSpectra.ring(inner, inner + RING_WIDTH);
            double[] x = over(cell -> Math.pow(BlockSpectra.fx(cell), 2));
            double[] y = over(cell -> Math.pow(BlockSpectra.fy(cell), 2));
            double[] log = over(cell -> Math.log(spectra.quiet[cell]));
            double determinant = covariance(x, x) * covariance(y, y) - Math.pow(covariance(x, y), 2);
            slopeX = Math.max(0, (covariance(x, y) * covariance(y, log) - covariance(y, y) * covariance(x, log))
                    / determinant);
            slopeY = Math.max(0, (covariance(x, y) * covariance(x, log) - covariance(x, x) * covariance(y, log))
                    / determinant);
            height = Math.exp(mean(log) + slopeX * mean(x) + slopeY * mean(y));
        }

        private double[] over(IntToDoubleFunction ofCell) {
            return Arrays.stream(cells).mapToDouble(ofCell).toArray();
        }

        double slope() {
            return (slopeX + slopeY) / 2;
        }

        double at(double fx, double fy) {
            return height * Math.exp(-slopeX * fx * fx - slopeY * fy * fy);
        }
    }

    NoiseSpectrum(BrickSample sample) {
        modelLevel = sample.model.level();
        level = modelLevel;
        spectra = new BlockSpectra(sample);
        rounding = sample.roundingVariance;
        if (level == 0 || spectra.count < LEAST_BLOCKS) {
            return;
        }
        // The lowest place, because noise that was averaged over a box has its zeros halfway out.
        floor = Arrays.stream(BlockSpectra.ring(0.3, 1)).mapToDouble(cell -> IntStream.range(0, 9)
                .mapToDouble(i -> spectra.quiet[cell + (i / 3 - 1) * BlockSpectra.SIDE + i % 3 - 1]).sum() / 9).min()
                .orElse(0);
        limitToFinestWaves();
        Fit fit = new Fit(RINGS[0]);
        for (int ring = 1; ring < RINGS.length; ring++) {
            Fit next = new Fit(RINGS[ring]);
            if (isNoise(fit, next)) {
                adopt(fit);
                return;
            }
            fit = next;
        }
    }

    /** In a nearly clean image the model sees structure, of which far less reaches the corner of the spectrum. */
    private void limitToFinestWaves() {
        double corner = Arrays.stream(BlockSpectra.ring(0.56, 1)).mapToDouble(cell -> spectra.overall[cell]).average()
                .orElse(0);
        ceiling = Math.sqrt(1.3 * corner);
        level = Math.min(level, ceiling);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    private static double covariance(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum() / a.length - mean(a) * mean(b);
    }

    private boolean isNoise(Fit fit, Fit next) {
        boolean onlyRounding = floor * spectra.quietUnit < 3 * rounding;
        boolean whiteFloor = !onlyRounding && floor > 4 * fit.at(0.42, 0.42);
        double beyond = (fit.inner + 0.18) / Math.sqrt(2);
        boolean steady = next.slope() > 0.85 * fit.slope() - 1.5 || onlyRounding && fit.at(beyond, beyond) < 4 * floor;
        double steepest = Math.max(fit.slopeX, fit.slopeY);
        double dispersion = spectra.dispersion(fit.cells);
        boolean empty = fit.inner == RINGS[0] && Math.abs(spectra.skew()) < 0.08 && dispersion < 5.5
                && spectra.quietBlocks.length > 0.3 * spectra.count && next.slope() > (whiteFloor ? 0.6 : 0.85)
                * fit.slope()
                && spectra.varianceOfMeans() > 0.5 * mean(spectra.quiet) * spectra.quietUnit;
        return steady && dispersion < (fit.inner > OUTER_RINGS ? 10 : 14)
                && steepest < (whiteFloor ? STEEPEST_ABOVE_A_FLOOR : STEEPEST)
                || empty && steepest < (whiteFloor ? STEEPEST : STEEPEST_IF_EMPTY);
    }

    /** The quiet spectrum, with the fit in place of its inner part. */
    private double[] continued(Fit fit) {
        // Structure may have made a steep fit steeper, and the error grows on the way in.
        double trusted = fit.inner > OUTER_RINGS ? TRUSTED_OUTER_SLOPE : spectra.skew() > 0.6 ? TRUSTED_SLOPE
                : fit.slope();
        double excess = Math.max(0, fit.slope() - trusted);
        double joint = fit.inner + (excess > 0 ? RING_WIDTH : RING_WIDTH / 2);
        return IntStream.range(0, BlockSpectra.CELLS).mapToDouble(cell -> {
            double frequency = BlockSpectra.frequency(cell);
            return frequency >= joint ? spectra.quiet[cell] : fit.at(BlockSpectra.fx(cell), BlockSpectra.fy(cell))
                    * Math.exp(excess * (frequency * frequency - joint * joint));
        }).toArray();
    }

    private void adopt(Fit fit) {
        double[] noise = continued(fit);
        double variance = integral(noise, (fx, fy) -> 1);
        double alongX = integral(noise, (fx, fy) -> Math.cos(2 * Math.PI * fx)) / variance;
        double alongY = integral(noise, (fx, fy) -> Math.cos(2 * Math.PI * fy)) / variance;
        if (Math.max(alongX, alongY) < LEAST_CORRELATION) {
            return;
        }
        correlation[0] = alongX < LEAST_CORRELATION / 2 ? 0 : Math.min(alongX, NoiseProfile.MAX_CORRELATION);
        correlation[1] = alongY < LEAST_CORRELATION / 2 ? 0 : Math.min(alongY, NoiseProfile.MAX_CORRELATION);
        // The noise of all blocks, bright ones too, can be no more than their power in any ring, and little
        // more than what is usual at their brightness.
        double scale = 1.4 * spectra.meanLevel();
        for (double inner : RINGS) {
            int[] cells = BlockSpectra.ring(inner, inner + RING_WIDTH);
            double expected = Arrays.stream(cells).mapToDouble(cell -> noise[cell]).average().orElse(0);
            double found = Arrays.stream(cells).mapToDouble(cell -> spectra.overall[cell]).average().orElse(0);
            if (inner == RINGS[0] || expected * spectra.quietUnit > 5 * rounding) {
                scale = Math.min(scale, found / expected);
            }
        }
        // Sharp edges add to every ring, but not to the model, which sees the noise unless rounding hides it.
        double gain = integral(noise, (fx, fy) -> Math.pow(4 * Math.sin(Math.PI * fx) * Math.sin(Math.PI * fy),
                4) / 36);
        if (gain * spectra.quietUnit > 3 * rounding) {
            scale = Math.min(scale, 1.3 * modelLevel * modelLevel / gain);
        }
        level = (fit.inner == RINGS[0] && spectra.skew() < 0.35 ? LEVEL_GAIN : 1) * Math.sqrt(scale * variance);
    }

    /** By the trapezoid rule, with the last cell standing in for the highest frequency too. */
    private static double integral(double[] spectrum, DoubleBinaryOperator factor) {
        int side = BlockSpectra.SIDE;
        double sum = 0;
        for (int y = 0; y <= side; y++) {
            for (int x = 0; x <= side; x++) {
                int cell = Math.max(1, Math.min(y, side - 1)) * side + Math.max(1, Math.min(x, side - 1));
                sum += spectrum[cell] * factor.applyAsDouble(x / (2.0 * side), y / (2.0 * side))
                        * (x % side == 0 ? 0.5 : 1) * (y % side == 0 ? 0.5 : 1);
            }
        }
        return sum / BlockSpectra.CELLS;
    }
}
