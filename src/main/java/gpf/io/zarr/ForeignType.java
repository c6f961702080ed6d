package gpf.io.zarr;

import gpf.tiles.PixelType;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The real types that have no PixelType, and are read as floats. */
enum ForeignType {
    INT64("i8", 8, PixelType.FLOAT64), UINT64("u8", 8, PixelType.FLOAT64), FLOAT16("f2", 2, PixelType.FLOAT32);

    private static final long EXACT_LIMIT = 1L << 53;

    final int bytes;
    final PixelType held;
    private final String v2Name;

    ForeignType(String v2Name, int bytes, PixelType held) {
        this.v2Name = v2Name;
        this.bytes = bytes;
        this.held = held;
    }

    /** Null for any other. */
    static ForeignType named(String name) {
        return Arrays.stream(values()).filter(type -> name.equalsIgnoreCase(type.name())
                || name.matches("[<>]" + type.v2Name)).findFirst().orElse(null);
    }

    void convert(ByteBuffer stored, ByteBuffer out) {
        while (stored.hasRemaining()) {
            if (this == FLOAT16) {
                out.putFloat(widened(stored.getShort()));
                continue;
            }
            long value = stored.getLong();
            if (value > EXACT_LIMIT || value < (this == UINT64 ? 0 : -EXACT_LIMIT)) {
                throw new IllegalStateException("it holds integers beyond 2^53, which cannot be filtered exactly");
            }
            out.putDouble(value);
        }
    }

    /** A sign, 5 bits of exponent and 10 of fraction. */
    private static float widened(short half) {
        int exponent = half >> 10 & 31;
        int fraction = half & 1023;
        float size = exponent == 31 ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
                : Math.scalb((float) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
        return half < 0 ? -size : size;
    }
}
