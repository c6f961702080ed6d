package gpf;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The stacks in test-images/spots, on which the walk-through counts: a dim cell each, with a known number of spots. */
public final class SpotStacks {
    public static final int SPOTS = 30;
    public static final int COUNT = 5;
    private static final int SIDE = 128;
    private static final int SLICES = 10;
    /** This one is taken with twice the camera's gain. */
    private static final int ODD = 4;

    private SpotStacks() {
    }

    /** The number counts from 1. */
    static ImagePlus acquire(int number) {
        Random random = new Random(number * 104729L);
        List<double[]> spots = new ArrayList<>();
        while (spots.size() < SPOTS) {
            double[] spot = {SIDE * random.nextDouble(), SIDE * random.nextDouble(), 2 + 5 * random.nextDouble(),
                20 + 10 * random.nextDouble()};
            if (radius(spot[0], spot[1]) < 0.85
                    && spots.stream().allMatch(other -> Math.hypot(spot[0] - other[0], spot[1] - other[1]) > 10)) {
                spots.add(spot);
            }
        }
        double gain = number == ODD ? 8 : 4;
        ImagePlus image = Images.of(16, new long[] {SIDE, SIDE, SLICES, 1}, IntStream.range(0, SIDE * SIDE * SLICES)
                .mapToDouble(i -> light(spots, i % SIDE, i / SIDE % SIDE, i / (SIDE * SIDE)))
                .map(light -> 100 + gain * (Images.poisson(light, random) + 0.75 * random.nextGaussian())).toArray());
        Images.calibrate(image, 0.1, 0.3);
        image.setDisplayRange(100, 100 + 45 * gain);
        return image;
    }

    /** 1 on the cell's outline. */
    private static double radius(double x, double y) {
        return Math.hypot((x - SIDE / 2.0) / 60, (y - SIDE / 2.0) / 54);
    }

    /** In photons. A spot has its x, y, z and height. */
    private static double light(List<double[]> spots, int x, int y, int z) {
        return 5 + 10 / (1 + Math.exp(40 * (radius(x, y) - 1))) + spots.stream().mapToDouble(spot -> spot[3]
                * Math.exp(-0.5 * (Math.pow(Math.hypot(x - spot[0], y - spot[1]) / 1.3, 2)
                + Math.pow((z - spot[2]) / 1.2, 2)))).sum();
    }
}
