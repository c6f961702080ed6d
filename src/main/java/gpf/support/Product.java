package gpf.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Properties;

/** Names, the version, the credits and the texts in the jar. */
public final class Product {
    public static final String NAME = "GPF Bilateral";
    public static final String DENOISER_NAME = "GPF Denoise";
    public static final String FILTER_LABEL = "GPF Bilateral Filter...";
    public static final String DENOISE_LABEL = "GPF Denoise...";
    public static final String BATCH_LABEL = "GPF Bilateral Batch...";
    public static final String DENOISE_BATCH_LABEL = "GPF Denoise Batch...";
    public static final String CITATION = "K. N. Chaudhury, \"Fast and Accurate Bilateral Filtering using "
            + "Gauss-Polynomial Decomposition\", IEEE International Conference on Image Processing, 2015. "
            + "arXiv:1505.00077.";

    private static String version;

    private Product() {
    }

    /** Each file of a batch asks for it, so it is read once. */
    public static synchronized String version() {
        version = version == null ? readVersion() : version;
        return version;
    }

    /** Paragraphs on the version, what to cite, and the licence. */
    public static String about() {
        return NAME + " " + version() + "\n\nIf you publish results, name this version. The report of a batch has a "
                + "paragraph for that. The filter's fast method, which the denoiser does not use, is by " + CITATION
                + "\n\n" + text("LICENSE").trim().replace("\r", "");
    }

    /** A text that comes with the product, by its path in the jar's folder gpf. */
    public static String text(String path) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 14];
        try (InputStream stream = Product.class.getResourceAsStream("/gpf/" + path)) {
            for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
                all.write(buffer, 0, count);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new String(all.toByteArray(), StandardCharsets.UTF_8);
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
