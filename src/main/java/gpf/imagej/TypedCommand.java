package gpf.imagej;

import gpf.options.Option;
import java.util.Map;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/** All options as SciJava parameters, under the names that they have in macros. Not for subclassing. */
public abstract class TypedCommand implements Command {
    @Parameter(required = false, persist = false)
    private double sigma_xy = Double.parseDouble(Option.SIGMA_XY.defaultValue());

    @Parameter(required = false, persist = false)
    private String sigma_z = Option.SIGMA_Z.defaultValue();

    /** Text, which takes numbers too, because SciJava turns what is no number into 0, and 0 is valid here. */
    @Parameter(required = false, persist = false)
    private String sigma_t = Option.SIGMA_T.defaultValue();

    @Parameter(required = false, persist = false)
    private String units = Option.UNITS.defaultValue();

    @Parameter(required = false, persist = false)
    private String sigma_range = Option.SIGMA_RANGE.defaultValue();

    @Parameter(required = false, persist = false)
    private double tolerance = Double.parseDouble(Option.TOLERANCE.defaultValue());

    @Parameter(required = false, persist = false)
    private String degree = Option.DEGREE.defaultValue();

    @Parameter(required = false, persist = false)
    private String border = Option.BORDER.defaultValue();

    @Parameter(required = false, persist = false)
    private String kernel = Option.KERNEL.defaultValue();

    @Parameter(required = false, persist = false)
    private String output_type = TypedParameters.TYPE_LEFT_OPEN;

    @Parameter(required = false, persist = false)
    private String guide = Option.GUIDE.defaultValue();

    @Parameter(required = false, persist = false)
    private String mode = Option.MODE.defaultValue();

    @Parameter(required = false, persist = false)
    private String strength = Option.STRENGTH.defaultValue();

    @Parameter(required = false, persist = false)
    private String across = Option.ACROSS.defaultValue();

    @Parameter(required = false, persist = false)
    private String hot_pixels = Option.HOT_PIXELS.defaultValue();

    @Parameter(required = false, persist = false)
    private String noise = Option.NOISE.defaultValue();

    @Parameter(required = false, persist = false)
    private String gain = Option.GAIN.defaultValue();

    @Parameter(required = false, persist = false)
    private String brightness = Option.BRIGHTNESS.defaultValue();

    @Parameter(required = false, persist = false)
    private String correlation = Option.CORRELATION.defaultValue();

    @Parameter(required = false, persist = false)
    private String scales = Option.SCALES.defaultValue();

    /** The options that are not at their defaults, as a macro would give them. */
    protected final Map<String, String> texts() {
        return TypedParameters.texts(this, TypedCommand.class, option -> true);
    }
}
