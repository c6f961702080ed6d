package gpf.options;

import gpf.Border;
import gpf.DenoiseSettings;
import gpf.GpfSettings;
import gpf.Kernel;
import gpf.NoiseEstimate;
import gpf.support.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;

/** The vocabulary of all front ends. Each constant is all there is to an option; names and defaults never change. */
public final class Option<T> implements Term {
    static final String SIGMA_XY_RULE = "a number above 0, and at most 1000 pixels";
    private static final String AUTO = "auto";
    private static final List<Option<?>> ALL = new ArrayList<>();

    public static final Option<Mode> MODE = new Option<>("mode", "filter", null, Recorded.RESOLVED,
            "filter, with the sigmas given; or denoise, which takes all it needs from the image.",
            choice(Mode.values()));
    public static final Option<Double> SIGMA_XY = new Option<>("sigma_xy", "2", Mode.FILTER, Recorded.RESOLVED,
            "Spatial sigma in x and y: above 0, at most 1000 pixels.",
            number(value -> value > 0, SIGMA_XY_RULE));
    /** NaN for auto. */
    public static final Option<Double> SIGMA_Z = new Option<>("sigma_z", "0", Mode.FILTER, Recorded.RESOLVED,
            "Spatial sigma in z: 0 keeps slices apart; auto is as wide as sigma_xy, by the voxel size.",
            orAuto(Double.NaN, number(value -> value >= 0, "0 or more, or auto")));
    public static final Option<Double> SIGMA_T = new Option<>("sigma_t", "0", Mode.FILTER, Recorded.RESOLVED,
            "Sigma in time, in frames: 0 keeps frames apart.", number(value -> value >= 0, "0 or more"));
    public static final Option<Units> UNITS = new Option<>("units", "pixels", Mode.FILTER, Recorded.RESOLVED,
            "pixels, or physical: sigma_xy and sigma_z are in the unit of the calibration.", choice(Units.values()));
    /** One value, or one per channel; none for auto. */
    public static final Option<double[]> SIGMA_RANGE = new Option<>("sigma_range", AUTO, Mode.FILTER, Recorded.RESOLVED,
            "Intensity differences well above this are kept as edges: a number, one number per channel separated by "
            + "spaces, or auto (from the noise).",
            orAuto(new double[0], numbers(value -> value >= Double.MIN_NORMAL, "above 0, or auto")));
    public static final Option<Double> TOLERANCE = new Option<>("tolerance", "0.01", Mode.FILTER, Recorded.AS_GIVEN,
            "Largest error at any pixel, as a share of sigma_range: 1e-5 to 0.5.",
            number(value -> value >= GpfSettings.MIN_TOLERANCE && value <= GpfSettings.MAX_TOLERANCE,
                    "from 1e-5 to 0.5"));
    /** Empty for auto. */
    public static final Option<OptionalInt> DEGREE = new Option<>("degree", AUTO, Mode.FILTER, Recorded.AS_GIVEN,
            "auto, or a number for the published algorithm, which keeps no tolerance.",
            orAuto(OptionalInt.empty(), number(
                    value -> value >= 0 && value <= GpfSettings.MAX_DEGREE && value == Math.rint(value),
                    "auto or a whole number from 0 to " + GpfSettings.MAX_DEGREE)
                    .andThen(value -> OptionalInt.of(value.intValue()))));
    public static final Option<Border> BORDER = new Option<>("border", "ignore", Mode.FILTER, Recorded.AS_GIVEN,
            "What lies beyond the image: ignore, mirror or replicate.", choice(Border.values()));
    public static final Option<Kernel> KERNEL = new Option<>("kernel", "gaussian", Mode.FILTER, Recorded.AS_GIVEN,
            "gaussian, or box: all pixels within a box count alike, and the spatial sigmas are its radii, rounded to "
            + "whole pixels.", choice(Kernel.values()));
    public static final Option<OutputType> OUTPUT_TYPE = new Option<>("output_type", "same", null, Recorded.AS_GIVEN,
            "same, or float for 32-bit results without rounding. If it is left out, the denoiser takes float for "
            + "an image of few counts.", choice(OutputType.values()));
    public static final Option<GuideChoice> GUIDE = new Option<>("guide", "none", Mode.FILTER, Recorded.AS_GIVEN,
            "Where edges come from: none, an image, channel:N or luminance.", (key, text) -> new GuideChoice(text));
    public static final Option<Double> STRENGTH = new Option<>("strength", "1", Mode.DENOISE, Recorded.AS_GIVEN,
            "1 removes only noise, and more is smoother; 0.01 to 10.",
            number(value -> value >= DenoiseSettings.MIN_STRENGTH && value <= DenoiseSettings.MAX_STRENGTH,
                    "from 0.01 to 10"));
    public static final Option<Across> ACROSS = new Option<>("across", "z", Mode.DENOISE, Recorded.AS_GIVEN,
            "The axes along which related planes may be mixed: z, none, t or zt.", choice(Across.values()));
    public static final Option<Hot> HOT_PIXELS = new Option<>("hot_pixels", "keep", Mode.DENOISE, Recorded.AS_GIVEN,
            "Keep or remove single pixels that stand far out from their neighbours.", choice(Hot.values()));
    /** This and the next four have one entry, or one per channel; none for auto. */
    public static final Option<double[]> NOISE = new Option<>("noise", AUTO, Mode.DENOISE, Recorded.RESOLVED,
            "The noise's standard deviation, per channel, as an earlier run reported it; or auto.",
            orAuto(new double[0], numbers(value -> value == 0 || value >= Double.MIN_NORMAL, "0 or more, or auto")));
    public static final Option<double[]> GAIN = new Option<>("gain", AUTO, Mode.DENOISE, Recorded.RESOLVED,
            "By how much the noise's variance grows with brightness, per channel; or auto.",
            orAuto(new double[0], numbers(value -> true, "a number, or auto")));
    public static final Option<double[][]> BRIGHTNESS = new Option<>("brightness", AUTO, Mode.DENOISE,
            Recorded.RESOLVED, "The darkest brightness and the one at which the noise was measured, as "
            + "darkest/usual per channel; or auto.", orAuto(new double[0][], (key, text) ->
            Arrays.stream(Values.words(text)).map(word -> Values.pair(key, word)).toArray(double[][]::new)));
    public static final Option<double[][]> CORRELATION = new Option<>("correlation", AUTO, Mode.DENOISE,
            Recorded.RESOLVED, "How the noise of neighbours correlates, as x/y/z/t per channel; or auto.",
            orAuto(new double[0][], perAxis(NoiseEstimate.MAX_CORRELATION)));
    public static final Option<double[][]> SCALES = new Option<>("scales", AUTO, Mode.DENOISE, Recorded.RESOLVED,
            "The scales of the structure in pixels as x/y/z/t, per channel; or auto.",
            orAuto(new double[0][], perAxis(NoiseEstimate.MAX_SCALE)));
    /** Those that give what the denoiser would otherwise measure. */
    public static final List<Option<?>> MEASUREMENTS = Collections.unmodifiableList(
            Arrays.asList(NOISE, GAIN, BRIGHTNESS, CORRELATION, SCALES));

    /** The values of {@link #MODE}. */
    public enum Mode { FILTER, DENOISE }

    /** The values of {@link #ACROSS}. */
    public enum Across {
        Z, NONE, T, ZT;

        /** The axes are x, y, z and t. */
        public boolean includes(int axis) {
            return axis < 2 || this == ZT || this == (axis == 2 ? Z : T);
        }
    }

    /** The values of {@link #HOT_PIXELS}. */
    public enum Hot { KEEP, REMOVE }

    /** The values of {@link #UNITS}. */
    public enum Units { PIXELS, PHYSICAL }

    /** The values of {@link #OUTPUT_TYPE}. */
    public enum OutputType { SAME, FLOAT }

    /** How an option gets into the provenance: as its own line, or through what the task makes of it. */
    private enum Recorded { AS_GIVEN, RESOLVED }

    private final String key;
    private final String defaultValue;
    /** Null for an option of both modes. */
    private final Mode mode;
    private final Recorded recorded;
    private final String help;
    private final BiFunction<String, String, T> parser;

    private Option(String key, String defaultValue, Mode mode, Recorded recorded, String help,
            BiFunction<String, String, T> parser) {
        this.key = key;
        this.defaultValue = defaultValue;
        this.mode = mode;
        this.recorded = recorded;
        this.help = help;
        this.parser = parser;
        ALL.add(this);
    }

    public static List<Option<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    private static BiFunction<String, String, Double> number(DoublePredicate allowed, String rule) {
        return (key, text) -> Values.number(key, text, allowed, rule);
    }

    private static BiFunction<String, String, double[]> numbers(DoublePredicate allowed, String rule) {
        return (key, text) -> Arrays.stream(Values.words(text))
                .mapToDouble(word -> Values.number(key, word, allowed, rule)).toArray();
    }

    private static BiFunction<String, String, double[][]> perAxis(double largest) {
        return (key, text) -> Arrays.stream(Values.words(text)).map(word -> Values.perAxis(key, word, largest))
                .toArray(double[][]::new);
    }

    private static <V> BiFunction<String, String, V> orAuto(V automatic, BiFunction<String, String, V> parser) {
        return (key, text) -> text.equalsIgnoreCase(AUTO) ? automatic : parser.apply(key, text);
    }

    private static <E extends Enum<E>> BiFunction<String, String, E> choice(E[] values) {
        List<String> names = Values.names(values);
        return (key, text) -> values[names.indexOf(Values.choice(key, text, names.toArray(new String[0])))];
    }

    T parse(String text) {
        return parser.apply(key, text);
    }

    public boolean belongsTo(Mode other) {
        return mode == null || mode == other;
    }

    @Override
    public String key() {
        return key;
    }

    public String defaultValue() {
        return defaultValue;
    }

    public String help() {
        return help;
    }

    /** Whether the provenance has a line with the option's own text. */
    public boolean isRecordedAsGiven() {
        return recorded == Recorded.AS_GIVEN;
    }

    /** For a message: this option at one of its values. */
    public Term at(String value) {
        return Term.of(key, value);
    }
}
