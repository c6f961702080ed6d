package gpf.io.zarr.write;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.image.RawPlanes;
import gpf.io.Json;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.store.StoreSink;
import gpf.io.zarr.array.Node;
import gpf.io.zarr.ngff.NgffImage;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Writes files and groups into an unfinished store, in its version. It may go to other machines. */
public final class StoreWriter implements Serializable {
    private static final long serialVersionUID = 1;

    /** Of NGFF. */
    final String version;
    final StoreSink files;
    /** Whether an earlier run has begun it. */
    final boolean resumed;

    StoreWriter(StoreSink files, String version, boolean resumed) {
        this.files = files;
        this.version = version;
        this.resumed = resumed;
    }

    boolean isV3() {
        return !version.equals(NgffImage.OLDER_VERSION);
    }

    /** Whether it is 0.6, which has coordinate systems. */
    boolean hasSystems() {
        return isV3() && !version.equals(NgffImage.NEWER_VERSION);
    }

    void write(String key, List<byte[]> parts) throws IOException {
        files.write(key, file -> {
            for (byte[] part : parts) {
                RawPlanes.writeFully(file, ByteBuffer.wrap(part), file.size());
            }
        });
    }

    void write(String key, JsonObject json) throws IOException {
        write(key, Collections.singletonList(Json.bytes(json)));
    }

    /** The attributes are as in 0.4. */
    void writeNgffGroup(String key, JsonObject given) throws IOException {
        JsonObject attributes = Json.shallowCopy(given);
        List<JsonElement> versioned = Json.list(attributes, "multiscales");
        Stream.of("plate", "well", "omero", "image-label").forEach(part -> versioned.add(Json.get(attributes, part)));
        versioned.stream().map(Json::object).forEach(part -> {
            part.remove("version");
            if (!isV3()) {
                part.addProperty("version", NgffImage.OLDER_VERSION);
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
            write(Store.join(key, MetadataFiles.V3_FILE), Json.of("zarr_format", 3, "node_type", "group", "attributes",
                    attributes));
        } else {
            write(Store.join(key, MetadataFiles.V2_ATTRIBUTES), attributes);
            write(Store.join(key, MetadataFiles.V2_GROUP), Json.of("zarr_format", 2));
        }
    }

    /** Drops the coordinate systems that this store cannot hold. Returns notes. */
    List<String> fit(NgffImage image) {
        return image.system.isEmpty() || hasSystems() ? Collections.emptyList()
                : image.dropLinks("NGFF " + version + " cannot hold them");
    }
}
