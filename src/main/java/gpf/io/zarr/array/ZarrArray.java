package gpf.io.zarr.array;

import gpf.io.ForeignType;
import gpf.io.Json;
import gpf.support.PixelType;
import ij.util.Tools;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** An array that is an image: its type, and its chunks as elements. For any number of threads. */
public final class ZarrArray {
    private static final int MAX_RANK = 5;

    public final Chunks chunks;
    /** As Zarr v3 spells it. */
    public final String typeName;
    public final PixelType type;
    /** Null unless the type only carries the bits of another. */
    public final ForeignType foreign;
    /** What a missing chunk holds. */
    public final double fillValue;
    private final byte[] fill;

    public ZarrArray(Node node) throws IOException {
        if (node.array == null) {
            throw new IOException("the metadata names the array " + node.key + ", which is missing");
        }
        int rank = Json.list(node.array, "shape").size();
        if (rank < 2 || rank > MAX_RANK) {
            throw new IOException("an image has 2 to " + MAX_RANK + " axes, and the array has " + rank);
        }
        Chunks.sizes(rank, Json.numbers(node.array, "shape"), 1);
        String given = Json.name(node.array, node.v3 ? "data_type" : "dtype");
        typeName = node.v3 ? given : DataTypes.v3Name(given);
        foreign = named(ForeignType.values());
        type = foreign != null ? foreign.carrier : named(PixelType.values());
        if (type == null) {
            throw new IOException("the type \"" + given + "\" is no real number");
        }
        chunks = new Chunks(node, type.bytes());
        String text = Json.text(node.array, "fill_value");
        boolean floats = typeName.startsWith("float");
        fillValue = text.isEmpty() ? 0 : floats ? DataTypes.real(text) : Tools.parseDouble(text);
        if (Double.isNaN(fillValue) && !(floats && text.matches("NaN|0x.*"))) {
            throw new IOException("the fill value \"" + text + "\" is no number");
        }
        fill = element(text, fillValue);
    }

    private <T extends Enum<T>> T named(T[] types) {
        return Arrays.stream(types).filter(known -> known.name().equalsIgnoreCase(typeName)).findFirst().orElse(null);
    }

    /** One element, as it would be stored. */
    private byte[] element(String text, double value) {
        ByteBuffer bytes = ByteBuffer.allocate(type.bytes()).order(chunks.pipeline.endian);
        if (foreign == ForeignType.FLOAT16) {
            bytes.putShort(nearestHalf(value));
        } else if (foreign != null) {
            bytes.putLong(text.matches("-?\\d{1,20}") ? new BigInteger(text).longValue() : (long) value);
        } else {
            Object element = type.newArray(1);
            type.write(new double[] {value}, 0, element, 0, 1);
            type.put(element, 0, bytes, 1);
        }
        return bytes.array();
    }

    private static short nearestHalf(double value) {
        return IntStream.range(0, 1 << Short.SIZE).boxed().min(Comparator.comparingDouble(bits -> {
            double half = ForeignType.half(bits.shortValue());
            return Double.compare(half, value) == 0 ? -1 : Math.abs(half - value);
        })).orElse(0).shortValue();
    }

    public double chunkBytes() {
        return type.bytes() * Chunks.count(chunks.chunk);
    }

    /** Fills an array of a chunk's size with the one at these indices, or with the fill value unless it is needed. */
    public byte[] decode(List<Integer> indices, byte[] out, boolean needed) {
        int[] element = IntStream.range(0, indices.size()).map(d -> indices.get(d) * chunks.chunk[d]).toArray();
        chunks.read(element, CodecChain.mostStored(out.length), stored -> {
            if (stored != null) {
                chunks.pipeline.decode(stored, out);
            } else if (needed) {
                throw new IOException("it is missing");
            }
            for (int i = 0; stored == null && i < out.length; i++) {
                out[i] = fill[i & fill.length - 1];
            }
        });
        return out;
    }
}
