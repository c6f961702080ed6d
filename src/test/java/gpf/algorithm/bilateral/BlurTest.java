package gpf.algorithm.bilateral;

import static gpf.algorithm.tile.SpatialKernel.Shape.GAUSSIAN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.algorithm.tile.Edge;
import gpf.algorithm.tile.SpatialKernel;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The line filters against naive sums, and against the errors that they declare. */
class BlurTest {
    @ParameterizedTest
    @CsvSource({"0.4,50", "3,500", "3.01,500", "4.1,500", "10,600", "30,1200", "100,3000", "300,200", "1000,6000"})
    void everyFilterIsWithinItsDeclaredErrors(double sigma, int length) {
        for (SpatialKernel.Shape shape : SpatialKernel.Shape.values()) {
            assertWithinErrors(new SpatialKernel(shape, sigma, length, Edge.IGNORE), length);
        }
    }

    private static void assertWithinErrors(SpatialKernel kernel, int length) {
        double sigma = kernel.sigma;
        int lanes = 48;
        Random random = new Random(1);
        float[][] line = new float[length + 2 * kernel.radius][lanes];
        for (int lane = 0; lane < lanes; lane++) {
            // Noise, constants and square waves at the filters' own frequencies, then darkness, where drift shows.
            double frequency = new double[] {0.504, 0.487, 0.453, 1.535, 1.373, 2.338}[lane % 6] / sigma;
            float level = 0.5f + random.nextFloat() / 2;
            for (int i = 0; i < length * 2 / 3; i++) {
                line[kernel.radius + i][lane] = lane < 12 ? random.nextFloat() : lane < 24 ? level
                        : Math.sin(frequency * i) > 0 ? level : 0;
            }
        }
        for (LineFilter filter : BlurPlan.candidates(new SpatialKernel[] {kernel}).get(0)) {
            float[][] state = new float[LineFilter.STATE_ROWS][lanes];
            float[] out = new float[lanes];
            for (int step = 0; step < length; step++) {
                filter.next(line, step, state, out, 0, lanes);
                for (int lane = 0; lane < lanes && step % (1 + length / 300) == 0; lane++) {
                    double exact = 0;
                    for (int j = -kernel.radius; j <= kernel.radius; j++) {
                        exact += kernel.weights[Math.abs(j)] * line[step + kernel.radius + j][lane];
                    }
                    assertEquals(exact, out[lane], filter.weightError() * exact + filter.drift(length),
                            filter.getClass() + " lane " + lane + " step " + step);
                }
            }
        }
    }

    @Test
    void theCostOfABlurDoesNotGrowWithSigma() {
        double[] costs = DoubleStream.of(5, 30, 200).map(sigma -> BlurPlan
                .candidates(new SpatialKernel[] {new SpatialKernel(GAUSSIAN, sigma, 1 << 20, Edge.IGNORE)}).get(0)
                .stream().filter(filter -> filter.weightError() < 1e-4).mapToDouble(filter -> filter.cost(20000, 512))
                .min().orElseThrow()).toArray();
        assertEquals(1, costs[1] / costs[0], 0.02);
        assertEquals(1, costs[2] / costs[0], 0.05);
    }
}
