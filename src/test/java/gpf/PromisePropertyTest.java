package gpf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Random cases against the naive reference. */
class PromisePropertyTest {
    private static final int[][] LARGEST = {{3000}, {260, 200}, {48, 40, 30}, {16, 14, 10, 8}, {7, 6, 5, 4, 4}};

    static IntStream seeds() {
        return IntStream.range(0, Cases.count(150));
    }

    private record Case(long[] size, double[] values, GpfSettings settings, Random random) {
    }

    private static double logUniform(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static Case draw(long seed) {
        Random random = new Random(new Random(seed).nextLong());
        int[] largest = LARGEST[new int[] {0, 1, 1, 1, 1, 2, 2, 2, 3, 4}[random.nextInt(10)]];
        long[] size = Arrays.stream(largest).mapToLong(n -> 1 + random.nextInt(random.nextInt(8) == 0 ? 3 : n))
                .toArray();
        double widest = new double[] {1000, 100, 14, 4, 2}[size.length - 1];
        double[] sigmas = IntStream.range(0, size.length)
                .mapToDouble(d -> random.nextInt(9) == 0 ? 0 : logUniform(random, 0.3, widest)).toArray();
        double ratio = random.nextInt(3) == 0 ? logUniform(random, 0.01, 1e6) : logUniform(random, 1, 40);
        double range = logUniform(random, 1e-3, 1e5);
        double[] values = Scenes.scaled(Scenes.of(random.nextInt(Scenes.KINDS), size, random), range,
                random.nextInt(3) == 0 ? -50 * range : 0);
        if (random.nextInt(4) == 0) {
            double[] specials = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            random.ints(values.length / 10, 1, values.length + 1).filter(i -> i < values.length)
                    .forEach(i -> values[i] = specials[i % 3]);
        }
        GpfSettings settings = GpfSettings.of(sigmas, range / ratio).withBorder(Border.values()[random.nextInt(3)])
                .withTolerance(random.nextBoolean() ? 0.01
                : new double[] {1e-5, 1e-4, 1e-3, 0.1, 0.5}[random.nextInt(5)]);
        return new Case(size, values, settings, random);
    }

    @Fuzzing
    @ParameterizedTest
    @MethodSource("seeds")
    void keepsThePromise(int seed) {
        Case drawn = draw(seed);
        Scenes.assertPromise(drawn.values, drawn.size, drawn.settings);
    }

    @Fuzzing
    @ParameterizedTest
    @MethodSource("seeds")
    void keepsThePromiseWithABox(int seed) {
        Case drawn = draw(2_000_000 + seed);
        GpfSettings box = GpfSettings.of(Scenes.scaled(drawn.settings.sigmas(), drawn.size.length == 1 ? 1 : 2, 0),
                drawn.settings.sigmaRange()).withBorder(drawn.settings.border())
                .withTolerance(drawn.settings.tolerance()).withKernel(Kernel.BOX);
        if (seed % 3 == 0) {
            assertWithSomeInput(new Case(drawn.size, drawn.values, box, drawn.random));
        } else {
            Scenes.assertPromise(drawn.values, drawn.size, box);
        }
    }

    @Fuzzing
    @ParameterizedTest
    @MethodSource("seeds")
    void keepsThePromiseWithAGuide(int seed) {
        assertWithSomeInput(draw(1_000_000 + seed));
    }

    private static void assertWithSomeInput(Case drawn) {
        double[] input = Scenes.scaled(Scenes.of(drawn.random.nextInt(Scenes.KINDS), drawn.size, drawn.random), 900, 7);
        if (input.length > 2 && drawn.random.nextInt(4) == 0) {
            input[input.length / 2] = 65535;
            input[input.length / 3] = Double.NaN;
        }
        Engine.onBoth(() -> assertGuided(input, drawn));
    }

    /** Wide windows over bright objects on a dim background, where sliding sums drift most and groups are skipped. */
    @Fuzzing
    @ParameterizedTest
    @CsvSource({"10,0.01,GAUSSIAN", "40,0.01,GAUSSIAN", "100,0.01,GAUSSIAN", "20,0.001,GAUSSIAN", "50,0.001,GAUSSIAN",
        "12,0.01,BOX", "150,0.01,BOX", "60,0.001,BOX"})
    void keepsThePromiseOnFluorescence(double sigma, double tolerance, Kernel kernel) {
        long[] size = {700, 500, 1, 1};
        Random random = new Random(1);
        double[] values = Arrays.stream(Images.cells(size, 0, 3))
                .map(light -> Images.poisson(100 + 3000 * light * light, random)).toArray();
        random.ints(20, 0, values.length).forEach(i -> values[i] = 9000);
        Case drawn = new Case(size, values, GpfSettings.of(new double[] {sigma, sigma, 0, 0}, 40)
                .withTolerance(tolerance).withKernel(kernel), random);
        Engine.LANES.run(() -> {
            double[] result = Scenes.filter(values, size, drawn.settings);
            assertEquals(0, Scenes.worstError(values, null, size, drawn.settings, result, 1e6 * Cases.count(100)), 40
                    * tolerance);
            assertGuided(Scenes.scaled(Images.cells(size, 1, 3), 900, 7), drawn);
        });
    }

    /** Rows are collected in whole vectors. These sigmas fill the ring of terms, with 16 lanes and with 8. */
    @ParameterizedTest
    @CsvSource({"14", "33"})
    void keepsThePromiseWhereARowEndsWithTheWorkingMemory(double sigma) {
        long[] size = {497, 256};
        double[] values = new Random(1).doubles(size[0] * size[1], 0, 100).toArray();
        GpfSettings settings = GpfSettings.of(new double[] {sigma, sigma}, 40);
        // Drops the larger memory of earlier runs.
        System.gc();
        Engine.LANES.run(() -> assertEquals(0,
                Scenes.worstError(values, null, size, settings, Scenes.filter(values, size, settings), 1e7), 0.4));
    }

    private static void assertGuided(double[] input, Case drawn) {
        double[] result = new double[input.length];
        BilateralGpf.filterGuided(ArrayImgs.doubles(input, drawn.size), ArrayImgs.doubles(drawn.values, drawn.size),
                ArrayImgs.doubles(result, drawn.size), drawn.settings, Monitor.NONE);
        double error = Scenes.worstError(input, drawn.values, drawn.size, drawn.settings, result, 1e7);
        assertTrue(error <= drawn.settings.tolerance() * Scenes.deviation(input),
                "error " + error / Scenes.deviation(input) + " on " + Arrays.toString(drawn.size) + drawn.settings);
    }
}
