package gpf.engine.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.NoisyScene;
import gpf.Scenes;
import gpf.engine.lanes.VectorSupport;
import gpf.engine.tile.Workspace;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The denoiser's blurs and means against naive sums, and what it expects of noise against real noise. */
class BandTest {
    private static final double[] ANY_WIDTH = {99, 99};

    private static Plane plane(int width, int height, boolean vectors) {
        Plane plane = new Plane(Workspace.borrow(), VectorSupport.kernels(vectors), () -> { });
        plane.reshape(width, height);
        return plane;
    }

    @ParameterizedTest
    @CsvSource({"1500,3,false", "37,41,false", "2,9,false", "1500,3,true", "37,41,true"})
    void theBlurIsAMirroredGaussian(int width, int height, boolean vectors) {
        long[] size = {width, height};
        double[] values = Scenes.of(0, size, new Random(1));
        float[] blurred = GuidedPassTest.floats(values);
        plane(width, height, vectors).blur(blurred, new PlaneKernel(2, 3.5, 1, new double[] {2, 0.85}), blurred);
        assertArrayEquals(NoisyScene.blurred(values, size, 2, 0.85), GuidedPassTest.doubles(blurred), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"0.8,1.5,0", "1.5,3,0", "1.5,3,0.8"})
    void noiseHasAnEnergyOfOneAndReachesTheThresholdAsRarelyAsSaid(double finer, double coarser, double noiseBlur) {
        Random random = new Random(1);
        long[] size = {2000, 200};
        double[] noise = NoisyScene.blurred(random.doubles(2000 * 200).map(unused -> random.nextGaussian()).toArray(),
                size, noiseBlur, noiseBlur);
        float[] values = GuidedPassTest.floats(Scenes.scaled(noise, 1 / Scenes.deviation(noise), 0));
        double correlation = noiseBlur == 0 ? 0 : Math.exp(-0.25 / (noiseBlur * noiseBlur));
        PlaneKernel fine = new PlaneKernel(finer, 3, 1, ANY_WIDTH);
        PlaneKernel coarse = new PlaneKernel(coarser, 3, 1, ANY_WIDTH);
        Band band = new Band(fine, coarse, new PlaneKernel(2, 2, 1, ANY_WIDTH),
                new double[] {correlation, correlation}, 2.33);
        Plane plane = plane(2000, 200, false);
        float[] detail = plane.subtract(plane.blur(values, fine, plane.scratch(0)), plane.blur(values, coarse, values),
                values);
        double[] energy = GuidedPassTest.doubles(band.energy(plane, detail, plane.filled(plane.scratch(0), 1),
                Band.ANY_ENERGY, new float[plane.count]));
        assertEquals(1, Arrays.stream(energy).average().orElseThrow(), 0.08);
        assertEquals(0.01, Arrays.stream(energy).filter(e -> e > band.threshold).count() / 4e5, 0.005);
        assertTrue(noiseBlur > 0 || Arrays.stream(energy, 0, 2000).average().orElseThrow() < 1.15, "at the edge");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void meansAcrossPlanesLeaveOutGapsAndKnowTheirNoise(double gaps) {
        Random random = new Random(1);
        float[][] planes = new float[5][];
        Arrays.setAll(planes, z -> GuidedPassTest.floats(random.doubles(60)
                .map(value -> z % 2 == 1 && random.nextDouble() < gaps ? Double.NaN : value).toArray()));
        float[] near = {0, 0.4f, 1, 0.4f, 0};
        float[] far = {0.5f, 0.9f, 1, 0.9f, 0.5f};
        Plane plane = plane(10, 6, false);
        PlaneMeans means = new PlaneMeans(plane);
        means.start(planes, new boolean[] {false, gaps > 0, false, gaps > 0, false});
        means.clear(2);
        IntStream.range(0, 5).forEach(z -> means.add(z, near[z], far[z]));
        means.finish();
        float[] left = means.noiseLeft(plane.filled(new float[60], 0.2f), plane.filled(new float[60], 0.7f),
                new float[60]);
        for (int i = 0; i < 60; i++) {
            int at = i;
            int[] present = IntStream.range(0, 5).filter(z -> !Float.isNaN(planes[z][at])).toArray();
            double nearSum = Arrays.stream(present).mapToDouble(z -> near[z]).sum();
            double farSum = Arrays.stream(present).mapToDouble(z -> far[z]).sum();
            assertEquals(Arrays.stream(present).mapToDouble(z -> near[z] * planes[z][at]).sum() / nearSum,
                    means.near[i], 1e-5);
            assertEquals(Arrays.stream(present).mapToDouble(z -> far[z] * planes[z][at]).sum() / farSum, means.far[i],
                    1e-5);
            assertEquals(Arrays.stream(present).mapToDouble(z -> Math.pow((z == 2 ? 0.2 : 0) + 0.5 * near[z] / nearSum
                    + 0.3 * far[z] / farSum, 2)).sum(), left[i], 1e-5);
        }
    }
}
