package gpf.io;

import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.ScratchFiles;
import gpf.support.Message;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Collections;
import java.util.List;

/** The writing half of a file format. */
public interface SinkOpener {
    /** Starts a result in an empty file. The caller closes the file and the spool. */
    FileSink open(FileChannel file, Layout layout, Metadata metadata, ScratchFiles spool) throws IOException;

    /** Refuses, before any work is done, what the format cannot hold. */
    default void requireFit(Layout layout) throws IOException {
    }

    default boolean holdsFloats() {
        return true;
    }

    /** Sentences on what the result will lack of the input's look or scale. */
    default List<Message> losses(Layout layout, Metadata metadata) {
        return Collections.emptyList();
    }

    default boolean holdsDisplayRanges() {
        return false;
    }
}
