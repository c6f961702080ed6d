package gpf.algorithm.denoise;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A Gaussian within the plane. Immutable. */
final class PlaneKernel {
    /** A blur of this sigma along both axes runs on the coarse grid. */
    private static final double WIDE = 5;

    /** Along x and y, from the middle outwards. */
    final float[][] taps;
    /** Those that stand in for them on the {@link CoarseGrid}; null if the blur is too narrow for that. */
    final float[][] coarseTaps;

    /** The reach is in sigmas. Along each axis, the sigma is held to the widest. */
    PlaneKernel(double sigma, double reach, double[] widest) {
        double[] sigmas = Arrays.stream(widest).map(most -> Math.min(sigma, most)).toArray();
        taps = Arrays.stream(sigmas).mapToObj(each -> bell(each, reach)).toArray(float[][]::new);
        coarseTaps = Math.min(sigmas[0], sigmas[1]) < WIDE ? null : Arrays.stream(sigmas)
                .mapToObj(each -> bell(Math.sqrt(each * each - CoarseGrid.VARIANCE) / CoarseGrid.CELL, reach))
                .toArray(float[][]::new);
    }

    private static float[] bell(double sigma, double reach) {
        double[] weights = IntStream.rangeClosed(0, (int) Math.ceil(reach * sigma))
                .mapToDouble(j -> j == 0 ? 1 : Math.exp(-0.5 * j * j / (sigma * sigma))).toArray();
        double sum = 2 * Arrays.stream(weights).sum() - 1;
        float[] taps = new float[weights.length];
        for (int j = 0; j < weights.length; j++) {
            taps[j] = (float) (weights[j] / sum);
        }
        return taps;
    }

    /**
     * Along one axis, the covariance of noise that was blurred by this kernel with the same blurred by another, at
     * distances from 0 to below the count. The noise's own correlation is given from distance 0 on.
     */
    double[] covariance(PlaneKernel other, int axis, double[] correlation, int count) {
        double[] both = spread(spread(correlation, taps[axis]), other.taps[axis]);
        return Arrays.copyOf(both, count);
    }

    private static double[] spread(double[] symmetric, float[] weights) {
        double[] out = new double[symmetric.length + weights.length - 1];
        for (int i = 0; i < out.length; i++) {
            for (int j = 1 - weights.length; j < weights.length; j++) {
                int from = Math.abs(i - j);
                out[i] += from < symmetric.length ? weights[Math.abs(j)] * symmetric[from] : 0;
            }
        }
        return out;
    }
}
