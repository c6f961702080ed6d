package gpf.algorithm.denoise;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A Gaussian within the plane. Immutable. */
final class PlaneKernel {
    /** The distance between taps. More than 1 is as good for a source that is smooth already. */
    final int step;
    /** Along x and y, from the middle outwards. */
    final float[][] taps = new float[2][];

    /** The reach is in sigmas. Along each axis, the sigma is held to the widest. */
    PlaneKernel(double sigma, double reach, int step, double[] widest) {
        this.step = step;
        for (int axis = 0; axis < 2; axis++) {
            double width = Math.min(sigma, widest[axis]) / step;
            double[] weights = IntStream.rangeClosed(0, (int) Math.ceil(reach * width))
                    .mapToDouble(j -> j == 0 ? 1 : Math.exp(-0.5 * j * j / (width * width))).toArray();
            double sum = -1;
            for (double weight : weights) {
                sum += 2 * weight;
            }
            taps[axis] = new float[weights.length];
            for (int j = 0; j < weights.length; j++) {
                taps[axis][j] = (float) (weights[j] / sum);
            }
        }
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
