package gpf.pipeline.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.app.cli.Cli;
import gpf.pipeline.report.Pages;
import gpf.support.Product;
import ij.IJ;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paragraph for a paper is true of what ran. */
class MethodsParagraphTest {

    private static final String STACK = "test-images/cells-hyperstack.tif";

    @TempDir
    private Path folder;

    private String paragraph(Object input, String options) throws IOException {
        Cli.run((Object[]) (input + " " + folder + " --report=html " + options).split(" ")).expect(0);
        return Pages.methods(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "--sigma-range=40 | at most 0.01 times the range sigma at any pixel, plus up to half a grey level from",
        "--output-type=float | at any pixel, plus the rounding of floating-point numbers.",
        "--sigma-range=40 | sigma of 2 pixels in x and y, and each plane was treated alone. The range sigma was 40 in",
        "--units=physical --sigma-xy=0.2 --sigma-z=auto | sigma of 1 pixel in x and y, and 0.4 slices in z.",
        "--sigma-t=1 --kernel=box | a box with a radius of 2 pixels in x and y, and 1 frame in time.",
        "--border=mirror --guide=channel:1 | Edges were taken from channel 1. Images were extended by mirroring.",
        "--guide=channel:1 | standard deviation of the channel (in the guide channel, the range sigma) at any",
        "--guide=channel:1 --channels=1 | 0.01 times the range sigma at any",
        "--degree=9 --sigma-range=300 | (Chaudhury, 2015) with a fixed degree of 9.",
        "--sigma-range=[40\u00a050] | The range sigma was 40, 50 intensity units, by channel.",
        "--sigma-range=[40\u00a0auto] | 40, auto intensity units, by channel, where auto was chosen from each",
        "--output-type=float | Results were stored as 32-bit",
        "--sigma-xy=1 | chosen from the noise of each image and channel, and was ",
        "--channels=2 --region=x=4:40 | region x=4:40 was taken, counted from 0. Of the channels, only 2 changed",
        "--mode=denoise | strength of 1. The noise was measured in each image and channel. Neighbouring slices were",
        "--mode=denoise --strength=[auto\u00a02] | at a strength of 1, 2, by channel.",
        "--mode=denoise --across=none --hot-pixels=remove | Each plane was treated alone. Hot pixels were removed.",
        "--mode=denoise --noise=12 | the same given values (noise 12). The other values of the model were measured in",
        "--mode=denoise --noise=12 --measure-on=sample | given values (noise 12). The other values of the model were "
            + "measured once, on a sample of the images, and all images were treated with the same values (gain ",
        "--mode=denoise --noise=[12\u00a00] | In 1 image, at least one channel had no noise to remove",
        "--mode=denoise --noise=0 | ) left the image unchanged.",
        "--mode=denoise --measure-on=sample | The noise was measured once, on a sample of the images, and all images"})
    void itTellsWhatWasUsed(String options, String expected) throws IOException {
        String methods = paragraph(STACK, options);
        assertTrue(methods.contains(expected) && methods.contains(Product.NAME + " " + Product.version()), methods);
    }

    @ParameterizedTest
    @CsvSource({"--sigma-xy=0.5,false", "--mode=denoise,false", "--sigma-xy=12 --sigma-range=200,true"})
    void itCitesTheDecompositionOnlyIfThatWasUsed(String options, boolean used) throws IOException {
        String methods = paragraph("test-images/cells-2d.tif", options);
        assertEquals(List.of(used, used), List.of(methods.contains("Gauss-polynomial"),
                methods.endsWith(Product.CITATION)), methods);
    }

    @Test
    void itCountsUnchangedImagesAndKeepsOtherSettingsApart() throws IOException {
        Path in = folder.resolve("in");
        Cli.save(Images.counts(16, 64, 1, 50), in.resolve("a.tif"));
        Cli.save(IJ.createImage("", "8-bit ramp", 64, 64, 1), in.resolve("b.tif"));
        assertTrue(paragraph(in, "--mode=denoise").endsWith("Of the 2 images, 1 had no noise to remove, and stayed "
                + "unchanged."));
        paragraph(Cli.save(Images.counts(16, 64, 1, 50), in.resolve("c.tif")), "--mode=denoise --strength=1.0");
        assertEquals(1, Pages.records(folder, "methods").size());
        String both = paragraph(in.resolve("c.tif"), "--mode=denoise --strength=2 --overwrite");
        assertTrue(both.matches("(?s).*strength of 1\\..*Of the 2 images.*strength of 2\\..*"), both);
    }
}
