package gpf.io;

import java.util.List;

/** A {@link gpf.volume.Metadata#original} that holds more than a single file can. */
public interface StoreContents {
    /** Sentences on what a result that is no store lacks. */
    List<String> lossesInFiles();
}
