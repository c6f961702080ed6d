package gpf.app.fiji.dialogs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.plugin.frame.Recorder;
import ij.process.ColorProcessor;
import java.awt.AWTException;
import java.awt.Dialog;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/** What the scripts that drive the dialogs have in common. */
abstract class DialogUser {
    static final String COMMAND = "GPF Bilateral Filter...";
    static final String DENOISE = "GPF Denoise...";

    final Desk desk = new Desk();
    final Recorder recorder = Recorder.getInstance() == null ? new Recorder(false) : Recorder.getInstance();

    DialogUser() throws AWTException {
    }

    ImagePlus show(ImagePlus image) {
        IJ.runMacro("close(\"*\");");
        image.show();
        return place(image);
    }

    ImagePlus place(ImagePlus image) {
        while (image.getCanvas().getMagnification() * image.getWidth() < 380) {
            image.getCanvas().zoomIn(0, 0);
        }
        image.getWindow().setLocation(20, 130);
        WindowManager.setCurrentWindow(image.getWindow());
        return image;
    }

    static Object[] planes(ImagePlus image) {
        return IntStream.rangeClosed(1, image.getStackSize())
                .mapToObj(n -> image.getStack().getProcessor(n).duplicate().getPixels())
                .toArray();
    }

    /** Waits for a finished preview other than the one before, which may be null. */
    int[] awaitPreview(Dialog dialog, ImagePlus image, int[] before) {
        AtomicReference<int[]> shown = new AtomicReference<>();
        desk.await("a new preview", () -> {
            desk.settle();
            Overlay layer = image.getCanvas().getShowAllList();
            shown.set(layer == null ? null : (int[]) ((ImageRoi) layer.get(0)).getProcessor().getPixels());
            return layer != null && !Arrays.equals(before, shown.get())
                    && !Desk.text(dialog, "status").contains("Working");
        });
        return shown.get();
    }

    ImagePlus confirm(Dialog dialog, ImagePlus input) {
        int lines = (int) recorder.getText().lines().count();
        desk.click(Desk.find(dialog, "OK"));
        desk.await("the result", () -> recorder.getText().lines().count() > lines);
        desk.awaitCommands();
        assertEquals(lines + 1, recorder.getText().lines().count(), recorder.getText());
        assertNotSame(input, WindowManager.getCurrentImage());
        return WindowManager.getCurrentImage();
    }

    void cancel(Dialog dialog) {
        desk.click(Desk.find(dialog, "Cancel"));
        desk.awaitCommands();
    }

    void awaitStatus(Dialog dialog, String part) {
        desk.await("the status \"" + part + "\"", () -> Desk.text(dialog, "status").contains(part));
    }

    void awaitLog(String part) {
        desk.await("\"" + part + "\" in the Log", () -> String.valueOf(IJ.getLog()).contains(part));
    }

    String lastRecorded() {
        return recorder.getText().lines().reduce("", (earlier, later) -> later);
    }

    static void assertLooksLike(ImagePlus result, int[] preview) {
        result.updateImage();
        int[] shown = (int[]) new ColorProcessor(result.getImage()).getPixels();
        for (int i = 0; i < 3 * shown.length; i++) {
            assertEquals(shown[i / 3] >> 8 * (i % 3) & 0xff, preview[i / 3] >> 8 * (i % 3) & 0xff, 1);
        }
    }
}
