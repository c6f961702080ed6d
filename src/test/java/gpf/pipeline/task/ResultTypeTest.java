package gpf.pipeline.task;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.DenoiseSettings;
import gpf.GpfDenoiser;
import gpf.GpfOps;
import gpf.Images;
import gpf.Scenes;
import gpf.Specimens;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.Unsigned12BitType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole numbers keep the mean of any region, and few counts get fractions. */
class ResultTypeTest {
    private static final int SIDE = 120;
    private static final long[] SIZE = {SIDE, SIDE, 1, 1};

    private static double sum(ImagePlus image) {
        return Arrays.stream(Images.all(image)).sum();
    }

    private static double[] onAnOffset(double light) {
        return Arrays.stream(new Specimens(1).camera(Scenes.scaled(new double[SIDE * SIDE], 0, light)))
                .map(value -> Math.rint(100 + value)).toArray();
    }

    /** Also in each square of 12 by 12 pixels, where chance would leave 0.04 steps. */
    private static void assertSameMeans(double[] exact, double[] rounded, double step) {
        assertEquals(0, IntStream.range(0, exact.length).mapToDouble(i -> rounded[i] - exact[i]).average()
                .orElseThrow(), 0.005 * step);
        double[] squares = new double[100];
        for (int i = 0; i < exact.length; i++) {
            assertEquals(exact[i], rounded[i], step);
            squares[i / SIDE / 12 * 10 + i % SIDE / 12] += (rounded[i] - exact[i]) / 144;
        }
        assertEquals(0, Scenes.deviation(squares), 0.025 * step);
    }

    @ParameterizedTest
    @CsvSource({"0.03,16,1", "0.3,16,1", "0.8,16,1", "2.3,8,1", "5,16,1", "0.3,8,10", "6.3,16,10"})
    void fewCountsBecomeFloats(double photons, int bits, int slices) {
        ImagePlus input = Images.counts(bits, 160, slices, photons);
        ImagePlus result = Images.filter(input, null, "mode=denoise");
        assertEquals(32, result.getBitDepth());
        assertEquals(1, sum(result) / sum(input), 0.005);
        assertTrue(result.getInfoProperty().contains("The result is 32-bit"));
        assertEquals("float", result.getStringProperty("gpf.output_type"));
        assertArrayEquals(Images.all(result), Images.all(Images.filter(input, null,
                "mode=denoise " + result.getStringProperty("gpf.macro").split("\"")[3])));
    }

    @ParameterizedTest
    @CsvSource({"0.8,output_type=same", "0.3,in_place", "12.4,''", "20.3,''", "300,''",
        "30,noise=5.5 gain=0 brightness=0/0 correlation=0 scales=3"})
    void aTypeThatStaysKeepsTheMeanWithoutAWord(double photons, String options) {
        ImagePlus input = Images.counts(16, 200, 1, photons);
        double before = sum(input);
        ImagePlus result = Images.filter(input, null, "mode=denoise " + options);
        assertEquals(16, result.getBitDepth());
        assertEquals(1, sum(result) / before, 0.005);
        assertFalse(result.getInfoProperty().contains("gpf.note"));
        assertEquals(options.contains("same"), result.getStringProperty("gpf.macro").contains("output_type=same"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 0.5, 0.7, 1.4, 12.4})
    void aFaintSignalOnAnOffsetStaysInEveryFrontEnd(double light) {
        double[] noisy = onAnOffset(light);
        double[] exact = Specimens.denoise(noisy, SIDE, SIDE);
        double[] inFiji = Images.all(Images.filter(Images.of(16, SIZE, noisy), null, "mode=denoise"));
        assertSameMeans(exact, inFiji, 1);
        Img<UnsignedShortType> input = ArrayImgs.unsignedShorts(SIDE, SIDE);
        int[] at = {0};
        input.forEach(pixel -> pixel.setReal(noisy[at[0]++]));
        assertArrayEquals(inFiji, Scenes.flatten(GpfOps.denoised(input, null)));
        RandomAccessibleInterval<Unsigned12BitType> packed =
                Views.translate(ArrayImgs.unsigned12Bits(SIDE, SIDE), 7, -9);
        GpfDenoiser.denoise(Views.translate(input, 7, -9), packed, DenoiseSettings.defaults());
        assertArrayEquals(inFiji, Scenes.flatten(packed));
    }

    @ParameterizedTest
    @CsvSource({"false,-50,0.5,0", "false,900,-4,0", "false,-32768,1,0", "true,3,0.1,0.01"})
    void soDoesOneBehindACalibrationFunction(boolean curved, double a, double b, double c) {
        ImagePlus input = Images.of(16, SIZE, onAnOffset(0.3));
        input.getCalibration().setFunction(curved ? Calibration.POLY2 : Calibration.STRAIGHT_LINE,
                curved ? new double[] {a, b, c} : new double[] {a, b}, "photons");
        ImagePlus result = Images.filter(input, null, "mode=denoise");
        assertEquals(16, result.getBitDepth());
        assertSameMeans(Images.all(Images.filter(input, null, "mode=denoise output_type=float")), Images.all(result),
                Math.abs(b + 2 * c * 102));
    }

    @Test
    void whatIsLeftAloneIsNotDithered() {
        double[] padded = onAnOffset(20);
        Arrays.fill(padded, 0, 20 * SIDE, 7);
        ImagePlus input = Images.of(16, SIZE, padded);
        input.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {0.1, 0.37}, "photons");
        assertArrayEquals(Arrays.copyOf(Images.all(input), 20 * SIDE),
                Arrays.copyOf(Images.all(Images.filter(input, null, "mode=denoise")), 20 * SIDE));
    }
}
