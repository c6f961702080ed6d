package gpf.pipeline.options;

import gpf.support.Refusal;
import gpf.support.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/** How the text of an option is read. A bad one is a {@link Refusal} that names the option. */
interface Syntax<T> {
    String AUTO = "auto";
    /** For what is read by whoever uses it. */
    Syntax<String> TEXT = (option, text) -> text;
    /** A flag also stands alone, for true. */
    Syntax<Boolean> FLAG = (option, text) -> Arrays.asList("true", "1")
            .contains(Values.choice(option, text, "true", "false", "1", "0"));
    Syntax<double[]> PAIR = Values::pair;

    T parse(Term option, String text);

    default <V> Syntax<V> then(Function<T, V> meaning) {
        return (option, text) -> meaning.apply(parse(option, text));
    }

    default Syntax<T> orAuto(T automatic) {
        return (option, text) -> text.equalsIgnoreCase(AUTO) ? automatic : parse(option, text);
    }

    static Syntax<Double> number(DoublePredicate allowed, String rule) {
        return (option, text) -> Values.number(option, text, allowed, rule);
    }

    static Syntax<Integer> whole(int least, int most, String rule) {
        return number(value -> value >= least && value <= most && value == Math.rint(value), rule)
                .then(Double::intValue);
    }

    /** One word for all channels, or one for each. The list has a null for auto. */
    default Syntax<List<T>> perChannel() {
        return (option, text) -> {
            List<T> values = new ArrayList<>();
            for (String word : Values.words(text)) {
                values.add(word.equalsIgnoreCase(AUTO) ? null : parse(option, word));
            }
            return Collections.unmodifiableList(values);
        };
    }

    static Syntax<double[]> perAxis(double largest) {
        return (option, word) -> Values.perAxis(option, word, largest);
    }

    static Syntax<String> choice(String... choices) {
        return (option, text) -> Values.choice(option, text, choices);
    }

    static <E extends Enum<E>> Syntax<E> choice(E[] values) {
        List<String> names = Arrays.stream(values).map(value -> value.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.toList());
        return choice(names.toArray(new String[0])).then(name -> values[names.indexOf(name)]);
    }
}
