package gpf;

import static gpf.Scenes.meanSquare;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The denoiser's quality, on scenes whose clean image is known, and its contract. */
class GpfDenoiserTest {
    private static final long[] PLANE = {160, 160, 1, 1};
    private static final long[] STACK = {64, 64, 16, 1};

    private static double[] denoise(double[] values, long[] size, DenoiseSettings settings) {
        double[] result = new double[values.length];
        GpfDenoiser.denoise(ArrayImgs.doubles(values, size), ArrayImgs.doubles(result, size), settings);
        return result;
    }

    private static double[] denoise(double[] values, long[] size) {
        return denoise(values, size, DenoiseSettings.defaults());
    }

    private static NoiseEstimate estimate(double[] values, long[] size) {
        return GpfDenoiser.estimate(ArrayImgs.doubles(values, size), DenoiseSettings.defaults(), Monitor.NONE);
    }

    private static double[] withNoise(double[] clean, double deviation) {
        Random random = new Random(3);
        return Arrays.stream(clean).map(value -> value + deviation * random.nextGaussian()).toArray();
    }

    private static double decibels(double before, double after) {
        return 10 * Math.log10(before / after);
    }

    @ParameterizedTest
    @CsvSource({"160,1,1,28", "64,16,1,7", "64,1,16,7"})
    void beatsTheBestGaussianAndKeepsTheMean(int side, int slices, int frames, int count) {
        DoubleSummaryStatistics gains = IntStream.range(1, 1 + count).parallel().mapToDouble(seed -> {
            NoisyScene scene = NoisyScene.of(seed, side, side, slices, frames);
            double[] result = scene.denoised();
            assertEquals(1, Arrays.stream(result).sum() / Arrays.stream(scene.noisy()).sum(), 0.002, scene.name());
            return scene.gain(result, scene.bestGaussianError());
        }).summaryStatistics();
        // The worst are crowded scenes at 2 photons, where no edge can be seen.
        assertTrue(gains.getAverage() >= 1.2 && gains.getMin() >= -0.6, gains.toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {3009, 45, 69, 111})
    void crowdedObjectsThatMoveAreNoNoise(int seed) {
        NoisyScene scene = NoisyScene.of(seed, 80, 80, 1, 20);
        assertTrue(scene.gain(scene.denoised(), meanSquare(scene.clean(), scene.noisy())) > 0, scene.name());
    }

    @ParameterizedTest
    @ValueSource(strings = {"spots", "filaments", "nuclei", "discs", "membranes", "texture"})
    void aNearlyCleanImageGetsNoWorse(String kind) {
        for (int trial = 0; trial < 6; trial++) {
            double[] clean = Scenes.scaled(NoisyScene.light(kind, trial % 2 == 0, PLANE, new Random(trial)), 4000, 100);
            double[] noisy = Arrays.stream(withNoise(clean, 2 << trial / 2 * 2)).map(Math::rint).toArray();
            double gain = decibels(meanSquare(clean, noisy), meanSquare(clean, denoise(noisy, PLANE)));
            assertTrue(gain >= 0, "trial " + trial + ": " + gain + " dB, " + estimate(noisy, PLANE));
        }
    }

    @ParameterizedTest
    @CsvSource({"0,0", "0.5,0.26", "0.7,0.6", "0.9,0.73"})
    void correlatedNoiseIsMeasuredInACrowdedScene(double blur, double correlation) {
        double[] noise = NoisyScene.blurred(withNoise(new double[160 * 160], 1), PLANE, blur, blur);
        double[] values = Scenes.scaled(NoisyScene.light("nuclei", true, PLANE, new Random(2)), 100, 100);
        double deviation = Scenes.deviation(noise);
        Arrays.setAll(values, i -> values[i] + 20 * noise[i] / deviation);
        NoiseEstimate found = estimate(values, PLANE);
        assertEquals(20, found.noise(), 3, found.toString());
        assertEquals(correlation, found.correlation()[0], 0.1, found.toString());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 4095, Double.NaN, -3.4e38, -9999})
    void paddingSaturationAndNoDataDoNotMislead(double filler) {
        NoisyScene scene = NoisyScene.of(3, PLANE);
        IntToDoubleFunction radius = i -> Math.hypot(i % 160 - 80, i / 160 - 80);
        double[] padded = IntStream.range(0, 160 * 160)
                .mapToDouble(i -> radius.applyAsDouble(i) > 70 ? filler : scene.noisy()[i]).toArray();
        double[] result = denoise(padded, PLANE);
        // Beside something dark everything counts as a peak, and keeps a little more noise.
        IntPredicate inner = i -> radius.applyAsDouble(i) < 56;
        assertEquals(0, decibels(meanSquare(scene.clean(), scene.denoised(), inner),
                meanSquare(scene.clean(), result, inner)), 0.4);
        IntPredicate rim = inner.negate().and(i -> radius.applyAsDouble(i) <= 70);
        assertTrue(meanSquare(scene.clean(), result, rim) < meanSquare(scene.clean(), scene.noisy(), rim));
        assertEquals(filler, result[0], 0.01);
    }

    @Test
    void hotPixelsAreKeptOrRemovedAndDoNotSpread() {
        NoisyScene scene = NoisyScene.of(3, PLANE);
        IntPredicate hot = i -> i % 997 == 0;
        double[] values = IntStream.range(0, 160 * 160).mapToDouble(i -> hot.test(i) ? 4000 : scene.noisy()[i])
                .toArray();
        double plain = meanSquare(scene.clean(), scene.denoised());
        double[] kept = denoise(values, PLANE);
        IntStream.range(0, values.length).filter(hot).forEach(i -> assertEquals(4000, kept[i]));
        assertEquals(0, decibels(plain, meanSquare(scene.clean(), kept, hot.negate())), 0.1);
        assertEquals(0, decibels(plain, meanSquare(scene.clean(),
                denoise(values, PLANE, DenoiseSettings.defaults().withHotPixelsRemoved(true)))), 0.1);
    }

    @Test
    void underBleachingEachPlaneKeepsItsMean() {
        double[] light = NoisyScene.light("nuclei", false, new long[] {64, 64, 1, 1}, new Random(1));
        Random random = new Random(1);
        double[] clean = IntStream.range(0, 16 * 4096)
                .mapToDouble(i -> (3 + 40 * light[i % 4096]) * Math.exp(-(i / 4096) / 8.0)).toArray();
        double[] noisy = Arrays.stream(clean).map(mean -> Images.poisson(mean, random)).toArray();
        double[] result = denoise(noisy, STACK);
        assertTrue(estimate(noisy, STACK).scales()[2] > 0.5);
        assertTrue(meanSquare(clean, result) < new NoisyScene("", STACK, clean, noisy).bestGaussianError());
        for (int at = 0; at < clean.length; at += 4096) {
            assertEquals(1, Arrays.stream(result, at, at + 4096).sum() / Arrays.stream(noisy, at, at + 4096).sum(),
                    0.002);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6, 7, 14, 21, 42})
    void unrelatedPlanesAreNotMixed(int kind) {
        double[] stack = IntStream.range(0, 16).mapToObj(z -> NoisyScene.of(kind + 924 * z, 64, 64, 1, 1).noisy())
                .flatMapToDouble(Arrays::stream).toArray();
        assertEquals(0, estimate(stack, STACK).scales()[2]);
    }

    @Test
    void moreStrengthIsSmootherAndOneIsNearTheLeastError() {
        NoisyScene scene = NoisyScene.of(1, PLANE);
        double rougher = Double.POSITIVE_INFINITY;
        for (double strength : new double[] {0.01, 0.4, 1, 2.5, 10}) {
            double[] result = denoise(scene.noisy(), PLANE, DenoiseSettings.defaults().withStrength(strength));
            double roughness = meanSquare(result, NoisyScene.blurred(result, PLANE, 1, 1));
            assertTrue(roughness < rougher);
            rougher = roughness;
            assertTrue(meanSquare(scene.clean(), result) >= meanSquare(scene.clean(), scene.denoised()));
        }
    }

    @Test
    void threadsAnEstimateGivenBackAndWorkInPlaceChangeNoBit() {
        long[] size = {900, 700, 1, 1};
        double[] noisy = withNoise(Scenes.scaled(Scenes.of(1, size, new Random(1)), 60, 100), 8);
        double[] expected = new double[noisy.length];
        Parallelization.runSingleThreaded(() -> System.arraycopy(denoise(noisy, size), 0, expected, 0, noisy.length));
        NoiseEstimate found = estimate(noisy, size);
        DenoiseSettings given = DenoiseSettings.defaults()
                .withEstimate(NoiseEstimate.of(found.noise(), found.correlation(), found.scales()));
        Img<DoubleType> part = ArrayImgs.doubles(200, 150, 1, 1);
        GpfDenoiser.denoise(ArrayImgs.doubles(noisy, size), Views.translate(part, 350, 280, 0, 0), given);
        Parallelization.runWithNumThreads(5,
                () -> GpfDenoiser.denoise(ArrayImgs.doubles(noisy, size), ArrayImgs.doubles(noisy, size), given));
        assertArrayEquals(expected, noisy);
        // A part has other tiles, so this shows that they leave no seams.
        assertArrayEquals(Scenes.flatten(Views.offsetInterval(ArrayImgs.doubles(expected, size),
                new long[] {350, 280, 0, 0}, new long[] {200, 150, 1, 1})), Scenes.flatten(part), 0.1);
    }

    @Test
    void anEstimateWithItsGainTreatsAnyImageAlike() {
        NoiseEstimate found = estimate(NoisyScene.of(3, PLANE).noisy(), PLANE);
        DenoiseSettings given = DenoiseSettings.defaults().withEstimate(NoiseEstimate.of(found.noise(),
                found.correlation(), found.scales()).withGain(found.gain(), found.darkestBrightness(),
                found.usualBrightness()));
        assertEquals(found.toString(), GpfDenoiser.denoise(ArrayImgs.doubles(NoisyScene.of(5, PLANE).noisy(), PLANE),
                ArrayImgs.doubles(PLANE), given).toString());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-6, 1e200})
    void theUnitOfTheIntensitiesDoesNotMatter(double unit) {
        double[] noisy = withNoise(NoisyScene.of(3, PLANE).clean(), 10);
        assertArrayEquals(denoise(noisy, PLANE),
                Scenes.scaled(denoise(Scenes.scaled(noisy, unit, 1e6 * unit), PLANE), 1 / unit, -1e6), 0.5);
    }

    @Fuzzing
    @Test
    void anyShapeWorksAndNoPixelLeavesTheRange() {
        for (int seed = 0; seed < Cases.count(150); seed++) {
            Random random = new Random(seed * 31L);
            int axes = 1 + seed % 5;
            long[] size = random.longs(axes, 1, new int[] {3000, 90, 30, 12, 7}[axes - 1]).toArray();
            double[] values = Scenes.scaled(Scenes.of(seed % Scenes.KINDS, size, random), 1000, -300);
            double[] specials = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            random.ints(seed % 3 * values.length / 8, 0, values.length).forEach(i -> values[i] = specials[i % 3]);
            double[] result = denoise(values, size, DenoiseSettings.defaults().withAcross(2, 3, 4));
            DoubleSummaryStatistics range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
            for (int i = 0; i < values.length; i++) {
                assertTrue(Double.isFinite(values[i]) ? result[i] >= range.getMin() && result[i] <= range.getMax()
                        : Double.compare(values[i], result[i]) == 0, "seed " + seed);
            }
        }
    }

    @Test
    void theOpsMatchTheApiAndBadSettingsAreNamed() {
        NoisyScene scene = NoisyScene.of(3, PLANE);
        assertArrayEquals(scene.denoised(),
                Scenes.flatten(GpfOps.denoised(ArrayImgs.doubles(scene.noisy(), PLANE), null)));
        Scenes.assertRefused("strength", () -> DenoiseSettings.defaults().withStrength(0));
        NoiseEstimate even = NoiseEstimate.of(1, new double[2], new double[2]);
        Scenes.assertRefused("gain", () -> even.withGain(-1, 0, 1));
        Scenes.assertRefused("darkest", () -> even.withGain(1, 2, 1));
        Scenes.assertRefused("after x and y", () -> DenoiseSettings.defaults().withAcross(1));
        Scenes.assertRefused("one scale per axis", () -> denoise(scene.noisy(), PLANE,
                DenoiseSettings.defaults().withEstimate(even)));
    }
}
