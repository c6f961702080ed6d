package gpf.app.fiji.dialogs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import gpf.image.Lengths;
import ij.IJ;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.awt.AWTException;
import java.awt.Checkbox;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JEditorPane;
import javax.swing.event.HyperlinkEvent;

/** What a dialog starts with, what it carries over from the image before, and what it leaves behind. */
final class FirstClickScript extends DialogUser {
    FirstClickScript() throws AWTException {
    }

    void run() {
        nothingHarmfulCarriesOver();
        aStackThatDoesNotSayWhatItIs();
        timePointsAreOfferedWithTheirGain();
        aWidthInTimeIsInFrames();
        cancellingRecordsNothing();
        theLogNamesTheImageAndRepeatsNothing();
        about();
        theManual();
    }

    private static ImagePlus timeLapse() {
        ImagePlus image = IJ.openImage("test-images/cells-3d.tif");
        image.setCalibration(null);
        image.setTitle("movie.nd2");
        return image;
    }

    private void nothingHarmfulCarriesOver() {
        for (String command : List.of(COMMAND, DENOISE)) {
            ImagePlus image = show(IJ.openImage("test-images/cells-hyperstack.tif"));
            Dialog dialog = desk.open(command);
            desk.showMore(dialog);
            Stream.of("in_place", "use_frames").forEach(key -> desk.click(Desk.find(dialog, key)));
            if (command.equals(COMMAND)) {
                desk.type(dialog, "sigma_z", "3");
            }
            desk.click(Desk.find(dialog, "OK"));
            desk.await("the image to change", () -> image.changes);
            desk.awaitCommands();
            show(IJ.openImage("test-images/cells-hyperstack.tif"));
            Dialog next = desk.open(command);
            Stream.of("in_place", "use_frames").forEach(key -> desk.expect(next, key, "false"));
            desk.expect(next, "use_slices", "true");
            if (command.equals(COMMAND)) {
                desk.expect(next, "sigma_z", "auto");
            }
            assertNull(Desk.find(next, "planes"));
            cancel(next);
        }
    }

    private void aStackThatDoesNotSayWhatItIs() {
        for (String command : List.of(COMMAND, DENOISE)) {
            ImagePlus image = show(timeLapse());
            Dialog dialog = desk.open(command);
            awaitStatus(dialog, "Each plane is treated alone");
            desk.shoot("planes");
            ImagePlus apart = confirm(dialog, image);
            assertEquals("movie-GPF", apart.getTitle());
            assertEquals("0", apart.getStringProperty("gpf.sigma_z_pixels"));
            dialog = desk.open(command);
            desk.choose(dialog, "planes", "time points");
            desk.expect(dialog, "use_slices", "false");
            cancel(dialog);
            image = show(timeLapse());
            dialog = desk.open(command);
            desk.choose(dialog, "planes", "slices of one volume");
            awaitStatus(dialog, "Uses neighbouring slices");
            assertNotEquals("0", confirm(dialog, image).getStringProperty("gpf.sigma_z_pixels"));
        }
    }

    private void timePointsAreOfferedWithTheirGain() {
        ImagePlus image = show(timeLapse());
        Dialog dialog = desk.open(DENOISE);
        desk.choose(dialog, "planes", "time points");
        Checkbox offer = (Checkbox) Desk.find(dialog, "use_slices");
        desk.await("the offer", () -> offer.getLabel().contains("time points (less noise"));
        desk.click(offer);
        awaitStatus(dialog, "Uses neighbouring time points");
        desk.shoot("time-points");
        assertEquals("t", confirm(dialog, image).getStringProperty("gpf.across"));
        awaitLog("Neighbouring time points");
    }

    private void aWidthInTimeIsInFrames() {
        ImagePlus image = show(IJ.openImage("test-images/cells-3d.tif"));
        image.getCalibration().pixelDepth = image.getCalibration().pixelWidth;
        Dialog dialog = desk.open(COMMAND);
        desk.choose(dialog, "units", Lengths.MICROMETRE);
        desk.choose(dialog, "planes", "time points");
        desk.click(Desk.find(dialog, "use_slices"));
        desk.type(dialog, "sigma_z", "1.5");
        awaitStatus(dialog, "Uses neighbouring time points, over 1.5 frames");
        assertEquals("1.5", confirm(dialog, image).getStringProperty("gpf.sigma_z_pixels"));
    }

    private void cancellingRecordsNothing() {
        show(timeLapse());
        for (String command : List.of(COMMAND, DENOISE, "GPF Bilateral Batch...", "GPF Denoise Batch...")) {
            String before = recorder.getText();
            Dialog dialog = desk.open(command);
            // As ImageJ does when a command ends that was started earlier.
            Recorder.saveCommand();
            cancel(dialog);
            assertEquals(before, recorder.getText(), command);
        }
    }

    private void theLogNamesTheImageAndRepeatsNothing() {
        IJ.log("\\Clear");
        for (String title : List.of("first", "second")) {
            show(timeLapse()).setTitle(title);
            IJ.runMacro("run(\"" + DENOISE + "\", \"strength=1\");");
        }
        awaitLog("second: noise=");
        assertEquals(List.of("first: Neighbouring", "first: noise", "second: The same notes as for first.",
                "second: noise"), IJ.getLog().lines()
                .map(line -> line.replaceAll("^GPF Denoise, |(=| slices).*", "")).toList());
    }

    private void theManual() {
        IJ.doCommand("GPF Manual...");
        Dialog manual = desk.dialog("GPF Manual");
        JEditorPane pane = Desk.within(manual).filter(JEditorPane.class::isInstance).map(JEditorPane.class::cast)
                .reduce((contents, text) -> text).orElseThrow();
        EventQueue.invokeLater(() -> pane.fireHyperlinkUpdate(new HyperlinkEvent(pane,
                HyperlinkEvent.EventType.ACTIVATED, null, "report.html#look-at-what-was-removed")));
        desk.await("the place in the page", () -> Desk.page(manual).contains("Press and hold") && pane.getY() < 0);
        desk.shoot("manual");
        desk.click(Desk.within(manual).filter(part -> part instanceof JButton button && "Back".equals(button.getText()))
                .findAny().orElseThrow());
        desk.await("the first page", () -> Desk.page(manual).contains("Count the spots"));
        manual.dispose();
    }

    private void about() {
        IJ.doCommand("GPF Bilateral...");
        Dialog about = desk.dialog("About GPF Bilateral");
        desk.shoot("about");
        Stream.of("GPF Bilateral \\d+\\.\\d+\\.\\d+", "BSD 2-Clause", "Chaudhury")
                .forEach(part -> desk.await(part, () -> Desk.page(about).matches("(?s).*" + part + ".*")));
        about.dispose();
    }
}
