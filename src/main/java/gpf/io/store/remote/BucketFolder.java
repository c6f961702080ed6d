package gpf.io.store.remote;

import gpf.image.RawPlanes;
import gpf.image.ScratchFiles;
import gpf.io.store.MetadataFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files below an address in S3, with requests that are retried. For any number of threads. */
public final class BucketFolder {
    final Bucket bucket;
    final Requests requests;
    private final Address address;

    /** Is shown a page of a listing. */
    interface Visitor {
        void visit(Map<String, FileVersion> entries) throws IOException;
    }

    interface KeyTest {
        boolean holdsFor(String key) throws IOException;
    }

    public BucketFolder(Address address) throws IOException {
        this.address = address;
        bucket = address.bucket();
        requests = new Requests(address);
    }

    /** A page at a time, because a store may have more keys than the heap holds. */
    void list(String folder, boolean deep, Visitor visitor) throws IOException {
        String token = null;
        do {
            Bucket.Page page = page(folder, deep, token);
            visitor.visit(page.entries);
            token = page.token;
        } while (token != null);
    }

    private Bucket.Page page(String folder, boolean deep, String token) throws IOException {
        return requests.send(folder, () -> bucket.list(folder.isEmpty() ? "" : folder + "/", deep, token));
    }

    /** Some servers leave a folder that holds only folders out of a shallow listing, so this looks at the files. */
    boolean hasAny(String folder, KeyTest wanted) throws IOException {
        String token = null;
        do {
            Bucket.Page page = page(folder, true, token);
            for (String key : page.entries.keySet()) {
                if (wanted.holdsFor(key)) {
                    return true;
                }
            }
            token = page.token;
        } while (token != null);
        return false;
    }

    /** The names in a folder, each with whether it is a folder too. Consoles mark an empty one by a nameless file. */
    public SortedMap<String, Boolean> names(String folder) throws IOException {
        SortedMap<String, Boolean> names = new TreeMap<>();
        list(folder, false, entries -> entries.keySet().forEach(key -> names.merge(key.substring(folder.isEmpty() ? 0
                : folder.length() + 1).replaceFirst("/$", ""), key.endsWith("/"), Boolean::logicalOr)));
        names.remove("");
        return names;
    }

    boolean holdsStore() throws IOException {
        return !Collections.disjoint(names("").keySet(), MetadataFiles.MARKS);
    }

    FileVersion check(String key) throws IOException {
        return requests.check(key, bucket);
    }

    boolean has(String key) throws IOException {
        return check(key).exists();
    }

    /** Whatever it holds, a web page too; null if it is not there. */
    public byte[] read(String key) throws IOException {
        return requests.send(key, () -> {
            try (Reply reply = bucket.get(key, 0, Transport.WHOLE)) {
                return reply == null ? null : reply.all();
            }
        });
    }

    public void put(String key, FileChannel content) throws IOException {
        requests.run(key, () -> bucket.put(key, content));
    }

    public void putEmpty(String key) throws IOException {
        put(key, new byte[0]);
    }

    public void put(String key, byte[] content) throws IOException {
        try (ScratchFiles spool = new ScratchFiles(Paths.get(System.getProperty("java.io.tmpdir")))) {
            FileChannel file = spool.open();
            RawPlanes.writeFully(file, ByteBuffer.wrap(content), 0);
            put(key, file);
        }
    }

    /** The mark may be null. */
    void copy(String from, String to, String mark) throws IOException {
        requests.run(to, () -> bucket.copy(from, to, mark));
    }

    public void delete(String key) throws IOException {
        requests.run(key, () -> bucket.delete(key));
    }

    @Override
    public String toString() {
        return address.toString();
    }
}
