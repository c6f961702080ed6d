package gpf.algorithm.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.Engine;
import gpf.Scenes;
import gpf.algorithm.simd.VectorSupport;
import gpf.algorithm.tile.Bounds;
import gpf.algorithm.tile.Workspace;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The denoiser's pass against naive sums. */
class GuidedPassTest {
    static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        IntStream.range(0, values.length).forEach(i -> floats[i] = (float) values[i]);
        return floats;
    }

    static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    /** One round as it is defined: over a disc of taps that lie a stride apart. */
    private static double[] round(double[] values, double[] guide, int width, int stride, double reach, double sigma,
            double[] sharpness) {
        return IntStream.range(0, values.length).mapToDouble(at -> {
            double weights = 0;
            double sum = 0;
            for (int other = 0; other < values.length; other++) {
                int x = other % width - at % width;
                int y = other / width - at / width;
                double distance = Math.hypot(x, y);
                if (x % stride == 0 && y % stride == 0 && distance <= reach * stride && !Double.isNaN(values[other])) {
                    double weight = Math.pow(Math.max(0, Math.exp(-0.25 * Math.pow(distance / sigma, 2))
                            - Math.pow(sharpness[at] * (guide[other] - guide[at]) / 3, 2)), 2);
                    weights += weight;
                    sum += weight * values[other];
                }
            }
            return Double.isNaN(values[at]) ? Double.NaN : sum / weights;
        }).toArray();
    }

    @ParameterizedTest
    @CsvSource({"1,50,37,false", "2,41,44,true", "3,70,1,false", "4,1,60,true", "5,1100,2,false"})
    void thePassMatchesNaiveSums(int seed, int width, int height, boolean gaps) {
        Random random = new Random(seed);
        double[] guide = doubles(floats(Scenes.scaled(Scenes.of(seed, new long[] {width, height}, random), 9, 4000)));
        double[] values = doubles(floats(Arrays.stream(guide)
                .map(level -> gaps && random.nextInt(9) == 0 ? Double.NaN : level + random.nextGaussian()).toArray()));
        double[] sharpness = doubles(floats(random.doubles(guide.length, 0.3, 2).toArray()));
        double[] expected = round(round(values, guide, width, 1, 3.2, 3, sharpness), guide, width, 4, 4.2, 9,
                Scenes.scaled(sharpness, 1.3, 0));
        Bounds part = new Bounds(new int[] {width / 2, height / 2}, new int[] {width - width / 2, height - height / 2});
        Engine.onBoth(() -> {
            Plane plane = new Plane(Workspace.borrow(), VectorSupport.loops(false), () -> { });
            plane.reshape(width, height);
            float[] result = new float[values.length];
            new GuidedPass(plane, new boolean[] {width > 1, height > 1}).run(floats(values), gaps, floats(guide),
                    floats(sharpness), part, result);
            for (int i = 0; i < result.length; i++) {
                boolean inside = i % width >= width / 2 && i / width >= height / 2;
                if (!Double.isNaN(values[i])) {
                    assertEquals(inside ? expected[i] : 0, result[i], 0.005, "at " + i);
                }
            }
        });
    }
}
