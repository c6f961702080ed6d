package gpf.algorithm.tile;

/** The spatial weights along one axis. */
public final class SpatialKernel {
    private static final double GAUSSIAN_REACH = 3;
    private static final double FLAT = 0.9;

    public final Shape shape;
    public final double sigma;
    public final int radius;
    /** Weights at distances 0..radius; the whole window sums to 1. */
    public final double[] weights;

    /** How the weights fall. */
    public enum Shape {
        GAUSSIAN, BOX;

        /** In pixels, on an endless axis. */
        public double radius(double sigma) {
            return this == BOX ? Math.floor(sigma + 0.5) : Math.ceil(GAUSSIAN_REACH * sigma);
        }
    }

    /** Taps that can reach no pixel of an axis of this length are left out. */
    public SpatialKernel(Shape shape, double sigma, long length, Edge edge) {
        this.shape = shape;
        this.sigma = sigma;
        long full = length == 1 ? 0 : (long) shape.radius(sigma);
        radius = (int) (edge == Edge.IGNORE ? Math.min(full, length - 1) : full);
        weights = new double[radius + 1];
        weights[0] = 1;
        double sum = 1;
        for (int j = 1; j <= radius; j++) {
            weights[j] = Math.exp(-exponent(j));
            sum += 2 * weights[j];
        }
        for (int j = 0; j <= radius; j++) {
            weights[j] /= sum;
        }
    }

    /** The negative logarithm of the weight at a distance within the radius, relative to the centre. */
    public double exponent(int distance) {
        return shape == Shape.BOX || distance == 0 ? 0 : 0.5 * (distance / sigma) * (distance / sigma);
    }

    /**
     * The relative error of a sum with this many roundings. Equal terms all round the same way; others cancel, once
     * there are so many that the worst case is far out of reach.
     */
    public double roundingError(double roundings) {
        boolean flat = weights[radius] > FLAT * weights[0];
        return RowLoops.FLOAT_ROUNDING * (flat ? roundings : Math.min(roundings, 5 * Math.sqrt(roundings)));
    }

    public static SpatialKernel[] of(Shape shape, double[] sigmas, long[] dimensions, Edge edge) {
        SpatialKernel[] kernels = new SpatialKernel[sigmas.length];
        for (int d = 0; d < kernels.length; d++) {
            kernels[d] = new SpatialKernel(shape, sigmas[d], dimensions[d], edge);
        }
        return kernels;
    }

    public static int[] radii(SpatialKernel[] kernels) {
        int[] radii = new int[kernels.length];
        for (int d = 0; d < radii.length; d++) {
            radii[d] = kernels[d].radius;
        }
        return radii;
    }

    /** The pixels of the whole window. */
    public static double taps(SpatialKernel[] kernels) {
        double taps = 1;
        for (SpatialKernel kernel : kernels) {
            taps *= 2.0 * kernel.radius + 1;
        }
        return taps;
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
