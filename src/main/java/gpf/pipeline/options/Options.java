package gpf.pipeline.options;

import gpf.GpfSettings;
import gpf.support.Refusal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The values of all options, checked as far as is possible without an image. Immutable. */
public final class Options {
    private final Map<Option<?>, String> texts = new LinkedHashMap<>();
    private final Map<Option<?>, Object> values = new HashMap<>();
    private final boolean typeIsGiven;

    /**
     * Takes the options of a task, and those of these scopes. Keys that are left out take their defaults, and a flag's
     * text may be null. Anything unknown or invalid is an IllegalArgumentException.
     */
    public Options(Map<String, String> given, Option.Scope... scopes) {
        typeIsGiven = given.containsKey(Option.OUTPUT_TYPE.key());
        Set<String> unknown = new LinkedHashSet<>(given.keySet());
        for (Option<?> option : Option.all()) {
            if (option.scope == Option.Scope.TASK || Arrays.asList(scopes).contains(option.scope)) {
                texts.put(option, unknown.remove(option.key()) ? tidy(option, given.get(option.key()))
                        : option.defaultValue());
            }
        }
        if (!unknown.isEmpty()) {
            throw new IllegalArgumentException("unknown option \"" + unknown.iterator().next() + "\"; the options are "
                    + Option.of(Option.Scope.TASK).stream().map(Option::key).collect(Collectors.joining(", ")));
        }
        values.put(Option.MODE, Option.MODE.parse(text(Option.MODE)));
        for (Option<?> option : Option.of(Option.Scope.TASK)) {
            if (!option.belongsTo(get(Option.MODE)) && given.containsKey(option.key())) {
                throw new Refusal(option, denoises() ? " is an option of the filter. The denoiser takes its sigmas "
                        + "from the image: leave it out, and use strength for a smoother result."
                        : " needs mode=denoise");
            }
        }
        for (Option<?> option : texts.keySet()) {
            values.put(option, option.parse(text(option)));
        }
        if (!isPhysical()) {
            Values.number(Option.SIGMA_XY, text(Option.SIGMA_XY), value -> value <= GpfSettings.MAX_SIGMA,
                    Option.SIGMA_XY_RULE);
        }
        requireOneDirection(get(Option.GAIN), get(Option.BRIGHTNESS));
    }

    private static String tidy(Option<?> option, String text) {
        if (text == null && option.isFlag()) {
            return "true";
        } else if (text == null || text.isEmpty()) {
            throw new Refusal(option, " needs a value");
        }
        return option.tidy(text);
    }

    /** Only in an inverted image is the gain negative, and the darkest value above the usual one. */
    private static void requireOneDirection(List<Double> gains, List<double[]> pairs) {
        if (gains.size() > 1 && pairs.size() > 1 && gains.size() != pairs.size()) {
            throw new Refusal(Option.GAIN, " and ", Option.BRIGHTNESS, " must be given for the same channels");
        }
        for (int channel = 0; channel < Math.max(gains.size(), pairs.size()); channel++) {
            Double gain = gains.get(channel % gains.size());
            double[] pair = pairs.get(channel % pairs.size());
            if (gain != null && gain < 0 ? pair == null || pair[0] < pair[1] : pair != null && pair[0] > pair[1]) {
                throw new IllegalArgumentException("gain must be 0 or more, and the first number of brightness no more "
                        + "than the second. For an inverted image, give both the other way round.");
            }
        }
    }

    /** Adds the mode of a command to what it was given. The filter's commands, which came first, take either mode. */
    public static Map<String, String> inMode(Option.Mode mode, Map<String, String> given, String filterLabel) {
        Map<String, String> all = new LinkedHashMap<>(given);
        String key = Option.MODE.key();
        if (mode == Option.Mode.DENOISE && !all.containsKey(key)) {
            all.put(key, "denoise");
        } else if (mode == Option.Mode.DENOISE && Values.trim("" + all.get(key)).equalsIgnoreCase("filter")) {
            throw new IllegalArgumentException("mode=filter is " + filterLabel);
        }
        return all;
    }

    /** Null for one that was left out and has no default. An array must not be changed. */
    @SuppressWarnings("unchecked")
    public <T> T get(Option<T> option) {
        return (T) values.get(option);
    }

    /** The value as it was given. */
    public String text(Option<?> option) {
        return texts.get(option);
    }

    /** For an option with a value per channel: whether it is auto for any. */
    public boolean leavesOpen(Option<?> option) {
        return ((List<?>) get(option)).contains(null);
    }

    public boolean denoises() {
        return get(Option.MODE) == Option.Mode.DENOISE;
    }

    public boolean isPhysical() {
        return get(Option.UNITS) == Option.Units.PHYSICAL;
    }

    public boolean wantsFloats() {
        return get(Option.OUTPUT_TYPE) == Option.OutputType.FLOAT;
    }

    /** Whether the result may become 32-bit to keep its mean. */
    public boolean leavesTypeOpen() {
        return denoises() && !typeIsGiven;
    }

    /** Of the task: the main options of the mode, and whatever else is not at its default. */
    public Map<String, String> toMap() {
        Map<String, String> map = new LinkedHashMap<>();
        texts.forEach((option, text) -> {
            boolean main = denoises() ? option == Option.STRENGTH || option == Option.OUTPUT_TYPE && typeIsGiven
                    : option == Option.SIGMA_XY || option == Option.SIGMA_RANGE;
            if (option.scope == Option.Scope.TASK && (main || !text.equals(option.defaultValue()))) {
                map.put(option.key(), text);
            }
        });
        return map;
    }
}
