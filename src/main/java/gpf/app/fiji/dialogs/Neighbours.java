package gpf.app.fiji.dialogs;

import gpf.image.Layout;
import gpf.image.StoredAxes;
import gpf.pipeline.options.Option;
import ij.measure.Calibration;
import java.util.function.Consumer;

/** The rows that say whether neighbouring planes are used. They start from the image, and never from the last run. */
final class Neighbours {
    private final Form form;
    private final String framesLabel;
    /** What the planes were last said to be; null if that is not asked. */
    private String answer;

    Neighbours(Form form, Option.Mode mode) {
        this.form = form;
        framesLabel = Wording.of(Wording.USE_FRAMES).label + (mode == Option.Mode.DENOISE ? Wording.FRAMES_GAIN : "");
    }

    /** Adds the rows that apply to an image. Below each tick box, a dialog may add a width. */
    void addRows(Layout layout, Calibration size, Consumer<Option<Double>> addWidth) {
        boolean known = !StoredAxes.slicesMayBeFrames(layout, size);
        if (!known) {
            form.addChoice(Wording.PLANES);
            answer = Wording.UNSET;
            form.setLabel(Wording.PLANES, "What are the " + layout.slices + " planes?");
        }
        if (layout.slices > 1) {
            addSlices(known, addWidth);
        }
        if (layout.frames > 1) {
            addFrames(addWidth);
        }
    }

    /** For files that have not been opened, of which any may be a time-lapse that does not say so. */
    void addRows(Consumer<Option<Double>> addWidth) {
        addSlices(false, addWidth);
        addFrames(addWidth);
    }

    private void addSlices(boolean ticked, Consumer<Option<Double>> addWidth) {
        form.addFlag(Wording.USE_SLICES, ticked);
        addWidth.accept(Option.SIGMA_Z);
    }

    private void addFrames(Consumer<Option<Double>> addWidth) {
        form.addFlag(Wording.USE_FRAMES, false);
        form.setLabel(Wording.USE_FRAMES, framesLabel);
        addWidth.accept(Option.SIGMA_T);
    }

    /** Switches the rows on and off as the answers demand. */
    void update() {
        if (answer != null && !answer.equals(form.text(Wording.PLANES))) {
            answer = form.text(Wording.PLANES);
            form.setText(Wording.USE_SLICES, String.valueOf(answer.equals(Wording.SLICES)));
        }
        form.setEnabled(Wording.USE_SLICES, !Wording.UNSET.equals(answer));
        form.setLabel(Wording.USE_SLICES, slicesAreTimes() ? framesLabel : Wording.of(Wording.USE_SLICES).label);
        form.setEnabled(Option.SIGMA_Z.key(), usesSlices());
        form.setEnabled(Option.SIGMA_T.key(), usesFrames());
    }

    /** They still lie along z for ImageJ, and so for the filter's options. */
    boolean slicesAreTimes() {
        return Wording.TIMES.equals(answer);
    }

    boolean usesSlices() {
        return form.isTicked(Wording.USE_SLICES);
    }

    boolean usesFrames() {
        return form.isTicked(Wording.USE_FRAMES);
    }

    /** The value of the denoiser's option. */
    String across() {
        return usesFrames() ? usesSlices() ? "zt" : "t" : !usesSlices() ? "none" : slicesAreTimes() ? "t" : "z";
    }
}
