package gpf.imagej.dialogs;

import gpf.imagej.images.GuideImages;
import gpf.imagej.images.Request;
import gpf.imagej.images.StackVolume;
import gpf.options.Failures;
import gpf.options.Option;
import gpf.options.Product;
import gpf.options.Values;
import gpf.tiles.PixelType;
import gpf.volume.Layout;
import gpf.volume.Lengths;
import ij.CompositeImage;
import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.NonBlockingGenericDialog;
import ij.gui.Roi;
import ij.gui.RoiListener;
import ij.measure.Calibration;
import ij.util.Tools;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.EventQueue;
import java.awt.event.ActionEvent;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** The filter's dialog. It is not modal, so that the preview can follow the user through the stack. */
public final class FilterDialog implements ImageListener, RoiListener {
    private final ImagePlus image;
    private final Layout layout;
    private final Calibration calibration;
    private final NonBlockingGenericDialog dialog = new NonBlockingGenericDialog(Product.NAME + " Filter");
    private final Form form;
    private final Preview preview;
    private Checkbox previewBox;
    private String view;
    private boolean labelledPhysical;
    private boolean closed;

    public FilterDialog(ImagePlus image) {
        this.image = image;
        layout = new StackVolume(image).layout();
        calibration = image.getCalibration();
        // Values that suit one kind of image, such as physical units, are no start for the other.
        form = new Form(dialog, Lengths.isCalibrated(calibration) ? "gpf.calibrated." : "gpf.pixels.");
        preview = new Preview(image, text -> form.setStatus(text, false));
        addSigmas();
        addDestination();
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
        }
        if (layout.frames > 1) {
            form.addSlider(Option.SIGMA_T, "Sigma T (frames)", "0", 0.3, 10, () -> 1);
        }
        double span = Math.abs(calibration.getCValue(image.getDisplayRangeMax())
                - calibration.getCValue(image.getDisplayRangeMin()));
        String unit = calibration.getValueUnit().equals(Calibration.DEFAULT_VALUE_UNIT) ? "intensity"
                : calibration.getValueUnit();
        form.addSlider(Option.SIGMA_RANGE, "Sigma range (" + unit + ")", "auto", 0.002, 0.5,
                () -> span > 0 && Double.isFinite(span) ? span : 255);
        int values = form.text(Option.SIGMA_RANGE.key()).trim().split("\\s+").length;
        if (values > 1 && values != layout.channels) {
            form.setText(Option.SIGMA_RANGE.key(), "auto");
        }
        labelUnits();
    }

    private void addDestination() {
        List<String> guides = GuideImages.choices(image, layout);
        if (guides.size() > 1) {
            form.addChoice(Option.GUIDE.key(), "Guide", guides);
        }
        if (layout.type != PixelType.FLOAT32) {
            form.addChoice(Option.OUTPUT_TYPE.key(), "Output type", Arrays.asList("same", "float"));
        }
        if (image.getStack().isVirtual()) {
            form.addPath(Request.SAVE_TO, "Save to (optional)", false);
        } else {
            form.addFlag(Request.IN_PLACE, image.getStackSize() == 1 ? "In place" : "In place (no undo)", true);
        }
        dialog.addCheckbox("Preview", false);
        previewBox = (Checkbox) dialog.getCheckboxes().lastElement();
        previewBox.setName("preview");
        form.addRareOptions();
        form.finish("Averages each pixel with the neighbours that are near it (the spatial sigmas) and similar to it "
                + "(the range sigma), so noise goes and edges stay. Start with a sigma XY of half the width of the "
                + "finest structure, and leave the range sigma on auto. With a selection, only its inside changes.");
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

    private void labelUnits() {
        labelledPhysical = isPhysical();
        form.setLabel(Option.SIGMA_XY.key(), "Sigma XY (" + (isPhysical() ? calibration.getUnit() : "pixels") + ")");
        form.setLabel(Option.SIGMA_Z.key(), "Sigma Z (" + (isPhysical() ? calibration.getUnit() : "slices") + ")");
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
        labelUnits();
        dialog.pack();
    }

    /** Waits for the user; Cancel is a CancellationException. */
    public Request ask() {
        dialog.addDialogListener((source, event) -> event == null || refresh());
        ImagePlus.addImageListener(this);
        Roi.addRoiListener(this);
        EventQueue.invokeLater(this::refreshButton);
        try {
            dialog.showDialog();
        } finally {
            ImagePlus.removeImageListener(this);
            Roi.removeRoiListener(this);
            EventQueue.invokeLater(() -> {
                closed = true;
                preview.close();
            });
        }
        if (!dialog.wasOKed()) {
            throw new CancellationException();
        }
        Request request = new Request(form.values());
        form.remember();
        return request;
    }

    private void refreshButton() {
        dialog.getButtons()[0].setEnabled(refresh());
    }

    /** Whether the values are valid. If not, the status says why. */
    private boolean refresh() {
        if (closed) {
            return false;
        }
        view = currentView();
        try {
            Request request = new Request(form.values());
            request.checkDestination(image);
            preview.update(request.options, previewBox.getState());
            return true;
        } catch (IllegalArgumentException | IllegalStateException e) {
            preview.clear();
            form.setStatus(Failures.describe(e), true);
            return false;
        }
    }

    /** Changes when the preview would look different for the same options. */
    private String currentView() {
        return image.getCurrentSlice() + " " + image.getCompositeMode() + " " + Arrays.stream(image.getLuts())
                .map(lut -> lut.min + " " + lut.max + " " + lut.getRGB(128) + " " + lut.getRGB(255))
                .collect(Collectors.joining(" "))
                + (image.isComposite() ? Arrays.toString(((CompositeImage) image).getActiveChannels()) : "");
    }

    @Override
    public void imageUpdated(ImagePlus changed) {
        EventQueue.invokeLater(() -> {
            if (changed == image && !closed && image.getProcessor() != null && !currentView().equals(view)) {
                preview.clear();
                refreshButton();
            }
        });
    }

    @Override
    public void roiModified(ImagePlus changed, int change) {
        if (changed == image) {
            EventQueue.invokeLater(this::refreshButton);
        }
    }

    @Override
    public void imageClosed(ImagePlus gone) {
        if (gone == image) {
            Button cancel = dialog.getButtons()[1];
            EventQueue.invokeLater(() -> dialog.actionPerformed(
                    new ActionEvent(cancel, ActionEvent.ACTION_PERFORMED, cancel.getLabel())));
        }
    }

    @Override
    public void imageOpened(ImagePlus opened) {
        // The choice of guides is made when the dialog opens.
    }
}
