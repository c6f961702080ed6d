package gpf.algorithm.denoise;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What all steps of the denoiser share on one image; docs/denoiser-method.md has the steps. Immutable. */
public final class DenoiseParameters {
    /** The most planes to each side that are mixed one by one. */
    static final int NEAR = 7;

    /** Pixels further away than this move a result by a few thousandths of the noise. */
    private static final int HALO = 48;
    /** How many are, by the number of axes along which planes are mixed. */
    private static final int[] MOST_PLANES = {0, NEAR, 3, 1};
    private static final double WINDOW = 2;
    private static final double WIDE_WINDOW = 8;
    /** Of all blurs, in sigmas. */
    private static final double REACH = 2;

    final NoiseProfile profile;
    /** Of the whole image. */
    final double pixels;
    /** Along x and y. */
    final double[] correlation = new double[2];
    /** The factor on the noise's variance. */
    final float strength;
    /** How many times more of this noise the window leaves than of white noise, as a standard deviation. */
    final double loudness;
    /** Along x and y. */
    final boolean[] smoothed = new boolean[2];
    /** The blurs under which a place is judged, and its neighbourhood. */
    final PlaneKernel window;
    final PlaneKernel wideWindow;
    /** The share of the noise that planes have in common, such as a camera's fixed pattern. */
    final float shared;
    final int timeAxis;
    private final double[] widest = new double[2];
    private final int[] reach;
    private final int[] halo;

    /** The time axis need not be one of the image's. */
    public DenoiseParameters(NoiseProfile profile, double strength, long[] dimensions, int timeAxis) {
        this.timeAxis = timeAxis;
        this.profile = profile;
        this.strength = (float) strength;
        pixels = Arrays.stream(dimensions).asDoubleStream().reduce(1, (a, b) -> a * b);
        double[] scales = profile.scales();
        reach = new int[dimensions.length];
        Arrays.setAll(reach, d -> scales[d] > 0 && dimensions[d] > 1 ? 1 : 0);
        int[] mixed = IntStream.range(2, reach.length).filter(d -> reach[d] > 0).toArray();
        int planes = MOST_PLANES[Math.min(MOST_PLANES.length - 1, mixed.length)];
        Arrays.setAll(reach, d -> (int) Math.min(dimensions[d] - 1, reach[d] * (d < 2 ? HALO : planes)));
        halo = reach.clone();
        // Slices and far frames together would make each tile read a hundred times its own pixels. Two bins hold no
        // more than the near frames do.
        if (mixed.length == 1 && mixed[0] == timeAxis && dimensions[timeAxis] > 2 * FrameBins.FRAMES) {
            halo[timeAxis] = (int) Math.min(dimensions[timeAxis] - 1, FrameBins.REACH);
        }
        shared = (float) Arrays.stream(mixed).mapToDouble(d -> profile.correlation()[d]).max().orElse(0);
        for (int d = 0; d < 2; d++) {
            smoothed[d] = d < reach.length && reach[d] > 0;
            correlation[d] = smoothed[d] ? profile.correlation()[d] : 0;
            // A mirrored blur of a short axis is no quieter than the mean of that axis.
            widest[d] = smoothed[d] ? dimensions[d] / (2 * Math.sqrt(Math.PI)) : 0;
        }
        window = blur(WINDOW);
        wideWindow = blur(WIDE_WINDOW);
        loudness = Math.sqrt(Detail.variance(window, null, correlation) / Detail.variance(window, null, new double[2]));
    }

    PlaneKernel blur(double sigma) {
        return new PlaneKernel(sigma, REACH, widest);
    }

    public boolean changesAnything() {
        return profile.noise >= Double.MIN_NORMAL && (smoothed[0] || smoothed[1]);
    }

    boolean mixesFrames() {
        return timeAxis < reach.length && reach[timeAxis] > 0;
    }

    boolean mixesFarFrames() {
        return mixesFrames() && halo[timeAxis] > reach[timeAxis];
    }

    /** Whether a tile needs its planes only while they are near the one in hand. */
    boolean slides() {
        return Arrays.stream(reach).skip(2).filter(planes -> planes > 0).count() == 1 && !mixesFarFrames();
    }

    boolean mixesPlanes() {
        return Arrays.stream(reach).skip(2).anyMatch(planes -> planes > 0);
    }

    /** The spatial sigmas: those of the guided pass, and the widest across planes. */
    public double[] sigmas() {
        double[] sigmas = new double[reach.length];
        Arrays.setAll(sigmas, d -> reach[d] == 0 || !changesAnything() ? 0 : d < 2 ? GuidedPass.SIGMA
                : halo[d] > reach[d] ? Math.rint(FrameBins.SIGMA) : PlaneMeans.SIGMAS[PlaneMeans.SIGMAS.length - 1]);
        return sigmas;
    }

    /** About the range sigma at the usual brightness, where there is no structure. */
    public double sigmaRange() {
        return changesAnything() ? profile.noise * Math.sqrt(strength) * PlaneDenoiser.range(this)
                * Math.pow(Guide.LEAST_GRAIN, 0.75) : 0;
    }

    /** How far around its own pixels a tile needs the input. */
    int[] halo() {
        return halo.clone();
    }

    /** The same without the far frames, which are only binned. */
    int[] nearReach() {
        return reach.clone();
    }
}
