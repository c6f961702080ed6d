package gpf.io;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;

/** A Runnable that reads or writes. */
public interface IoAction {
    void run() throws IOException;

    /** What cannot be cleared away is left to the next run, and fails none. Returns whether it was cleared. */
    static boolean tidy(IoAction step) {
        try {
            step.run();
            return true;
        } catch (IOException | DirectoryIteratorException e) {
            return false;
        }
    }
}
