package gpf.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.io.AtomicFile;
import gpf.io.Steps;
import gpf.volume.RawPlanes;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Writes the files of an unfinished store, from any thread and any machine that shares its folder. Each gets its name
 * when it is whole, so any number of writers may write the same one at once.
 */
final class StoreWriter implements Serializable {
    static final String OLDER = "0.4";
    static final String NEWER = "0.5";
    private static final long serialVersionUID = 1;

    /** Of NGFF. */
    final String version;
    private final String root;
    private final String scratch;

    private interface Content {
        void writeTo(FileChannel file) throws IOException;
    }

    StoreWriter(Path root, Path scratch, String version) {
        this.root = root.toString();
        this.scratch = scratch.toString();
        this.version = version;
    }

    boolean isV3() {
        return !version.equals(OLDER);
    }

    /** Whether it is 0.6, which has coordinate systems. */
    boolean hasSystems() {
        return isV3() && !version.equals(NEWER);
    }

    Path scratch() {
        return Paths.get(scratch);
    }

    boolean has(String key) {
        return Files.exists(Paths.get(root, key));
    }

    /** To read what has been written. */
    Node node(String key) throws IOException {
        return new Node(new FolderStore(Paths.get(root)), key);
    }

    void write(String key, List<byte[]> parts) throws IOException {
        fill(key, file -> {
            for (byte[] part : parts) {
                RawPlanes.writeFully(file, ByteBuffer.wrap(part), file.size());
            }
        });
    }

    void write(String key, JsonObject json) throws IOException {
        write(key, Collections.singletonList(Json.bytes(json)));
    }

    /** A file, or a folder with all that is in it, byte for byte. What links lead to is copied in their place. */
    void copy(Store source, String from, String to) throws IOException {
        if (source.isFolder(from)) {
            List<String> names = source.list(from);
            Steps.forEach(names.size(), i -> copy(source, Store.join(from, names.get(i)),
                    Store.join(to, names.get(i))));
        } else if (source.size(from) >= 0) {
            try (InputStream stream = source.open(from, 0)) {
                long size = source.size(from);
                fill(to, file -> {
                    if (file.transferFrom(Channels.newChannel(stream), 0, size) < size) {
                        throw new IOException(from + " is truncated");
                    }
                });
            }
        }
    }

    private void fill(String key, Content content) throws IOException {
        Path temporary = scratch().resolve(UUID.randomUUID().toString());
        try (FileChannel file = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            content.writeTo(file);
            AtomicFile.force(file);
        }
        Path target = Paths.get(root, key);
        Files.createDirectories(target.getParent());
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** The attributes are as in 0.4. */
    void writeNgffGroup(String key, JsonObject given) throws IOException {
        JsonObject attributes = given.deepCopy();
        List<JsonElement> versioned = Json.list(attributes, "multiscales");
        Stream.of("plate", "well", "omero", "image-label").forEach(part -> versioned.add(Json.get(attributes, part)));
        versioned.stream().map(Json::object).forEach(part -> {
            part.remove("version");
            if (!isV3()) {
                part.addProperty("version", OLDER);
            }
        });
        if (isV3() && Node.NGFF_KEYS.stream().anyMatch(attributes::has)) {
            JsonObject ome = Json.of("version", version);
            Node.NGFF_KEYS.stream().filter(attributes::has).forEach(part -> ome.add(part, attributes.remove(part)));
            attributes.add("ome", ome);
        }
        writeGroup(key, attributes);
    }

    void writeGroup(String key, JsonObject attributes) throws IOException {
        if (isV3()) {
            write(Store.join(key, Node.V3_FILE), Json.of("zarr_format", 3, "node_type", "group", "attributes",
                    attributes));
        } else {
            write(Store.join(key, Node.V2_ATTRIBUTES), attributes);
            write(Store.join(key, Node.V2_GROUP), Json.of("zarr_format", 2));
        }
    }
}
