package gpf.app.fiji.images;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.GpfSettings;
import gpf.Images;
import gpf.Kernel;
import gpf.Scenes;
import gpf.imagej.FilterPlugIn;
import gpf.support.Product;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Undo;
import ij.VirtualStack;
import ij.WindowManager;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The filter on ImageJ's images. */
class ImageRunTest {
    private static final long[] SIZE = {50, 40, 5, 3};

    private static double[] scene(int seed) {
        return Scenes.scaled(Scenes.of(seed % 3, SIZE, new Random(seed)), 200, 20);
    }

    private static void assertFiltered(ImagePlus input, ImagePlus result, int channel, double[] sigmas,
            double sigmaRange,
            double rounding) {
        assertEquals(0, Scenes.worstError(Images.channel(input, channel), null, Images.size(input),
                GpfSettings.of(sigmas, sigmaRange), Images.channel(result, channel), 5e6),
                0.01 * sigmaRange + rounding);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 24, 32})
    void eachTypeIsFilteredPerChannelAndTheInputIsLeftAlone(int bits) {
        ImagePlus input = Images.of(bits, SIZE, scene(1), scene(2), scene(3));
        double[] before = Images.all(input);
        ImagePlus same = Images.filter(input, null, "sigma_xy=2 sigma_z=1 sigma_range=[10 20 30]");
        ImagePlus floats = Images.filter(input, null, "sigma_xy=2 sigma_t=1 sigma_range=20 output_type=float");
        assertEquals(bits, same.getBitDepth());
        assertEquals(32, floats.getBitDepth());
        assertArrayEquals(input.getDimensions(), same.getDimensions());
        for (int c = 0; c < 3; c++) {
            assertFiltered(input, same, c, new double[] {2, 2, 1, 0}, 10 * (c + 1), bits == 32 ? 0 : 0.5);
            assertFiltered(input, floats, c, new double[] {2, 2, 0, 1}, 20, 0);
        }
        assertArrayEquals(before, Images.all(input));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,4", "2,4"})
    void theResultKeepsTheMetadataInMemoryAndInAFile(int channels, int slices, @TempDir Path folder) {
        ImagePlus input = Images.acquire(40, 30, channels, slices, slices > 1 ? 2 : 1);
        input.getCalibration().xOrigin = 3;
        input.setProperty("Info", "Objective = 63x \u00b5");
        input.setOverlay(new Overlay(new OvalRoi(1, 2, 10, 10)));
        LUT cyan = LUT.createLutFromColor(Color.cyan);
        cyan.min = 120;
        cyan.max = 480;
        input.setLut(cyan);
        input.getStack().setSliceLabel(slices > 1 ? "third" : null, Math.min(3, slices));
        for (String destination : List.of("", "save_to=[" + folder.resolve("a b.tif") + "]")) {
            ImagePlus result = Images.filter(input, null, "sigma_range=30 " + destination);
            assertEquals(input.getCalibration().toString(), result.getCalibration().toString());
            assertEquals(3, result.getCalibration().xOrigin);
            assertEquals(input.getCalibration().frameInterval, result.getCalibration().frameInterval);
            assertEquals(input.getCompositeMode(), result.getCompositeMode());
            assertTrue(result.getInfoProperty().startsWith("Objective = 63x \u00b5\n"));
            assertEquals(1, result.getOverlay().size());
            assertTrue(slices == 1 || "third".equals(result.getStack().getSliceLabel(3)));
            for (int c = 0; c < channels; c++) {
                assertArrayEquals(input.getLuts()[c].getBytes(), result.getLuts()[c].getBytes());
                assertEquals(input.getLuts()[c].min, result.getLuts()[c].min);
                assertEquals(input.getLuts()[c].max, result.getLuts()[c].max);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0,-32768,1,0,20", "0,500,-0.25,0,5", "1,0,1,0.01,60"})
    void theRangeSigmaIsInDisplayedUnits(int function, double a, double b, double c, double sigmaRange) {
        ImagePlus input = Images.of(16, SIZE, scene(1));
        input.getCalibration().setFunction(function, function == 0 ? new double[] {a, b} : new double[] {a, b, c},
                "photons");
        input.setDisplayRange(20, 220);
        ImagePlus same = Images.filter(input, null, "sigma_range=" + sigmaRange);
        ImagePlus floats = Images.filter(input, null, "output_type=float sigma_range=" + sigmaRange);
        assertEquals(a == -32768, same.getCalibration().isSigned16Bit());
        assertFiltered(input, same, 0, new double[] {2, 2, 0, 0}, sigmaRange, (Math.abs(b) + 440 * c) / 2);
        assertFiltered(input, floats, 0, new double[] {2, 2, 0, 0}, sigmaRange, 0.002);
        assertEquals("photons", floats.getCalibration().getValueUnit());
        assertEquals(input.getCalibration().getCValue(b > 0 ? 20 : 220), floats.getDisplayRangeMin(), 1e-9);
    }

    @Test
    void physicalUnitsFollowTheVoxel() {
        ImagePlus input = Images.of(32, SIZE, scene(1));
        Scenes.assertRefused("calibrated", () -> Images.filter(input, null, "units=physical"));
        Calibration calibration = input.getCalibration();
        calibration.setUnit("um");
        calibration.pixelWidth = 0.2;
        calibration.pixelHeight = 0.45;
        calibration.pixelDepth = 600;
        calibration.setZUnit("nm");
        Map.of("units=physical sigma_xy=0.6 sigma_z=0.3", new double[] {3, 0.6 / 0.45, 0.5, 0},
                "units=physical sigma_xy=0.6 sigma_z=auto", new double[] {3, 0.6 / 0.45, 1, 0},
                "sigma_xy=2 sigma_z=auto", new double[] {2, 2, 1, 0}).forEach((options, sigmas) ->
                assertFiltered(input, Images.filter(input, null, options + " sigma_range=30"), 0, sigmas, 30, 0));
        Scenes.assertRefused("1000 pixels", () -> Images.filter(input, null, "units=physical sigma_xy=300"));
    }

    private static void assertGuided(ImagePlus input, ImagePlus result, int channel, double[] guide) {
        double[] values = Images.channel(input, channel);
        assertEquals(0, Scenes.worstError(values, guide, SIZE, GpfSettings.of(new double[] {3, 3, 1, 0}, 15),
                Images.channel(result, channel), 5e6), 0.01 * Scenes.deviation(values));
    }

    @Test
    void guidesComeFromAChannelTheLuminanceOrAnotherImage() {
        String options = "sigma_xy=3 sigma_z=1 sigma_range=15 output_type=float guide=";
        ImagePlus rgb = Images.of(24, SIZE, scene(1), scene(2), scene(3));
        double[][] parts = {Images.channel(rgb, 0), Images.channel(rgb, 1), Images.channel(rgb, 2)};
        double[] luminance = IntStream.range(0, parts[0].length)
                .mapToDouble(i -> 0.299 * parts[0][i] + 0.587 * parts[1][i] + 0.114 * parts[2][i]).toArray();
        ImagePlus byChannel = Images.filter(rgb, null, options + "channel:2");
        assertGuided(rgb, byChannel, 0, parts[1]);
        assertFiltered(rgb, byChannel, 1, new double[] {3, 3, 1, 0}, 15, 0);
        assertGuided(rgb, Images.filter(rgb, null, options + "luminance"), 2, luminance);
        ImagePlus grey = Images.of(16, SIZE, scene(5));
        assertGuided(rgb, Images.filter(rgb, grey, options + "other"), 1, Images.channel(grey, 0));
        assertGuided(grey, Images.filter(grey, rgb, options + "other"), 0, luminance);
        Scenes.assertRefused("image's size",
                () -> Images.filter(grey, Images.acquire(50, 40, 1, 5, 1), options + "other"));
        Scenes.assertRefused("RGB", () -> Images.filter(grey, null, options + "luminance"));
        Scenes.assertRefused("lacks", () -> Images.filter(rgb, null, options + "channel:4"));
        Scenes.assertRefused("3 channels", () -> Images.filter(rgb, null, "sigma_range=[1 2]"));
    }

    static Stream<Roi> selections() {
        return Stream.of(new Roi(10, 5, 20, 12), new OvalRoi(-10, 20, 40, 30), new Roi(30, 10, 40, 20, 14),
                new ShapeRoi(new Roi(2, 2, 30, 30)).not(new ShapeRoi(new OvalRoi(8, 8, 12, 12))));
    }

    @ParameterizedTest
    @MethodSource("selections")
    void onlyTheInsideOfASelectionChanges(Roi selection) {
        for (int bits : new int[] {24, 32}) {
            ImagePlus input = Images.of(bits, SIZE, scene(1), scene(2), scene(3));
            double[] before = Images.all(input);
            double[] whole = Images.all(Images.filter(input, null, "sigma_z=1 sigma_range=30"));
            input.setRoi(selection);
            double[] copy = Images.all(Images.filter(input, null, "sigma_z=1 sigma_range=30"));
            assertSame(input, Images.filter(input, null, "sigma_z=1 sigma_range=30 in_place"));
            assertArrayEquals(copy, Images.all(input));
            ImageProcessor mask = input.createRoiMask();
            for (int i = 0; i < copy.length; i++) {
                boolean inside = mask.get(i % 2000) != 0;
                assertEquals(inside ? whole[i] : before[i], copy[i], !inside ? 0 : bits == 32 ? 0.3 : 1);
            }
        }
    }

    @Test
    void theWorkFollowsTheSelection() {
        ImagePlus input = Images.of(8, new long[] {2048, 2048, 1, 1}, Scenes.scaled(
                Scenes.of(0, new long[] {2048, 2048}, new Random(1)), 200, 0));
        input.setRoi(new ShapeRoi(new Roi(0, 0, 9, 9)).or(new ShapeRoi(new Roi(2030, 2030, 9, 9))));
        ImageRun run = new ImageRun(input, null, new ImageRequest(Map.of("sigma_range", "30")));
        run.run();
        assertTrue(run.record().work().startsWith("2 tiles"), run.record().work());
    }

    @Test
    void inPlaceCanBeUndoneOnOnePlane() {
        ImagePlus input = Images.acquire(40, 30, 1, 1, 1);
        double[] before = Images.all(input);
        Images.filter(input, null, "sigma_range=30 in_place");
        assertFalse(Arrays.equals(before, Images.all(input)));
        assertTrue(input.changes && input.getInfoProperty().contains("gpf.macro"));
        WindowManager.setTempCurrentImage(input);
        Undo.undo();
        WindowManager.setTempCurrentImage(null);
        assertArrayEquals(before, Images.all(input));
        Scenes.assertRefused("type", () -> Images.filter(input, null, "in_place output_type=float"));
    }

    @Test
    void aVirtualStackGivesTheSamePixelsOrSaysThatItsFileIsCut(@TempDir Path folder) throws IOException {
        ImagePlus input = Images.acquire(40, 30, 2, 4, 2);
        Path file = folder.resolve("stack.tif");
        IJ.saveAsTiff(input, file.toString());
        ImagePlus virtual = IJ.openVirtual(file.toString());
        double[] expected = Images.all(Images.filter(input, null, "sigma_z=1"));
        assertArrayEquals(expected, Images.all(Images.filter(virtual, null, "sigma_z=1")));
        ImagePlus streamed = Images.filter(virtual, null, "sigma_z=1 save_to=[" + folder.resolve("out.tif") + "]");
        assertTrue(streamed.getStack().isVirtual());
        assertArrayEquals(expected, Images.all(streamed));
        Scenes.assertRefused("virtual", () -> Images.filter(virtual, null, "in_place"));
        Scenes.assertRefused("exists", () -> Images.filter(virtual, null, "save_to=[" + file + "]"));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 20000));
        Scenes.assertRefused("truncated", () -> Images.filter(virtual, null, "sigma_range=30"));
    }

    @Test
    void tooLittleMemoryIsSaidBeforeAnyPlaneIsRead() {
        AtomicInteger reads = new AtomicInteger();
        ImagePlus huge = new ImagePlus("huge", new VirtualStack(2000, 2000, 100000) {
            @Override
            public ImageProcessor getProcessor(int n) {
                reads.incrementAndGet();
                return new ShortProcessor(2000, 2000);
            }
        });
        reads.set(0);
        Scenes.assertRefused("save_to", () -> Images.filter(huge, null, ""));
        assertEquals(0, reads.get());
    }

    @Test
    void aBoxRecordsItsWholeRadiiAndTellsOfOneThatVanishes() {
        ImagePlus input = Images.acquire(80, 60, 1, 3, 1);
        ImagePlus result = Images.filter(input, null, "kernel=box sigma_xy=2.5 sigma_z=0.4 output_type=float");
        assertEquals(List.of("box", "3", "0"), Stream.of("kernel", "sigma_x_pixels", "sigma_z_pixels")
                .map(key -> result.getStringProperty("gpf." + key)).toList());
        assertTrue(result.getInfoProperty().contains("Nothing is mixed along z"), result.getInfoProperty());
        double range = Double.parseDouble(result.getProp("gpf.sigma_range"));
        assertEquals(0, Scenes.worstError(Images.channel(input, 0), null, Images.size(input),
                GpfSettings.of(new double[] {3, 3, 0, 0}, range).withKernel(Kernel.BOX), Images.channel(result, 0),
                5e6), 0.01 * range);
        assertArrayEquals(Images.all(result),
                Images.all(Images.filter(input, null, result.getStringProperty("gpf.macro").split("\"")[3])));
    }

    @Test
    void theInfoHasALineThatRepeatsTheRun() {
        ImagePlus input = Images.acquire(80, 60, 2, 3, 1);
        ImagePlus result = Images.filter(input, null, "sigma_xy=0.3 units=physical sigma_z=auto border=mirror");
        assertEquals(Product.version(), result.getStringProperty("gpf.version"));
        assertEquals("0.6", result.getStringProperty("gpf.sigma_z_pixels"));
        String line = result.getStringProperty("gpf.macro");
        assertTrue(line.contains("sigma_range=[" + result.getStringProperty("gpf.sigma_range") + "]"), line);
        assertArrayEquals(Images.all(result), Images.all(Images.filter(input, null, line.split("\"")[3])));
    }

    @Test
    void thePlugInRunsInStockImageJWithoutADisplay() throws InterruptedException {
        ImagePlus input = Images.acquire(40, 30, 1, 1, 1);
        AtomicReference<ImagePlus> active = new AtomicReference<>();
        Thread macro = new Thread(() -> {
            WindowManager.setTempCurrentImage(input);
            Macro.setOptions("sigma_range=30");
            IJ.runPlugIn(FilterPlugIn.class.getName(), "");
            active.set(WindowManager.getCurrentImage());
        }, "Run$_test");
        macro.start();
        macro.join();
        assertArrayEquals(Images.all(Images.filter(input, null, "sigma_range=30")), Images.all(active.get()));
    }

    @Test
    void theShippedImagesAreTheGenerators() {
        Images.shipped().forEach((name, image) ->
                assertArrayEquals(Images.all(image), Images.all(IJ.openImage("test-images/" + name)), name));
    }

    @ParameterizedTest
    @CsvSource({"x.czi,x-GPF", "x.ome.tiff,x-GPF", "x.lif - Series001,x - Series001-GPF", "x.ND2 #2,x #2-GPF",
        "x.czi-1,x-1-GPF", "0.5 mM,0.5 mM-GPF", "day.3,day.3-GPF", "a.serum.tif,a.serum-GPF"})
    void aTitleLosesTheEndingsOfFilesAndNothingElse(String title, String expected) {
        ImagePlus input = Images.counts(16, 20, 1, 30);
        input.setTitle(title);
        assertEquals(expected, Images.filter(input, null, "sigma_range=5").getTitle());
    }

    @Test
    void hiddenChannelsStayHidden() {
        ImagePlus input = Images.acquire(20, 20, 3, 1, 1);
        input.setActiveChannels("101");
        assertArrayEquals(((CompositeImage) input).getActiveChannels(),
                ((CompositeImage) Images.filter(input, null, "sigma_range=5")).getActiveChannels());
    }
}
