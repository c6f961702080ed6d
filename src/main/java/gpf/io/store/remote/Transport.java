package gpf.io.store.remote;

import java.io.IOException;

/** Single requests for the files below an address, by their keys. None is retried here. For any number of threads. */
public interface Transport {
    /** The length that asks for all of a file. */
    int WHOLE = -1;

    /** Null if the server says that there is no such file. It may send all of it, whatever is asked for. */
    Reply get(String key, long from, int length) throws IOException;

    /** The same, with all of the file where a range of it cannot be had: if it is empty, or is stored packed. */
    default Reply fetch(String key, long from, int length) throws IOException {
        try {
            Reply reply = get(key, from, length);
            if (reply == null || !reply.isPackedPart()) {
                return reply;
            }
            reply.close();
        } catch (RequestFault fault) {
            if (length == WHOLE || !fault.isNoSuchRange()) {
                throw fault;
            }
        }
        return get(key, 0, WHOLE);
    }

    FileVersion head(String key) throws IOException;

    /** The header for a range; null for all of a file. */
    static String range(long from, int length) {
        return length == WHOLE ? null : "bytes=" + from + "-" + (from + length - 1);
    }
}
