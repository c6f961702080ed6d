package gpf.imagej.dialogs;

import gpf.imagej.images.Request;
import gpf.options.Option;
import gpf.options.Values;
import ij.ImagePlus;
import java.awt.Choice;
import java.util.Arrays;
import java.util.Map;

/** The denoiser's dialog: a strength, and little else. */
public final class DenoiseDialog extends ImageDialog {
    private static final String TYPE = Option.OUTPUT_TYPE.key();
    private static final String SAME = "same";
    private static final String FLOAT = "float";

    /** Until the user picks an output type, the dialog offers the one that keeps the mean. */
    private boolean typeIsChosen;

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
        if (form.choice(TYPE) != null) {
            typeIsChosen = form.text(TYPE).equals(FLOAT);
            form.choice(TYPE).addItemListener(event -> {
                typeIsChosen = true;
                refreshButton();
            });
        }
        form.finish("Measures the noise in each channel, and smooths each place as far as what goes is only noise. "
                + "Mean intensities are kept. With a selection, only its inside changes.");
    }

    private boolean isInPlace() {
        return Boolean.parseBoolean(form.text(Request.IN_PLACE));
    }

    /** A type that was only offered is left to the run, which comes to the same choice. */
    @Override
    Map<String, String> values() {
        Map<String, String> values = form.values();
        if (!typeIsChosen && isInPlace()) {
            values.replace(TYPE, SAME);
        } else if (!typeIsChosen) {
            values.remove(TYPE);
        }
        return values;
    }

    @Override
    void resolved(Outlook outlook) {
        Choice types = form.choice(TYPE);
        String offered = outlook.roundingHarms && !isInPlace() ? FLOAT : SAME;
        if (types != null && !typeIsChosen && !types.getItem(0).equals(offered)) {
            types.remove(offered);
            types.insert(offered, 0);
            types.select(0);
        }
    }

    @Override
    void remember() {
        form.remember(typeIsChosen ? new String[0] : new String[] {TYPE});
    }
}
