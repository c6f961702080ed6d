package gpf.io;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;

/** The codecs that come from aircompressor. */
public final class Codecs {
    private Codecs() {
    }

    /** The codec is zstd, lz4 or snappy. Returns how many bytes it made. */
    public static int expand(String codec, byte[] stored, int from, int length, byte[] out, int at, int room)
            throws IOException {
        Decompressor decompressor = codec.equals("zstd") ? new ZstdDecompressor()
                : codec.equals("lz4") ? new Lz4Decompressor() : new SnappyDecompressor();
        try {
            return decompressor.decompress(stored, from, length, out, at, room);
        } catch (RuntimeException e) {
            throw new IOException("it is no valid " + codec + " data", e);
        }
    }
}
