package gpf.io;

import gpf.support.Heap;

/** How much may be decoded in one piece. */
public final class DecodeLimit {
    private DecodeLimit() {
    }

    /** A strip, a tile or a picture is decoded whole, through up to three copies. */
    public static double bytes() {
        return Math.min(Heap.limit() / 6.0, Integer.MAX_VALUE / 2);
    }

    public static void require(double bytes) {
        if (bytes > bytes()) {
            throw new IllegalStateException("the header claims a compressed plane of " + Heap.megabytes(bytes)
                    + ", too large to decode in a heap of " + Heap.megabytes(Heap.limit())
                    + ". Give Java more memory, or save it as uncompressed TIFF.");
        }
    }
}
