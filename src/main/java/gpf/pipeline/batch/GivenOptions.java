package gpf.pipeline.batch;

import gpf.pipeline.options.MacroText;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.options.Values;
import gpf.pipeline.task.RunRecord;
import gpf.support.Addresses;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options that decide the pixels of a result, as its user gave them. Immutable. */
final class GivenOptions {

    private static final List<Option<?>> BESIDE_THE_TASK = Arrays.asList(Option.AXES, Option.VOXEL_SIZE, Option.REGION,
            Option.MEASURE_ON);
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d{1,2})?");
    /** The second argument of the macro line. */
    private static final Pattern ARGUMENT = Pattern.compile("(?s)run\\(\"[^\"]*\", \"(.*)\"\\);");

    final Options options;
    /** What was measured once for all files; empty if each was measured alone. */
    final Map<Option<?>, String> common = new LinkedHashMap<>();

    /** @param used by the keys of the options; it has what was measured once */
    GivenOptions(Map<String, String> given, Map<String, String> used) {
        options = new Options(given, Option.Scope.FILE, Option.Scope.BATCH);
        if (!measureOn().equalsIgnoreCase(Option.MEASURE_ON.defaultValue())) {
            Option.MEASUREMENTS.forEach(option -> common.put(option, used.getOrDefault(option.key(), "")));
        }
    }

    /** Of a result with these facts; empty if they do not tell. */
    static Optional<GivenOptions> of(Map<String, String> facts) {
        return parsed(facts.get(RunRecord.GIVEN), facts, given -> { });
    }

    /**
     * The same for a result that may have only a macro line, as those of Fiji's window and of format 3 and before do.
     * What that cannot tell is taken to be as in this run.
     */
    Optional<GivenOptions> ofResult(Map<String, String> facts) {
        Matcher line = ARGUMENT.matcher(facts.getOrDefault(RunRecord.MACRO, ""));
        if (facts.containsKey(RunRecord.GIVEN) || !line.matches()) {
            return of(facts);
        }
        return parsed(line.group(1).replaceAll("\\\\(.)", "$1"), facts, given -> {
            boolean denoised = facts.containsKey(Option.MODE.key());
            // The line has what was measured or chosen in the place of auto.
            Stream.concat(Option.MEASUREMENTS.stream(), Stream.of(Option.OUTPUT_TYPE))
                    .filter(option -> denoised && isDefault(option)).forEach(option -> given.remove(option.key()));
            if (facts.containsKey(Option.NOISE.key())) {
                given.remove(Option.SIGMA_RANGE.key());
            }
            Stream.of(Option.MODE, Option.REGION, Option.MEASURE_ON).forEach(option ->
                    given.compute(option.key(), (key, none) -> facts.get(key)));
            Stream.of(Option.AXES, Option.VOXEL_SIZE).forEach(option ->
                    given.compute(option.key(), (key, none) -> options.text(option)));
        });
    }

    private static Optional<GivenOptions> parsed(String text, Map<String, String> facts,
            Consumer<Map<String, String>> completion) {
        try {
            return Optional.ofNullable(text).map(line -> MacroText.parse(line, name -> null)).map(given -> {
                completion.accept(given);
                return new GivenOptions(given, facts);
            });
        } catch (IllegalArgumentException ofAnotherVersion) {
            return Optional.empty();
        }
    }

    String measureOn() {
        return options.get(Option.MEASURE_ON).trim();
    }

    boolean isDefault(Option<?> option) {
        return Objects.equals(plain(options.text(option)), plain(option.defaultValue()));
    }

    /** Equal for texts that differ only in how they are typed. */
    private static String plain(String text) {
        if (text == null) {
            return null;
        }
        StringBuffer plain = new StringBuffer();
        Matcher number = NUMBER.matcher(String.join(" ", Values.words(text)).toLowerCase(Locale.ROOT));
        while (number.find()) {
            number.appendReplacement(plain, String.valueOf(Double.parseDouble(number.group())));
        }
        return number.appendTail(plain).toString();
    }

    /** With the values that were measured once, it does not matter on what. */
    private String effective(Option<?> option) {
        return option == Option.MEASURE_ON && !common.isEmpty() ? "once"
                : Addresses.hidden(common.getOrDefault(option, Objects.toString(options.text(option), "none")));
    }

    boolean differsIn(Option<?> option, GivenOptions other) {
        return !plain(effective(option)).equals(plain(other.effective(option)));
    }

    /** The options in which another differs; only the mode or measure_on, if much follows from that. */
    List<Option<?>> differences(GivenOptions other) {
        List<Option<?>> all = Option.of(Option.Scope.TASK);
        all.addAll(BESIDE_THE_TASK);
        all.removeIf(option -> !differsIn(option, other)
                || Option.MEASUREMENTS.contains(option) && differsIn(Option.MEASURE_ON, other));
        return all.contains(Option.MODE) ? Collections.singletonList(Option.MODE) : all;
    }

    /** As in a macro. */
    String describe(List<Option<?>> some) {
        Map<String, String> texts = new LinkedHashMap<>();
        some.forEach(option -> texts.put(option.key(), option == Option.MEASURE_ON ? Addresses.hidden(measureOn())
                : effective(option)));
        return MacroText.format(texts);
    }

    /** The text of {@link RunRecord#GIVEN}. */
    @Override
    public String toString() {
        Map<String, String> texts = options.toMap();
        for (Option<?> option : BESIDE_THE_TASK) {
            if (!Objects.equals(options.text(option), option.defaultValue())) {
                texts.put(option.key(), options.text(option));
            }
        }
        return MacroText.format(Addresses.hidden(texts));
    }
}
