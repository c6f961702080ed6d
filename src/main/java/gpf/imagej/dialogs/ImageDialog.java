package gpf.imagej.dialogs;

import gpf.imagej.images.Request;
import gpf.imagej.images.StackVolume;
import gpf.options.Failures;
import gpf.options.Option;
import gpf.options.Values;
import gpf.tiles.PixelType;
import gpf.volume.Layout;
import ij.CompositeImage;
import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.NonBlockingGenericDialog;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.EventQueue;
import java.awt.event.ActionEvent;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** A dialog that works on one image. It is not modal, so that the preview can follow the user through the stack. */
public abstract class ImageDialog implements ImageListener, RoiListener {
    final ImagePlus image;
    final Layout layout;
    final NonBlockingGenericDialog dialog;
    final Form form;

    private final Option.Mode mode;
    private final Preview preview;
    private Checkbox previewBox;
    private String view;
    private boolean closed;

    /** Values are remembered under this prefix. */
    ImageDialog(ImagePlus image, Option.Mode mode, String title, String memory) {
        this.image = image;
        this.mode = mode;
        layout = new StackVolume(image).layout();
        dialog = new NonBlockingGenericDialog(title);
        form = new Form(dialog, memory);
        preview = new Preview(image, text -> form.setStatus(text, false));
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
        Request request = Request.of(mode, form.values());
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
            Request request = Request.of(mode, form.values());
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
