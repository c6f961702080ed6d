package gpf.imagej;

import gpf.app.fiji.images.GuideImages;
import gpf.app.fiji.images.ImageRequest;
import gpf.app.fiji.images.ImageRun;
import gpf.pipeline.options.GuideChoice;
import gpf.pipeline.options.Option;
import ij.ImagePlus;
import java.util.Map;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * The filter for scripts, with typed parameters and no menu entry. Bad input is an exception.
 *
 * <pre>{@code
 * result = command.run(FilterCommand, false, "image", imp, "sigma_xy", 2, "sigma_range", 40).get().getOutput("result")
 * }</pre>
 */
@Plugin(type = Command.class, label = "GPF Bilateral Filter (script)", headless = true, visible = false)
public final class FilterCommand extends TypedCommand {
    @Parameter(persist = false)
    private ImagePlus image;

    /** Takes the place of the guide option. It is not filled in from the open images. */
    @Parameter(required = false, persist = false, autoFill = false)
    private ImagePlus guide_image;

    @Parameter(required = false, persist = false)
    private boolean in_place;

    @Parameter(required = false, persist = false)
    private boolean this_plane;

    @Parameter(required = false, persist = false)
    private boolean ignore_selection;

    @Parameter(type = ItemIO.OUTPUT)
    private ImagePlus result;

    @Override
    public void run() {
        if (image == null) {
            throw new IllegalArgumentException("image must be an ImagePlus");
        }
        Map<String, String> texts = texts();
        if (guide_image != null) {
            // A title such as "none" must not be taken for a keyword.
            String title = guide_image.getTitle();
            texts.put(Option.GUIDE.key(), GuideChoice.namesImage(title) ? title : "image " + title);
        }
        ImageRequest request = new ImageRequest(texts);
        result = new ImageRun(image, guide_image != null ? guide_image
                : GuideImages.find(request.options.get(Option.GUIDE)),
                request).run();
    }
}
