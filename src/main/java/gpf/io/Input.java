package gpf.io;

import gpf.volume.Volume;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** An open file, or set of files, with one image or more. */
public interface Input extends AutoCloseable {
    int seriesCount();

    /** From 0. The volume serves until this input is closed, and is not closed itself. */
    Volume series(int index) throws IOException;

    /** The files that belong to it, if there are several. */
    default List<Path> files() {
        return Collections.emptyList();
    }

    @Override
    void close();

    static Input of(Volume only) {
        return new Input() {
            @Override
            public int seriesCount() {
                return 1;
            }

            @Override
            public Volume series(int index) {
                return only;
            }

            @Override
            public void close() {
                only.close();
            }
        };
    }
}
