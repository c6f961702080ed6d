package gpf.io;

import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Sink;
import java.io.IOException;
import java.nio.channels.FileChannel;

/** The writing half of a file format. */
public interface SinkOpener {
    /** Starts a result in an empty file, which the caller closes. */
    Sink open(FileChannel file, Layout layout, Metadata metadata) throws IOException;

    /** Refuses, before any work is done, what the format cannot hold. */
    default void requireFit(Layout layout) throws IOException {
    }
}
