package gpf.pipeline.task;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import gpf.Images;
import gpf.Scenes;
import gpf.app.cli.Cli;
import gpf.io.zarr.ngff.Zarrs;
import gpf.pipeline.options.NumberList;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Choosing channels, and giving each its own values. */
class ChannelOptionsTest {

    @TempDir
    private Path folder;

    /** The second channel would be noted for having no noise, if it were looked at. */
    private static ImagePlus threeChannels(int bitDepth) {
        ImagePlus cells = Images.acquire(70, 60, 2, 3, 1);
        double[] first = Scenes.scaled(Images.channel(cells, 0), 0.2, 0);
        return Images.of(bitDepth, Images.size(cells), first, Scenes.scaled(first, 0, 7),
                Scenes.scaled(Images.channel(cells, 1), 0.2, 0));
    }

    private static void assertChannels(ImagePlus result, ImagePlus... likeThese) {
        for (int c = 0; c < likeThese.length; c++) {
            assertArrayEquals(Images.channel(likeThese[c], c), Images.channel(result, c), "channel " + (c + 1));
        }
    }

    private static ImagePlus repeated(ImagePlus input, ImagePlus result) {
        String line = result.getStringProperty("gpf.macro");
        return Images.filter(input, null, (line.contains("Denoise") ? "mode=denoise " : "") + line.split("\"")[3]);
    }

    @ParameterizedTest
    @CsvSource({"16,mode=denoise", "24,mode=denoise", "32,mode=denoise", "16,sigma_z=1", "24,sigma_xy=1",
        "32,guide=channel:1 sigma_range=9", "24,guide=luminance"})
    void aChannelThatIsLeftOutIsCopiedAndTheOthersComeOutAsEver(int bitDepth, String options) {
        ImagePlus input = threeChannels(bitDepth);
        ImagePlus all = Images.filter(input, null, options);
        assertFalse(Arrays.equals(Images.channel(input, 0), Images.channel(all, 0)));
        ImagePlus last = Images.filter(input, null, options + " channels=3");
        assertChannels(last, input, input, all);
        assertFalse(last.getInfoProperty().contains("No noise"), last.getInfoProperty());
        assertEquals("3", last.getStringProperty("gpf.channels"));
        assertChannels(repeated(input, last), input, input, all);
        Images.filter(input, null, options + " channels=1,2 in_place");
        assertChannels(input, all, all, threeChannels(bitDepth));
    }

    @Test
    void aListHasAValueForEachChannelOrForEachChosenOne() {
        ImagePlus input = threeChannels(32);
        ImagePlus usual = Images.filter(input, null, "mode=denoise");
        ImagePlus strong = Images.filter(input, null, "mode=denoise strength=3");
        assertFalse(Arrays.equals(Images.channel(usual, 2), Images.channel(strong, 2)));
        for (String options : List.of("strength=[1 2 3]", "strength=[auto 3] channels=1,3",
                "strength=[1 9 3] channels=[3 1]")) {
            assertChannels(Images.filter(input, null, "mode=denoise " + options), usual, input, strong);
        }
        Scenes.assertRefused("has 2 values, but the image has 3 channels, of which 1",
                () -> Images.filter(input, null, "sigma_range=[1 2] channels=2"));
        Scenes.assertRefused("number 4, and the image has 3", () -> Images.filter(input, null, "channels=2-4"));
    }

    @ParameterizedTest
    @CsvSource({"sigma_range=", "mode=denoise noise="})
    void autoStandsBesideNumbers(String option) {
        ImagePlus input = threeChannels(32);
        ImagePlus mixed = Images.filter(input, null, option + "[1.5 auto AUTO]");
        assertChannels(mixed, Images.filter(input, null, option + "1.5"), input,
                Images.filter(input, null, option + "auto"));
        assertArrayEquals(Images.all(mixed), Images.all(repeated(input, mixed)));
    }

    @Test
    void aChannelThatIsLeftOutHasNoPartInAJointWeight() {
        ImagePlus input = Images.acquire(50, 40, 3, 1, 1);
        ImagePlus two = Images.filter(Images.of(16, Images.size(input), Images.channel(input, 0),
                Images.channel(input, 2)), null, "guide=channels sigma_range=[40 60]");
        ImagePlus result = Images.filter(input, null, "guide=channels sigma_range=[40 60] channels=1,3");
        assertArrayEquals(Images.channel(two, 1), Images.channel(result, 2));
        assertArrayEquals(Images.channel(input, 1), Images.channel(result, 1));
    }

    @Test
    void aDimChannelThatIsLeftOutDoesNotChangeTheType() {
        ImagePlus input = Images.of(16, new long[] {90, 90, 1, 1}, Images.all(Images.counts(16, 90, 1, 80)),
                Images.all(Images.counts(16, 90, 1, 0.5)));
        assertEquals(32, Images.filter(input, null, "mode=denoise").getBitDepth());
        assertEquals(16, Images.filter(input, null, "mode=denoise channels=1").getBitDepth());
        assertChannels(Images.filter(input, null, "mode=denoise channels=2"), input);
    }

    @ParameterizedTest
    @CsvSource({"tiff,each", "ome-zarr,each", "tiff,sample"})
    void aBatchLeavesThemOutToo(String format, String measureOn) throws IOException {
        ImagePlus input = threeChannels(16);
        Cli.save(input, folder.resolve("in/a.tif"));
        Cli.save(input, folder.resolve("in/b.tif"));
        String log = Cli.run(folder.resolve("in"), folder.resolve("out"), "--mode=denoise", "--channels=3",
                "--format=" + format, "--measure-on=" + measureOn).expect(0).text();
        assertFalse(log.contains("unchanged"), log);
        Cli.run(folder.resolve(format.equals("tiff") ? "out/b.tif" : "out/b.zarr"), folder.resolve("read.tif"),
                Zarrs.UNCHANGED).expect(0);
        ImagePlus result = IJ.openImage(folder.resolve("read.tif").toString());
        assertChannels(result, input, input);
        assertFalse(Arrays.equals(Images.channel(input, 2), Images.channel(result, 2)));
    }

    @ParameterizedTest
    @CsvSource({"0,1", "0 1 2,1-3", "0 2 3 6,'1,3-4,7'"})
    void aListOfNumbersIsWrittenShort(String indices, String text) {
        assertEquals(text, NumberList.format(Stream.of(indices.split(" ")).mapToInt(Integer::parseInt).toArray()));
    }
}
