package gpf.io.zarr.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Blosc's byte shuffle: the first bytes of all elements, then their second ones, and so on. Dealing bytes into two
 * piles can be done eight at a time, and each further deal doubles the piles. For one thread.
 */
final class ByteShuffle {
    private static final long EVEN_BYTES = 0x00ff00ff00ff00ffL;
    private static final long EVEN_PAIRS = 0x0000ffff0000ffffL;

    private final int size;
    /** What lies between two deals. */
    private final byte[][] between = new byte[2][0];

    /** For elements of this many bytes. */
    ByteShuffle(int size) {
        this.size = size;
    }

    /** Bytes after the last whole element stay as they are. */
    void apply(byte[] plain, int from, int length, byte[] shuffled) {
        run(true, plain, from, length, shuffled, 0);
    }

    void undo(byte[] shuffled, int length, byte[] plain, int at) {
        run(false, shuffled, 0, length, plain, at);
    }

    private void run(boolean deals, byte[] source, int from, int length, byte[] target, int at) {
        int whole = size == 1 ? 0 : length / size * size;
        System.arraycopy(source, from + whole, target, at + whole, length - whole);
        ByteBuffer in = words(source, from);
        for (int left = size, round = 0; left > 1; round++) {
            int piles = left % 2 == 0 ? 2 : left;
            left /= piles;
            if (left > 1 && between[round % 2].length < whole) {
                between[round % 2] = new byte[whole];
            }
            ByteBuffer out = left > 1 ? words(between[round % 2], 0) : words(target, at);
            int count = whole / piles;
            int done = piles > 2 ? 0 : deals ? dealWords(in, count, out) : gatherWords(in, count, out);
            for (int i = done * piles; i < whole; i++) {
                int inPile = i % piles * count + i / piles;
                out.put(deals ? inPile : i, in.get(deals ? i : inPile));
            }
            in = out;
        }
    }

    private static ByteBuffer words(byte[] bytes, int from) {
        return ByteBuffer.wrap(bytes, from, bytes.length - from).slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Into two piles of this count. Returns how many bytes of each are done. */
    private static int dealWords(ByteBuffer in, int count, ByteBuffer piles) {
        int done = count / Integer.BYTES * Integer.BYTES;
        for (int i = 0; i < done; i += Integer.BYTES) {
            long word = in.getLong(2 * i);
            piles.putInt(i, evenBytes(word));
            piles.putInt(count + i, evenBytes(word >>> Byte.SIZE));
        }
        return done;
    }

    private static int gatherWords(ByteBuffer piles, int count, ByteBuffer out) {
        int done = count / Integer.BYTES * Integer.BYTES;
        for (int i = 0; i < done; i += Integer.BYTES) {
            out.putLong(2 * i, toEvenBytes(piles.getInt(i)) | toEvenBytes(piles.getInt(count + i)) << Byte.SIZE);
        }
        return done;
    }

    private static int evenBytes(long word) {
        long bytes = word & EVEN_BYTES;
        long pairs = (bytes | bytes >>> Byte.SIZE) & EVEN_PAIRS;
        return (int) (pairs | pairs >>> Short.SIZE);
    }

    private static long toEvenBytes(int bytes) {
        long word = bytes & 0xffffffffL;
        long pairs = (word | word << Short.SIZE) & EVEN_PAIRS;
        return (pairs | pairs << Byte.SIZE) & EVEN_BYTES;
    }
}
