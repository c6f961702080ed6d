package gpf.batch.io;

import gpf.imagej.volume.Volume;
import gpf.internal.Heap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;

/** Opens TIFF, PNG and JPEG files, by their content and not their name. */
public final class ImageFiles implements VolumeOpener {
    /** Endings of files that only Bio-Formats reads. A batch takes them up, so that it can say so. */
    private static final String VENDOR_ENDINGS = "czi|nd2|lif|lsm|stk|oib|oif|oir|ims|vsi|dv|zvi|ics|mrc|dcm";
    private static final String OWN_ENDINGS = "tiff?|btf|tf8|png|jpe?g";

    private final PageDecoder.Factory decoders;

    public ImageFiles(PageDecoder.Factory decoders) {
        this.decoders = decoders;
    }

    public static boolean hasImageName(Path file) {
        return ending(file).matches(OWN_ENDINGS + "|" + VENDOR_ENDINGS);
    }

    private static String ending(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    @Override
    public Volume open(Path file) throws IOException {
        if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
            throw new IOException("not a regular file");
        }
        ByteBuffer start = ByteBuffer.allocate(4);
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.read(start) <= 0) {
                throw new IOException("the file is empty");
            }
        }
        int magic = start.getInt(0);
        if (magic == 0x49492a00 || magic == 0x49492b00 || magic == 0x4d4d002a || magic == 0x4d4d002b) {
            return TiffVolume.open(file, decoders);
        } else if (magic == 0x89504e47) {
            return Pictures.open(file, "PNG");
        } else if (magic >>> 8 == 0xffd8ff) {
            return Pictures.open(file, "JPEG");
        } else if (ending(file).matches(VENDOR_ENDINGS)) {
            throw new UnsupportedFormatException("the " + ending(file).toUpperCase(Locale.ROOT) + " format");
        } else if (ending(file).matches(OWN_ENDINGS)) {
            throw new IOException("not an image: the content is no TIFF, PNG or JPEG");
        }
        throw new UnsupportedFormatException("not an image in TIFF, PNG or JPEG format, so it");
    }

    /** A compressed plane is decoded whole, through up to three copies. */
    static void requireDecodable(double bytes) {
        if (bytes > Heap.limit() / 6.0 || bytes > Integer.MAX_VALUE / 2) {
            throw new IllegalStateException("the header claims a compressed plane of " + Heap.megabytes(bytes)
                    + ", too large to decode in a heap of " + Heap.megabytes(Heap.limit())
                    + ". Give Java more memory, or save it as uncompressed TIFF.");
        }
    }
}
