package gpf.io;

import gpf.volume.Volume;
import java.io.IOException;
import java.nio.file.Path;

/** Opens an image file. The caller closes it. */
public interface VolumeOpener {
    Volume open(Path file) throws IOException;
}
