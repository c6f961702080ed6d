package gpf.folders;

import gpf.io.SinkOpener;
import gpf.io.UnsupportedFormatException;
import gpf.io.VolumeOpener;
import gpf.io.picture.Pictures;
import gpf.io.picture.PngSink;
import gpf.io.tiff.TiffSink;
import gpf.io.tiff.TiffVolume;
import gpf.volume.Volume;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;

/** The list of formats. An input's is told by its content, and an output's by its name. */
public final class ImageFiles implements VolumeOpener {
    /** Endings of files that only Bio-Formats reads. A batch takes them up, so that it can say so. */
    private static final String VENDOR_ENDINGS = "czi|nd2|lif|lsm|stk|oib|oif|oir|ims|vsi|dv|zvi|ics|mrc|dcm";
    private static final String OWN_ENDINGS = "tiff?|btf|tf8|png|jpe?g";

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
            return TiffVolume.open(file);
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

    /** Null if the name is that of no format that is written. */
    static SinkOpener formatOf(Path output) {
        return TiffSink.hasTiffName(output) ? TiffSink::new : PngSink.hasPngName(output) ? PngSink.FORMAT : null;
    }
}
