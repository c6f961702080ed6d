package gpf;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/**
 * A test that needs more than a JDK: Spark, a browser, S3, Python, Bash, a display or libtiff. Only -Pextended runs it.
 */
@Retention(RetentionPolicy.RUNTIME)
@Tag("tool")
public @interface NeedsTool {
}
