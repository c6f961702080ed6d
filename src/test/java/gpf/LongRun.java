package gpf;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** A test that streams a large volume, or goes through all orders of some steps. Only -Pextended runs it. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("long")
public @interface LongRun {
}
