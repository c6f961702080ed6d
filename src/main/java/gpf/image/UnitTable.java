package gpf.image;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The units of one quantity, under the spellings of ImageJ, OME and NGFF. */
final class UnitTable {
    /** The symbol, the name and the power of ten. */
    private static final String[] PREFIXES = {"y yocto -24", "z zepto -21", "a atto -18", "f femto -15", "p pico -12",
        "n nano -9", "\u00b5 micro -6", "m milli -3", "c centi -2", "d deci -1", "  0", "da deca 1", "h hecto 2",
        "k kilo 3", "M mega 6", "G giga 9", "T tera 12", "P peta 15", "E exa 18", "Z zetta 21", "Y yotta 24"};

    private final Map<String, Unit> bySpelling = new HashMap<>();

    static final class Unit {
        final double size;
        /** As in OME-XML. */
        final String symbol;
        /** As in NGFF. */
        final String name;

        Unit(double size, String symbol, String name) {
            this.size = size;
            this.symbol = symbol;
            this.name = name;
        }
    }

    /** A metric unit with each prefix. Without one, its size is ten to this power. */
    UnitTable(int power, String symbol, String name, String otherName) {
        for (String prefix : PREFIXES) {
            String[] parts = prefix.split(" ");
            add(Double.parseDouble("1e" + (power + Integer.parseInt(parts[2]))), parts[0] + symbol, parts[1] + name,
                    parts[1] + otherName);
        }
    }

    UnitTable add(double size, String symbol, String name, String... others) {
        bySpelling.put(symbol, new Unit(size, symbol, name));
        return spell(symbol, name).spell(symbol, others);
    }

    UnitTable spell(String symbol, String... others) {
        Stream.of(others).flatMap(word -> Stream.of(word, word + "s"))
                .forEach(word -> bySpelling.put(word, bySpelling.get(symbol)));
        return this;
    }

    /** Case counts only where it tells two symbols apart, as in mm and Mm. */
    Optional<Unit> find(String spelling) {
        return Optional.ofNullable(bySpelling.getOrDefault(spelling,
                bySpelling.get(spelling.toLowerCase(Locale.ROOT))));
    }

    /** NaN for an unknown unit. */
    double size(String spelling) {
        return find(spelling).map(unit -> unit.size).orElse(Double.NaN);
    }
}
