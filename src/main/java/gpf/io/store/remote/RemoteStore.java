package gpf.io.store.remote;

import gpf.io.InputChangeDetector;
import gpf.io.IoLoops;
import gpf.io.store.Store;
import gpf.io.store.TransferException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A store whose files are asked for one by one, and whose folders cannot be listed. */
class RemoteStore implements Store {
    private static final int STREAMED_BYTES = 8 << 20;
    private static final String ABSENT_KEY = "no-such-file";

    final Address address;
    final Requests requests;
    final SeenVersions seen;
    private final Transport transport;
    private final Downloads downloads;
    /** Null until a file has been refused. */
    private volatile Boolean refusesMissing;

    RemoteStore(Address address, Transport transport) {
        this.address = address;
        this.transport = transport;
        requests = new Requests(address);
        seen = new SeenVersions(address);
        downloads = new Downloads(transport, requests, seen);
    }

    @Override
    public long size(String key) throws IOException {
        FileVersion known = versionOf(key);
        // A listing tells no size.
        FileVersion version = known.exists() && known.size < 0 ? ask(key) : known;
        return version.exists() && version.size < 0 ? explaining(() -> downloads.measure(key)) : version.size;
    }

    @Override
    public boolean has(String key) throws IOException {
        return versionOf(key).exists();
    }

    FileVersion versionOf(String key) throws IOException {
        FileVersion known = seen.of(key);
        return known != null ? known : ask(key);
    }

    private FileVersion ask(String key) throws IOException {
        return seen.note(key, explaining(() -> requests.check(key, transport)));
    }

    @Override
    public byte[] readAll(String key, double most) throws IOException {
        return explaining(() -> downloads.whole(key, most));
    }

    @Override
    public byte[] read(String key, long from, int length) throws IOException {
        return downloads.range(key, from, length);
    }

    @Override
    public InputStream open(String key, long from) throws IOException {
        long size = size(key);
        return new InputStream() {
            private long fetched = from;
            private InputStream part = new ByteArrayInputStream(new byte[0]);

            private InputStream part() throws IOException {
                if (part.available() == 0 && fetched < size) {
                    int length = (int) Math.min(STREAMED_BYTES, size - fetched);
                    part = new ByteArrayInputStream(downloads.range(key, fetched, length));
                    fetched += length;
                }
                return part;
            }

            @Override
            public int read() throws IOException {
                return part().read();
            }

            @Override
            public int read(byte[] bytes, int at, int length) throws IOException {
                return part().read(bytes, at, length);
            }
        };
    }

    /** S3 refuses a missing file to a reader who may not list, and so do the web servers in front of it. */
    private <T> T explaining(Requests.Call<T> call) throws IOException {
        try {
            return call.send();
        } catch (TransferException e) {
            if (Requests.wasRefused(e) && refusesMissing()) {
                throw new TransferException(e.getMessage() + ". Either access is denied, or it is missing: this server "
                        + "does not tell the two apart", true);
            }
            throw e;
        }
    }

    private boolean refusesMissing() throws IOException {
        if (refusesMissing == null) {
            try {
                requests.check(ABSENT_KEY, transport);
                refusesMissing = false;
            } catch (TransferException e) {
                refusesMissing = Requests.wasRefused(e);
            }
        }
        return refusesMissing;
    }

    @Override
    public void watch(String folder, List<String> files, boolean all, InputChangeDetector changes) throws IOException {
        changes.watch(address.show(folder), () -> Collections.singletonList(survey(folder, files, all, changes)));
    }

    /** A sum over the states of the files. */
    long survey(String folder, List<String> files, boolean all, InputChangeDetector changes) throws IOException {
        AtomicLong sum = new AtomicLong();
        IoLoops.forEach(files.size(), Requests.CHECKS_AT_ONCE, index -> {
            String key = files.get(index);
            changes.checkCancelled();
            try {
                sum.addAndGet(ask(key).digest(key));
            } catch (TransferException e) {
                // If it is needed, reading it will fail. One that was there before is refused for another reason.
                if (!e.mayBeMissing() || seen.of(key) != null) {
                    throw e;
                }
            }
        });
        return sum.get();
    }

    @Override
    public List<String> notes() {
        return !seen.isBlind() ? Collections.emptyList() : Collections.singletonList(
                "The server does not date its files, so a change during the run shows only if it alters a size.");
    }

    @Override
    public boolean lists() throws IOException {
        return false;
    }

    @Override
    public boolean isFolder(String key) throws IOException {
        throw new IllegalStateException("the folders of " + address + " cannot be listed");
    }

    @Override
    public List<String> list(String key) throws IOException {
        throw new IllegalStateException("the folders of " + address + " cannot be listed");
    }

    @Override
    public List<Path> pathsOf(String key) {
        return Collections.emptyList();
    }

    @Override
    public int atOnce() {
        return Requests.AT_ONCE;
    }

    @Override
    public void close() {
        downloads.close();
    }
}
