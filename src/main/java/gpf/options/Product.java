package gpf.options;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Names and the version. */
public final class Product {
    public static final String NAME = "GPF Bilateral";
    public static final String FILTER_LABEL = "GPF Bilateral Filter...";
    public static final String DENOISE_LABEL = "GPF Denoise...";
    public static final String BATCH_LABEL = "GPF Bilateral Batch...";

    private static String version;

    private Product() {
    }

    /** Each file of a batch asks for it, so it is read once. */
    public static synchronized String version() {
        version = version == null ? readVersion() : version;
        return version;
    }

    private static String readVersion() {
        try (InputStream stream = Product.class.getResourceAsStream("/gpf/version.properties")) {
            Properties properties = new Properties();
            properties.load(stream);
            return properties.getProperty("version");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
