package gpf.imagej;

import gpf.imagej.images.ImageRun;
import gpf.imagej.images.Request;
import gpf.options.Option;
import ij.ImagePlus;
import java.util.Map;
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
public final class DenoiseCommand implements Command {
    @Parameter(persist = false)
    private ImagePlus image;

    @Parameter(required = false, persist = false)
    private String strength = Option.STRENGTH.defaultValue();

    @Parameter(required = false, persist = false)
    private String across = Option.ACROSS.defaultValue();

    @Parameter(required = false, persist = false)
    private String hot_pixels = Option.HOT_PIXELS.defaultValue();

    @Parameter(required = false, persist = false)
    private String noise = Option.NOISE.defaultValue();

    @Parameter(required = false, persist = false)
    private String gain = Option.GAIN.defaultValue();

    @Parameter(required = false, persist = false)
    private String brightness = Option.BRIGHTNESS.defaultValue();

    @Parameter(required = false, persist = false)
    private String correlation = Option.CORRELATION.defaultValue();

    @Parameter(required = false, persist = false)
    private String scales = Option.SCALES.defaultValue();

    @Parameter(required = false, persist = false)
    private String output_type = TypedParameters.TYPE_LEFT_OPEN;

    @Parameter(required = false, persist = false)
    private boolean in_place;

    @Parameter(type = ItemIO.OUTPUT)
    private ImagePlus result;

    @Override
    public void run() {
        if (image == null) {
            throw new IllegalArgumentException("image must be an ImagePlus");
        }
        Map<String, String> texts = TypedParameters.texts(this, DenoiseCommand.class,
                option -> option != Option.MODE && option.belongsTo(Option.Mode.DENOISE));
        texts.put(Request.IN_PLACE, String.valueOf(in_place));
        result = new ImageRun(image, null, Request.of(Option.Mode.DENOISE, texts)).run();
    }
}
