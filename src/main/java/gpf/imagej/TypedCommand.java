package gpf.imagej;

import gpf.imagej.options.Option;
import gpf.imagej.options.Values;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.scijava.command.DynamicCommand;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Parameter;

/** The filter's options as SciJava parameters, under the names that they have in macros. Not for subclassing. */
public abstract class TypedCommand extends DynamicCommand {
    // Boxed, so that a value which Fiji cannot convert arrives as null and is refused, instead of becoming 0.
    @Parameter(required = false, persist = false)
    private Double sigma_xy = Double.valueOf(Option.SIGMA_XY.defaultValue());

    @Parameter(required = false, persist = false)
    private String sigma_z = Option.SIGMA_Z.defaultValue();

    @Parameter(required = false, persist = false)
    private Double sigma_t = Double.valueOf(Option.SIGMA_T.defaultValue());

    @Parameter(required = false, persist = false)
    private String units = Option.UNITS.defaultValue();

    @Parameter(required = false, persist = false)
    private String sigma_range = Option.SIGMA_RANGE.defaultValue();

    @Parameter(required = false, persist = false)
    private Double tolerance = Double.valueOf(Option.TOLERANCE.defaultValue());

    @Parameter(required = false, persist = false)
    private String degree = Option.DEGREE.defaultValue();

    @Parameter(required = false, persist = false)
    private String border = Option.BORDER.defaultValue();

    @Parameter(required = false, persist = false)
    private String output_type = Option.OUTPUT_TYPE.defaultValue();

    @Parameter(required = false, persist = false)
    private String guide = Option.GUIDE.defaultValue();

    /** Options that are left out keep their defaults, and open no dialog. */
    @Override
    public void initialize() {
        for (ModuleItem<?> input : getInfo().inputs()) {
            if (!input.isRequired()) {
                resolveInput(input.getName());
            }
        }
    }

    /** The filter's options and these further parameters, as a macro would give them. */
    protected final Map<String, String> texts(String... further) {
        Map<String, String> texts = new LinkedHashMap<>();
        Stream.concat(Arrays.stream(Option.values()).map(Option::key), Arrays.stream(further)).forEach(key -> {
            Object value = getInput(key);
            if (value == null) {
                throw new IllegalArgumentException(key + " must be a " + getInfo().getInput(key).getType().getSimpleName());
            }
            texts.put(key, value instanceof Double && Double.isFinite((Double) value) ? Values.format((Double) value)
                    : value.toString());
        });
        return texts;
    }
}
