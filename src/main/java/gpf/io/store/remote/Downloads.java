package gpf.io.store.remote;

import gpf.io.store.TooLongException;
import gpf.io.store.TransferException;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Gets files and ranges of them, each once for as long as the cache holds it. A file that did not arrive is not asked
 * for again. For any number of threads.
 */
final class Downloads implements Closeable {
    /** A file that a server sends whole in the place of a range is kept in pages. */
    private static final int PAGE = 1 << 20;
    private static final int LOCKS = 256;

    private final Transport transport;
    private final Requests requests;
    private final SeenVersions seen;
    private final ByteCache cache = new ByteCache(ByteCache.usualCapacity());
    private final Object[] locks = Stream.generate(Object::new).limit(LOCKS).toArray();
    private final Map<String, TransferException> failed = new ConcurrentHashMap<>();
    private volatile boolean ignoresRanges;

    Downloads(Transport transport, Requests requests, SeenVersions seen) {
        this.transport = transport;
        this.requests = requests;
        this.seen = seen;
    }

    /** Null if there is no such file. */
    byte[] whole(String key, double most) throws IOException {
        byte[] kept = cache.get(key);
        if (kept != null || seen.of(key) == FileVersion.MISSING) {
            TooLongException.require(kept == null ? 0 : kept.length, most);
            return kept;
        }
        return send(key, () -> {
            try (Reply reply = request(key, 0, Transport.WHOLE)) {
                if (reply == null) {
                    return null;
                }
                byte[] bytes = reply.version.size >= 0 ? reply.next(TooLongException.require(reply.version.size, most))
                        : readToEnd(key, reply, most);
                cache.put(key, bytes);
                return bytes;
            }
        });
    }

    /** Threads that are still at work when a run fails would go through all the tries and time-outs again. */
    private <T> T send(String key, Requests.Call<T> call) throws IOException {
        if (failed.containsKey(key)) {
            throw failed.get(key);
        }
        try {
            return requests.send(key, call);
        } catch (TransferException e) {
            failed.put(key, e);
            throw e;
        }
    }

    private Reply request(String key, long from, int length) throws IOException {
        Reply reply = transport.fetch(key, from, length);
        try {
            if (reply != null) {
                reply.requireFile(from);
            }
            seen.note(key, reply == null ? FileVersion.MISSING : reply.version);
            return reply;
        } catch (IOException e) {
            if (reply != null) {
                reply.close();
            }
            throw e;
        }
    }

    private byte[] readToEnd(String key, Reply reply, double most) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (byte[] page = reply.next(PAGE); page.length > 0; page = reply.next(PAGE)) {
            all.write(page);
            TooLongException.require(all.size(), most);
        }
        FileVersion known = seen.of(key);
        if (known == null || known.size < 0) {
            seen.note(key, transport.head(key));
        }
        noteCount(key, reply, all.size());
        return all.toByteArray();
    }

    /** An answer that does not tell its length may have broken off unseen. */
    private void noteCount(String key, Reply reply, long count) throws IOException {
        FileVersion known = seen.of(key);
        if (known != null && count < known.size) {
            throw RequestFault.passing("the answer broke off after " + count + " bytes");
        }
        seen.note(key, reply.version.withSize(count));
    }

    /** The size of a file whose server does not tell it to HEAD. */
    long measure(String key) throws IOException {
        return send(key, () -> {
            try (Reply reply = request(key, 0, 1)) {
                if (reply != null && reply.whole) {
                    return readPages(key, reply, 0, new byte[0]);
                } else if (reply == null || reply.next(1).length > 0 && reply.version.size < 0) {
                    throw RequestFault.lasting("the server does not tell its size");
                }
                return reply.version.size;
            }
        });
    }

    /** Of a file that exists, and is long enough. */
    byte[] range(String key, long from, int length) throws IOException {
        byte[] kept = length == 0 ? new byte[0] : kept(key, from, length);
        return kept != null ? kept : send(key, () -> {
            // All that want a part of one file wait for a single download of it.
            synchronized (ignoresRanges ? locks[Math.floorMod(key.hashCode(), LOCKS)] : new Object()) {
                byte[] meanwhile = kept(key, from, length);
                return meanwhile != null ? meanwhile : fetch(key, from, length);
            }
        });
    }

    private byte[] fetch(String key, long from, int length) throws IOException {
        try (Reply reply = request(key, from, length)) {
            if (reply == null) {
                throw seen.changed(key);
            } else if (!reply.whole) {
                byte[] bytes = reply.next(length);
                cache.put(nameOf(key, from, length), bytes);
                return bytes;
            }
            byte[] bytes = new byte[length];
            if (readPages(key, reply, from, bytes) < from + length) {
                throw RequestFault.passing("the answer is shorter than the file");
            }
            return bytes;
        }
    }

    /** Fills the range from a whole file, and keeps all of that if there is room. Returns its size. */
    private long readPages(String key, Reply reply, long from, byte[] out) throws IOException {
        ignoresRanges = true;
        boolean fits = reply.version.size <= cache.capacity / 2;
        long at = 0;
        for (byte[] page = reply.next(PAGE); page.length > 0; page = reply.next(PAGE)) {
            if (page.length < PAGE) {
                noteCount(key, reply, at + page.length);
            }
            copyOverlap(page, at, out, from);
            if (fits) {
                cache.put(nameOf(key, at, Transport.WHOLE), page);
            }
            at += page.length;
            if (!fits && at >= from + out.length) {
                return reply.version.size;
            }
        }
        noteCount(key, reply, at);
        return at;
    }

    private byte[] kept(String key, long from, int length) {
        byte[] bytes = cache.get(nameOf(key, from, length));
        if (bytes != null || !ignoresRanges) {
            return bytes;
        }
        bytes = new byte[length];
        for (long at = from / PAGE * PAGE; at < from + length; at += PAGE) {
            byte[] page = cache.get(nameOf(key, at, Transport.WHOLE));
            if (page == null || at + page.length < Math.min(at + PAGE, from + length)) {
                return null;
            }
            copyOverlap(page, at, bytes, from);
        }
        return bytes;
    }

    private static void copyOverlap(byte[] page, long at, byte[] out, long from) {
        long start = Math.max(at, from);
        long end = Math.min(at + page.length, from + out.length);
        if (start < end) {
            System.arraycopy(page, (int) (start - at), out, (int) (start - from), (int) (end - start));
        }
    }

    /** No key holds a NUL. */
    private static String nameOf(String key, long from, int length) {
        return key + '\0' + from + ' ' + length;
    }

    @Override
    public void close() {
        cache.close();
    }
}
