package gpf.pipeline.batch;

import gpf.image.View;
import gpf.image.Volume;
import gpf.io.Input;
import gpf.io.UnsupportedFormatException;
import gpf.io.bioformats.BioFormats;
import gpf.io.picture.Pictures;
import gpf.io.store.Location;
import gpf.io.tiff.TiffInput;
import gpf.io.zarr.ngff.Stores;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;

/** The list of formats that are read. A file's is told by its content. */
public final class ImageFiles implements Serializable {
    private static final long serialVersionUID = 1;
    /** Endings of files that only Bio-Formats reads. A batch takes them up, so that it can say so. */
    private static final String VENDOR_ENDINGS = "czi|nd2|lif|lsm|stk|oib|oif|oir|ims|vsi|dv|zvi|ics|mrc|dcm";
    /** These are taken up only if Bio-Formats is there. */
    private static final String RARER_ENDINGS = "nii|nrrd|ndpi|scn|lof|xlef|lei|sld|obf|msr|dm3|dm4|ser|r3d|pic|flex"
            + "|ipl|sdt|fits?|jp2|bmp|gif|pgm|avi|mvd2|cxd|nd|im3|bif";
    private static final String OWN_ENDINGS = "tiff?|btf|tf2|tf8|qptiff|svs|png|jpe?g";

    private final BioFormats bioFormats;

    /** Bio-Formats may be null. */
    public ImageFiles(BioFormats bioFormats) {
        this.bioFormats = bioFormats;
    }

    boolean hasImageName(Path file) {
        return Stores.isInput(file) || Stores.hasZippedName(Location.of(file))
                || ending(file).matches(OWN_ENDINGS + "|" + VENDOR_ENDINGS
                + (bioFormats == null ? "" : "|" + RARER_ENDINGS));
    }

    /** Bio-Formats puts a series' name after the file's, so an ending may stand within a title, and more than once. */
    public static String withoutEndings(String title) {
        return title.replaceAll("(?i)(\\.(" + OWN_ENDINGS + "|" + VENDOR_ENDINGS + "|" + RARER_ENDINGS
                + "|ome|zarr|n5|h5|xml|zip|gz))+(?=$|[\\s:#]|-\\d+$)", "");
    }

    static String ending(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    /** For a guide or a slice, which must be one image. The caller closes it. */
    public Volume open(Location file) throws IOException {
        Input input = read(file);
        try {
            if (input.seriesCount() > 1) {
                throw new IOException("the file holds " + input.seriesCount() + " series, where one image is needed");
            }
            Volume only = input.series(0);
            return new View(only, only.layout()) {
                @Override
                public void close() {
                    input.close();
                }
            };
        } catch (IOException | RuntimeException | Error e) {
            input.close();
            throw e;
        }
    }

    /** The caller closes it. */
    public Input read(Location location) throws IOException {
        if (!location.path().isPresent()) {
            return Stores.open(location);
        }
        Path file = location.path().get();
        try {
            return readOwn(file);
        } catch (UnsupportedFormatException unsupported) {
            if (bioFormats == null) {
                throw unsupported;
            }
            return bioFormats.read(file);
        }
    }

    private Input readOwn(Path file) throws IOException {
        Location location = Location.of(file);
        if (Stores.isInput(file)) {
            return Stores.open(location);
        } else if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
            throw new IOException("not a regular file");
        }
        ByteBuffer start = ByteBuffer.allocate(4);
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.read(start) <= 0) {
                throw new IOException("the file is empty");
            }
        }
        int magic = start.getInt(0);
        // Some vendors' formats are TIFF files, with their axes and scale in tags of their own.
        boolean tiff = (magic == 0x49492a00 || magic == 0x49492b00 || magic == 0x4d4d002a || magic == 0x4d4d002b)
                && !ending(file).matches("vsi|ndpi|scn|flex|bif");
        if (tiff) {
            return new TiffInput(file);
        } else if (Stores.hasZippedName(location) || ending(file).equals("zip") && Stores.isZipped(file)) {
            return Stores.open(location);
        } else if (magic == 0x89504e47 || magic >>> 8 == 0xffd8ff) {
            return Input.of(Pictures.open(file, magic == 0x89504e47 ? "PNG" : "JPEG"));
        } else if (ending(file).matches(VENDOR_ENDINGS + "|" + RARER_ENDINGS)) {
            throw new UnsupportedFormatException("the " + ending(file).toUpperCase(Locale.ROOT) + " format");
        } else if (ending(file).matches(OWN_ENDINGS)) {
            throw new IOException("not an image: the content is no TIFF, PNG or JPEG");
        }
        throw new UnsupportedFormatException("not an image in TIFF, PNG or JPEG format, so it");
    }
}
