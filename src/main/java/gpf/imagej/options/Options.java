package gpf.imagej.options;

import gpf.Border;
import gpf.GpfSettings;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;

/** The filter's options, checked as far as is possible without an image. Immutable. */
public final class Options {
    private static final String AUTO = "auto";

    public final double sigmaXy;
    /** NaN for auto. */
    public final double sigmaZ;
    public final double sigmaT;
    public final boolean physical;
    public final double tolerance;
    /** Empty for auto. */
    public final OptionalInt degree;
    public final Border border;
    public final boolean floatOutput;
    public final GuideChoice guide;
    private final double[] sigmaRanges;
    private final Map<Option, String> texts = new EnumMap<>(Option.class);

    /** Keys that are left out take their defaults. Anything unknown or invalid is an IllegalArgumentException. */
    public Options(Map<String, String> given) {
        Map<String, String> rest = new LinkedHashMap<>(given);
        for (Option option : Option.values()) {
            String text = Values.takeText(rest, option.key());
            texts.put(option, text == null ? option.defaultValue() : option == Option.GUIDE ? text : Values.trim(text));
        }
        if (!rest.isEmpty()) {
            throw new IllegalArgumentException("unknown option \"" + rest.keySet().iterator().next()
                    + "\"; the filter's options are " + Arrays.stream(Option.values()).map(Option::key)
                    .collect(Collectors.joining(", ")));
        }
        physical = choice(Option.UNITS, "pixels", "physical").equals("physical");
        sigmaXy = number(Option.SIGMA_XY, value -> value > 0 && (physical || value <= GpfSettings.MAX_SIGMA),
                "a number above 0, and at most 1000 pixels");
        sigmaZ = isAuto(Option.SIGMA_Z) ? Double.NaN
                : number(Option.SIGMA_Z, value -> value >= 0, "0 or more, or auto");
        sigmaT = number(Option.SIGMA_T, value -> value >= 0, "0 or more");
        sigmaRanges = isAuto(Option.SIGMA_RANGE) ? new double[0] : Arrays.stream(Values.words(text(Option.SIGMA_RANGE)))
                .mapToDouble(word -> Values.number(Option.SIGMA_RANGE.key(), word, value -> value >= Double.MIN_NORMAL,
                        "above 0, or auto")).toArray();
        tolerance = number(Option.TOLERANCE,
                value -> value >= GpfSettings.MIN_TOLERANCE && value <= GpfSettings.MAX_TOLERANCE, "from 1e-5 to 0.5");
        degree = isAuto(Option.DEGREE) ? OptionalInt.empty() : OptionalInt.of((int) number(Option.DEGREE,
                value -> value >= 0 && value <= GpfSettings.MAX_DEGREE && value == Math.rint(value),
                "auto or a whole number from 0 to " + GpfSettings.MAX_DEGREE));
        border = Border.valueOf(choice(Option.BORDER, "ignore", "mirror", "replicate").toUpperCase(Locale.ROOT));
        floatOutput = choice(Option.OUTPUT_TYPE, "same", "float").equals("float");
        guide = new GuideChoice(text(Option.GUIDE));
    }

    private boolean isAuto(Option option) {
        return text(option).equalsIgnoreCase(AUTO);
    }

    private double number(Option option, DoublePredicate allowed, String rule) {
        return Values.number(option.key(), text(option), allowed, rule);
    }

    private String choice(Option option, String... choices) {
        return Values.choice(option.key(), text(option), choices);
    }

    /** One value, or one per channel; none for auto. */
    public double[] sigmaRanges() {
        return sigmaRanges.clone();
    }

    /** The value as it was given. */
    public String text(Option option) {
        return texts.get(option);
    }

    /** The two main sigmas, and whatever else is not at its default. */
    public Map<String, String> toMap() {
        Map<String, String> map = new LinkedHashMap<>();
        texts.forEach((option, text) -> {
            if (option == Option.SIGMA_XY || option == Option.SIGMA_RANGE || !text.equals(option.defaultValue())) {
                map.put(option.key(), text);
            }
        });
        return map;
    }
}
