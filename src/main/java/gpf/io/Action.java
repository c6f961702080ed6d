package gpf.io;

import java.io.IOException;

/** A Runnable that reads or writes. */
public interface Action {
    void run() throws IOException;
}
