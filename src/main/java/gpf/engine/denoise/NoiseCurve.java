package gpf.engine.denoise;

/** The noise's variance by brightness: level up to the darkest, and a straight line from there on. Immutable. */
public final class NoiseCurve {
    /** Even the darkest place is taken to get this many photons, so that nothing is divided by zero. */
    private static final double LEAST_PHOTONS = 0.002;
    private static final double LEAST_VARIANCE = 1e-8;
    /** A blurred image still holds this much of a single photon, which must not count as an edge. */
    private static final float BLURRED_PHOTON = 0.06f;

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
        return darkVariance + (brightness > dark ? gain * (brightness - dark) : 0);
    }

    /** For single pixels, of which even the darkest may catch a photon. */
    public double pixelVariance(double brightness) {
        return variance(brightness) + gain * gain;
    }

    void variance(float[] brightness, float[] out, int count) {
        float from = (float) dark;
        float least = (float) darkVariance;
        float half = (float) gain / 2;
        for (int i = 0; i < count; i++) {
            float above = brightness[i] - from;
            out[i] = least + half * (above + Math.abs(above));
        }
    }

    /** Maps brightness to a scale on which the noise is 1 everywhere. */
    void stabilise(float[] brightness, float[] out, int count) {
        float from = (float) dark;
        float least = (float) (darkVariance + BLURRED_PHOTON * gain * gain);
        float root = (float) Math.sqrt(least);
        float half = (float) gain / 2;
        for (int i = 0; i < count; i++) {
            float above = brightness[i] - from;
            out[i] = (above + above) / (root + (float) Math.sqrt(least + half * (above + Math.abs(above))));
        }
    }
}
