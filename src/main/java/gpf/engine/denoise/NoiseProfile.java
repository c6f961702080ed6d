package gpf.engine.denoise;

import java.io.Serializable;

/** All that the denoiser needs to know of an image. Immutable. */
public final class NoiseProfile implements Serializable {
    private static final long serialVersionUID = 1;

    public static final double MAX_CORRELATION = 0.95;
    public static final double MAX_SCALE = 20;

    /** The standard deviation of the noise; 0 leaves the image alone. */
    public final double noise;
    private final double[] correlation;
    private final double[] scales;

    /**
     * @param correlation per axis, between the noise of neighbouring pixels
     * @param scales per axis, the sigma in pixels of the Gaussian blur with the least error
     */
    public NoiseProfile(double noise, double[] correlation, double[] scales) {
        this.noise = noise;
        this.correlation = correlation.clone();
        this.scales = scales.clone();
    }

    public double[] correlation() {
        return correlation.clone();
    }

    public double[] scales() {
        return scales.clone();
    }

    /** The correlation at a distance, given that of neighbours. It falls off as that of blurred noise does. */
    public static double correlationAt(double ofNeighbours, int distance) {
        return Math.pow(ofNeighbours, (double) distance * distance);
    }
}
