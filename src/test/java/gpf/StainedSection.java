package gpf;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A simulated section in red, green and blue, with blue nuclei in a brown stain that is just as bright. */
public record StainedSection(int side, List<double[]> clean, List<double[]> noisy) {
    /** The optical densities of haematoxylin and DAB (Ruifrok and Johnston, 2001). */
    private static final double[] HAEMATOXYLIN = {0.65, 0.70, 0.29};
    private static final double[] DAB = {0.27, 0.57, 0.78};
    private static final double NOISE = 12;

    public static StainedSection of(int side, long seed) {
        Random random = new Random(seed);
        long[] size = {side, side};
        double[] nuclei = patches(size, 3.5, 1, random);
        double[] stained = patches(size, 11, -0.2, random);
        List<double[]> clean = IntStream.range(0, 3).mapToObj(c -> IntStream.range(0, side * side).mapToDouble(i -> 235
                * Math.exp(-(0.15 + 0.85 * nuclei[i]) * HAEMATOXYLIN[c] - 1.15 * stained[i] * (1 - nuclei[i]) * DAB[c]))
                .toArray()).toList();
        return new StainedSection(side, clean, clean.stream().map(values -> Arrays.stream(values)
                .map(value -> Math.max(0, Math.min(255, Math.rint(value + NOISE * random.nextGaussian())))).toArray())
                .toList());
    }

    /** From 0 to 1, with edges about a pixel wide: where blurred noise exceeds so many of its deviations. */
    private static double[] patches(long[] size, double sigma, double threshold, Random random) {
        double[] field = NoisyScene.blurred(random.doubles(size[0] * size[1]).map(u -> u - 0.5).toArray(), size, sigma,
                sigma);
        double deviation = Scenes.deviation(field);
        return NoisyScene.blurred(Arrays.stream(field).map(value -> value > threshold * deviation ? 1 : 0).toArray(),
                size, 0.6, 0.6);
    }

    /** Filters it as RGB with these options. */
    public List<double[]> filtered(String options) {
        ImagePlus result = Images.filter(Images.of(24, new long[] {side, side, 1, 1}, noisy.toArray(double[][]::new)),
                null, options);
        return IntStream.range(0, 3).mapToObj(c -> Images.channel(result, c)).toList();
    }

    public double meanSquare(List<double[]> result) {
        return IntStream.range(0, 3).mapToDouble(c -> Scenes.meanSquare(clean.get(c), result.get(c))).sum() / 3;
    }
}
