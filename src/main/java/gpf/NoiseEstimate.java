package gpf;

import gpf.algorithm.denoise.NoiseProfile;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What the denoiser knows of an image. Give one back through {@link DenoiseSettings#withEstimate}, and all images of an
 * experiment get the same treatment. Immutable.
 */
public final class NoiseEstimate implements Serializable {
    public static final double MAX_CORRELATION = NoiseProfile.MAX_CORRELATION;
    public static final double MAX_SCALE = NoiseProfile.MAX_SCALE;
    private static final long serialVersionUID = 1;

    final NoiseProfile profile;

    NoiseEstimate(NoiseProfile profile) {
        this.profile = profile;
    }

    /**
     * Rejects a bad value with an {@link IllegalArgumentException}. The arrays have one value per axis. How the noise
     * grows with brightness is measured on each image, unless {@link #withGain} gives it.
     */
    public static NoiseEstimate of(double noise, double[] correlation, double[] scales) {
        NoiseProfile profile = new NoiseProfile(noise, Double.NaN, null, correlation, scales);
        GpfSettings.require(noise == 0 || noise >= Double.MIN_NORMAL && Double.isFinite(noise),
                "noise must be 0 or more", noise);
        GpfSettings.require(scales.length > 0 && correlation.length == scales.length,
                "there must be one correlation and one scale per axis", correlation.length + " and " + scales.length);
        for (int d = 0; d < scales.length; d++) {
            GpfSettings.require(correlation[d] >= 0 && correlation[d] <= MAX_CORRELATION,
                    "a correlation must be from 0 to 0.95", correlation[d]);
            GpfSettings.require(scales[d] >= 0 && scales[d] <= MAX_SCALE, "a scale must be from 0 to 20",
                    scales[d]);
        }
        return new NoiseEstimate(profile);
    }

    /**
     * The variance at a brightness b is then at most noise² + gain * (max(b, darkest) - usual). A gain of 0 is noise
     * that is the same at any brightness. In an inverted image, the gain is negative and darkest is above usual.
     */
    public NoiseEstimate withGain(double gain, double darkest, double usual) {
        GpfSettings.require(Double.isFinite(gain), "gain must be a number", gain);
        GpfSettings.require(Double.isFinite(darkest) && Double.isFinite(usual)
                && (gain < 0 ? darkest >= usual : darkest <= usual), "the darkest brightness must be no more than the "
                + "usual one, or with a negative gain no less", darkest + " and " + usual);
        return new NoiseEstimate(new NoiseProfile(noise(), gain, new double[] {darkest, usual}, correlation(),
                scales()));
    }

    /** The root of the noise's mean variance, in the units of the image. With 0, the image is left as it is. */
    public double noise() {
        return profile.noise;
    }

    /** By how much the noise's variance grows with brightness; NaN if it was neither measured nor given. */
    public double gain() {
        return profile.gain;
    }

    /** The brightness below which the noise falls no further; NaN without a {@link #gain}. */
    public double darkestBrightness() {
        return profile.isComplete() ? profile.brightness()[0] : Double.NaN;
    }

    /** The brightness at which the noise is {@link #noise}; NaN without a {@link #gain}. */
    public double usualBrightness() {
        return profile.isComplete() ? profile.brightness()[1] : Double.NaN;
    }

    /** The standard deviation of the noise at a brightness; NaN without a {@link #gain}. */
    public double noiseAt(double brightness) {
        return profile.isComplete() ? profile.noiseAt(brightness) : Double.NaN;
    }

    /** Per axis, the correlation between the noise of neighbouring pixels. */
    public double[] correlation() {
        return profile.correlation();
    }

    /** Per axis, the sigma in pixels of the best Gaussian blur; 0 where nothing is mixed. */
    public double[] scales() {
        return profile.scales();
    }

    @Override
    public String toString() {
        return "noise " + noise() + ", gain " + gain() + ", brightness " + darkestBrightness() + "/" + usualBrightness()
                + ", correlation " + Arrays.toString(correlation()) + ", scales " + Arrays.toString(scales());
    }
}
