package gpf.algorithm.denoise;

/**
 * The noise's variance by brightness: level as far as the value of no light, and a straight line from there on. In an
 * inverted image the gain is negative, and less light is a higher value. Immutable.
 */
public final class NoiseCurve {
    /** Even the darkest place is taken to get this many photons, so that nothing is divided by zero. */
    private static final double LEAST_PHOTONS = 0.002;
    private static final double LEAST_VARIANCE = 1e-8;

    public final double dark;
    public final double darkVariance;
    /** What one photon adds to a pixel. */
    public final double gain;

    public NoiseCurve(double dark, double darkVariance, double gain) {
        this.dark = dark;
        this.darkVariance = Math.max(Math.max(darkVariance, LEAST_VARIANCE), LEAST_PHOTONS * gain * gain);
        this.gain = gain;
    }

    public double variance(double brightness) {
        double shot = gain * (brightness - dark);
        return darkVariance + (shot > 0 ? shot : 0);
    }

    /** For single pixels, of which even the darkest may catch a photon. */
    public double pixelVariance(double brightness) {
        return variance(brightness) + gain * gain;
    }

    public NoiseCurve times(double factor) {
        return new NoiseCurve(dark, factor * darkVariance, factor * gain);
    }
}
