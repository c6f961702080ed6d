package gpf.app.fiji.dialogs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.awt.AWTException;
import java.awt.Dialog;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Changing some channels, one plane or a selection, and what the user sees afterwards. */
final class PartsScript extends DialogUser {

    PartsScript() throws AWTException {
    }

    void run() {
        oneChannelOfOnePlane();
        aForgottenSelection();
        undoAndRevert();
    }

    private void oneChannelOfOnePlane() {
        for (String command : List.of(COMMAND, DENOISE)) {
            ImagePlus image = show(IJ.openImage("test-images/cells-hyperstack.tif"));
            image.setPosition(1, 4, 2);
            Dialog dialog = desk.open(command);
            Stream.of("channel 1", "channel 2").forEach(name -> desk.click(Desk.find(dialog, name)));
            awaitStatus(dialog, "Choose at least one channel");
            desk.expectOk(dialog, false);
            Stream.of("channel 2", "this_plane", "preview").forEach(name -> desk.click(Desk.find(dialog, name)));
            awaitStatus(dialog, "Only channel 2 changes.");
            int[] preview = awaitPreview(dialog, image, null);
            desk.shoot("channel-ticks");
            ImagePlus result = confirm(dialog, image);
            assertLooksLike(result, preview);
            assertTrue(lastRecorded().matches(".*\"channels=2 .* this_plane\"\\);"), lastRecorded());
            assertEquals(2, result.getStackSize());
            assertArrayEquals((short[]) image.getProcessor().getPixels(), (short[]) result.getStack().getPixels(1));

            Dialog next = desk.open(command);
            desk.expect(next, "channel 1", "true");
            cancel(next);
        }
    }

    private void aForgottenSelection() {
        ImagePlus image = show(IJ.openImage("test-images/spots/cell-1.tif"));
        image.getCanvas().zoomIn(200, 200);
        Dialog dialog = desk.open(DENOISE);
        awaitStatus(dialog, "Noise");
        assertFalse(Desk.find(dialog, "ignore_selection").isVisible());
        image.setRoi(50, 60, 8, 8);
        awaitStatus(dialog, "Only the selection, of 8 x 8 pixels, will change. Noise");
        desk.shoot("selection");
        IJ.log("\\Clear");
        WindowManager.getWindow("Log").setLocation(450, 200);
        ImagePlus result = confirm(dialog, image);
        awaitLog("cell-1.tif: Only the selection, of 8 x 8 pixels, was changed.");
        desk.shoot("selection-result");
        assertEquals(image.getRoi().getBounds(), result.getRoi().getBounds());
        assertEquals(image.getCanvas().getMagnification(), result.getCanvas().getMagnification());
        assertEquals(image.getCanvas().getSrcRect(), result.getCanvas().getSrcRect());
        desk.await("the Log to stand aside",
                () -> !WindowManager.getWindow("Log").getBounds().intersects(result.getWindow().getBounds()));

        show(IJ.openImage("test-images/spots/cell-1.tif")).setRoi(50, 60, 8, 8);
        Dialog again = desk.open(DENOISE);
        desk.click(Desk.find(again, "ignore_selection"));
        desk.await("the note to go", () -> Desk.text(again, "status").startsWith("Noise"));
        assertNull(confirm(again, WindowManager.getCurrentImage()).getRoi());
        assertTrue(lastRecorded().endsWith("strength=1 ignore_selection\");"), lastRecorded());
    }

    private void undoAndRevert() {
        ImagePlus image = show(IJ.openImage("test-images/cells-2d.tif"));
        IJ.run(image, DENOISE, "in_place");
        String denoised = image.getInfoProperty();
        for (String command : List.of("Undo", "Undo", "Revert")) {
            String expected = denoised.equals(image.getInfoProperty()) ? null : denoised;
            image.changes = false;
            IJ.doCommand(command);
            desk.await(command + " to change the Info", () -> Objects.equals(expected, image.getInfoProperty())
                    && (expected == null) == (image.getProp("gpf.noise") == null));
        }
    }
}
