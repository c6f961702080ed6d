package gpf.io;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;

/** The codecs that come from a library. Without it, everything else still works. */
public final class Codecs {
    private Codecs() {
    }

    /** Returns how many bytes it made. */
    public static int expandZstd(byte[] stored, int from, int length, byte[] out, int at, int room) throws IOException {
        try {
            return new ZstdDecompressor().decompress(stored, from, length, out, at, room);
        } catch (NoClassDefFoundError missing) {
            throw new IllegalStateException("zstd needs the library aircompressor, which comes with Fiji's Bio-Formats "
                    + "and with GPF_Bilateral-imagej.zip", missing);
        } catch (RuntimeException e) {
            throw new IOException("it is no valid zstd data", e);
        }
    }
}
