package gpf.io.zarr.array;

import com.google.gson.JsonObject;
import gpf.io.Json;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The descriptions of arrays as they are written: in C order, in nested folders, and packed by {@link Blosc}. */
public final class ArrayJson {
    private ArrayJson() {
    }

    /** The filters may be null. */
    public static JsonObject v2(LongStream shape, LongStream chunk, String type, Object fill,
            Stream<JsonObject> filters) {
        return Json.of("zarr_format", 2, "shape", shape, "chunks", chunk, "dtype", type, "compressor",
                Json.of("id", "blosc", "cname", "lz4", "clevel", 5, "shuffle", 1, "blocksize", 0), "fill_value", fill,
                "order", "C", "filters", filters, "dimension_separator", "/");
    }

    public static JsonObject v3(LongStream shape, LongStream chunk, Object type, Object fill,
            Stream<JsonObject> codecs) {
        return Json.of("zarr_format", 3, "node_type", "array", "shape", shape, "data_type", type, "chunk_grid",
                Json.configured("regular", "chunk_shape", chunk), "chunk_key_encoding",
                Json.configured("default", "separator", "/"), "fill_value", fill, "codecs", codecs);
    }

    public static JsonObject blosc(int elementBytes) {
        return Json.configured("blosc", "cname", "lz4", "clevel", 5, "shuffle", "shuffle", "typesize", elementBytes,
                "blocksize", 0);
    }
}
