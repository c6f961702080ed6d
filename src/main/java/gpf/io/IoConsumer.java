package gpf.io;

import java.io.IOException;

/** A Consumer that reads or writes. */
public interface IoConsumer<T> {
    void accept(T value) throws IOException;
}
