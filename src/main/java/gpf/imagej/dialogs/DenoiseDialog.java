package gpf.imagej.dialogs;

import gpf.options.Option;
import gpf.options.Values;
import ij.ImagePlus;
import java.util.Arrays;

/** The denoiser's dialog: a strength, and little else. */
public final class DenoiseDialog extends ImageDialog {
    public DenoiseDialog(ImagePlus image) {
        super(image, Option.Mode.DENOISE, "GPF Denoise", "gpf.denoise.");
        form.addSlider(Option.STRENGTH, "Strength", Option.STRENGTH.defaultValue(), 0.25, 4, () -> 1);
        if (layout.slices * layout.frames > 1) {
            form.addChoice(Option.ACROSS.key(), "May mix planes across", layout.frames == 1 ? Arrays.asList("z", "none")
                    : layout.slices == 1 ? Arrays.asList("none", "t") : Values.names(Option.Across.values()));
            if (mayBeTimeLapse()) {
                form.setText(Option.ACROSS.key(), "none");
            }
        }
        form.addChoice(Option.HOT_PIXELS.key(), "Hot pixels", Values.names(Option.Hot.values()));
        addDestination();
        form.finish("Measures the noise and the size of the structures in each channel, and smooths as much as gives "
                + "the least error. Mean intensities are kept. With a selection, only its inside changes.");
    }
}
