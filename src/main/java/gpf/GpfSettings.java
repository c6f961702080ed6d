package gpf;

import gpf.algorithm.bilateral.FilterParameters;
import gpf.algorithm.tile.Edge;
import gpf.algorithm.tile.SpatialKernel;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** The filter's parameters. Immutable; every method rejects a bad value with an {@link IllegalArgumentException}. */
public final class GpfSettings {
    public static final double DEFAULT_TOLERANCE = 0.01;
    public static final double MIN_TOLERANCE = 1e-5;
    public static final double MAX_TOLERANCE = 0.5;
    /** The largest spatial sigma, in pixels, unless the border is ignored. */
    public static final double MAX_SIGMA = 1000;
    public static final int MAX_DEGREE = 1000;

    private final double sigmaRange;
    private final double[] sigmas;
    private final double tolerance;
    private final OptionalInt degree;
    private final Border border;
    private final Kernel kernel;

    private GpfSettings(double sigmaRange, double[] sigmas, double tolerance, OptionalInt degree, Border border,
            Kernel kernel) {
        this.sigmaRange = sigmaRange;
        this.sigmas = sigmas;
        this.tolerance = tolerance;
        this.degree = degree;
        this.border = border;
        this.kernel = kernel;
    }

    /**
     * Settings with the Gaussian kernel, the default tolerance, automatic degrees and the border ignored.
     *
     * @param sigmas one spatial sigma per axis, in pixels; 0 leaves an axis alone
     * @param sigmaRange in the units of the image, or of the guide if there is one
     */
    public static GpfSettings of(double[] sigmas, double sigmaRange) {
        require(sigmaRange >= Double.MIN_NORMAL && Double.isFinite(sigmaRange), "sigma_range must be above 0",
                sigmaRange);
        double[] copy = sigmas.clone();
        require(copy.length > 0, "there must be one sigma per axis", "none");
        for (int d = 0; d < copy.length; d++) {
            require(copy[d] >= 0 && Double.isFinite(copy[d]), "the sigma of axis " + d + " must be 0 or more", copy[d]);
        }
        return new GpfSettings(sigmaRange, copy, DEFAULT_TOLERANCE, OptionalInt.empty(), Border.IGNORE,
                Kernel.GAUSSIAN);
    }

    /** The largest error at any pixel, in range sigmas; with a guide, in standard deviations of the input. */
    public GpfSettings withTolerance(double value) {
        require(value >= MIN_TOLERANCE && value <= MAX_TOLERANCE, "tolerance must be from 1e-5 to 0.5", value);
        return new GpfSettings(sigmaRange, sigmas, value, degree, border, kernel);
    }

    /** Runs the published algorithm instead, centred on the mean and with this degree. It keeps no tolerance. */
    public GpfSettings withDegree(int value) {
        require(value >= 0 && value <= MAX_DEGREE, "degree must be from 0 to " + MAX_DEGREE, value);
        return new GpfSettings(sigmaRange, sigmas, tolerance, OptionalInt.of(value), border, kernel);
    }

    public GpfSettings withBorder(Border value) {
        require(value != null, "border must be given", value);
        double widest = Arrays.stream(sigmas).max().orElse(0);
        require(value == Border.IGNORE || widest <= MAX_SIGMA,
                "with a mirrored or replicated border a sigma must be at most 1000", widest);
        return new GpfSettings(sigmaRange, sigmas, tolerance, degree, value, kernel);
    }

    /** With {@link Kernel#BOX}, the sigmas are radii. */
    public GpfSettings withKernel(Kernel value) {
        require(value != null, "kernel must be given", value);
        return new GpfSettings(sigmaRange, sigmas, tolerance, degree, border, value);
    }

    public double[] sigmas() {
        return sigmas.clone();
    }

    public double sigmaRange() {
        return sigmaRange;
    }

    public double tolerance() {
        return tolerance;
    }

    /** Empty when degrees are chosen to meet the tolerance. */
    public OptionalInt degree() {
        return degree;
    }

    public Border border() {
        return border;
    }

    public Kernel kernel() {
        return kernel;
    }

    /** For the slices along an axis. */
    GpfSettings without(int axis) {
        return new GpfSettings(sigmaRange, IntStream.range(0, sigmas.length).filter(d -> d != axis)
                .mapToDouble(d -> sigmas[d]).toArray(), tolerance, degree, border, kernel);
    }

    FilterParameters parameters() {
        return new FilterParameters(kernel.shape(), sigmas, Edge.valueOf(border.name()), sigmaRange, tolerance, degree);
    }

    SpatialKernel[] window(Interval image) {
        return parameters().kernels(Intervals.dimensionsAsLongArray(image));
    }

    @Override
    public String toString() {
        return "sigmas " + Arrays.toString(sigmas) + ", sigma_range " + sigmaRange + ", tolerance " + tolerance
                + ", degree " + (degree.isPresent() ? degree.getAsInt() : "auto") + ", border " + border
                + ", kernel " + kernel;
    }

    static void require(boolean holds, String rule, Object value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", not " + value);
        }
    }
}
