package gpf;

import gpf.algorithm.denoise.NoiseProfile;
import java.util.Arrays;
import java.util.Optional;

/** The denoiser's parameters. Immutable; every method rejects a bad value with an {@link IllegalArgumentException}. */
public final class DenoiseSettings {
    public static final double MIN_STRENGTH = 0.01;
    public static final double MAX_STRENGTH = 10;

    private final double strength;
    private final int[] across;
    private final boolean removeHotPixels;
    private final NoiseEstimate estimate;

    private DenoiseSettings(double strength, int[] across, boolean removeHotPixels, NoiseEstimate estimate) {
        this.strength = strength;
        this.across = across;
        this.removeHotPixels = removeHotPixels;
        this.estimate = estimate;
    }

    /** Strength 1, hot pixels kept, and everything measured. Planes may be mixed along axis 2, if there is one. */
    public static DenoiseSettings defaults() {
        return new DenoiseSettings(1, new int[] {2}, false, null);
    }

    /** 1 removes only noise; more is smoother, and erases faint spots. */
    public DenoiseSettings withStrength(double value) {
        GpfSettings.require(value >= MIN_STRENGTH && value <= MAX_STRENGTH, "strength must be from 0.01 to 10", value);
        return new DenoiseSettings(value, across, removeHotPixels, estimate);
    }

    /** The axes after x and y along which planes may be mixed; how far comes from the data. Leave out channels. */
    public DenoiseSettings withAcross(int... axes) {
        int[] copy = axes.clone();
        GpfSettings.require(Arrays.stream(copy).allMatch(axis -> axis >= 2),
                "across takes the axes after x and y, which are 2 and up", Arrays.toString(copy));
        return new DenoiseSettings(strength, copy, removeHotPixels, estimate);
    }

    public DenoiseSettings withHotPixelsRemoved(boolean value) {
        return new DenoiseSettings(strength, across, value, estimate);
    }

    /** Only a gain that the estimate lacks is measured then, and its scales alone say which axes are mixed. */
    public DenoiseSettings withEstimate(NoiseEstimate value) {
        GpfSettings.require(value != null, "the estimate must be given", value);
        return new DenoiseSettings(strength, across, removeHotPixels, value);
    }

    public double strength() {
        return strength;
    }

    public int[] across() {
        return across.clone();
    }

    public boolean removesHotPixels() {
        return removeHotPixels;
    }

    public Optional<NoiseEstimate> estimate() {
        return Optional.ofNullable(estimate);
    }

    boolean mayMix(int axis) {
        return Arrays.stream(across).anyMatch(each -> each == axis);
    }

    NoiseProfile given() {
        return estimate == null ? NoiseProfile.UNKNOWN : estimate.profile;
    }
}
