package gpf.app.fiji.dialogs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.io.store.remote.WebServer;
import ij.IJ;
import ij.Prefs;
import ij.io.FileSaver;
import java.awt.AWTException;
import java.awt.Dialog;
import java.awt.TextField;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The dialogs of the two batch commands. */
final class BatchScript extends DialogUser {
    private final Path folder;

    BatchScript(Path folder) throws AWTException {
        this.folder = folder;
    }

    void run() throws IOException {
        filter();
        denoiseAlike();
        aBatchThatIsRefusedRecordsNothing();
        aCornerFromTheWeb();
    }

    private void aCornerFromTheWeb() throws IOException {
        IJ.run("GPF Denoise Batch...", "input=test-images/cells-3d.tif output=[" + folder.resolve("web/a.zarr") + "]");
        try (WebServer server = WebServer.of(folder)) {
            Dialog dialog = openOn("GPF Bilateral Batch...", server.url("web/a.zarr?sig=secret"), "all");
            desk.showMore(dialog);
            ((TextField) Desk.find(dialog, "region")).setText("x=10-40");
            awaitStatus(dialog, "\"Only this region\" must be");
            ((TextField) Desk.find(dialog, "region")).setText("x=10:40 z=2:5");
            awaitStatus(dialog, "All files");
            desk.shoot("batch-web");
            desk.click(Desk.find(dialog, "OK"));
            awaitLog("1 done");
            desk.awaitCommands();
            assertTrue(lastRecorded().contains("input=" + server.url("web/a.zarr ")), lastRecorded());
            assertTrue(IJ.getLog().contains("The result is the region x=10:40"), IJ.getLog());
            assertFalse((IJ.getLog() + Prefs.get("gpf.batch.input", "secret")).contains("secret"));
        }
    }

    private Dialog openOn(String command, Object input, String output) {
        IJ.log("\\Clear");
        Dialog dialog = desk.open(command);
        ((TextField) Desk.find(dialog, "input")).setText(input.toString());
        ((TextField) Desk.find(dialog, "output")).setText(output.isEmpty() ? "" : folder.resolve(output).toString());
        desk.settle();
        return dialog;
    }

    private void start(Dialog dialog) {
        desk.click(Desk.find(dialog, "OK"));
        awaitLog("3 done");
        desk.awaitCommands();
    }

    private void filter() {
        Dialog empty = openOn("GPF Bilateral Batch...", "", "");
        awaitStatus(empty, "Choose");
        desk.expectOk(empty, false);
        cancel(empty);
        Dialog dialog = openOn("GPF Bilateral Batch...", "test-images", "all");
        desk.type(dialog, "sigma_range", "40,5");
        desk.showMore(dialog);
        desk.shoot("batch");
        start(dialog);
        assertEquals("run(\"GPF Bilateral Batch...\", \"input=test-images output=" + folder.resolve("all")
                + " report=html sigma_xy=2 sigma_range=40.5\");", lastRecorded());
        assertTrue(folder.resolve("all/gpf-report.html").toFile().isFile());
    }

    private void denoiseAlike() {
        Path night = folder.resolve("night");
        assertTrue(night.toFile().mkdir());
        IntStream.rangeClosed(1, 3).forEach(n -> new FileSaver(IJ.openImage("test-images/cells-3d.tif"))
                .saveAsTiff(night.resolve(n + ".tif").toString()));
        Dialog dialog = openOn("GPF Denoise Batch...", night, "denoised");
        desk.choose(dialog, "measure_on", "once, on a file that I pick");
        awaitStatus(dialog, "Choose the file");
        desk.expectOk(dialog, false);
        ((TextField) Desk.find(dialog, "reference")).setText(night.resolve("2.tif").toString());
        desk.click(Desk.find(dialog, "use_slices"));
        awaitStatus(dialog, "All files are treated alike");
        desk.shoot("denoise-batch");
        desk.click(Desk.find(dialog, "report"));
        desk.showMore(dialog);
        start(dialog);
        assertFalse(folder.resolve("denoised/gpf-report.html").toFile().exists());
        String log = IJ.getLog();
        assertTrue(log.contains("grey levels") && log.contains("Treated like 1.tif. The same notes as for 1.tif.")
                && !log.contains("="), log);
        String line = lastRecorded();
        assertEquals("run(\"GPF Denoise Batch...\", \"input=" + night + " output=" + folder.resolve("denoised")
                + " measure_on=" + night.resolve("2.tif") + " strength=1\");", line);
        IJ.runMacro(line.replace("denoised", "again"));
        assertArrayEquals(planes(IJ.openImage(folder.resolve("denoised/3.tif").toString())),
                planes(IJ.openImage(folder.resolve("again/3.tif").toString())));
    }

    private void aBatchThatIsRefusedRecordsNothing() {
        String before = recorder.getText();
        Dialog dialog = openOn("GPF Bilateral Batch...", folder.resolve("all"), "all");
        desk.click(Desk.find(dialog, "OK"));
        desk.dismiss("GPF Bilateral");
        assertEquals(before, recorder.getText());
    }
}
