package gpf.app.fiji.dialogs;

import gpf.pipeline.options.Option;
import gpf.pipeline.task.PlainSummary;
import ij.measure.Calibration;
import java.util.function.BiConsumer;

/** What the filter's dialog and that of its batch have in common. */
final class FilterRows {
    private FilterRows() {
    }

    static void addRare(Form form) {
        form.addChoice(Option.KERNEL.key());
        form.addChoice(Option.BORDER.key());
        form.addNumber(Option.TOLERANCE, Option.TOLERANCE.defaultValue());
        form.addNumber(Option.DEGREE, Option.DEGREE.defaultValue());
    }

    static boolean isPhysical(Form form) {
        return "physical".equals(form.text(Option.UNITS.key()));
    }

    static void labelRange(Form form, Calibration calibration) {
        String key = Option.SIGMA_RANGE.key();
        form.setLabel(key, Wording.of(key).label + " (" + PlainSummary.intensityUnit(calibration) + ")");
    }

    /** Names the widths after the kernel, and with their units. */
    static void labelWidths(Form form, String physicalUnit, boolean slicesAreTimes) {
        boolean box = "box".equals(form.text(Option.KERNEL.key()));
        BiConsumer<Option<?>, String> label = (option, text) -> form.setLabel(option.key(),
                box ? text.replaceFirst("Smoothing width|Width", "Box radius") : text);
        String inTime = Wording.of(Option.SIGMA_T.key()).label + " (frames)";
        label.accept(Option.SIGMA_XY, Wording.of(Option.SIGMA_XY.key()).label + " ("
                + (isPhysical(form) ? physicalUnit : "pixels") + ")");
        label.accept(Option.SIGMA_Z, slicesAreTimes ? inTime : Wording.of(Option.SIGMA_Z.key()).label + " ("
                + (isPhysical(form) ? physicalUnit : "slices") + ")");
        label.accept(Option.SIGMA_T, inTime);
    }
}
