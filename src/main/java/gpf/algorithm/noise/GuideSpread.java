package gpf.algorithm.noise;

import java.util.stream.DoubleStream;

/** The range sigmas that are worth trying with a guide, in its sample's unit. */
final class GuideSpread {
    private static final int REACH = 3;
    /** The share of the guide that is taken to be free of structure. */
    private static final double QUIET_SHARE = 0.3;
    /** From that quantile of the bends of noise to a little under twice its deviation. */
    private static final double FLOOR_FACTOR = 4;
    private static final double WIDEST_RATIO = 400;

    /**
     * A guide may be a blurred copy of the image. Below the grain that is left in it, the filter would copy that grain,
     * which no estimate from the image alone can see.
     */
    final double leastSigma;
    final double largestSigma;

    GuideSpread(PatchSample guide) {
        DoubleStream.Builder bends = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        int width = guide.size[0];
        for (double[] patch : guide.patches) {
            int step = 1 + 2 * (guide.patches.size() * patch.length / 16384);
            for (int at = 0; at < patch.length; at += step) {
                values.add(patch[at]);
                if (at % width >= REACH && at % width < width - REACH) {
                    bends.add(Math.abs(patch[at] - (patch[at - REACH] + patch[at + REACH]) / 2));
                }
            }
        }
        double[] sorted = values.build().filter(Double::isFinite).sorted().toArray();
        double[] grain = bends.build().filter(Double::isFinite).sorted().toArray();
        double range = sorted.length == 0 ? 0 : sorted[sorted.length - 1 - sorted.length / 1000]
                - sorted[sorted.length / 1000];
        double floor = grain.length == 0 ? 0 : FLOOR_FACTOR * grain[(int) (QUIET_SHARE * grain.length)];
        // A constant guide has no edges, so any sigma gives the same blur.
        largestSigma = Math.max(range > 0 ? range / 2 : 1, 3 * floor);
        leastSigma = Math.max(floor, largestSigma / WIDEST_RATIO);
    }
}
