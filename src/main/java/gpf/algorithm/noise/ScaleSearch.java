package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseProfile;
import gpf.algorithm.tile.Tile;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the Gaussian blur with the least error, by Stein's unbiased estimate of it in the spectrum of a sample. */
final class ScaleSearch {
    private static final double SMALLEST = 0.25;
    private static final double LARGEST = 8;
    private static final double LARGEST_ACROSS = 3;
    private static final double STEP = Math.pow(2, 1.0 / 16);
    private static final int RINGS = 32;
    /** Power up to this many times the expected noise is noise. Too little smoothing costs more than too much. */
    private static final double WHITE_MARGIN = 1.1;
    private static final double CORRELATED_MARGIN = 1.3;
    /** Planes stay apart if more than this share of their structure is not in the next plane. */
    private static final double MOST_UNSHARED = 0.6;
    /** Structure of less than this share of the noise's energy, both blurred, may be chance or a misjudged noise. */
    private static final double FAINT = 0.6;
    private static final double LEAST_ACROSS = 0.3;
    /** The share of the error that a blur across planes must save. */
    private static final double LEAST_SAVING = 0.01;

    private final int[] size;
    private final double[] power;
    private final double[] noise;
    private final double[] scales;

    ScaleSearch(int[] size, double[] power, double level, double[] correlation) {
        this.size = size;
        this.power = power;
        scales = new double[size.length];
        noise = outerProduct(d -> response(size[d], 8, j -> NoiseProfile.correlationAt(correlation[d], j), false));
        int[] ring = IntStream.range(0, size[0] * size[1]).map(i -> (int) Math.round(RINGS / 2.0
                * Math.hypot((double) (i % size[0]) / size[0], (double) (i / size[0]) / size[1]))).toArray();
        double[] found = new double[RINGS];
        double[] expected = new double[RINGS];
        for (int i = 0; i < power.length; i++) {
            noise[i] = Math.max(noise[i], 1e-3) * level * level;
            found[ring[i % ring.length]] += power[i];
            expected[ring[i % ring.length]] += noise[i];
        }
        double margin = correlation[0] + correlation[1] > 0 ? CORRELATED_MARGIN : WHITE_MARGIN;
        Arrays.setAll(noise, i -> noise[i] * Math.min(margin,
                found[ring[i % ring.length]] / expected[ring[i % ring.length]]));
    }

    /** Of symmetric taps, at the frequencies of an axis of this length. */
    private static double[] response(int length, int radius, IntToDoubleFunction tap, boolean normalised) {
        double[] response = new double[length];
        double[] taps = IntStream.rangeClosed(0, length == 1 ? 0 : radius).mapToDouble(tap).toArray();
        for (int k = 0; k < length; k++) {
            double twice = 2 * Math.cos(Math.PI * k / length);
            double before = 2;
            double wave = twice;
            response[k] = taps[0];
            for (int j = 1; j < taps.length; j++) {
                response[k] += taps[j] * wave;
                double next = twice * wave - before;
                before = wave;
                wave = next;
            }
        }
        double sum = normalised ? response[0] : 1;
        return Arrays.stream(response).map(value -> value / sum).toArray();
    }

    private double[] outerProduct(IntFunction<double[]> ofAxis) {
        double[] product = {1};
        for (int d = 0; d < size.length; d++) {
            double[] factors = ofAxis.apply(d);
            double[] grown = new double[product.length * factors.length];
            for (int k = 0; k < factors.length; k++) {
                for (int i = 0; i < product.length; i++) {
                    grown[k * product.length + i] = product[i] * factors[k];
                }
            }
            product = grown;
        }
        return product;
    }

    private double[] blur() {
        return outerProduct(d -> response(size[d], (int) Math.ceil(3.5 * scales[d]),
                j -> j == 0 ? 1 : Math.exp(-0.5 * j * j / (scales[d] * scales[d])), true));
    }

    private double risk() {
        double[] kept = blur();
        double sum = 0;
        for (int i = 0; i < kept.length; i++) {
            sum += (1 - kept[i]) * (1 - kept[i]) * power[i] + (2 * kept[i] - 1) * noise[i];
        }
        return sum;
    }

    /** Those of some axes along which the planes are not seen to differ. A few spots are too little to tell. */
    int[] related(int[] axes) {
        optimise(0);
        return Arrays.stream(axes).filter(d -> unshared(d) < MOST_UNSHARED).toArray();
    }

    /** One per axis, equal for x and y. */
    double[] best(int[] related) {
        optimise(0);
        for (int round = 0; round < 2 && related.length > 0; round++) {
            Arrays.stream(related).forEach(this::optimise);
            optimise(0);
        }
        // A blur may gain nothing across planes where the denoiser, which judges each place, does.
        Arrays.stream(related).forEach(d -> scales[d] = Math.max(scales[d], LEAST_ACROSS));
        return scales;
    }

    /** A coarse scan, because the risk may have several minima, and then a fine one. */
    private void optimise(int axis) {
        double best = 0;
        set(axis, 0);
        double alone = risk();
        double least = axis == 0 ? Double.POSITIVE_INFINITY : alone - LEAST_SAVING * Math.abs(alone);
        double largest = axis == 0 ? LARGEST : LARGEST_ACROSS;
        for (int stride = 8; stride > 0; stride /= 2) {
            double factor = Math.pow(STEP, stride);
            double[] tried = stride < 8 ? new double[] {best / factor, best * factor}
                    : DoubleStream.iterate(SMALLEST, scale -> scale * factor).limit(11).toArray();
            for (double scale : tried) {
                set(axis, scale);
                double risk = scale < SMALLEST || scale > largest ? least : risk();
                best = risk < least ? scale : best;
                least = Math.min(least, risk);
            }
        }
        set(axis, best);
    }

    private void set(int axis, double scale) {
        Arrays.fill(scales, axis, Math.max(2, axis + 1), scale);
    }

    /** One less the correlation of neighbouring planes' structure, without the mean and the slopes of each. */
    private double unshared(int axis) {
        double[] kept = blur();
        int stride = Tile.product(size, 0, axis);
        double unshared = 0;
        double all = 0;
        double doubt = 0;
        for (int i = 0; i < power.length; i++) {
            if (i % size[0] + i / size[0] % size[1] > 1) {
                double structure = kept[i] * kept[i] * (power[i] - noise[i]);
                all += structure;
                unshared += structure * (1 - Math.cos(Math.PI * (i / stride % size[axis]) / size[axis]));
                doubt += FAINT * kept[i] * kept[i] * noise[i];
            }
        }
        // Mirrored at its ends, a short patch of unrelated planes has this correlation.
        double chance = 1.0 / size[axis];
        return unshared / (1 - chance) / Math.max(all, doubt);
    }
}
