package gpf.app.fiji.dialogs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.image.Lengths;
import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import java.awt.AWTException;
import java.awt.Dialog;
import java.awt.Label;
import java.awt.TextField;
import java.awt.event.KeyEvent;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drives the real dialogs in an ImageJ that has the plug-in from the zip. Screenshots go to target/screenshots. */
public final class DialogScript extends DialogUser {
    private final Path folder;

    private DialogScript(Path folder) throws AWTException {
        this.folder = folder;
    }

    public static void main(String[] arguments) throws AWTException, IOException {
        new ImageJ(ImageJ.EMBEDDED).setLocation(20, 10);
        DialogScript script = new DialogScript(Path.of(arguments[0]));
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            System.out.println(IJ.getLog());
            Runtime.getRuntime().halt(1);
        });
        new WalkThroughScript().run();
        script.typePreviewAndCancel();
        script.recordOnACalibratedHyperstack();
        script.rgbAndVirtualStacks();
        script.escapeStopsARun();
        script.denoise();
        script.denoiseCounts();
        new FirstClickScript().run();
        new PartsScript().run();
        new BatchScript(script.folder).run();
        new PreviewScript().run(arguments[1].equals("timed"));
        Runtime.getRuntime().halt(0);
    }

    private void typePreviewAndCancel() {
        ImagePlus image = show(new ImagePlus("8-bit", IJ.openImage("test-images/cells-2d.tif").getProcessor()
                .convertToByte(true)));
        Object[] before = planes(image);
        image.setOverlay(new Overlay(new Roi(5, 5, 20, 20)));
        image.getOverlay().drawLabels(true);
        String recorded = recorder.getText();
        Dialog dialog = desk.open(COMMAND);
        Stream.of("sigma_z", "sigma_t", "units", "guide").forEach(key -> assertNull(Desk.find(dialog, key), key));
        desk.await("the rare options to hide", () -> !Desk.find(dialog, "tolerance").isShowing());
        awaitStatus(dialog, "grey levels. Smooths over about 2 pixels. Differences up to about");
        desk.type(dialog, "sigma_xy", "abc");
        desk.await("OK to be off", () -> !Desk.find(dialog, "OK").isEnabled()
                && Desk.text(dialog, "status").matches("\"Smoothing width\" must be .*\"abc\".*"));
        desk.shoot("invalid");
        desk.type(dialog, "sigma_xy", "2,5");
        desk.expectOk(dialog, true);
        desk.click(Desk.find(dialog, "preview"));
        int[] first = awaitPreview(dialog, image, null);
        desk.shoot("8-bit");
        desk.click(Desk.find(dialog, "sigma_range slider"));
        desk.await("the slider's value", () -> Desk.text(dialog, "sigma_range").matches("[\\d.]+"));
        awaitPreview(dialog, image, first);
        desk.click(Desk.find(dialog, "Help"));
        Dialog help = desk.dialog(dialog.getTitle() + " Help");
        desk.await("the help's text", () -> Desk.page(help).contains("Smoothing width sigma_xy How far"));
        assertEquals(dialog, help.getOwner());
        assertTrue(Desk.page(help).contains("The two settings that matter"));
        desk.shoot("help");
        help.dispose();
        desk.click(Desk.find(dialog, "Cancel"));
        desk.await("the preview to go", () -> !dialog.isShowing() && image.getCanvas().getShowAllList() == null);
        assertArrayEquals(before, planes(image));
        assertTrue(image.getOverlay().size() == 1 && image.getOverlay().getDrawLabels());
        assertEquals(1, WindowManager.getImageCount());
        assertEquals(recorded, recorder.getText());
    }

    private void recordOnACalibratedHyperstack() {
        ImagePlus image = show(IJ.openImage("test-images/cells-hyperstack.tif"));
        Dialog dialog = desk.open(COMMAND);
        desk.expect(dialog, "sigma_z", "auto");
        desk.expect(dialog, "sigma_xy", "0.4");
        desk.choose(dialog, "units", "pixels");
        desk.expect(dialog, "sigma_xy", "2");
        desk.choose(dialog, "units", Lengths.MICROMETRE);
        desk.expect(dialog, "sigma_xy", "0.4");
        desk.type(dialog, "sigma_xy", "0,3");
        desk.click(Desk.find(dialog, "preview"));
        int[] first = awaitPreview(dialog, image, null);
        image.setPosition(1, 4, 2);
        int[] preview = awaitPreview(dialog, image, first);
        awaitStatus(dialog, "Smooths over about 0.3 \u00b5m. Uses neighbouring slices, over 0.3 \u00b5m.");
        desk.shoot("hyperstack");
        desk.showMore(dialog);
        desk.type(dialog, "tolerance", "0.005");
        desk.shoot("more");
        desk.choose(dialog, "kernel", "alike, in a box");
        desk.await("the radii's labels", () -> labels(dialog).matches(".*radius \\(.*radius in d.*radius in t.*"));
        int[] boxed = awaitPreview(dialog, image, preview);
        desk.shoot("box");
        desk.choose(dialog, "kernel", "more if near");
        awaitPreview(dialog, image, boxed);
        desk.await("the widths' labels", () -> !labels(dialog).contains("radius"));
        ImagePlus result = confirm(dialog, image);
        assertLooksLike(result, preview);
        String line = lastRecorded();
        assertEquals("run(\"" + COMMAND
                + "\", \"sigma_xy=0.3 sigma_z=auto units=physical sigma_range=auto tolerance=0.005\");", line);
        String select = "selectImage(" + image.getID() + ");";
        IJ.runMacro(select + line);
        assertNotSame(result, WindowManager.getCurrentImage());
        assertArrayEquals(planes(result), planes(WindowManager.getCurrentImage()));
        IJ.runMacro(select + "run(\"" + COMMAND + "\", \"sigma_range=30\");");
        assertEquals("run(\"" + COMMAND + "\", \"sigma_xy=2 sigma_range=30\");",
                WindowManager.getCurrentImage().getStringProperty("gpf.macro"));
        Dialog again = desk.open(COMMAND);
        desk.expect(again, "sigma_xy", "0.3");
        desk.await("the rare options", Desk.find(again, "tolerance")::isShowing);
        WindowManager.getCurrentImage().close();
        desk.await("the dialog to close with its image", () -> !again.isShowing());
    }

    private static String labels(Dialog dialog) {
        return Desk.within(dialog).filter(Label.class::isInstance).map(label -> ((Label) label).getText())
                .collect(Collectors.joining(" "));
    }

    private void rgbAndVirtualStacks() {
        ImagePlus cells = IJ.openImage("test-images/cells-hyperstack.tif");
        cells.setPosition(1, 4, 1);
        cells.updateImage();
        ImagePlus rgb = show(new ImagePlus("RGB", new ColorProcessor(cells.getImage())));
        Dialog dialog = desk.open(COMMAND);
        desk.showMore(dialog);
        desk.choose(dialog, "guide", "the brightness");
        desk.click(Desk.find(dialog, "preview"));
        int[] preview = awaitPreview(dialog, rgb, null);
        desk.shoot("rgb");
        assertLooksLike(confirm(dialog, rgb), preview);
        assertTrue(lastRecorded().contains("guide=luminance"));

        ImagePlus colours = show(new ImagePlus("Colours", new ColorProcessor(cells.getImage())));
        dialog = desk.open(COMMAND);
        desk.choose(dialog, "guide", "all channels together");
        desk.click(Desk.find(dialog, "preview"));
        preview = awaitPreview(dialog, colours, null);
        desk.shoot("channels");
        assertLooksLike(confirm(dialog, colours), preview);
        assertTrue(lastRecorded().contains("guide=channels"));

        ImagePlus virtual = show(IJ.openVirtual("test-images/cells-3d.tif"));
        virtual.setSlice(8);
        dialog = desk.open(COMMAND);
        assertNull(Desk.find(dialog, "in_place"));
        ((TextField) Desk.find(dialog, "save_to")).setText(folder.resolve("a \"b\" ].tif").toString());
        desk.click(Desk.find(dialog, "preview"));
        preview = awaitPreview(dialog, virtual, null);
        desk.shoot("virtual");
        ImagePlus result = confirm(dialog, virtual);
        result.setSlice(8);
        assertLooksLike(result, preview);
        File saved = folder.resolve("a \"b\" ].tif").toFile();
        assertTrue(saved.delete());
        IJ.runMacro("selectImage(" + virtual.getID() + ");" + lastRecorded());
        assertTrue(saved.exists());
    }

    private void escapeStopsARun() {
        ImagePlus image = show(IJ.createImage("long", "16-bit noise", 500, 500, 100));
        Object[] before = planes(image);
        Dialog dialog = desk.open(COMMAND);
        desk.type(dialog, "sigma_xy", "9");
        desk.choose(dialog, "planes", "slices of one volume");
        desk.type(dialog, "sigma_z", "4");
        desk.type(dialog, "sigma_range", "5");
        desk.showMore(dialog);
        desk.click(Desk.find(dialog, "in_place"));
        desk.click(Desk.find(dialog, "OK"));
        desk.await("the run to start", image::isLocked);
        desk.await("the engine", () -> Thread.getAllStackTraces().values().stream().flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().startsWith("gpf.algorithm.bilateral.TileFilter")));
        long start = System.nanoTime();
        IJ.getInstance().keyPressed(new KeyEvent(image.getCanvas(), KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE,
                '\u001b'));
        desk.await("the run to stop", () -> !image.isLocked());
        System.out.println("Esc took " + (System.nanoTime() - start) / 1000000 + " ms");
        assertArrayEquals(before, planes(image));
        desk.awaitCommands();
    }

    private void denoise() {
        ImagePlus image = show(IJ.openImage("test-images/cells-3d.tif"));
        image.setSlice(8);
        Dialog dialog = desk.open(DENOISE);
        awaitStatus(dialog, "grey levels. Smooths over about 0.15 \u00b5m");
        desk.click(Desk.find(dialog, "preview"));
        int[] first = awaitPreview(dialog, image, null);
        desk.shoot("denoise");
        desk.click(Desk.find(dialog, "strength slider"));
        int[] preview = awaitPreview(dialog, image, first);
        String strength = Desk.text(dialog, "strength");
        assertLooksLike(confirm(dialog, image), preview);
        assertEquals("run(\"GPF Denoise...\", \"strength=" + strength + "\");", lastRecorded());
        awaitLog("GPF Denoise, cells-3d.tif: Noise: ");
        assertTrue(WindowManager.getCurrentImage().getInfoProperty().contains("gpf.scales = "));
        Prefs.set("gpf.denoise.strength", "1");
    }

    private void denoiseCounts() {
        for (String type : new String[] {"float", "same"}) {
            ImagePlus image = Images.counts(16, 200, 1, 0.3);
            image.setTitle("counts " + type);
            show(image);
            Dialog dialog = desk.open(DENOISE);
            awaitStatus(dialog, "The result is 32-bit");
            desk.shoot("counts");
            if (type.equals("same")) {
                desk.showMore(dialog);
                desk.choose(dialog, "output_type", "as the input");
                desk.await("the note to go", () -> !Desk.text(dialog, "status").matches(".*(32-bit|Working).*"));
            }
            assertEquals(type.equals("same") ? 16 : 32, confirm(dialog, image).getBitDepth());
            assertEquals(type.equals("same"), lastRecorded().contains("output_type=same"));
        }
    }
}
