package gpf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code degree=N} against a naive Algorithm 1. */
class PublishedAlgorithmTest {
    private static final long[] SIZE = {60, 50};
    private static final double[] VALUES = Scenes.scaled(Scenes.of(1, SIZE, new Random(1)), 150, 20);

    @ParameterizedTest
    @CsvSource({"2,20,30,GAUSSIAN", "6,20,30,GAUSSIAN", "3,4,60,GAUSSIAN", "3,0,200,GAUSSIAN", "2,150,9,GAUSSIAN",
        "1.5,20,30,BOX", "12,20,30,BOX"})
    void matchesTheTruncatedSeriesInNPlusTwoBlurs(double sigma, int degree, double sigmaRange, Kernel kernel) {
        GpfSettings settings = GpfSettings.of(new double[] {sigma, sigma}, sigmaRange).withDegree(degree)
                .withKernel(kernel);
        double[] result = new double[VALUES.length];
        RunSummary summary = BilateralGpf.filter(ArrayImgs.doubles(VALUES, SIZE), ArrayImgs.doubles(result, SIZE),
                settings);
        Reference reference = new Reference(VALUES, null, SIZE, settings);
        double mean = Arrays.stream(VALUES).average().orElseThrow();
        for (int i = 0; i < result.length; i += 7) {
            assertEquals(reference.published(i, mean, degree), result[i], 0.02);
        }
        assertEquals(degree + 2, summary.blurs());
        assertEquals(degree, summary.maxDegree());
        assertEquals(0, summary.directShare());
    }

    @Test
    void worksWithAGuide() {
        double[] guide = Scenes.of(2, SIZE, new Random(2));
        GpfSettings settings = GpfSettings.of(new double[] {2, 2}, 0.3).withDegree(6);
        double[] result = new double[VALUES.length];
        BilateralGpf.filterGuided(ArrayImgs.doubles(VALUES, SIZE), ArrayImgs.doubles(guide, SIZE),
                ArrayImgs.doubles(result, SIZE), settings, Monitor.NONE);
        Reference reference = new Reference(VALUES, guide, SIZE, settings);
        double mean = Arrays.stream(guide).average().orElseThrow();
        for (int i = 0; i < result.length; i += 7) {
            assertEquals(reference.published(i, mean, 6), result[i], 0.02);
        }
    }

    @ParameterizedTest
    @CsvSource({"30,false", "5,true", "0.01,true"})
    void warnsWhereTheSeriesBreaksDownAndStaysInRange(double sigmaRange, boolean warns) {
        double[] result = new double[VALUES.length];
        RunSummary summary = BilateralGpf.filter(ArrayImgs.doubles(VALUES, SIZE), ArrayImgs.doubles(result, SIZE),
                GpfSettings.of(new double[] {3, 3}, sigmaRange).withDegree(20));
        assertEquals(warns, summary.warnings().toString().contains("breaks down"));
        assertTrue(Arrays.stream(result).allMatch(value -> value >= 20 && value <= 170));
    }
}
