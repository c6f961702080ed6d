package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds how much of their noise neighbouring planes share, as they do with a camera's fixed pattern or after
 * interpolation. They share the specimen's fine texture too, but that grows with the light faster than noise does.
 */
final class SharedNoise {
    /** Less makes no difference. In a small sample, chance gives up to the next over the root of the cells' number. */
    private static final double LEAST = 0.04;
    private static final double CHANCE = 3;
    /** No camera's pattern is stronger. */
    private static final double STRONGEST_PATTERN = 0.6;
    /** This many times the rise from the darker half of the cells to the brighter is the specimen's. */
    private static final double SPECIMEN = 3;

    private SharedNoise() {
    }

    /** Along an axis after x and y, on which the sample has several planes; 1 if they are all the same. */
    static double along(int axis, PatchSample sample) {
        double near = share(sample, axis, 1);
        boolean still = near > STRONGEST_PATTERN && near < 1
                && share(sample, axis, sample.size[axis] - 1) > STRONGEST_PATTERN;
        return still ? 0 : near;
    }

    private static double share(PatchSample sample, int axis, int distance) {
        NoisePlanes sums = NoisePlanes.sums(sample, axis, distance);
        float[] brightness = sums.brightness(NoiseMap.CELL);
        float[] common = sums.energyTwice(NoiseMap.CELL);
        float[] apart = NoisePlanes.differences(sample, axis, distance).energyTwice(NoiseMap.CELL);
        int[] cells = IntStream.range(0, common.length).filter(i -> common[i] > 0).boxed()
                .sorted(Comparator.comparingDouble(i -> brightness[i])).mapToInt(i -> i).toArray();
        double[] halves = new double[2];
        Arrays.setAll(halves, half -> {
            int[] some = Arrays.copyOfRange(cells, half * cells.length / 2, (half + 1) * cells.length / 2);
            double ratio = Math.exp(Arrays.stream(some).filter(i -> apart[i] > 0)
                    .mapToDouble(i -> Math.log(apart[i] / common[i])).average().orElse(Double.NEGATIVE_INFINITY));
            return (1 - ratio) / (1 + ratio);
        });
        double share = (halves[0] + halves[1]) / 2 - SPECIMEN * Math.max(0, halves[1] - halves[0] - LEAST / 2);
        return share < Math.max(LEAST, Math.min(STRONGEST_PATTERN, CHANCE / Math.sqrt(cells.length))) ? 0 : share;
    }
}
