package gpf.io;

import gpf.image.Volume;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** An open file, or set of files, with one image or more. */
public interface Input extends AutoCloseable {
    /** The keys of a series' place, as the provenance and the report spell them. */
    String WELL = "well";
    String FIELD = "field";
    String SERIES_NAME = "series_name";
    /**
     * Further keys of a place, for the report's drawing. A plate that is a group in a store has a path, and one that
     * may span files has an id. The names of the rows and of the columns are joined by slashes.
     */
    String PLATE = "plate_";
    String PLATE_NAME = PLATE + "name";
    String PLATE_PATH = PLATE + "path";
    String PLATE_ID = PLATE + "id";
    String PLATE_ROWS = PLATE + "rows";
    String PLATE_COLUMNS = PLATE + "columns";

    int seriesCount();

    /** From 0. The volume serves until this input is closed, and is not closed itself. */
    Volume series(int index) throws IOException;

    /** The files that belong to it, if there are several. */
    default List<Path> files() {
        return Collections.emptyList();
    }

    /** The files or folders that hold the pixels of a series. Empty if they may be anywhere in the input. */
    default List<Path> filesOf(int series) throws IOException {
        return Collections.emptyList();
    }

    /** What tells a series from the others, by the keys above. */
    default Map<String, String> placeOf(int series) {
        return Collections.emptyMap();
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
