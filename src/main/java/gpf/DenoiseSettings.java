package gpf;

import gpf.algorithm.denoise.NoiseProfile;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/** The denoiser's parameters. Immutable; every method rejects a bad value with an {@link IllegalArgumentException}. */
public final class DenoiseSettings {
    public static final double MIN_STRENGTH = 0.01;
    public static final double MAX_STRENGTH = 10;

    private final double strength;
    private final int[] across;
    private final OptionalInt timeAxis;
    private final boolean removeHotPixels;
    private final NoiseEstimate estimate;

    private DenoiseSettings(double strength, int[] across, OptionalInt timeAxis, boolean removeHotPixels,
            NoiseEstimate estimate) {
        this.strength = strength;
        this.across = across;
        this.timeAxis = timeAxis;
        this.removeHotPixels = removeHotPixels;
        this.estimate = estimate;
    }

    /** Strength 1, hot pixels kept, and everything measured. Planes may be mixed along axis 2, if there is one. */
    public static DenoiseSettings defaults() {
        return new DenoiseSettings(1, new int[] {2}, OptionalInt.empty(), false, null);
    }

    /** 1 removes only noise; more is smoother, and erases faint spots. */
    public DenoiseSettings withStrength(double value) {
        GpfSettings.require(value >= MIN_STRENGTH && value <= MAX_STRENGTH, "strength must be from 0.01 to 10", value);
        return new DenoiseSettings(value, across, timeAxis, removeHotPixels, estimate);
    }

    /** The axes after x and y along which planes may be mixed; how far comes from the data. Leave out channels. */
    public DenoiseSettings withAcross(int... axes) {
        int[] copy = axes.clone();
        GpfSettings.require(Arrays.stream(copy).allMatch(axis -> axis >= 2),
                "across takes the axes after x and y, which are 2 and up", Arrays.toString(copy));
        return new DenoiseSettings(strength, copy, timeAxis, removeHotPixels, estimate);
    }

    /**
     * Names the axis of the time points, which is otherwise the last of four or more axes. If it is among those
     * {@link #withAcross across} which planes are mixed, many more frames help, and the traces of cells are kept.
     */
    public DenoiseSettings withTimeAxis(int axis) {
        GpfSettings.require(axis >= 2, "the time axis is one after x and y, which are 2 and up", axis);
        return new DenoiseSettings(strength, across, OptionalInt.of(axis), removeHotPixels, estimate);
    }

    public DenoiseSettings withHotPixelsRemoved(boolean value) {
        return new DenoiseSettings(strength, across, timeAxis, value, estimate);
    }

    /** Only a gain that the estimate lacks is measured then, and its scales alone say which axes are mixed. */
    public DenoiseSettings withEstimate(NoiseEstimate value) {
        GpfSettings.require(value != null, "the estimate must be given", value);
        return new DenoiseSettings(strength, across, timeAxis, removeHotPixels, value);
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

    /** In an image with so many axes, which may have no such one. */
    int timeAxis(int axes) {
        return timeAxis.orElse(Math.max(3, axes - 1));
    }

    boolean mayMix(int axis) {
        return Arrays.stream(across).anyMatch(each -> each == axis);
    }

    NoiseProfile given() {
        return estimate == null ? NoiseProfile.UNKNOWN : estimate.profile;
    }
}
