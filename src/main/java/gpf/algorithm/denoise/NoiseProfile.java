package gpf.algorithm.denoise;

import java.io.Serializable;

/** All that the denoiser needs to know of an image. A part that is yet to be measured is NaN or null. Immutable. */
public final class NoiseProfile implements Serializable {
    public static final double MAX_CORRELATION = 0.95;
    public static final double MAX_SCALE = 20;
    public static final NoiseProfile UNKNOWN = new NoiseProfile(Double.NaN, Double.NaN, null, null, null);

    private static final long serialVersionUID = 2;
    /** A photon of more times the noise would overflow floats; no image has so few of them. */
    private static final double LARGEST_GAIN = 1e4;
    private static final double FURTHEST_DARK = 1e13;

    /** The standard deviation of the noise at the usual brightness; 0 leaves the image alone. */
    public final double noise;
    /** By how much the noise's variance grows with the brightness; negative in an inverted image. */
    public final double gain;
    private final double[] brightness;
    private final double[] correlation;
    private final double[] scales;

    /**
     * @param brightness the darkest, below which the noise falls no further, and the usual one
     * @param correlation per axis, between the noise of neighbouring pixels
     * @param scales per axis, the sigma in pixels of the Gaussian blur with the least error
     */
    public NoiseProfile(double noise, double gain, double[] brightness, double[] correlation, double[] scales) {
        this.noise = noise;
        this.gain = gain;
        this.brightness = copy(brightness);
        this.correlation = copy(correlation);
        this.scales = copy(scales);
    }

    private static double[] copy(double[] values) {
        return values == null ? null : values.clone();
    }

    public double[] brightness() {
        return copy(brightness);
    }

    public double[] correlation() {
        return copy(correlation);
    }

    public double[] scales() {
        return copy(scales);
    }

    public boolean isComplete() {
        return !Double.isNaN(noise + gain) && brightness != null && correlation != null && scales != null;
    }

    /** The standard deviation of the noise at a brightness. */
    public double noiseAt(double value) {
        return noise * Math.sqrt(curve(value).variance(0));
    }

    /** For values that are measured from an origin, in units of the noise. */
    public NoiseCurve curve(double origin) {
        if (gain == 0) {
            return new NoiseCurve(0, 1, 0);
        }
        double slope = Math.max(-LARGEST_GAIN, Math.min(LARGEST_GAIN, gain / noise));
        return new NoiseCurve(inUnits(brightness[0] - origin), 1 - slope * inUnits(brightness[1] - brightness[0]),
                slope);
    }

    private double inUnits(double difference) {
        return Math.max(-FURTHEST_DARK, Math.min(FURTHEST_DARK, difference / noise));
    }

    /** The correlation at a distance, given that of neighbours. It falls off as that of blurred noise does. */
    public static double correlationAt(double ofNeighbours, int distance) {
        return Math.pow(ofNeighbours, (double) distance * distance);
    }
}
