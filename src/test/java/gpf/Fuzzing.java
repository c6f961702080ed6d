package gpf;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** A test of as many seeded cases as {@link Cases#count} says. The plain run and -Pextended both run it. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("fuzzing")
public @interface Fuzzing {
}
