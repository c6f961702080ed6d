package gpf.algorithm.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.NoisyScene;
import gpf.Scenes;
import gpf.algorithm.simd.VectorSupport;
import gpf.algorithm.tile.Workspace;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The denoiser's blurs against naive sums, and what it expects of noise against real noise. */
class DetailTest {
    private static Plane plane(int width, int height, boolean vectors) {
        Plane plane = new Plane(Workspace.borrow(), VectorSupport.loops(vectors), () -> { });
        plane.reshape(width, height);
        return plane;
    }

    @ParameterizedTest
    @CsvSource({"1500,3,false", "37,41,false", "2,9,false", "1500,3,true", "37,41,true"})
    void theBlurIsAMirroredGaussian(int width, int height, boolean vectors) {
        long[] size = {width, height};
        double[] values = Scenes.of(0, size, new Random(1));
        float[] blurred = GuidedPassTest.floats(values);
        plane(width, height, vectors).blur(blurred, new PlaneKernel(2, 3.5, new double[] {2, 0.85}), blurred);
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
        DenoiseParameters parameters = new DenoiseParameters(new NoiseProfile(1, 0, new double[2],
                new double[] {correlation, correlation}, new double[] {1, 1}), 1, size, 3);
        PlaneKernel fine = parameters.blur(finer);
        PlaneKernel coarse = parameters.blur(coarser);
        Detail test = new Detail(parameters, fine, coarse, 2.33);
        Plane plane = plane(2000, 200, false);
        float[] other = new float[plane.count];
        float[] detail = plane.subtract(plane.blur(values, fine, other), plane.blur(values, coarse, values), values);
        double[] energy = GuidedPassTest.doubles(test.energy(plane, detail, plane.doubleAtRim(plane.fill(1, other)),
                other));
        assertEquals(1, Arrays.stream(energy).average().orElseThrow(), 0.08);
        assertEquals(0.01, Arrays.stream(energy).filter(e -> e > test.threshold).count() / 4e5, 0.005);
        assertTrue(noiseBlur > 0 || Arrays.stream(energy, 0, 2000).average().orElseThrow() < 1.15, "at the edge");
    }
}
