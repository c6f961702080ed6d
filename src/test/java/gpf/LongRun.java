package gpf;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** A test that takes ten seconds or more, such as one that streams a large volume. Only -Pextended runs it. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("long")
public @interface LongRun {
}
