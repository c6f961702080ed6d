package gpf.io.zarr.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The checksum of Zarr v3, which Java 8 lacks. */
public final class Crc32c {
    public static final int BYTES = 4;
    private static final int POLYNOMIAL = 0x82f63b78;
    private static final int[] TABLE = IntStream.range(0, 256).map(value -> IntStream.range(0, Byte.SIZE)
            .reduce(value, (rest, bit) -> rest >>> 1 ^ (rest & 1) * POLYNOMIAL)).toArray();

    private Crc32c() {
    }

    public static int of(byte[] bytes, int length) {
        int sum = -1;
        for (int i = 0; i < length; i++) {
            sum = sum >>> Byte.SIZE ^ TABLE[(sum ^ bytes[i]) & 0xff];
        }
        return ~sum;
    }

    /** The bytes without their checksum. */
    static byte[] verified(byte[] bytes) throws IOException {
        int length = bytes.length - BYTES;
        if (length < 0 || of(bytes, length) != ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length)) {
            throw new IOException("its checksum is wrong");
        }
        return Arrays.copyOf(bytes, length);
    }
}
