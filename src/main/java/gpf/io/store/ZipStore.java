package gpf.io.store;

import gpf.io.IgnoredFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A store in a zip file, at its top or in its only folder. Of entries with one name, the last counts. */
final class ZipStore implements Store {
    private final Path path;
    private final ZipFile zip;
    private final Map<String, ZipEntry> files = new HashMap<>();
    private final Map<String, Set<String>> folders = new HashMap<>();
    private String top = "";

    ZipStore(Path path) throws IOException {
        this.path = path;
        try {
            zip = new ZipFile(path.toFile());
        } catch (ZipException e) {
            throw new IOException("the zip file is truncated or damaged: " + e.getMessage(), e);
        }
        zip.stream().filter(entry -> !entry.isDirectory()).forEach(this::add);
        while (list("").size() == 1 && isFolder(list("").get(0))) {
            top = Store.join(top, list("").get(0));
        }
    }

    private void add(ZipEntry entry) {
        List<String> names = Arrays.stream(entry.getName().split("[/\\\\]")).filter(name -> !name.matches("\\.?"))
                .collect(Collectors.toList());
        // Two dots count as litter, so that no key leads out of a result.
        if (names.stream().noneMatch(IgnoredFiles::isNamed)) {
            String key = "";
            for (String name : names) {
                folders.computeIfAbsent(key, unused -> new HashSet<>()).add(name);
                key = Store.join(key, name);
            }
            files.put(key, entry);
        }
    }

    @Override
    public long size(String key) {
        ZipEntry entry = files.get(Store.join(top, key));
        return entry == null ? -1 : entry.getSize();
    }

    /** The checksum is verified if the entry is read from its start to its end. */
    @Override
    public InputStream open(String key, long from) throws IOException {
        ZipEntry entry = files.get(Store.join(top, key));
        InputStream stream = zip.getInputStream(entry);
        for (long left = from; left > 0;) {
            long skipped = stream.skip(left);
            left = skipped > 0 ? left - skipped : 0;
        }
        return from > 0 ? stream : new CheckedInputStream(stream, new CRC32()) {
            private long count;

            @Override
            public int read(byte[] bytes, int at, int length) throws IOException {
                int read = super.read(bytes, at, length);
                count += Math.max(0, read);
                if (count == entry.getSize() && getChecksum().getValue() != entry.getCrc()) {
                    throw new IOException("the checksum of " + key + " in the zip file is wrong");
                }
                return read;
            }
        };
    }

    @Override
    public boolean isFolder(String key) {
        return folders.containsKey(Store.join(top, key));
    }

    @Override
    public List<String> list(String key) {
        return folders.getOrDefault(Store.join(top, key), Collections.emptySet()).stream().sorted()
                .collect(Collectors.toList());
    }

    @Override
    public List<Path> pathsOf(String key) {
        return Collections.singletonList(path);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
