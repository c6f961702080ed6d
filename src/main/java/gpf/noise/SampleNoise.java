package gpf.noise;

import gpf.engine.denoise.NoiseProfile;
import gpf.engine.tile.Tile;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The level of a sample's noise, in its unit, and the correlation along each axis. */
final class SampleNoise {
    /** Less is more likely a sharp structure that stands still. */
    private static final double LEAST_BETWEEN_PLANES = 0.15;
    private static final int PIXELS = 1 << 14;

    final double level;
    final double[] correlation;

    SampleNoise(BrickSample sample) {
        NoiseSpectrum spectrum = new NoiseSpectrum(sample);
        level = spectrum.level;
        correlation = Arrays.copyOf(spectrum.correlation, sample.size.length);
        for (int axis = 2; axis < correlation.length && level > 0; axis++) {
            int stride = Tile.product(sample.size, 0, axis);
            int length = sample.size[axis];
            double found = length == 1 ? 0 : slope(sample, sample, stride, at -> at / stride % length < length - 1);
            correlation[axis] = found > LEAST_BETWEEN_PLANES ? Math.min(found, NoiseProfile.MAX_CORRELATION) : 0;
        }
    }

    /** How much of a pixel's noise shows in the other sample, this far on. Edges are left out. */
    static double slope(BrickSample sample, BrickSample other, int offset, IntPredicate usable) {
        NoiseModel model = sample.model;
        double products = 0;
        double squares = 0;
        for (int b = 0; b < sample.bricks.size(); b++) {
            double[] brick = sample.bricks.get(b);
            int step = 1 + 2 * (sample.bricks.size() * brick.length / PIXELS / 2);
            for (int at = b % step; at < brick.length; at += step) {
                if (model.isInner(at) && usable.test(at)) {
                    double own = model.residual(brick, at);
                    double there = model.residual(other.bricks.get(b), at + offset);
                    if (Math.abs(own) < 3 * model.deviation(brick, at) && !Double.isNaN(there)) {
                        products += own * there;
                        squares += own * own;
                    }
                }
            }
        }
        return squares > 0 ? products / squares : 0;
    }
}
