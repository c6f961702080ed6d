package gpf.io;

import gpf.volume.View;
import gpf.volume.Volume;
import java.io.IOException;
import java.nio.file.Path;

/** Opens image files. The caller closes them. */
public interface VolumeOpener {
    Input read(Path file) throws IOException;

    /** For a guide or a slice, which must be one image. */
    default Volume open(Path file) throws IOException {
        Input input = read(file);
        try {
            if (input.seriesCount() > 1) {
                throw new IOException("the file holds " + input.seriesCount() + " series, where one image is needed");
            }
            Volume only = input.series(0);
            return new View(only, only.layout()) {
                @Override
                public void close() {
                    input.close();
                }
            };
        } catch (IOException | RuntimeException | Error e) {
            input.close();
            throw e;
        }
    }
}
