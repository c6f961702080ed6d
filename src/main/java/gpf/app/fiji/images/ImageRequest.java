package gpf.app.fiji.images;

import gpf.image.Region;
import gpf.io.tiff.writer.TiffFormat;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Addresses;
import gpf.support.Product;
import gpf.support.Refusal;
import gpf.support.TypedPath;
import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** What a user asks for inside ImageJ: the options, for which part, and where the result goes. Immutable. */
public final class ImageRequest {
    public final Options options;
    public final boolean inPlace;
    public final boolean thisPlane;
    /** Null for a result in memory. */
    public final Path file;

    public ImageRequest(Map<String, String> given) {
        options = new Options(given, Option.Scope.OPEN_IMAGE);
        inPlace = options.get(Option.IN_PLACE);
        thisPlane = options.get(Option.THIS_PLANE);
        String path = options.get(Option.SAVE_TO);
        if (path != null && Addresses.isAddress(TypedPath.unquoted(path))) {
            throw new Refusal(Option.SAVE_TO, " must be a file on disk, not an address");
        }
        file = path == null ? null : TypedPath.of(path).toAbsolutePath();
        if (file != null && (inPlace || thisPlane)) {
            throw new Refusal(inPlace ? Option.IN_PLACE : Option.THIS_PLANE, " and ", Option.SAVE_TO,
                    " exclude each other");
        } else if (file != null && !TiffFormat.hasTiffName(file)) {
            throw new Refusal(Option.SAVE_TO, " must end in .tif");
        }
    }

    /** For a command that stands for a mode. */
    public static ImageRequest of(Option.Mode mode, Map<String, String> given) {
        return new ImageRequest(Options.inMode(mode, given, Product.FILTER_LABEL));
    }

    /** Without the mode, which the command's label tells. */
    public Map<String, String> toMap() {
        Map<String, String> map = options.toMap();
        map.remove(Option.MODE.key());
        for (Option<?> option : Option.of(Option.Scope.OPEN_IMAGE)) {
            if (Boolean.TRUE.equals(options.get(option))) {
                map.put(option.key(), null);
            }
        }
        if (file != null) {
            map.put(Option.SAVE_TO.key(), file.toString());
        }
        return map;
    }

    /** The pixels that are to change. */
    public Region regionOf(ImagePlus image) {
        StackVolume source = new StackVolume(image);
        Region area = options.get(Option.IGNORE_SELECTION) ? Region.whole(source.layout()) : source.selection();
        return thisPlane ? area.onPlane(image.getZ() - 1, image.getT() - 1) : area;
    }

    /** Throws an IllegalArgumentException if the result cannot go where it should. */
    public void checkDestination(ImagePlus image) {
        if (inPlace && image.getStack().isVirtual()) {
            throw new Refusal(Option.IN_PLACE, " does not work on a virtual stack, whose planes are not kept. "
                    + "Leave it out, or use ", Option.SAVE_TO, ".");
        } else if (inPlace && options.wantsFloats() && image.getBitDepth() != 32) {
            throw new Refusal(Option.IN_PLACE, " cannot change the image's type: leave out ", Option.IN_PLACE, " or ",
                    Option.OUTPUT_TYPE.at("float"));
        } else if (file != null && Files.exists(file)) {
            throw new Refusal(Option.SAVE_TO, ": " + file + " already exists");
        }
    }
}
