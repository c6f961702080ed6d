package gpf.imagej.options;

import java.util.Locale;

/** The vocabulary of all front ends. Names and defaults never change. */
public enum Option {
    SIGMA_XY("2", "Spatial sigma in x and y: above 0, at most 1000 pixels."),
    SIGMA_Z("0", "Spatial sigma in z: 0 keeps slices apart; auto is as wide as sigma_xy, by the voxel size."),
    SIGMA_T("0", "Sigma in time, in frames: 0 keeps frames apart."),
    UNITS("pixels", "pixels, or physical: sigma_xy and sigma_z are in the unit of the calibration."),
    SIGMA_RANGE("auto", "Intensity differences well above this are kept as edges: a number, one number per channel "
            + "separated by spaces, or auto (from the noise)."),
    TOLERANCE("0.01", "Largest error at any pixel, as a share of sigma_range: 1e-5 to 0.5."),
    DEGREE("auto", "auto, or a number for the published algorithm, which keeps no tolerance."),
    BORDER("ignore", "What lies beyond the image: ignore, mirror or replicate."),
    OUTPUT_TYPE("same", "same, or float for 32-bit results without rounding."),
    GUIDE("none", "Where edges come from: none, an image, channel:N or luminance.");

    private final String defaultValue;
    private final String help;

    Option(String defaultValue, String help) {
        this.defaultValue = defaultValue;
        this.help = help;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String defaultValue() {
        return defaultValue;
    }

    public String help() {
        return help;
    }
}
