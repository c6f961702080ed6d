package gpf.app.fiji.images;

import gpf.image.Layout;
import gpf.pipeline.options.GuideChoice;
import gpf.pipeline.options.Option;
import gpf.support.Refusal;
import gpf.support.TypedPath;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds guide images in ImageJ. */
public final class GuideImages {
    private GuideImages() {
    }

    /** The open image with this title, or else the file at this path; null if the choice is no image. */
    public static ImagePlus find(GuideChoice choice) {
        if (choice.kind != GuideChoice.Kind.IMAGE) {
            return null;
        }
        List<ImagePlus> matches = open().filter(image -> image.getTitle().equals(choice.text))
                .collect(Collectors.toList());
        if (matches.size() > 1) {
            throw new Refusal(Option.GUIDE, ": several open images are called \"" + choice.text + "\"");
        }
        File file = matches.isEmpty() ? TypedPath.of(choice.text).toFile() : null;
        ImagePlus guide = file == null ? matches.get(0) : file.isFile() ? IJ.openImage(file.getPath()) : null;
        if (guide == null) {
            throw new Refusal(Option.GUIDE, ": \"" + choice.text + "\" is no open image, image file, "
                    + "channel:N, channels or luminance");
        }
        return guide;
    }

    /** The values of the guide option that suit an image. */
    public static List<String> choices(ImagePlus image, Layout layout) {
        List<String> choices = new ArrayList<>();
        choices.add(Option.GUIDE.defaultValue());
        if (layout.channels > 1) {
            choices.add(GuideChoice.CHANNELS);
        }
        if (layout.rgb && layout.channels == 3) {
            choices.add("luminance");
        }
        for (int channel = 1; layout.channels > 1 && channel <= layout.channels; channel++) {
            choices.add(GuideChoice.CHANNEL_PREFIX + channel);
        }
        open().filter(other -> other != image && other.getWidth() == layout.width && other.getHeight() == layout.height
                && other.getNSlices() == layout.slices && other.getNFrames() == layout.frames)
                .map(ImagePlus::getTitle).filter(GuideChoice::namesImage).forEach(choices::add);
        return choices;
    }

    private static Stream<ImagePlus> open() {
        int[] ids = WindowManager.getIDList();
        return Arrays.stream(ids == null ? new int[0] : ids).distinct().mapToObj(WindowManager::getImage)
                .filter(Objects::nonNull);
    }
}
