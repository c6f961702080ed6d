package gpf.engine.denoise;

import gpf.engine.tile.Edge;
import gpf.engine.tile.SpatialKernel;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The widths and strengths of the denoiser's steps, from a profile. The constants are those with the least error over
 * real and simulated microscopy; docs/denoising.md has the steps. Immutable.
 */
public final class Recipe {
    /** How far each pixel of the guide moves towards its neighbours along the structure, in squared scales. */
    static final double STEERING = 0.66;
    /** The share of the finest grain that the pass leaves which is taken out afterwards. */
    static final float POLISH = 0.65f;
    /** Grain above this many times the guide's noise is an edge, and stays. */
    private static final double POLISH_LIMIT = 5.75;
    /** A pixel whose guide stands this many times its noise above its surroundings is half a peak. */
    static final double PEAK_HEIGHT = 2.3;
    /** A pixel this many times the noise from its guide lies on an edge too sharp for that, and is left out. */
    static final float SHARP_EDGE = 20;
    /** A window's reach in sigmas: its far taps do no good for what they cost. */
    private static final double REACH = 2.3;
    private static final double WIDEST_PASS = 16;
    private static final double WIDEST_MEAN = 32;
    /** Correlated noise tends to have more slow waves than its neighbours tell. */
    private static final double CORRELATED_GAIN = 0.25;

    public final double sigmaRange;
    /** Of the whole image. */
    final double pixels;
    final double noise;
    final double guideNoise;
    final double polishLimit;
    /** The geometric mean of the scales within a plane. */
    final double planeScale;
    final SpatialKernel[] guide;
    final SpatialKernel[] orientation;
    final SpatialKernel[] pass;
    final SpatialKernel[] polish;
    final SpatialKernel[] peaks;
    final SpatialKernel[] localMean;

    public Recipe(NoiseProfile profile, double strength, long[] dimensions) {
        double[] measured = profile.scales();
        Arrays.setAll(measured, d -> d >= 2 && dimensions[d] == 1 ? 0 : measured[d]);
        double[] correlation = profile.correlation();
        double gain = Math.pow(strength, 0.6);
        double[] scales = Arrays.stream(measured).map(scale -> scale * gain).toArray();
        double scale = Math.sqrt(measured[0] * measured[Math.min(1, measured.length - 1)]);
        noise = profile.noise;
        pixels = Arrays.stream(dimensions).asDoubleStream().reduce(1, (a, b) -> a * b);
        planeScale = scale * gain;
        double left = 1;
        SpatialKernel[] unscaled = guide(measured, dimensions);
        for (int d = 0; d < scales.length; d++) {
            left *= varianceLeft(unscaled[d], correlation[d]);
        }
        guideNoise = noise * Math.sqrt(left);
        boolean volume = IntStream.range(2, scales.length).anyMatch(d -> unscaled[d].radius > 0);
        // Where even the faintest blur would harm, a pass finds only chance matches.
        double fade = ramp(Arrays.stream(scales).max().orElse(0), 0.3, 0.38);
        sigmaRange = fade * gain * guideNoise * (volume ? 3.1 : 2.4) * Math.pow(scale, scale < 1 ? 0.45 : -0.1)
                * (1 + CORRELATED_GAIN * Math.min(correlation[0], correlation[Math.min(1, scales.length - 1)]));
        polishLimit = fade * gain * guideNoise * POLISH_LIMIT;
        guide = guide(scales, dimensions);
        orientation = kernels(scales, dimensions, 1.5, g -> Math.min(12, 4 * g + 1), g -> 0);
        pass = kernels(scales, dimensions, REACH, volume ? g -> 4 * Math.pow(g, 0.25) * Math.max(1, g / 3)
                : Recipe::passSigma, g -> 3 * Math.pow(g, 0.8));
        polish = kernels(scales, dimensions, REACH, g -> 0.9 * g, g -> 0.7 * g);
        peaks = kernels(scales, dimensions, 2, g -> 1.7 * g, g -> 1.5 * g);
        // Taken within one plane, the mean must be wider to be as quiet as what several planes have given.
        double widening = 1.6 * Math.sqrt(IntStream.range(2, scales.length).filter(d -> guide[d].radius > 0)
                .mapToDouble(d -> Math.max(1, 1.5 * scales[d])).reduce(1, (a, b) -> a * b));
        localMean = kernels(scales, dimensions, 1.5, g -> Math.min(WIDEST_MEAN, widening * passSigma(g)), g -> 0);
    }

    private static double ramp(double value, double from, double to) {
        return Math.max(0, Math.min(1, (value - from) / (to - from)));
    }

    private static SpatialKernel[] guide(double[] scales, long[] dimensions) {
        return kernels(scales, dimensions, 3, g -> g + ramp(g, 0.27, 0.55) * (1.1 * Math.pow(g, 0.7) - g),
                g -> 1.1 * Math.pow(g, 0.9));
    }

    private static double passSigma(double scale) {
        return Math.min(WIDEST_PASS, 5 * Math.pow(scale, 0.7));
    }

    /** The sigmas within a plane, and across planes, are functions of the scale. */
    private static SpatialKernel[] kernels(double[] scales, long[] dimensions, double reach,
            DoubleUnaryOperator within, DoubleUnaryOperator across) {
        return IntStream.range(0, scales.length).mapToObj(d -> new SpatialKernel(
                scales[d] > 0 ? (d < 2 ? within : across).applyAsDouble(scales[d]) : 0, reach, dimensions[d],
                Edge.IGNORE)).toArray(SpatialKernel[]::new);
    }

    private static double varianceLeft(SpatialKernel kernel, double correlation) {
        double sum = 0;
        for (int i = -kernel.radius; i <= kernel.radius; i++) {
            for (int j = -kernel.radius; j <= kernel.radius; j++) {
                sum += kernel.weights[Math.abs(i)] * kernel.weights[Math.abs(j)]
                        * NoiseProfile.correlationAt(correlation, i - j);
            }
        }
        return sum;
    }

    public boolean changesAnything() {
        return sigmaRange >= Double.MIN_NORMAL;
    }

    /** The spatial sigmas of the guided pass. */
    public double[] sigmas() {
        return Arrays.stream(pass).mapToDouble(kernel -> kernel.radius == 0 ? 0 : kernel.sigma).toArray();
    }

    /** How far around its own pixels a tile needs the result of the pass. */
    int reachAfterPass(int axis) {
        return 2 * polish[axis].radius + peaks[axis].radius + localMean[axis].radius;
    }

    /** How far around them it needs the input; hot pixels and gradients each add a pixel. */
    int reach(int axis) {
        int inPlane = axis < 2 && guide[axis].radius > 0 ? 2 : 0;
        return reachAfterPass(axis) + Math.max(pass[axis].radius, localMean[axis].radius) + orientation[axis].radius
                + guide[axis].radius + inPlane;
    }
}
