package gpf.imagej.dialogs;

import gpf.imagej.images.GuideImages;
import gpf.imagej.images.ImageRun;
import gpf.imagej.images.Request;
import gpf.imagej.images.StackVolume;
import gpf.options.Failures;
import gpf.options.Option;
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
import ij.process.ImageProcessor;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.EventQueue;
import java.awt.event.ActionEvent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import javax.swing.Timer;

/** A dialog that works on one image. It is not modal, so that the preview can follow the user through the stack. */
public abstract class ImageDialog implements ImageListener, RoiListener {
    static final String VIEW = "view";
    private static final int WATCH_MILLISECONDS = 80;

    final ImagePlus image;
    final Layout layout;
    final NonBlockingGenericDialog dialog;
    final Form form;

    private final Option.Mode mode;
    private final Preview preview;
    private final Map<ImagePlus, PixelWatch> watches = new HashMap<>();
    /** No event tells of zooming, scrolling or locks. */
    private final Timer watchman = new Timer(WATCH_MILLISECONDS, event -> refreshIfChanged());
    private Checkbox previewBox;
    private Choice viewChoice;
    private boolean redrawn;
    private String view;
    private boolean closed;

    /** Values are remembered under this prefix. */
    ImageDialog(ImagePlus image, Option.Mode mode, String title, String memory) {
        this.image = image;
        this.mode = mode;
        layout = new StackVolume(image).layout();
        dialog = new NonBlockingGenericDialog(title);
        form = new Form(dialog, memory);
        preview = new Preview(image, text -> form.setStatus(text, false), outlook -> {
            // Work may end after the image was closed, and before the dialog hears of that.
            if (image.getProcessor() != null) {
                resolved(outlook);
            }
        });
        watches.put(image, new PixelWatch(image));
    }

    /** Is told what the values have come to. */
    void resolved(Outlook outlook) {
    }

    /** As a macro would give them. */
    Map<String, String> values() {
        return form.values();
    }

    /**
     * Whether the slices might be the frames of a time-lapse. Those have a frame interval, or a spacing that is
     * ImageJ's default or was copied from the pixel width.
     */
    final boolean mayBeTimeLapse() {
        Calibration size = image.getCalibration();
        return layout.frames == 1 && (size.frameInterval > 0 || Lengths.isCalibrated(size)
                && (size.pixelDepth == 1 || size.pixelDepth == size.pixelWidth));
    }

    /** The rows for where the result goes, and the preview's switch. */
    final void addDestination() {
        if (layout.type != PixelType.FLOAT32) {
            form.addChoice(Option.OUTPUT_TYPE.key(), "Output type", Values.names(Option.OutputType.values()));
        }
        if (image.getStack().isVirtual()) {
            form.addPath(Request.SAVE_TO, "Save to (optional)", false);
        } else {
            form.addFlag(Request.IN_PLACE, image.getStackSize() == 1 ? "In place" : "In place (no undo)", true);
        }
        dialog.addCheckbox("Preview", false);
        previewBox = (Checkbox) dialog.getCheckboxes().lastElement();
        previewBox.setName("preview");
        viewChoice = form.addDisplayChoice(VIEW, "Preview shows", Filtered.VIEWS);
        viewChoice.addItemListener(event -> {
            previewBox.setState(true);
            refreshButton();
        });
    }

    /** Waits for the user; Cancel is a CancellationException. */
    public Request ask() {
        dialog.addDialogListener((source, event) -> event == null || refresh());
        ImagePlus.addImageListener(this);
        Roi.addRoiListener(this);
        EventQueue.invokeLater(this::refreshButton);
        watchman.start();
        try {
            dialog.showDialog();
        } finally {
            watchman.stop();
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
        Request request = Request.of(mode, values());
        remember();
        return request;
    }

    void remember() {
        form.remember();
    }

    final void refreshButton() {
        dialog.getButtons()[0].setEnabled(refresh());
    }

    /** Whether the values are valid. If not, the status says why. */
    private boolean refresh() {
        if (closed || image.getProcessor() == null) {
            return false;
        }
        view = currentView();
        try {
            Request request = Request.of(mode, values());
            request.checkDestination(image);
            ImageRun.requireUnlocked(image);
            ImagePlus guide = GuideImages.find(request.options.get(Option.GUIDE));
            if (guide != null) {
                watches.computeIfAbsent(guide, PixelWatch::new);
            }
            preview.update(request.options, previewBox.getState() ? viewChoice.getSelectedItem() : null);
            return true;
        } catch (IllegalArgumentException | IllegalStateException e) {
            preview.clear();
            form.setStatus(Failures.describe(e), true);
            return false;
        }
    }

    /** Changes when the preview would look different for the same options. */
    private String currentView() {
        ImageProcessor shown = image.getProcessor();
        boolean split = viewChoice.getSelectedIndex() == 1 && image.getCanvas() != null;
        return image.getCurrentSlice() + " " + image.getCompositeMode() + " " + image.isLocked() + " "
                + shown.getMinThreshold() + " " + shown.getMaxThreshold() + " " + shown.getLutUpdateMode()
                + System.identityHashCode(image.getCanvas()) + (split ? image.getCanvas().getSrcRect() : " ")
                + Arrays.stream(image.getLuts())
                .map(lut -> lut.min + " " + lut.max + " " + lut.getRGB(128) + " " + lut.getRGB(255))
                .collect(Collectors.joining(" "))
                + (image.isComposite() ? Arrays.toString(((CompositeImage) image).getActiveChannels()) : "");
    }

    private void refreshIfChanged() {
        if (closed || image.getProcessor() == null) {
            return;
        }
        boolean stale = false;
        if (!image.isLocked() && (redrawn || !currentView().equals(view))) {
            redrawn = false;
            watches.keySet().removeIf(watched -> watched.getProcessor() == null);
            for (PixelWatch watch : watches.values()) {
                stale |= watch.hasChanged();
            }
        }
        if (stale) {
            preview.forget();
        }
        if (stale || !currentView().equals(view)) {
            refreshButton();
        }
    }

    @Override
    public void imageUpdated(ImagePlus changed) {
        EventQueue.invokeLater(() -> redrawn |= watches.containsKey(changed));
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
