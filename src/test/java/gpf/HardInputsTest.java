package gpf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that have broken other bilateral filters. */
class HardInputsTest {
    private static final long[] SIZE = {150, 120};

    private static double[] scene(double factor, double offset) {
        return Scenes.scaled(Scenes.of(1, SIZE, new Random(3)), factor, offset);
    }

    private static GpfSettings settings(double sigma, double sigmaRange) {
        return GpfSettings.of(new double[] {sigma, sigma}, sigmaRange);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -7.5, 65535, 1e300, Double.NaN})
    void aConstantImageComesBackExactly(double value) {
        double[] values = scene(0, value);
        assertArrayEquals(values, Scenes.filter(values, SIZE, settings(3, 10)));
    }

    @ParameterizedTest
    @CsvSource({"1000,-5000,50", "1,0,0.05", "200,1e6,10", "200,1e13,10", "1e-200,0,1e-201", "1e300,0,1e299"})
    void anyScaleAndOffsetKeepThePromise(double factor, double offset, double sigmaRange) {
        for (double sigma : new double[] {1, 3, 10}) {
            Scenes.assertPromise(scene(factor, offset), SIZE, settings(sigma, sigmaRange));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -3.4e38, -1.7e308, 65535})
    void specialValuesStayAndSpoilNothing(double special) {
        double[] scattered = scene(200, 100);
        new Random(4).ints(30, 0, scattered.length).forEach(i -> scattered[i] = special);
        double[] half = scene(200, 100);
        Arrays.fill(half, 0, half.length * 6 / 10, special);
        for (double[] values : List.of(scattered, half)) {
            for (double sigma : new double[] {1, 3, 10}) {
                Scenes.assertPromise(values, SIZE, settings(sigma, 20));
            }
        }
    }

    @Test
    void aNoDataHalfIsNotSummedDirectly() {
        double[] half = scene(200, 100);
        Arrays.fill(half, 0, half.length * 6 / 10, -3.4e38);
        RunSummary summary = BilateralGpf.filter(ArrayImgs.doubles(half, SIZE), ArrayImgs.doubles(SIZE),
                settings(10, 20));
        assertTrue(summary.directShare() < 0.01, summary.toString());
    }

    @LongRun
    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-3, 0.01, 0.1})
    void lonelyPixelsAboveAFlatBackground(double tolerance) {
        long[] size = {400, 400};
        double[] values = new double[400 * 400];
        Random random = new Random(5);
        for (int i = 0; i < 60; i++) {
            values[random.nextInt(values.length)] = 2 + i / 10.0;
        }
        Scenes.assertPromise(values, size, settings(20, 1).withTolerance(tolerance));
    }

    @Test
    void lonelyPixelsDownstreamOfABrightAreaOfTheirOwnLevel() {
        long[] size = {900, 900};
        double[] values = new double[900 * 900];
        Random random = new Random(6);
        for (int i = 0; i < values.length; i++) {
            boolean area = i % 900 < 400 && i / 900 < 400;
            values[i] = area ? 5 + 0.3 * random.nextDouble() : random.nextInt(4000) == 0 ? 2 + 5 * random.nextDouble()
                    : 0;
        }
        Scenes.assertPromise(values, size, settings(30, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1 1", "1 300", "300 1", "2 2", "40 30 2", "1 1 50", "2 2 2 2"})
    void tinyAndThinImages(String shape) {
        long[] size = Arrays.stream(shape.split(" ")).mapToLong(Long::parseLong).toArray();
        double[] values = Scenes.of(0, size, new Random(7));
        for (Border border : Border.values()) {
            Scenes.assertPromise(values, size,
                    GpfSettings.of(Arrays.stream(size).mapToDouble(n -> 2.5).toArray(), 0.2).withBorder(border));
        }
    }

    @Test
    void aLongSignalWithAWideWindowGoesThroughGpf() {
        long[] size = {20000};
        double[] values = Scenes.of(1, size, new Random(1));
        GpfSettings settings = GpfSettings.of(new double[] {900}, 0.3);
        Scenes.assertPromise(values, size, settings);
        assertTrue(BilateralGpf.filter(ArrayImgs.doubles(values, size), ArrayImgs.doubles(size), settings).bands() > 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e30, 1e308})
    void aHugeRangeSigmaIsAPreciseGaussianBlur(double sigmaRange) {
        double[] values = scene(255, 0);
        for (double sigma : new double[] {0.5, 3, 12}) {
            GpfSettings settings = settings(sigma, sigmaRange);
            assertEquals(0, Scenes.worstError(values, null, SIZE, settings, Scenes.filter(values, SIZE, settings), 1e7),
                    sigmaRange > 1e3 ? 0.2 : 1.3);
        }
    }

    @Test
    void aBlankOrBrightPlaneDoesNotTouchTheOthers() {
        double[] plane = scene(200, 100);
        double[] stack = Stream.of(scene(0, 0), plane, scene(20000, 40000)).flatMapToDouble(Arrays::stream).toArray();
        double[] result = Scenes.assertPromise(stack, new long[] {150, 120, 3},
                GpfSettings.of(new double[] {4, 4, 0}, 20));
        assertArrayEquals(Scenes.assertPromise(plane, SIZE, settings(4, 20)),
                Arrays.copyOfRange(result, plane.length, 2 * plane.length));
        assertArrayEquals(new double[plane.length], Arrays.copyOf(result, plane.length));
        Scenes.assertPromise(stack, new long[] {150, 120, 3}, GpfSettings.of(new double[] {4, 4, 1}, 20));
    }

    @Test
    void flipsAndTransposesAgree() {
        Img<DoubleType> image = ArrayImgs.doubles(scene(200, 0), SIZE);
        double[] plain = Scenes.filter(scene(200, 0), SIZE, GpfSettings.of(new double[] {6, 2}, 20));
        Img<DoubleType> result = ArrayImgs.doubles(SIZE);
        BilateralGpf.filter(Views.permute(Views.invertAxis(image, 0), 0, 1),
                Views.permute(Views.invertAxis(result, 0), 0, 1),
                GpfSettings.of(new double[] {2, 6}, 20));
        assertArrayEquals(plain, Scenes.flatten(result), 0.01 * 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1100 900", "150 140 60"})
    void anyNumberOfThreadsGivesTheSameBits(String shape) {
        long[] size = Arrays.stream(shape.split(" ")).mapToLong(Long::parseLong).toArray();
        double[] values = Scenes.of(2, size, new Random(8));
        values[1000] = 500;
        for (double sigma : new double[] {1, size.length == 2 ? 7 : 2}) {
            GpfSettings settings = GpfSettings.of(Arrays.stream(size).mapToDouble(n -> sigma).toArray(), 0.1);
            double[] single = Parallelization.runSingleThreaded(() -> Scenes.assertPromise(values, size, settings));
            assertArrayEquals(single,
                    Parallelization.runWithNumThreads(5, () -> Scenes.filter(values, size, settings)));
        }
    }
}
