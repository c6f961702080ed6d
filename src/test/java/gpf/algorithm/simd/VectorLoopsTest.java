package gpf.algorithm.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.Engine;
import gpf.algorithm.bilateral.AxisBlur;
import gpf.algorithm.bilateral.AxisPass;
import gpf.algorithm.tile.Edge;
import gpf.algorithm.tile.SpatialKernel;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The vector loops against exact arithmetic, and against the errors that they declare. */
class VectorLoopsTest {
    private final VectorLoops loops = Engine.requireLanes();

    @BeforeEach
    void compile() {
        WarmUp.ensure(loops, EnumSet.allOf(WarmUp.class));
    }

    @Test
    void termsAreWithinTheirError() {
        int lanes = loops.lanes();
        float[] centres = new float[lanes];
        IntStream.range(0, lanes).forEach(lane -> centres[lane] = 0.68f * lane);
        float[] levels = new float[20000];
        IntStream.range(0, levels.length).forEach(i -> levels[i] = i * 0.001f - 5);
        float[] terms = new float[levels.length * lanes];
        float[] factors = new float[levels.length];
        Arrays.fill(factors, 2);
        loops.terms(levels, 0, levels.length, factors, 0, centres, terms, 0);
        for (int i = 0; i < terms.length; i++) {
            double exact = Math.pow(2, -2 * Math.pow(levels[i / lanes] - centres[i % lanes], 2));
            assertEquals(exact, terms[i] / 2 / VectorLoops.TERM_GAIN, VectorLoops.TERM_ERROR * exact + 1e-17);
        }
    }

    @Test
    void theWeightsOfDirectSumsAreWithinTheirError() {
        int lanes = loops.lanes();
        float[] logs = new float[lanes];
        Arrays.fill(logs, 128);
        float[] sums = new float[2 * lanes];
        for (int trial = 0; trial < 2000; trial++) {
            float[] levels = new float[lanes];
            for (int lane = 1; lane < lanes; lane++) {
                levels[lane] = (trial * lanes + lane) * 9f / (2000 * lanes);
            }
            loops.sumWindow(levels, levels, 0, new int[1], new float[] {0.37f}, 0, 1, logs, sums);
            for (int lane = 0; lane < lanes; lane++) {
                double exact = Math.pow(2, -0.37 - levels[lane] * (double) levels[lane]);
                assertEquals(1, sums[lane] / VectorLoops.TERM_GAIN / exact, VectorLoops.WEIGHT_ERROR);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2,300", "3,500", "4.1,500", "10,600", "30,1200", "100,3000", "1000,9000"})
    void slidingSumsAreWithinTheirDrift(double sigma, int length) {
        for (SpatialKernel.Shape shape : SpatialKernel.Shape.values()) {
            Random random = new Random(1);
            for (int first = 0; first < 64; first += loops.lanes()) {
                assertWithinDrift(new SpatialKernel(shape, sigma, length, Edge.IGNORE), length, first, random);
            }
        }
    }

    private void assertWithinDrift(SpatialKernel loop, int length, int firstSignal, Random random) {
        int lanes = loops.lanes();
        int radius = loop.radius;
        AxisBlur blur = new AxisBlur(loop, true, lanes);
        AxisPass pass = new AxisPass(blur, loops);
        float[] memory = new float[pass.layOut((length + 1) * lanes, length, 1, length, 1)];
        for (int i = 0; i < length * 2 / 3 * lanes; i++) {
            memory[i] = signal(firstSignal + i % lanes, i / lanes, loop.sigma, random);
        }
        pass.start(memory, IntStream.range(-radius, length + radius).map(i -> i < length ? i * lanes : -1).toArray(),
                length * lanes);
        pass.run(0, length, 0, 0, 1);
        for (int i = 0; i < length * lanes; i += 1 + length / 300 * 2) {
            double exact = 0;
            for (int j = Math.max(-radius, -(i / lanes)); j <= Math.min(radius, length - 1 - i / lanes); j++) {
                exact += loop.weights[Math.abs(j)] * memory[i + j * lanes];
            }
            assertEquals(exact, memory[pass.output(0) + i], (blur.error + 3e-7) * exact + pass.drift(i % lanes),
                    loop.shape + " signal " + (firstSignal + i % lanes) + " at " + i / lanes);
        }
    }

    /** Noise, constants, lone pixels and square waves at the cosines' own frequencies; darkness follows them. */
    private static float signal(int kind, int position, double sigma, Random random) {
        float level = 0.5f + kind * 0.618f % 0.5f;
        double frequency = new double[] {0.453, 1.373, 2.338, 3.413}[kind % 4] / sigma;
        return kind < 8 ? random.nextFloat() : kind < 24 ? level : kind < 32 ? position % 311 == kind ? level : 0
                : Math.sin(frequency * position) > 0 ? level : 0;
    }

    @Test
    void collectingAddsEachPixelsWeightsAndTheirMoments() {
        int lanes = loops.lanes();
        int count = 3 * lanes;
        int size = count * lanes;
        float[] memory = new float[3 * size];
        IntStream.range(0, 2 * size).forEach(i -> memory[i] = i * 7 % 23);
        float[] centres = new float[lanes];
        IntStream.range(0, lanes).forEach(lane -> centres[lane] = 5 + 0.5f * lane);
        float[] levels = new float[1 + count];
        IntStream.range(0, levels.length).forEach(i -> levels[i] = i * 3 % 11);
        float[] sums = new float[2 + count + 1];
        Arrays.fill(sums, 1);
        float[] moments = sums.clone();
        float[] expectedSums = sums.clone();
        float[] expectedMoments = sums.clone();
        for (int i = 0; i < size; i++) {
            expectedSums[2 + i / lanes] += memory[i] * memory[size + i];
            expectedMoments[2 + i / lanes] +=
                    memory[i] * memory[size + i] * (centres[i % lanes] - levels[1 + i / lanes]);
        }
        loops.collect(memory, 0, size, 2 * size, count, centres, levels, 1, sums, moments, 2);
        assertArrayEquals(expectedSums, sums);
        assertArrayEquals(expectedMoments, moments);
    }

    @Test
    void tapsReadAndWriteNothingBeyondTheirCount() {
        int lanes = loops.lanes();
        for (int count = 1; count <= 9; count++) {
            float[] memory = new float[24 * lanes];
            Arrays.fill(memory, Float.NaN);
            IntStream.range(0, (count + 2) * lanes).forEach(i -> memory[i] = i * 7 % 23);
            float[] expected = memory.clone();
            IntStream.range(0, count * lanes).forEach(
                    i -> expected[12 * lanes + i] = 2 * memory[i + 2 * lanes] + 4 * memory[i + lanes] + 2 * memory[i]);
            loops.taps(memory, IntStream.range(0, count + 2).map(i -> i * lanes).toArray(), 0, count,
                    new float[] {0, 0, 0, 2, 4, 2, 0, 0, 0}, 0, 12 * lanes, lanes);
            assertArrayEquals(expected, memory);
        }
    }
}
