package gpf.imagej;

import gpf.pipeline.options.Option;
import java.util.Map;
import org.scijava.plugin.Parameter;

/** All options as SciJava parameters, under the names that they have in macros. Not for subclassing. */
public abstract class TypedCommand extends OptionsCommand {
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
    private String guide = Option.GUIDE.defaultValue();

    @Parameter(required = false, persist = false)
    private String mode = Option.MODE.defaultValue();

    /** The options that are not at their defaults, as a macro would give them. */
    @Override
    protected final Map<String, String> texts() {
        return super.texts();
    }
}
