package gpf.engine.tile;

import java.util.stream.IntStream;

/** The truncated Gaussian along one axis. */
public final class SpatialKernel {
    public final double sigma;
    public final int radius;
    /** Weights at distances 0..radius; the whole window sums to 1. */
    public final double[] weights;

    /** Taps that can reach no pixel of an axis of this length are left out. */
    public SpatialKernel(double sigma, long length, Edge edge) {
        this(sigma, 3, length, edge);
    }

    /** A window that reaches this many sigmas, 3 at most. */
    public SpatialKernel(double sigma, double reach, long length, Edge edge) {
        this.sigma = sigma;
        long full = length == 1 ? 0 : (long) Math.ceil(reach * sigma);
        radius = (int) (edge == Edge.IGNORE ? Math.min(full, length - 1) : full);
        weights = new double[radius + 1];
        weights[0] = 1;
        double sum = 1;
        for (int j = 1; j <= radius; j++) {
            weights[j] = Math.exp(-0.5 * (j / sigma) * (j / sigma));
            sum += 2 * weights[j];
        }
        for (int j = 0; j <= radius; j++) {
            weights[j] /= sum;
        }
    }

    public static SpatialKernel[] of(double[] sigmas, long[] dimensions, Edge edge) {
        return IntStream.range(0, sigmas.length).mapToObj(d -> new SpatialKernel(sigmas[d], dimensions[d], edge))
                .toArray(SpatialKernel[]::new);
    }

    public int radius() {
        return radius;
    }

    /** The window's total weight relative to its centre: the inverse of the smallest possible denominator. */
    public static double mass(SpatialKernel[] kernels) {
        double mass = 1;
        for (SpatialKernel kernel : kernels) {
            mass /= kernel.weights[0];
        }
        return mass;
    }
}
