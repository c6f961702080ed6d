package gpf.imagej;

import gpf.pipeline.options.Option;
import gpf.support.Numbers;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.util.ClassUtils;

/**
 * What all Commands with typed parameters have: the denoiser's options, the channels and the output type. Each field
 * that has the key of an option, here or in a subclass, gives that option. This is internal.
 */
public abstract class OptionsCommand implements Command {
    /** The default, as an object that no caller has: an output type of "same" that was given must be obeyed. */
    private static final String TYPE_LEFT_OPEN = new String(Option.OUTPUT_TYPE.defaultValue());

    @Parameter(required = false, persist = false)
    private String channels = Option.CHANNELS.defaultValue();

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

    @Parameter(required = false, persist = false)
    private String output_type = TYPE_LEFT_OPEN;

    /** The options as a macro would give them. Fields cannot tell a default from a value, so defaults are left out. */
    protected Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        List<Field> fields = ClassUtils.getAnnotatedFields(getClass(), Parameter.class);
        for (Option<?> option : Option.all()) {
            for (Field field : fields) {
                if (field.getName().equals(option.key())) {
                    put(option, ClassUtils.getValue(field, this), texts);
                }
            }
        }
        return texts;
    }

    private static void put(Option<?> option, Object value, Map<String, String> texts) {
        String text = value instanceof Double && Double.isFinite((Double) value) ? Numbers.format((Double) value)
                : String.valueOf(value);
        boolean unset = option.scope != Option.Scope.TASK && (value == null || text.isEmpty());
        if (option == Option.OUTPUT_TYPE ? value != TYPE_LEFT_OPEN : !unset && !text.equals(option.defaultValue())) {
            texts.put(option.key(), text);
        }
    }
}
