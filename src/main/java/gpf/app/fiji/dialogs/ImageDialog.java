package gpf.app.fiji.dialogs;

import gpf.app.fiji.images.GuideImages;
import gpf.app.fiji.images.ImageRequest;
import gpf.app.fiji.images.ImageRun;
import gpf.app.fiji.images.RunLog;
import gpf.app.fiji.images.StackVolume;
import gpf.image.Layout;
import gpf.image.Region;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.task.RunRecord;
import gpf.support.Failures;
import gpf.support.Message;
import gpf.support.PixelType;
import ij.CompositeImage;
import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.NonBlockingGenericDialog;
import ij.gui.Roi;
import ij.gui.RoiListener;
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
    private static final int WATCH_MILLISECONDS = 80;
    private static final int STATUS_LINES = 6;

    final ImagePlus image;
    final Layout layout;
    final NonBlockingGenericDialog dialog;
    final Form form;
    final Neighbours neighbours;

    private final Option.Mode mode;
    private final Preview preview;
    private final Map<ImagePlus, PixelWatch> watches = new HashMap<>();
    /** No event tells of zooming, scrolling or locks. */
    private final Timer watchman = new Timer(WATCH_MILLISECONDS, event -> refreshIfChanged());
    private Checkbox previewBox;
    private Choice viewChoice;
    private Message selectionNote = Message.EMPTY;
    private boolean redrawn;
    private String view;
    private boolean closed;

    /** Values are remembered under the prefix "memory". */
    ImageDialog(ImagePlus image, Option.Mode mode, String label, String memory, String introduction) {
        this.image = image;
        this.mode = mode;
        layout = new StackVolume(image).layout();
        dialog = new NonBlockingGenericDialog(label.replace("...", ""));
        form = new Form(dialog, memory, introduction);
        neighbours = new Neighbours(form, mode);
        preview = new Preview(image, this::setStatus, this::describe, forecast -> {
            // Work may end after the image was closed, and before the dialog hears of that.
            if (image.getProcessor() != null) {
                resolved(forecast);
            }
        });
        watches.put(image, new PixelWatch(image));
    }

    /** Is told what the values have come to. */
    void resolved(RunForecast forecast) {
    }

    /** A selection may have been forgotten, so it is named first, and in red. */
    private void setStatus(Message text) {
        form.setStatus(Message.joined(Arrays.asList(selectionNote, text)), false);
    }

    private Message describe(RunForecast forecast) {
        return forecast.message(neighbours.slicesAreTimes());
    }

    /** Brings rows in line with others, before the values are taken. */
    void updateRows() {
        neighbours.update();
        Roi selection = image.getRoi();
        form.setShown(Option.IGNORE_SELECTION.key(), selection != null && selection.isArea());
        form.setEnabled(Option.SAVE_TO.key(), !form.isTicked(Option.THIS_PLANE.key()));
    }

    /** As a macro would give them. */
    abstract Map<String, String> values();

    private ImageRequest request() {
        if (layout.channels > 1 && form.text(Option.CHANNELS.key()).trim().isEmpty()) {
            throw new IllegalArgumentException("Choose at least one channel.");
        }
        return ImageRequest.of(mode, values());
    }

    /** Ends the common rows with those for the part that changes. The rare ones start with those for the result. */
    final void addPreviewAndResult() {
        if (layout.channels > 1) {
            form.addChannels(layout);
        }
        if (layout.slices * layout.frames > 1) {
            form.addFlag(Option.THIS_PLANE.key(), false);
        }
        form.addFlag(Option.IGNORE_SELECTION.key(), false);
        if (image.getStack().isVirtual()) {
            form.addPath(Option.SAVE_TO.key(), false);
            form.setLabel(Option.SAVE_TO.key(), Wording.of(Option.SAVE_TO.key()).label + " (optional)");
        }
        dialog.addCheckbox("Preview", false);
        previewBox = (Checkbox) dialog.getCheckboxes().lastElement();
        previewBox.setName("preview");
        form.placeBelowFields(previewBox, 8);
        viewChoice = form.addChoice(Wording.VIEW);
        viewChoice.addItemListener(event -> {
            previewBox.setState(true);
            refreshButton();
        });
        form.addMoreOptions();
        if (layout.type != PixelType.FLOAT32) {
            form.addChoice(Option.OUTPUT_TYPE.key());
        }
        if (!image.getStack().isVirtual()) {
            form.addFlag(Option.IN_PLACE.key(), false);
            form.setLabel(Option.IN_PLACE.key(), Wording.of(Option.IN_PLACE.key()).label
                    + (image.getStackSize() == 1 ? "" : " (no undo)"));
        }
    }

    final void finish(String manualPage) {
        form.finish(STATUS_LINES, manualPage);
        updateRows();
    }

    /** Waits for the user; Cancel is a CancellationException. */
    public ImageRequest ask() {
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
        ImageRequest request = request();
        remember(request.options);
        return request;
    }

    /** Writes what a run did into the Log, in the dialog's words. */
    public void log(RunRecord record) {
        RunLog log = new RunLog(image, mode);
        if (mode == Option.Mode.DENOISE) {
            log.line(record.plainSummary().text(neighbours.slicesAreTimes()));
        }
        log.notes(record.notesBesideSummary(), form);
    }

    void remember(Options chosen) {
        form.remember();
    }

    private void refreshButton() {
        dialog.getButtons()[0].setEnabled(refresh());
    }

    /** Whether the values are valid. If not, the status says why. */
    private boolean refresh() {
        if (closed || image.getProcessor() == null) {
            return false;
        }
        view = currentView();
        updateRows();
        try {
            ImageRequest request = request();
            request.checkDestination(image);
            ImageRun.requireUnlocked(image);
            ImagePlus guide = GuideImages.find(request.options.get(Option.GUIDE));
            if (guide != null) {
                watches.computeIfAbsent(guide, PixelWatch::new);
            }
            Region region = request.regionOf(image);
            selectionNote = region.coversPlanesOf(layout) ? Message.EMPTY : Message.of(Message.Kind.WARNING,
                    "Only the selection, of ", region.describeSize(), ", will change.");
            preview.update(request.options, region, previewBox.getState() ? viewChoice.getSelectedItem() : null);
            return true;
        } catch (IllegalArgumentException | IllegalStateException e) {
            preview.clear();
            form.setStatus(Failures.message(e), true);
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
