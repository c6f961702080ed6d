package gpf.imagej.images;

import gpf.io.tiff.writer.TiffFormat;
import gpf.options.Option;
import gpf.options.Options;
import gpf.options.Values;
import gpf.support.Addresses;
import gpf.support.Product;
import gpf.support.TypedPath;
import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a user asks for inside ImageJ: the filter's options, and where the result goes. Immutable. */
public final class Request {
    public static final String IN_PLACE = "in_place";
    public static final String SAVE_TO = "save_to";

    public final Options options;
    public final boolean inPlace;
    /** Null for a result in memory. */
    public final Path file;

    public Request(Map<String, String> given) {
        Map<String, String> rest = new LinkedHashMap<>(given);
        inPlace = Values.takeFlag(rest, IN_PLACE);
        String path = Values.takeText(rest, SAVE_TO);
        if (path != null && Addresses.isAddress(TypedPath.unquoted(path))) {
            throw new IllegalArgumentException("save_to must be a file on disk, not an address");
        }
        file = path == null ? null : TypedPath.of(path).toAbsolutePath();
        options = new Options(rest);
        if (file != null && inPlace) {
            throw new IllegalArgumentException("in_place and save_to exclude each other");
        } else if (file != null && !TiffFormat.hasTiffName(file)) {
            throw new IllegalArgumentException("save_to must end in .tif");
        }
    }

    /** For a command that stands for a mode. */
    public static Request of(Option.Mode mode, Map<String, String> given) {
        return new Request(Options.inMode(mode, given, Product.FILTER_LABEL));
    }

    /** Without the mode, which the command's label tells. */
    public Map<String, String> toMap() {
        Map<String, String> map = options.toMap();
        map.remove(Option.MODE.key());
        if (inPlace) {
            map.put(IN_PLACE, null);
        }
        if (file != null) {
            map.put(SAVE_TO, file.toString());
        }
        return map;
    }

    /** Throws an IllegalArgumentException if the result cannot go where it should. */
    public void checkDestination(ImagePlus image) {
        if (inPlace && image.getStack().isVirtual()) {
            throw new IllegalArgumentException("in_place does not work on a virtual stack, whose planes are not kept. "
                    + "Leave it out, or use save_to.");
        } else if (inPlace && options.wantsFloats() && image.getBitDepth() != 32) {
            throw new IllegalArgumentException("in_place cannot change the image's type: leave out in_place or "
                    + "output_type=float");
        } else if (file != null && Files.exists(file)) {
            throw new IllegalArgumentException("save_to: " + file + " already exists");
        }
    }
}
