package gpf.io.zarr.write;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.io.DecodeLimit;
import gpf.io.IoLoops;
import gpf.io.Json;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.zarr.array.ArrayJson;
import gpf.io.zarr.array.Blosc;
import gpf.io.zarr.array.Chunks;
import gpf.io.zarr.array.CodecChain;
import gpf.io.zarr.array.DataTypes;
import gpf.io.zarr.array.Node;
import ij.util.Tools;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes an array of any rank and type in the other version of Zarr, chunk by chunk and with the same values. */
final class ArrayConversion {
    /** Texts of a fixed length: v2's letter, v3's name, and the bytes of a character. */
    private static final String[][] FIXED = {{"U", "fixed_length_utf32", "4"}, {"S", "null_terminated_bytes", "1"}};
    private static final String TEXTS = "vlen-utf8";

    private final Node node;
    private final Chunks chunks;
    /** As v2 spells it, without the byte order; empty for elements that differ in length. */
    private final String code;
    private final int elementBytes;

    /** An array that the other version cannot hold, or that is not understood, is an IOException. */
    ArrayConversion(Node node) throws IOException {
        this.node = node;
        String given = Json.name(node.array, node.v3 ? "data_type" : "dtype");
        String spelled = node.v3 ? DataTypes.v2Name(given, ByteOrder.LITTLE_ENDIAN) : given;
        int perCharacter = 1;
        for (String[] fixed : FIXED) {
            int bytes = Integer.parseInt(fixed[2]);
            if (given.equals(fixed[1])) {
                spelled = "<" + fixed[0] + (int) Tools.parseDouble(Json.text(node.array, "data_type", "configuration",
                        "length_bytes"), 0) / bytes;
            }
            perCharacter = spelled.contains(fixed[0]) ? bytes : perCharacter;
        }
        code = spelled.matches("[<>|][biufcUS][1-9]\\d{0,6}") ? spelled.substring(1) : "";
        elementBytes = code.isEmpty() ? 1 : Integer.parseInt(code.substring(1)) * perCharacter;
        chunks = new Chunks(node, elementBytes);
        if (code.isEmpty() == chunks.pipeline.varying.isEmpty() || code.isEmpty() && isTurned()) {
            throw new IOException("the type \"" + given + "\" cannot be converted");
        }
    }

    private boolean isTurned() {
        return !Arrays.equals(chunks.pipeline.order, new CodecChain(chunks.shape.length).order);
    }

    /** Of the numbers that Blosc shuffles. */
    private int shuffled() {
        return code.matches("[iuf].*") ? elementBytes : 1;
    }

    void write(StoreWriter result, String key) throws IOException {
        List<int[]> files = chunks.files.all();
        int rank = chunks.shape.length;
        IoLoops.forEach(files.size(), node.store.filesAtOnce(), index -> {
            for (int inFile = 0; inFile < Chunks.count(chunks.file) / Chunks.count(chunks.chunk); inFile++) {
                int[] element = new int[rank];
                for (int d = 0, rest = inFile; d < rank; rest /= chunks.file[d] / chunks.chunk[d], d++) {
                    element[d] = files.get(index)[d] * chunks.file[d]
                            + rest % (chunks.file[d] / chunks.chunk[d]) * chunks.chunk[d];
                }
                writeChunk(element, result, key);
            }
        });
        describe(result, key);
    }

    private void writeChunk(int[] element, StoreWriter result, String key) throws IOException {
        byte[][] plain = new byte[1][];
        double most = code.isEmpty() ? DecodeLimit.bytes()
                : CodecChain.mostStored(Chunks.count(chunks.chunk) * elementBytes);
        chunks.read(element, most, stored -> plain[0] = stored == null ? null : decode(stored));
        String name = IntStream.range(0, element.length).mapToObj(d -> String.valueOf(element[d] / chunks.chunk[d]))
                .collect(Collectors.joining("/"));
        if (plain[0] != null) {
            result.write(Store.join(key, result.isV3() ? Store.join("c", name) : name.isEmpty() ? "0" : name),
                    Collections.singletonList(Blosc.pack(plain[0], shuffled())));
        }
    }

    /** In C order. */
    private byte[] decode(byte[] stored) throws IOException {
        if (code.isEmpty()) {
            byte[] texts = chunks.pipeline.decodeUpTo(stored, DecodeLimit.bytes());
            if (texts.length < Integer.BYTES) {
                throw new IOException("it is truncated");
            }
            return texts;
        }
        byte[] plain = new byte[(int) Chunks.count(chunks.chunk) * elementBytes];
        chunks.pipeline.decode(stored, plain);
        if (!isTurned()) {
            return plain;
        }
        byte[] ordered = new byte[plain.length];
        int[] strides = chunks.pipeline.strides(chunks.chunk);
        for (int to = 0; to < plain.length / elementBytes; to++) {
            int from = 0;
            for (int d = strides.length - 1, rest = to; d >= 0; rest /= chunks.chunk[d], d--) {
                from += rest % chunks.chunk[d] * strides[d];
            }
            System.arraycopy(plain, from * elementBytes, ordered, to * elementBytes, elementBytes);
        }
        return ordered;
    }

    private void describe(StoreWriter result, String key) throws IOException {
        LongStream shape = Arrays.stream(chunks.shape).asLongStream();
        LongStream chunk = Arrays.stream(chunks.chunk).asLongStream();
        boolean big = chunks.pipeline.endian == ByteOrder.BIG_ENDIAN;
        String varying = chunks.pipeline.varying;
        if (result.isV3()) {
            JsonObject description = ArrayJson.v3(shape, chunk, v3Type(), v3Fill(), Stream.of(code.isEmpty()
                    ? Json.configured(varying) : Json.configured("bytes", "endian", big ? "big" : "little"),
                    ArrayJson.blosc(shuffled())));
            description.add("attributes", node.stored);
            result.write(Store.join(key, MetadataFiles.V3_FILE), description);
            return;
        }
        String type = code.isEmpty() ? "|O" : (code.matches("S.*|[biu]1") ? "|" : big ? ">" : "<") + code;
        String fill = Json.text(node.array, "fill_value");
        double real = DataTypes.real(fill);
        result.write(Store.join(key, MetadataFiles.V2_ARRAY), ArrayJson.v2(shape, chunk, type, !fill.startsWith("0x")
                || !code.startsWith("f") ? node.array.get("fill_value") : Double.isFinite(real) ? (Object) real
                : String.valueOf(real), code.isEmpty() ? Stream.of(Json.of("id", varying)) : null));
        JsonObject attributes = Json.shallowCopy(node.stored);
        if (!Json.list(node.array, "dimension_names").isEmpty()) {
            attributes.add("_ARRAY_DIMENSIONS", node.array.get("dimension_names"));
        }
        result.write(Store.join(key, MetadataFiles.V2_ATTRIBUTES), attributes);
    }

    private Object v3Type() {
        if (code.isEmpty()) {
            return chunks.pipeline.varying.equals(TEXTS) ? "string" : "variable_length_bytes";
        }
        return Arrays.stream(FIXED).filter(fixed -> code.startsWith(fixed[0])).<Object>map(fixed ->
                Json.configured(fixed[1], "length_bytes", elementBytes)).findFirst()
                .orElse(DataTypes.v3Name("<" + code));
    }

    /** Zarr v2 allows none, and gives texts a 0. */
    private Object v3Fill() {
        JsonElement fill = Json.get(node.array, "fill_value");
        if (code.matches("|[US].*")) {
            return fill != null && fill.isJsonPrimitive() && fill.getAsJsonPrimitive().isString() ? fill : "";
        } else if (code.startsWith("b")) {
            return Json.text(fill).matches("true|1");
        }
        return fill != null ? fill : code.startsWith("c") ? Stream.of(0, 0) : (Object) 0;
    }
}
