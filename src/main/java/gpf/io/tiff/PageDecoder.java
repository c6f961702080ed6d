package gpf.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Decodes the compressed or tiled pages of one TIFF file. Each front end brings what it has. */
public interface PageDecoder extends Closeable {
    /** One array per sample, each of the page's type and size. */
    Object[] decode(TiffPage page) throws IOException;

    /** Opens a decoder. */
    interface Factory {
        PageDecoder open(Path file, TiffPage first) throws IOException;
    }
}
