package gpf.app.fiji.dialogs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import java.awt.AWTException;
import java.awt.Dialog;
import java.awt.TextField;

/** The two dialogs of docs/walk-through.md, as it tells them, with its screenshots. Nothing is remembered yet. */
final class WalkThroughScript extends DialogUser {
    WalkThroughScript() throws AWTException {
    }

    void run() {
        IJ.run("GPF Spots (z-stack)");
        ImagePlus image = place(IJ.getImage());
        image.setSlice(5);
        Dialog dialog = desk.open(DENOISE);
        desk.click(Desk.find(dialog, "preview"));
        desk.choose(dialog, "view", "before | after");
        awaitPreview(dialog, image, null);
        awaitStatus(dialog, "Noise: 14 grey levels");
        desk.expect(dialog, "use_slices", "true");
        desk.shoot("walk-through");
        desk.choose(dialog, "view", "result");
        assertEquals("cell-1-GPF", confirm(dialog, image).getTitle());
        assertEquals("run(\"GPF Denoise...\", \"strength=1\");", lastRecorded());

        dialog = desk.open("GPF Denoise Batch...");
        desk.expect(dialog, "report", "true");
        ((TextField) Desk.find(dialog, "input")).setText("test-images/spots");
        ((TextField) Desk.find(dialog, "output")).setText("denoised");
        desk.choose(dialog, "measure_on", "once, on a sample of the folder");
        desk.click(Desk.find(dialog, "use_slices"));
        awaitStatus(dialog, "All files are treated alike");
        desk.expectOk(dialog, true);
        desk.shoot("walk-through-batch");
        cancel(dialog);
        IJ.log("\\Clear");
    }
}
