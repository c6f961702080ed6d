package gpf.imagej;

import gpf.app.fiji.images.ImageRequest;
import gpf.app.fiji.images.ImageRun;
import gpf.pipeline.options.Option;
import ij.ImagePlus;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * The denoiser for scripts, with typed parameters and no menu entry. Bad input is an exception.
 *
 * <pre>{@code
 * result = command.run(DenoiseCommand, false, "image", imp, "strength", 1.2).get().getOutput("result")
 * }</pre>
 */
@Plugin(type = Command.class, label = "GPF Denoise (script)", headless = true, visible = false)
public final class DenoiseCommand extends OptionsCommand {
    @Parameter(persist = false)
    private ImagePlus image;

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
        result = new ImageRun(image, null, ImageRequest.of(Option.Mode.DENOISE, texts())).run();
    }
}
