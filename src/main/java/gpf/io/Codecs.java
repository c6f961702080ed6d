package gpf.io;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;

/** The codecs that come from a library. Without it, everything else still works. */
public final class Codecs {
    private Codecs() {
    }

    public static IllegalStateException missing(String feature, String library, Throwable cause) {
        return new IllegalStateException(feature + " needs the library " + library + ", which comes with Fiji and with "
                + "GPF_Bilateral-imagej.zip", cause);
    }

    /** The codec is zstd, lz4 or snappy. Returns how many bytes it made. */
    public static int expand(String codec, byte[] stored, int from, int length, byte[] out, int at, int room)
            throws IOException {
        try {
            return Library.decompressor(codec).decompress(stored, from, length, out, at, room);
        } catch (NoClassDefFoundError absent) {
            throw missing(codec, "aircompressor", absent);
        } catch (RuntimeException e) {
            throw new IOException("it is no valid " + codec + " data", e);
        }
    }

    /** The output needs room for 1 % and 16 bytes more than the input. Returns how many bytes it made. */
    public static int packLz4(byte[] plain, int from, int length, byte[] out, int at) {
        try {
            return new Lz4Compressor().compress(plain, from, length, out, at, out.length - at);
        } catch (NoClassDefFoundError absent) {
            throw missing("OME-Zarr", "aircompressor", absent);
        }
    }

    /** Apart, so that the class around it loads without the library. */
    private static final class Library {
        static Decompressor decompressor(String codec) {
            return codec.equals("zstd") ? new ZstdDecompressor() : codec.equals("lz4") ? new Lz4Decompressor()
                    : new SnappyDecompressor();
        }
    }
}
