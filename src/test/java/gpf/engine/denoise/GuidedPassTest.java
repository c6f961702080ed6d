package gpf.engine.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.Engine;
import gpf.GpfSettings;
import gpf.NoisyScene;
import gpf.Reference;
import gpf.Scenes;
import gpf.engine.lanes.VectorSupport;
import gpf.engine.tile.Box;
import gpf.engine.tile.Edge;
import gpf.engine.tile.SpatialKernel;
import gpf.engine.tile.Workspace;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The denoiser's pass, and its blur, against naive sums. */
class GuidedPassTest {
    private static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        IntStream.range(0, values.length).forEach(i -> floats[i] = (float) values[i]);
        return floats;
    }

    private static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "3,1,1", "4,1,1", "6,1,1", "12,1,1", "3,1,300", "2,8,1", "5,8,1"})
    void thePassIsWithinTwoHundredthsOfADecibelOfDirectSums(int seed, int slices, double contrast) {
        long[] size = {slices == 1 ? 120 : 40, slices == 1 ? 100 : 36, slices, 1};
        NoisyScene scene = NoisyScene.of(seed, size);
        double[] clean = Scenes.scaled(scene.clean(), contrast, 0);
        double[] noisy = IntStream.range(0, clean.length)
                .mapToDouble(i -> (float) (clean[i] + scene.noisy()[i] - scene.clean()[i])).toArray();
        double[] guide = doubles(floats(NoisyScene.blurred(noisy, size, 1.1, 1.1)));
        GpfSettings settings = GpfSettings.of(new double[] {4, 4, 1.5, 0},
                0.6 * Math.sqrt(Scenes.meanSquare(clean, noisy)));
        Box whole = new Box(new int[3], new int[] {(int) size[0], (int) size[1], slices});
        float[] result = new float[noisy.length];
        double direct = Scenes.meanSquare(clean, new Reference(noisy, guide, size, settings).all());
        Engine.onBoth(() -> {
            new GuidedPass(SpatialKernel.of(new double[] {4, 4, 1.5}, size, Edge.IGNORE), settings.sigmaRange(),
                    noisy.length, () -> { }).run(floats(noisy), floats(guide), whole, whole, result);
            assertEquals(0, 10 * Math.log10(Scenes.meanSquare(clean, doubles(result)) / direct), 0.02);
        });
    }

    @ParameterizedTest
    @CsvSource({"1500,3,1,false", "37,41,5,false", "2,9,30,false", "1500,3,1,true", "37,41,5,true"})
    void theSmootherIsAMirroredGaussian(int width, int height, int depth, boolean vectors) {
        long[] size = {width, height, depth};
        double[] sigmas = {2, 0.85, 1.14};
        double[] values = Scenes.of(0, size, new Random(1));
        float[] blurred = floats(values);
        // Mirroring has room for all taps, however short the axis.
        new Smoother(Workspace.borrow(), VectorSupport.kernels(vectors), () -> { }).blur(blurred, new int[] {width,
                height, depth},
                Arrays.stream(sigmas).mapToObj(sigma -> new SpatialKernel(sigma, 3.5, 100, Edge.IGNORE))
                .toArray(SpatialKernel[]::new), blurred);
        assertArrayEquals(NoisyScene.blurred(values, size, sigmas), doubles(blurred), 1e-5);
    }
}
