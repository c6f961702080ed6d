package gpf.pipeline.task;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.NoisyScene;
import gpf.Scenes;
import gpf.app.cli.Cli;
import gpf.app.fiji.images.ImageRequest;
import gpf.app.fiji.images.ImageRun;
import gpf.io.zarr.ngff.Zarrs;
import gpf.pipeline.options.MacroText;
import gpf.support.Message;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code mode=denoise} on hyperstacks, and what tasks say about runs that do nothing. */
class DenoiseTreatmentTest {
    private static String notes(ImagePlus image, String options) {
        ImageRun run = new ImageRun(image, null, new ImageRequest(MacroText.parse(options, name -> null)));
        run.run();
        return Message.joined(run.record().notes()).toString();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 24, 32})
    void eachChannelOfEachTypeGetsWhatTheApiGives(int bits) {
        long[] size = {48, 40, 6, 3};
        ImagePlus input = Images.of(bits, size, IntStream.of(1, 2, 3).mapToObj(seed -> NoisyScene.of(seed, size)
                .noisy())
                .toArray(double[][]::new));
        ImagePlus floats = Images.filter(input, null, "mode=denoise across=zt output_type=float");
        for (int c = 0; c < 3; c++) {
            assertArrayEquals(new NoisyScene("", size, null, Images.channel(input, c)).denoised(),
                    Images.channel(floats, c), 1e-4);
        }
        ImagePlus same = Images.filter(input, null, "mode=denoise across=zt output_type=same");
        assertEquals(bits, same.getBitDepth());
        assertArrayEquals(Images.all(floats), Images.all(same), bits == 32 ? 0 : 1);
    }

    @Test
    void theMacroLineRepeatsTheRunAndServesOtherImages() {
        ImagePlus input = Images.acquire(80, 60, 2, 6, 2);
        ImagePlus result = Images.filter(input, null, "mode=denoise strength=1.3");
        String[] call = result.getStringProperty("gpf.macro").split("\"");
        assertEquals("GPF Denoise...", call[1]);
        assertTrue(call[3].contains("scales=[" + result.getProp("gpf.scales") + "]"), call[3]);
        assertArrayEquals(Images.all(result), Images.all(Images.filter(input, null, "mode=denoise " + call[3])));
        ImagePlus other = Images.filter(Images.acquire(50, 50, 2, 1, 1), null, "mode=denoise " + call[3]);
        assertEquals(result.getProp("gpf.noise"), other.getProp("gpf.noise"));
        Scenes.assertRefused("across=none", () -> Images.filter(input, null, "mode=denoise across=none scales=1/1/1"));
        Scenes.assertRefused("2 channels", () -> Images.filter(input, null, "mode=denoise noise=[1 2 3]"));
    }

    @Test
    void aLineWithoutAGainStillRunsAndOneWithItMeasuresNothing() {
        ImagePlus input = Images.acquire(80, 60, 1, 6, 1);
        ImagePlus measured = Images.filter(input, null, "mode=denoise");
        String stored = "mode=denoise strength=1 noise=" + measured.getProp("gpf.noise") + " correlation=0 scales="
                + measured.getProp("gpf.scales");
        assertArrayEquals(Images.all(measured), Images.all(Images.filter(input, null, stored)));
        String line = measured.getStringProperty("gpf.macro").split("\"")[3];
        ImagePlus other = Images.filter(Images.counts(16, 64, 6, 400), null, "mode=denoise " + line);
        assertEquals(measured.getStringProperty("gpf.macro"), other.getStringProperty("gpf.macro"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"6|1|across=z|slices (z) were mixed where they agree, up to 5 to each side",
        "1|12|across=t|frames (t) were mixed where they agree, up to 7", "5|5|across=zt|up to 3 to each side",
        "6|1|scales=1/1/1|To keep them apart, use across=none."})
    void mixingIsSaidWithItsReachAndHowToStopIt(int slices, int frames, String options, String said) {
        ImagePlus image = Images.acquire(60, 50, 1, slices, frames);
        String notes = notes(image, "mode=denoise " + options);
        assertTrue(notes.contains(said) && notes.contains("use across=none"), notes);
        assertEquals("", notes(image, "mode=denoise across=none"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"strength=1|noise noise", "strength=0.3|noise noise",
        "strength=10 noise=40|noise structure", "strength=10 noise=[0 20]|nothing structure"})
    void whatWasRemovedIsJudgedChannelByChannel(String options, String verdicts) {
        ImagePlus result = Images.filter(Images.acquire(200, 200, 2, 1, 1), null, "mode=denoise " + options);
        assertEquals(verdicts, result.getProp("gpf.removed"));
        assertEquals(verdicts.endsWith("structure"),
                result.getInfoProperty().matches("(?s).*may be lost from (channel 2|each channel).*"));
    }

    @ParameterizedTest
    @CsvSource({"a.tif,--compression=none", "a.tif,--compression=deflate", "a.ome.tif,--format=ome-tiff",
        "a.ome.tif,--format=tiff"})
    void aFileHoldsWhatItsRunFoundInEveryChannel(String name, String format, @TempDir Path folder) throws IOException {
        ImagePlus input = Images.acquire(200, 200, 4, 1, 1);
        Cli.run(Cli.save(input, folder.resolve("in.tif")), folder.resolve(name), format, "--mode=denoise",
                "--strength=10", "--noise=40").expect(0);
        Cli.run(folder.resolve(name), folder.resolve("read.tif"), Zarrs.UNCHANGED).expect(0);
        List<String> found = Images.filter(input, null, "mode=denoise strength=10 noise=40").getInfoProperty().lines()
                .filter(line -> line.matches("gpf.removed.*|.*Warning.*")).toList();
        String info = IJ.openImage(folder.resolve("read.tif").toString()).getInfoProperty();
        assertTrue(found.size() > 1 && info.lines().toList().containsAll(found), info);
    }

    @Test
    void selectionsWorkInPlaceAndVirtualStacksStream(@TempDir Path folder) {
        ImagePlus input = Images.acquire(80, 60, 1, 6, 1);
        double[] before = Images.all(input);
        double[] whole = Images.all(Images.filter(input, null, "mode=denoise"));
        IJ.saveAsTiff(input, folder.resolve("in.tif").toString());
        assertArrayEquals(whole, Images.all(Images.filter(IJ.openVirtual(folder.resolve("in.tif").toString()), null,
                "mode=denoise save_to=[" + folder.resolve("out.tif") + "]")));
        input.setRoi(new OvalRoi(10, 10, 40, 30));
        double[] changed = Images.all(Images.filter(input, null, "mode=denoise in_place"));
        ImageProcessor mask = input.createRoiMask();
        for (int i = 0; i < whole.length; i++) {
            boolean inside = mask.get(i % 4800) != 0;
            assertEquals(inside ? whole[i] : before[i], changed[i], inside ? 1 : 0);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"2|1|1|sigma_z=1|channels, which never mix", "1|1|1|sigma_z=auto|one plane",
        "1|1|3|sigma_z=1|Use sigma_t", "1|3|1|sigma_t=1|Use sigma_z", "1|1|1|sigma_range=0.1|more than sigma_range",
        "1|1|1|sigma_xy=0.2|Raise sigma_xy", "1|1|1|degree=40 tolerance=0.1|tolerance has no effect",
        "1|1|1|guide=channel:1|only channel", "1|1|3|mode=denoise|across=t", "1|3|1|mode=denoise across=t|are slices",
        "1|1|1|mode=denoise strength=0.01|Raise strength", "1|1|1|mode=denoise noise=0|unchanged",
        "1|1|1|mode=denoise scales=0|scales in x and y are 0"})
    void whatHasNoEffectIsSaidWithItsCause(int channels, int slices, int frames, String options, String said) {
        ImagePlus image = Images.acquire(60, 50, channels, slices, frames);
        assertTrue(notes(image, options).contains(said), notes(image, options));
        assertEquals("", notes(image, ""));
    }
}
