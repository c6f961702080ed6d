package gpf.algorithm.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.BilateralGpf;
import gpf.GpfSettings;
import gpf.Images;
import gpf.NoisyScene;
import gpf.Scenes;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code sigma_range=auto}. */
public class AutoRangeTest {
    private static final long[] SIZE = {200, 200, 1, 1};

    private static double property(double[] values, long[] size, String options, String key) {
        return Images.filter(Images.of(32, size, values), null, options).getNumericProperty(key);
    }

    private static double[] noisy(double[] clean, String noise, double level) {
        Random random = new Random(5);
        return Arrays.stream(clean).map(value -> (float) (noise.equals("gauss") ? value + level * random.nextGaussian()
                : Images.poisson(level * value, random) / level)).toArray();
    }

    /** How many decibels the automatic value falls short of the best of a fine grid. */
    public static double shortfall(double[] clean, long[] size, double sigma, String noise, double level) {
        double[] values = noisy(clean, noise, level);
        double[] sigmas = {sigma, sigma, size[2] > 1 ? 1 : 0, 0};
        double auto = property(values, size, "sigma_xy=" + sigma + " sigma_z=" + sigmas[2], "gpf.sigma_range");
        DoubleUnaryOperator error = sigmaRange -> Scenes.meanSquare(clean,
                Scenes.filter(values, size, GpfSettings.of(sigmas, sigmaRange)));
        double rms = Math.sqrt(Scenes.meanSquare(clean, values));
        double best = IntStream.range(0, 18).mapToDouble(k -> error.applyAsDouble(0.7 * rms * Math.pow(1.27, k))).min()
                .orElseThrow();
        return 10 * Math.log10(error.applyAsDouble(auto) / best);
    }

    @ParameterizedTest
    @CsvSource({"gauss,0.02", "gauss,0.1", "gauss,0.3", "poisson,300", "poisson,20", "poisson,2"})
    void isWithinHalfADecibelOfTheBestFixedValue(String noise, double level) {
        for (int channel = 0; channel < 2; channel++) {
            for (double sigma : new double[] {1, 2, 4}) {
                assertTrue(shortfall(Scenes.scaled(Images.cells(SIZE, channel, 1), 1, 0.05), SIZE, sigma, noise,
                        level) <= 0.5);
            }
        }
        long[] volume = {80, 80, 16, 1};
        assertTrue(shortfall(Scenes.scaled(Images.cells(volume, 0, 1), 1, 0.05), volume, 2, noise, level) <= 0.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 4095, Double.NaN, -3.4e38})
    void paddingSaturationAndNoDataDoNotMislead(double filler) {
        double[] values = noisy(Scenes.scaled(Images.cells(SIZE, 0, 1), 400, 300), "gauss", 20);
        double plain = property(values, SIZE, "", "gpf.sigma_range");
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.hypot(i % 200 - 100, i / 200 - 100) > 70 ? filler : values[i];
        }
        assertEquals(20, property(values, SIZE, "", "gpf.noise"), 2);
        assertEquals(1, property(values, SIZE, "", "gpf.sigma_range") / plain, 0.35);
    }

    @Test
    void aSmallNoisyAreaInALargePaddedStackIsFound() {
        long[] size = {400, 400, 60, 1};
        double[] values = new double[400 * 400 * 60];
        Random random = new Random(1);
        for (int i = 0; i < 40 * 40; i++) {
            values[(21 * 400 + 130 + i / 40) * 400 + 50 + i % 40] = 500 + 10 * random.nextGaussian();
        }
        assertEquals(10, property(values, size, "", "gpf.noise"), 1.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.1, 0.5})
    void lowCountsWhereMostNeighboursAreEqualAreSmoothed(double mean) {
        double[] flat = Scenes.scaled(new double[200 * 200], 0, mean);
        double[] counts = noisy(flat, "poisson", 1);
        double[] result = Images.all(Images.filter(Images.of(16, SIZE, counts), null, "output_type=float"));
        assertTrue(Scenes.meanSquare(flat, result) < 0.1 * Scenes.meanSquare(flat, counts));
    }

    @Test
    void noiseFreeImagesComeBackUnchangedWithANote() {
        double[] smooth = Scenes.scaled(Images.cells(SIZE, 0, 1), 1000, 0);
        for (double[] values : List.of(new double[200 * 200], smooth, Arrays.stream(smooth).map(v -> v > 200 ? 255 : 0)
                .toArray(),
                IntStream.range(0, 200 * 200).mapToDouble(i -> 0.37 * (i % 200) + 0.11 * (i / 200)).toArray())) {
            for (int bits : new int[] {16, 32}) {
                ImagePlus input = Images.of(bits, SIZE, values);
                ImagePlus result = Images.filter(input, null, "");
                assertArrayEquals(Images.all(input), Images.all(result));
                assertTrue(result.getStringProperty("gpf.note").contains("No noise"));
            }
        }
    }

    @Test
    void eachChannelHasOneValueForAllPlanesAndItRepeats() {
        long[] size = {60, 60, 3, 2};
        double[] clean = Scenes.scaled(Images.cells(size, 0, 1), 500, 300);
        ImagePlus input = Images.of(32, size, noisy(clean, "gauss", 5), noisy(clean, "gauss", 40));
        ImagePlus result = Images.filter(input, null, "");
        String used = result.getStringProperty("gpf.sigma_range");
        assertTrue(Double.parseDouble(used.split(" ")[1]) > 4 * Double.parseDouble(used.split(" ")[0]), used);
        assertArrayEquals(Images.all(result), Images.all(Images.filter(input, null, "sigma_range=[" + used + "]")));
        assertEquals(used, Images.filter(input, null, "").getStringProperty("gpf.sigma_range"));
    }

    @Test
    void hotPixelsDoNotMislead() {
        long[] size = {256, 256};
        double[] sigmas = {2, 2};
        double[] values = noisy(IntStream.range(0, 256 * 256)
                .mapToDouble(i -> Math.hypot(i % 64 - 32, i / 256 % 64 - 32) < 15 ? 200 : 100).toArray(), "gauss", 10);
        double plain = BilateralGpf.autoRange(ArrayImgs.doubles(values, size), sigmas);
        new Random(1).ints(10, 0, values.length).forEach(i -> values[i] = 4000);
        assertEquals(30, plain, 5);
        assertEquals(plain, BilateralGpf.autoRange(ArrayImgs.doubles(values, size), sigmas), 1);
    }

    private static double lossAgainstAGrid(double auto, DoubleUnaryOperator error) {
        return 10 * Math.log10(error.applyAsDouble(auto) / IntStream.range(0, 20)
                .mapToDouble(k -> error.applyAsDouble(1.5 * Math.pow(1.3, k))).min().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.7, 1, 1.5, 2})
    void correlatedNoiseIsNotTakenForStructure(double blur) {
        double[] clean = NoisyScene.blurred(Scenes.scaled(Images.cells(SIZE, 0, 1), 200, 100), SIZE, blur, blur);
        double[] noise = NoisyScene.blurred(noisy(new double[clean.length], "gauss", 40 * Math.max(1, blur)), SIZE,
                blur, blur);
        double[] values = IntStream.range(0, clean.length).mapToDouble(i -> Math.rint(clean[i] + noise[i])).toArray();
        assertEquals(0, lossAgainstAGrid(property(values, SIZE, "", "gpf.sigma_range"), sigmaRange -> Scenes.meanSquare(
                clean, Scenes.filter(values, SIZE, GpfSettings.of(new double[] {2, 2, 0, 0}, sigmaRange)))), 0.5);
    }

    @ParameterizedTest
    @CsvSource({"clean,0", "clean,2", "noisy,1", "noisy,2", "noisy,3"})
    void aSmoothGuideGetsARangeSigmaThatSuitsTheImage(String source, double blur) {
        double[] clean = Scenes.scaled(Images.cells(SIZE, 1, 1), 200, 100);
        double[] values = noisy(clean, "gauss", 30);
        ImagePlus input = Images.of(32, SIZE, values);
        ImagePlus guide = Images.of(32, SIZE, NoisyScene.blurred(source.equals("clean") ? clean : values, SIZE, blur,
                blur));
        double auto = Images.filter(input, guide, "sigma_xy=3 guide=g").getNumericProperty("gpf.sigma_range");
        double loss = lossAgainstAGrid(auto, sigmaRange -> Scenes.meanSquare(clean,
                Images.all(Images.filter(input, guide, "sigma_xy=3 guide=g sigma_range=" + sigmaRange))));
        assertTrue(loss < 0.5, auto + " loses " + loss + " dB");
    }

    @Test
    void smoothNoiseInCoarseStepsIsFound() {
        double[] noise = NoisyScene.blurred(noisy(new double[200 * 200], "gauss", 18), SIZE, 1, 1);
        double[] cells = NoisyScene.blurred(Images.cells(SIZE, 0, 1), SIZE, 1.5, 1.5);
        double[] values = IntStream.range(0, noise.length)
                .mapToDouble(i -> 8 * Math.rint((40 + 200 * cells[i] + noise[i]) / 8)).toArray();
        assertEquals(5.6, property(values, SIZE, "", "gpf.noise"), 1);
    }
}
