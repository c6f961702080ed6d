package gpf.io.store.remote;

import gpf.image.ScratchFiles;
import gpf.io.store.Store;
import gpf.io.store.StoreSink;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.Paths;

/** Puts the files of an unfinished store into its hidden folder in S3, for as long as the run has its lease. */
final class BucketSink implements StoreSink {
    private static final long serialVersionUID = 2;

    private final Address address;
    private final Lease lease;
    /** So that the pyramid need not fetch the level above it. Null on other machines. */
    private final transient ByteCache written = new ByteCache(ByteCache.usualCapacity());
    private transient BucketFolder prefix;

    BucketSink(Address address, Lease lease) {
        this.address = address;
        this.lease = lease;
    }

    private synchronized BucketFolder prefix() throws IOException {
        prefix = prefix == null ? new BucketFolder(address) : prefix;
        return prefix;
    }

    private String placeOf(String key) {
        return Store.join(lease.folder(), key);
    }

    @Override
    public boolean has(String key) throws IOException {
        return prefix().has(placeOf(key));
    }

    @Override
    public void write(String key, Content content) throws IOException {
        try (ScratchFiles spool = new ScratchFiles(scratch())) {
            FileChannel file = spool.open();
            content.writeTo(file);
            lease.require(prefix());
            prefix().put(placeOf(key), file);
            if (written != null) {
                written.put(key, file);
            }
        }
    }

    void forgetWritten() {
        written.close();
    }

    @Override
    public Store open() throws IOException {
        Bucket bucket = prefix().bucket;
        return new RemoteStore(address, new Transport() {
            @Override
            public Reply get(String key, long from, int length) throws IOException {
                byte[] kept = written == null ? null
                        : written.get(key, from, length == WHOLE ? Integer.MAX_VALUE : length);
                return kept == null ? bucket.get(placeOf(key), from, length)
                        : Reply.of(kept, length == WHOLE ? -1 : from);
            }

            @Override
            public FileVersion head(String key) throws IOException {
                long size = written == null ? -1 : written.size(key);
                return size < 0 ? bucket.head(placeOf(key)) : new FileVersion(null, null, size, null);
            }
        });
    }

    @Override
    public Path scratch() {
        return Paths.get(System.getProperty("java.io.tmpdir"));
    }
}
