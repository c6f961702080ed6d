package gpf.io.tiff;

import gpf.io.UnsupportedFormatException;
import java.io.IOException;

/** TIFF's LZW. Each code's string already stands in the output, so the table holds only where, and how long it is. */
final class Lzw {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int CODES = 4096;
    private static final ThreadLocal<int[]> TABLES = ThreadLocal.withInitial(() -> new int[2 * CODES + 2]);

    private Lzw() {
    }

    /** Returns how many of the needed bytes it could make. */
    static int expand(byte[] stored, int length, byte[] out, int needed) throws IOException {
        if (length > 1 && stored[0] == 0 && (stored[1] & 1) == 1) {
            throw new UnsupportedFormatException("the LZW of TIFF 5");
        }
        int[] table = TABLES.get();
        int next = END + 1;
        int width = 9;
        int read = 0;
        int held = 0;
        long bits = 0;
        int made = 0;
        while (made < needed) {
            for (; held < 48 && read < length; held += 8) {
                bits = bits << 8 | stored[read++] & 0xff;
            }
            int code = held < width ? END : (int) (bits >>> held - width) & (1 << width) - 1;
            held -= width;
            if (code == END) {
                break;
            } else if (code == CLEAR) {
                next = END + 1;
                width = 9;
                continue;
            } else if (code >= next) {
                throw new IOException("its LZW data is not valid");
            }
            int count = 1;
            if (code < CLEAR) {
                out[made] = (byte) code;
            } else {
                int from = table[2 * code];
                count = Math.min(table[2 * code + 1], needed - made);
                // Byte by byte, because the newest string ends in its own first byte.
                for (int i = 0; i < count; i++) {
                    out[made + i] = out[from + i];
                }
            }
            table[2 * next] = made;
            table[2 * next + 1] = count + 1;
            width += next + 1 == 1 << width && width < 12 ? 1 : 0;
            next = Math.min(CODES, next + 1);
            made += count;
        }
        return made;
    }
}
