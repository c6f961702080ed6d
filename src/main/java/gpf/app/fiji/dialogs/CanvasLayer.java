package gpf.app.fiji.dialogs;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;

/** A picture over an image's canvas. The image's pixels and overlay stay as they are. For the event thread. */
final class CanvasLayer {
    private final ImagePlus image;
    private Overlay drawn;
    private Overlay covered;
    private boolean overlayHadLabels;

    CanvasLayer(ImagePlus image) {
        this.image = image;
    }

    /** Borrows the canvas's "Show All" layer, which unlike the overlay is never saved with the image. */
    void show(Overlay picture) {
        ImageCanvas canvas = image.getCanvas();
        if (canvas == null || picture == null && drawn == null) {
            return;
        }
        if (canvas.getShowAllList() != drawn || drawn == null) {
            covered = canvas.getShowAllList();
        }
        // While that layer is in use, the canvas switches the overlay's labels off for good.
        if (drawn == null) {
            overlayHadLabels = image.getOverlay() != null && image.getOverlay().getDrawLabels();
        } else if (picture == null && overlayHadLabels && image.getOverlay() != null) {
            image.getOverlay().drawLabels(true);
        }
        drawn = picture;
        if (drawn != null) {
            drawn.selectable(false);
        }
        canvas.setShowAllList(drawn == null ? covered : drawn);
        canvas.repaint();
    }
}
