package gpf.app.fiji.dialogs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.util.Tools;
import java.awt.AWTException;
import java.awt.Choice;
import java.awt.Dialog;
import java.awt.TextField;
import java.awt.event.ItemEvent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The dialog while the user goes on working with the image. */
final class PreviewScript extends DialogUser {
    PreviewScript() throws AWTException {
    }

    void run(boolean timed) {
        Prefs.set("gpf.filter.calibrated.units", "pixels");
        Prefs.set("gpf.filter.calibrated.tolerance", "0.01");
        Stream.of("pixels", "calibrated").forEach(kind -> {
            Prefs.set("gpf.filter." + kind + ".sigma_xy", "2");
            Prefs.set("gpf.filter." + kind + ".sigma_range", "3000");
        });
        followTheImage();
        recordAroundOtherCommands();
        aLock();
        if (timed) {
            time();
        }
    }

    /** The status is replaced while the dialog works, so this gives the very value that it has waited for. */
    private double awaitAutoValue(Dialog dialog, double below) {
        double[] value = new double[1];
        desk.await("an automatic value below " + below, () -> {
            value[0] = Tools.parseDouble(Desk.text(dialog, "status")
                    .replaceFirst(".*up to about ([\\d.]*\\d).*", "$1"));
            return value[0] < below;
        });
        return value[0];
    }

    private void followTheImage() {
        ImagePlus image = show(IJ.openImage("test-images/cells-2d.tif"));
        Dialog dialog = desk.open(COMMAND);
        desk.expect(dialog, "sigma_range", "auto");
        desk.click(Desk.find(dialog, "preview"));
        int[] shown = awaitPreview(dialog, image, null);
        double automatic = awaitAutoValue(dialog, 1000);
        desk.click(Desk.find(dialog, "sigma_range slider"));
        shown = awaitPreview(dialog, image, shown);
        desk.await("a value just above the automatic one",
                () -> Math.abs(Tools.parseDouble(Desk.text(dialog, "sigma_range")) / automatic - 1.5) <= 0.5);
        desk.click(Desk.find(dialog, "sigma_range auto"));
        shown = awaitPreview(dialog, image, shown);
        for (String view : List.of("before | after", "removed", "result")) {
            desk.choose(dialog, "view", view);
            shown = awaitPreview(dialog, image, shown);
            desk.shoot(view.replaceAll("\\W+", "-"));
        }
        IJ.setThreshold(image, image.getStatistics().mean, 65535);
        shown = awaitPreview(dialog, image, shown);
        assertTrue(Arrays.stream(shown).anyMatch(colour -> (colour & 0xffffff) == 0xff0000));
        IJ.resetThreshold(image);
        shown = awaitPreview(dialog, image, shown);
        IJ.run(image, "Flip Vertically", "");
        shown = awaitPreview(dialog, image, shown);
        IJ.run(image, "8-bit", "");
        double offered = awaitAutoValue(dialog, 0.6 * automatic);
        shown = awaitPreview(dialog, image, null);
        ImagePlus result = confirm(dialog, image);
        assertEquals(offered, Double.parseDouble(result.getProp("gpf.sigma_range")));
        assertLooksLike(result, shown);
    }

    private void recordAroundOtherCommands() {
        ImagePlus image = show(IJ.openImage("test-images/cells-2d.tif"));
        Choice language = (Choice) Desk.within(recorder).filter(Choice.class::isInstance).findAny().orElseThrow();
        for (String mode : List.of("JavaScript", "Macro")) {
            language.select(mode);
            recorder.itemStateChanged(new ItemEvent(language, ItemEvent.ITEM_STATE_CHANGED, mode, ItemEvent.SELECTED));
            WindowManager.setCurrentWindow(image.getWindow());
            Dialog dialog = desk.open(COMMAND);
            String before = recorder.getText();
            IJ.doCommand("Fire");
            desk.await("the other command", () -> !recorder.getText().equals(before));
            desk.click(Desk.find(dialog, "OK"));
            desk.awaitCommands();
            String lines = recorder.getText().substring(recorder.getText().lastIndexOf("Fire"));
            assertTrue(lines.matches(mode.equals("Macro") ? "(?s).*?;\nrun\\(\"GPF.*"
                    : "(?s).*?;\nIJ.run\\(imp, \"GPF[^\n]*\nimp = IJ.getImage\\(\\);.*")
                    && !lines.matches("(?s).*-GPF.*GPF Bilateral.*"), lines);
        }
    }

    private void aLock() {
        ImagePlus image = show(IJ.openImage("test-images/cells-3d.tif"));
        Dialog dialog = desk.open(COMMAND);
        awaitStatus(dialog, "Smooths over");
        image.lock();
        desk.expectOk(dialog, false);
        cancel(dialog);
        IJ.doCommand(COMMAND);
        desk.dismiss("GPF Bilateral");
        image.unlock();
    }

    /** Prints the times from a change to the first picture and to the whole plane. */
    private void time() {
        ImagePlus cells = IJ.openImage("test-images/cells-3d.tif");
        ImagePlus image = IJ.createImage("large", "16-bit black", 2048, 2048, 50);
        for (int i = 0; i < 50 * 64 * 64; i++) {
            image.getStack().getProcessor(1 + i / 4096).insert(cells.getStack().getProcessor(1 + i / 4096
                    % cells.getStackSize()), i % 64 * cells.getWidth(), i / 64 % 64 * cells.getHeight());
        }
        image.setCalibration(cells.getCalibration());
        image.setSlice(25);
        image.resetDisplayRange();
        show(image);
        Dialog dialog = desk.open(COMMAND);
        desk.click(Desk.find(dialog, "preview"));
        awaitPreview(dialog, image, null);
        for (int change = 1; change <= 10; change++) {
            if (change == 6) {
                IJ.run(image, "Set... ", "zoom=200 x=1000 y=1000");
            }
            Overlay before = image.getCanvas().getShowAllList();
            long start = System.nanoTime();
            ((TextField) Desk.find(dialog, "sigma_xy")).setText("2." + (change - 1) + "5");
            desk.await("a picture", () -> image.getCanvas().getShowAllList() != before);
            long first = System.nanoTime();
            desk.await("the plane", () -> !Desk.text(dialog, "status").contains("Working"));
            System.out.printf("%s visible: %d ms, all %d ms%n", image.getCanvas().getSrcRect().getSize(),
                    (first - start) / 1000000, (System.nanoTime() - start) / 1000000);
        }
        cancel(dialog);
    }
}
