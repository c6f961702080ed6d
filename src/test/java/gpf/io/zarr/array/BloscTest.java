package gpf.io.zarr.array;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class BloscTest {
    /** In Blosc's own codec: the bytes 7 and 8, and six more that repeat what lies this far back. */
    private static byte[] expanded(int distance) throws IOException {
        ByteBuffer stored = ByteBuffer.allocate(29).order(ByteOrder.LITTLE_ENDIAN);
        stored.put(new byte[] {2, 1, 0, 1}).putInt(8).putInt(8).putInt(stored.capacity()).putInt(20).putInt(5)
                .put(new byte[] {1, 7, 8, (byte) 0x80, (byte) (distance - 1)});
        byte[] out = new byte[8];
        Blosc.expand(stored.array(), out);
        return out;
    }

    @Test
    void aMatchReachesBackToTheStartOfItsStreamAndNoFurther() throws IOException {
        assertArrayEquals(new byte[] {7, 8, 7, 8, 7, 8, 7, 8}, expanded(2));
        assertThrows(IOException.class, () -> expanded(3));
    }
}
