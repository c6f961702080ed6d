package gpf.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReader;

/** ImageIO's JPEG reader only warns of truncated data, and fills the rest with grey. This makes it an error. */
public final class DamageWatch {
    private final List<String> warnings = new ArrayList<>();

    public DamageWatch(ImageReader reader) {
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    }

    /** For after the reading. */
    public void requireSound() throws IOException {
        for (String warning : warnings) {
            if (warning.matches("(?is).*(truncated|corrupt|premature).*")) {
                throw new IOException(warning);
            }
        }
    }
}
