package gpf.imagej;

import gpf.options.Option;
import gpf.options.Values;
import java.util.LinkedHashMap;
import java.util.Map;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/** The filter's options as SciJava parameters, under the names that they have in macros. Not for subclassing. */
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
    private String output_type = Option.OUTPUT_TYPE.defaultValue();

    @Parameter(required = false, persist = false)
    private String guide = Option.GUIDE.defaultValue();

    /** The filter's options, as a macro would give them. */
    protected final Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Option<?> option : Option.all()) {
            Object value = parameter(option.key());
            texts.put(option.key(), value instanceof Double && Double.isFinite((Double) value)
                    ? Values.format((Double) value) : String.valueOf(value));
        }
        return texts;
    }

    private Object parameter(String name) {
        try {
            return TypedCommand.class.getDeclaredField(name).get(this);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError("the option " + name + " has no typed parameter", e);
        }
    }
}
