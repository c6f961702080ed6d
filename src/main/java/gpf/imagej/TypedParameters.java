package gpf.imagej;

import gpf.options.Option;
import gpf.support.Numbers;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Reads the options of a Command from its fields, which have their names. */
final class TypedParameters {
    /** The default, as an object that no caller has: an output type of "same" that was given must be obeyed. */
    static final String TYPE_LEFT_OPEN = new String(Option.OUTPUT_TYPE.defaultValue());

    private TypedParameters() {
    }

    /** Other fields cannot tell their default from a value that was given, so defaults are left out. */
    static <T> Map<String, String> texts(T command, Class<T> declaring, Predicate<Option<?>> wanted) {
        Map<String, String> texts = new LinkedHashMap<>();
        Option.all().stream().filter(wanted).forEach(option -> {
            Object value = field(command, declaring, option.key());
            String text = value instanceof Double && Double.isFinite((Double) value) ? Numbers.format((Double) value)
                    : String.valueOf(value);
            if (option == Option.OUTPUT_TYPE ? value != TYPE_LEFT_OPEN : !text.equals(option.defaultValue())) {
                texts.put(option.key(), text);
            }
        });
        return texts;
    }

    private static Object field(Object command, Class<?> declaring, String name) {
        try {
            Field field = declaring.getDeclaredField(name);
            field.setAccessible(true);
            return field.get(command);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError("the option " + name + " has no typed parameter", e);
        }
    }
}
