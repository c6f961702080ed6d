package gpf.pipeline.task;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Border;
import gpf.GpfSettings;
import gpf.Images;
import gpf.Reference;
import gpf.Scenes;
import gpf.StainedSection;
import gpf.app.cli.Cli;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** guide=channels in Fiji and from file to file. */
class GuideChannelsTest {
    @TempDir
    private Path folder;

    private static ImagePlus rgb(StainedSection section) {
        return Images.of(24, new long[] {section.side(), section.side(), 1, 1},
                section.noisy().toArray(double[][]::new));
    }

    @Test
    void aStainedSectionComesOutCleanerThanByEachColourOrByItsBrightness() {
        StainedSection section = StainedSection.of(200, 1);
        double together = section.meanSquare(section.filtered("sigma_xy=3 guide=channels"));
        assertTrue(together < 0.8 * section.meanSquare(section.filtered("sigma_xy=3")));
        assertTrue(together < 0.8 * section.meanSquare(section.filtered("sigma_xy=3 guide=luminance")));
    }

    @Test
    void theAutomaticRangeSigmasKeepThePromiseAndAChannelWithoutNoiseIsCopied() {
        long[] size = {60, 50, 7, 2};
        Random random = new Random(1);
        List<double[]> noisy = IntStream.of(1, 40, 7).mapToObj(gain -> Arrays.stream(Images.cells(size, gain % 2, 3))
                .map(light -> Math.rint(gain * Images.poisson(20 + 200 * light, random))).toArray()).toList();
        double[] mask = IntStream.range(0, noisy.get(0).length).mapToDouble(i -> i % 60 < 30 ? 0 : 255).toArray();
        ImagePlus result = Images.filter(Images.of(16, size, noisy.get(0), mask, noisy.get(1), noisy.get(2)), null,
                "guide=channels sigma_z=0.8 border=mirror output_type=float");

        double[] found = Arrays.stream(result.getProp("gpf.sigma_range").split("[ ,]+"))
                .mapToDouble(Double::parseDouble).toArray();
        assertEquals(0, found[1]);
        assertArrayEquals(mask, Images.channel(result, 1));
        double[] ranges = {found[0], found[2], found[3]};
        GpfSettings settings = GpfSettings.of(new double[] {2, 2, 0.8, 0}, 1).withBorder(Border.MIRROR);
        for (int c = 0; c < 3; c++) {
            assertArrayEquals(Reference.ofChannels(noisy, c, ranges, size, settings).all(),
                    Images.channel(result, c == 0 ? 0 : c + 1), 0.01 * ranges[c]);
        }
    }

    @Test
    void onlyASelectionChanges() {
        ImagePlus input = rgb(StainedSection.of(90, 2));
        double[] before = Images.all(input);
        double[] whole = Images.all(Images.filter(input, null, "guide=channels sigma_range=30"));
        input.setRoi(new OvalRoi(11, 20, 50, 33));
        ImageProcessor mask = input.createRoiMask();
        Images.filter(input, null, "guide=channels sigma_range=30 in_place");
        double[] after = Images.all(input);
        for (int i = 0; i < after.length; i++) {
            boolean inside = mask.get(i % (90 * 90)) != 0;
            assertEquals(inside ? whole[i] : before[i], after[i], inside ? 1 : 0);
        }
    }

    @Test
    void filesAndStoresGetThePixelsThatFijiGets() throws IOException {
        ImagePlus stack = Images.acquire(600, 530, 2, 3, 1);
        for (ImagePlus image : List.of(rgb(StainedSection.of(700, 3)), stack)) {
            double[] expected = Images.all(Images.filter(image, null, "guide=channels sigma_xy=1 sigma_z=0.5"));
            Path input = Cli.save(image, folder.resolve("in.tif"));
            for (String output : List.of("out.tif", "out.zarr")) {
                Cli.run(input, folder.resolve(output), "--guide=channels", "--sigma-xy=1", "--sigma-z=0.5",
                        "--overwrite", "--threads=3", "--report=html").expect(0);
            }
            assertArrayEquals(expected, Cli.pixels(folder.resolve("out.tif")));
            // A noise of 0 copies the pixels.
            Cli.run(folder.resolve("out.zarr"), folder.resolve("back.tif"), "--mode=denoise", "--noise=0",
                    "--overwrite").expect(0);
            assertArrayEquals(expected, Images.all(IJ.openImage(folder.resolve("back.tif").toString())));
        }
        assertTrue(Files.readString(folder.resolve("gpf-report.html")).contains("All channels had one weight"));
    }

    @Test
    void oneChannelIsFilteredAsUsual() {
        ImagePlus grey = Images.acquire(50, 40, 1, 1, 1);
        ImagePlus result = Images.filter(grey, null, "guide=channels");
        assertArrayEquals(Images.all(Images.filter(grey, null, "")), Images.all(result));
        assertTrue(result.getInfoProperty().contains("only one channel is filtered"));
    }

    @Test
    void aWindowThatWouldTakeHoursAndAFixedDegreeAreRefused() {
        ImagePlus large = IJ.createImage("", "RGB", 2048, 2048, 1);
        Scenes.assertRefused("guide=luminance", () -> Images.filter(large, null, "guide=channels sigma_xy=250"));
        Scenes.assertRefused("degree", () -> Images.filter(large, null, "guide=channels degree=20"));
    }
}
