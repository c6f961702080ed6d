package gpf.io.store;

import java.io.IOException;

/** A store that is being written, and that no reader takes for a whole one until it is committed. */
public interface PendingStore extends AutoCloseable {
    StoreSink files();

    /** Whether a stopped run of the same job has left a part of it. */
    boolean isResumed();

    /** Throws the true cause of a failure, if another run has finished the store or cleared it away. */
    void requireOwned() throws IOException;

    /** Otherwise, closing it uncommitted keeps only what is worth resuming. */
    void keepForResuming();

    /** A result that appeared meanwhile is a FileAlreadyExistsException, unless it is to be replaced. */
    void commit() throws IOException;

    @Override
    void close();
}
