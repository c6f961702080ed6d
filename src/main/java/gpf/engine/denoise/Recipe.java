package gpf.engine.denoise;

import java.util.Arrays;

/**
 * What all steps of the denoiser share on one image; docs/denoiser-method.md has them. Their constants are those with
 * the least error on real and simulated microscopy that still keep spots and brief events. Immutable.
 */
public final class Recipe {
    /** Pixels further away than this move a result by a few thousandths of the noise. */
    private static final int HALO = 48;
    private static final double STRENGTH_POWER = 0.6;
    private static final double WIDE_WINDOW = 8.53;
    /** The most planes that are mixed to each side, by the number of axes along which they are. */
    private static final int[] MOST_PLANES = {0, 7, 3, 1};
    /** The sigma at which the loudness of correlated noise is taken. */
    private static final double USUAL_BLUR = 2;

    final NoiseProfile profile;
    /** Of the whole image. */
    final double pixels;
    /** The larger of the scales along x and y. */
    final double scale;
    /** Along x and y. */
    final double[] correlation = new double[2];
    /** The factor by which the strength makes the noise seem larger. */
    final float strength;
    /** How many times more of this noise a blur leaves than of white noise, as a standard deviation. */
    final double loudness;
    /** Along x and y. */
    final boolean[] smoothed = new boolean[2];
    /** For what is judged over a neighbourhood, and not at a place. */
    final PlaneKernel wide;
    private final double[] widest = new double[2];
    private final int[] reach;

    public Recipe(NoiseProfile profile, double strength, long[] dimensions) {
        this.profile = profile;
        this.strength = (float) Math.pow(strength, STRENGTH_POWER);
        pixels = Arrays.stream(dimensions).asDoubleStream().reduce(1, (a, b) -> a * b);
        double[] scales = profile.scales();
        scale = Arrays.stream(scales).limit(2).reduce(0, Math::max);
        reach = new int[dimensions.length];
        Arrays.setAll(reach, d -> scales[d] > 0 && dimensions[d] > 1 ? 1 : 0);
        int planes = MOST_PLANES[Math.min(MOST_PLANES.length - 1, Arrays.stream(reach).skip(2).sum())];
        Arrays.setAll(reach, d -> (int) Math.min(dimensions[d] - 1, reach[d] * (d < 2 ? HALO : planes)));
        for (int d = 0; d < 2; d++) {
            smoothed[d] = d < reach.length && reach[d] > 0;
            correlation[d] = smoothed[d] ? profile.correlation()[d] : 0;
            // A mirrored blur of a short axis is no quieter than the mean of that axis.
            widest[d] = smoothed[d] ? dimensions[d] / (2 * Math.sqrt(Math.PI)) : 0;
        }
        loudness = Math.sqrt(Band.varianceLeft(blur(USUAL_BLUR), correlation)
                / Band.varianceLeft(blur(USUAL_BLUR), new double[2]));
        wide = sparseWindow(WIDE_WINDOW, 2);
    }

    /** For values. */
    PlaneKernel blur(double sigma) {
        return new PlaneKernel(sigma, 2.6, 1, widest);
    }

    /** For weights and means, whose tails matter little. */
    PlaneKernel window(double sigma) {
        return new PlaneKernel(sigma, 2, 1, widest);
    }

    /** The same for what is smooth already. */
    PlaneKernel sparseWindow(double sigma, int step) {
        return new PlaneKernel(sigma, 1.7, step, widest);
    }

    public boolean changesAnything() {
        return profile.noise >= Double.MIN_NORMAL && (smoothed[0] || smoothed[1]);
    }

    /** How many planes are mixed to each side along an axis after x and y. */
    public int planesMixed(int axis) {
        return axis >= 2 && changesAnything() ? reach[axis] : 0;
    }

    boolean mixesPlanes() {
        return Arrays.stream(reach).skip(2).anyMatch(planes -> planes > 0);
    }

    /** The spatial sigmas: those of the guided pass, and the widest across planes. */
    public double[] sigmas() {
        double[] sigmas = new double[reach.length];
        Arrays.setAll(sigmas, d -> reach[d] == 0 || !changesAnything() ? 0 : d < 2 ? GuidedPass.SIGMA
                : PlaneMixer.widestSigma());
        return sigmas;
    }

    /** About the range sigma at the usual brightness, where there is no structure. */
    public double sigmaRange() {
        return changesAnything() ? profile.noise * Guide.coarseRange(this) : 0;
    }

    /** How far around its own pixels a tile needs the input. A plane's test looks at the next planes too. */
    int[] halo() {
        int[] halo = reach.clone();
        Arrays.setAll(halo, d -> reach[d] + (d >= 2 && reach[d] > 0 ? 1 : 0));
        return halo;
    }
}
