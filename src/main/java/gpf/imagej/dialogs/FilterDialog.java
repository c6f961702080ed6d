package gpf.imagej.dialogs;

import gpf.imagej.images.GuideImages;
import gpf.options.Option;
import gpf.options.Product;
import gpf.options.Values;
import gpf.volume.Lengths;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.util.Tools;
import java.util.Arrays;
import java.util.List;

/** The filter's dialog. */
public final class FilterDialog extends ImageDialog {
    private final Calibration calibration;
    private boolean labelledPhysical;

    public FilterDialog(ImagePlus image) {
        // Values that suit one kind of image, such as physical units, are no start for the other.
        super(image, Option.Mode.FILTER, Product.NAME + " Filter",
                Lengths.isCalibrated(image.getCalibration()) ? "gpf.calibrated." : "gpf.pixels.");
        calibration = image.getCalibration();
        addSigmas();
        addTheRest();
        labelSigmas();
    }

    private void addSigmas() {
        boolean calibrated = Lengths.isCalibrated(calibration);
        if (calibrated) {
            form.addChoice(Option.UNITS.key(), "Units", Arrays.asList("pixels", "physical"))
                    .addItemListener(event -> convertUnits());
        }
        form.addSlider(Option.SIGMA_XY, "Sigma XY", Option.SIGMA_XY.defaultValue(), 0.5, 30, () -> unit(false));
        if (layout.slices > 1) {
            form.addSlider(Option.SIGMA_Z, "Sigma Z", calibrated ? "auto" : "0", 0.3, 10, () -> unit(true));
            if (mayBeTimeLapse()) {
                form.setText(Option.SIGMA_Z.key(), "0");
            }
        }
        if (layout.frames > 1) {
            form.addSlider(Option.SIGMA_T, "Sigma T (frames)", "0", 0.3, 10, () -> 1);
        }
        String unit = calibration.getValueUnit().equals(Calibration.DEFAULT_VALUE_UNIT) ? "intensity"
                : calibration.getValueUnit();
        form.addSlider(Option.SIGMA_RANGE, "Sigma range (" + unit + ")", "auto", 0.002, 0.5, this::span);
        double[] last = Outlook.numbers(form.text(Option.SIGMA_RANGE.key()).replace(',', '.'));
        // A value from another kind of image would be a plain blur here, or do nothing.
        if (last.length > 1 && last.length != layout.channels
                || Arrays.stream(last).allMatch(value -> value > span() / 2 || value < span() / 2000)) {
            form.setText(Option.SIGMA_RANGE.key(), "auto");
        }
    }

    private void addTheRest() {
        List<String> guides = GuideImages.choices(image, layout);
        if (guides.size() > 1) {
            form.addChoice(Option.GUIDE.key(), "Guide", guides);
        }
        addDestination();
        form.addRareOptions(() -> { }, this::labelSigmas);
        form.finish("Averages each pixel with the neighbours that are near it (the spatial sigmas) and similar to it "
                + "(the range sigma), so noise goes and edges stay. Start with a sigma XY of half the width of the "
                + "finest structure, and leave the range sigma on auto. With a selection, only its inside changes.");
    }

    /** The displayed range of intensities. */
    private double span() {
        Calibration now = image.getCalibration();
        double span = Math.abs(now.getCValue(image.getDisplayRangeMax()) - now.getCValue(image.getDisplayRangeMin()));
        return span > 0 && Double.isFinite(span) ? span : 255;
    }

    @Override
    void resolved(Outlook outlook) {
        form.setResolved(Option.SIGMA_Z, outlook.sigmaZ * unit(true));
        form.setResolved(Option.SIGMA_RANGE, outlook.sigmaRange);
    }

    private boolean isPhysical() {
        return "physical".equals(form.text(Option.UNITS.key()));
    }

    private double voxelSize(boolean depth) {
        double size = Math.abs(depth ? Lengths.convert(calibration.pixelDepth, calibration.getZUnit(),
                calibration.getUnit()) : calibration.pixelWidth);
        return size > 0 && Double.isFinite(size) ? size : 1;
    }

    /** One pixel, or one slice, in the current units. */
    private double unit(boolean depth) {
        return isPhysical() ? voxelSize(depth) : 1;
    }

    private void labelSigmas() {
        labelledPhysical = isPhysical();
        String name = form.nameOfSigmas();
        form.setLabel(Option.SIGMA_XY.key(), name + " XY (" + (isPhysical() ? calibration.getUnit() : "pixels") + ")");
        form.setLabel(Option.SIGMA_Z.key(), name + " Z (" + (isPhysical() ? calibration.getUnit() : "slices") + ")");
        form.setLabel(Option.SIGMA_T.key(), name + " T (frames)");
    }

    /** Keeps the sigmas as wide as they were. */
    private void convertUnits() {
        if (labelledPhysical == isPhysical()) {
            return;
        }
        for (Option<?> option : Arrays.asList(Option.SIGMA_XY, Option.SIGMA_Z)) {
            double size = voxelSize(option == Option.SIGMA_Z);
            double value = Tools.parseDouble(String.valueOf(form.text(option.key())).replace(',', '.'))
                    * (isPhysical() ? size : 1 / size);
            if (Double.isFinite(value)) {
                form.setText(option.key(), Values.format(Values.rounded(value, 4)));
            }
        }
        labelSigmas();
        dialog.pack();
    }
}
