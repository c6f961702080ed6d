package gpf.support;

import java.util.Objects;

/** A word in a {@link Message} that each front end has a name of its own for, such as an option. */
public interface Term {
    String key();

    /** Null unless the term is an option with one of its values. */
    default String value() {
        return null;
    }

    /** As macros, the command line and the provenance put it. */
    default String words() {
        return value() == null ? key() : key() + "=" + value();
    }

    default boolean is(Term other) {
        return key().equals(other.key()) && Objects.equals(value(), other.value());
    }

    /** An option by its key. The value may be null. */
    static Term of(String key, String value) {
        return new Term() {
            @Override
            public String key() {
                return key;
            }

            @Override
            public String value() {
                return value;
            }
        };
    }
}
