package gpf.io.store.remote;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.LinkedHashMap;
import java.util.Map;

/** What S3 can do beyond a web server. Keys and prefixes are those below an address. */
public interface Bucket extends Transport {
    /** One part of a listing, of up to a thousand names. */
    final class Page {
        /** The folders of a shallow listing end in a slash, and have a null. */
        public final Map<String, FileVersion> entries = new LinkedHashMap<>();
        /** For the next page; null after the last. */
        public String token;
    }

    /** The token is null for the first page. */
    Page list(String prefix, boolean deep, String token) throws IOException;

    /** The file appears whole or not at all. */
    void put(String key, FileChannel content) throws IOException;

    /** The copy gets the mark, which may be null. */
    void copy(String from, String to, String mark) throws IOException;

    /** A key that is missing is no fault. */
    void delete(String key) throws IOException;
}
