package gpf.engine.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.Engine;
import gpf.GpfSettings;
import gpf.NoisyScene;
import gpf.Reference;
import gpf.Scenes;
import gpf.engine.tile.Box;
import gpf.engine.tile.Edge;
import gpf.engine.tile.SpatialKernel;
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

    @ParameterizedTest
    @CsvSource({"1,1,1", "3,1,1", "4,1,1", "6,1,1", "12,1,1", "3,1,300", "2,8,1", "5,8,1"})
    void thePassIsWithinTwoHundredthsOfADecibelOfDirectSums(int seed, int slices, double contrast) {
        long[] size = {slices == 1 ? 120 : 40, slices == 1 ? 100 : 36, slices, 1};
        NoisyScene scene = NoisyScene.of(seed, size);
        double[] clean = Scenes.scaled(scene.clean(), contrast, 0);
        double[] noisy = IntStream.range(0, clean.length)
                .mapToDouble(i -> (float) (clean[i] + scene.noisy()[i] - scene.clean()[i])).toArray();
        double[] guide = doubles(floats(NoisyScene.blurred(noisy, size, 1.1, 1.1)));
        double noise = Math.sqrt(Scenes.meanSquare(clean, noisy));
        GpfSettings settings = GpfSettings.of(new double[] {4, 4, 1.5, 0}, 0.6 * noise);
        Box whole = new Box(new int[3], new int[] {(int) size[0], (int) size[1], slices});
        float[] result = new float[noisy.length];
        double direct = Scenes.meanSquare(clean, new Reference(noisy, guide, size, settings).all());
        Engine.onBoth(() -> {
            new GuidedPass(SpatialKernel.of(new double[] {4, 4, 1.5}, size, Edge.IGNORE), noisy.length, () -> { })
                    .run(floats(Scenes.scaled(noisy, 1 / noise, 0)),
                    floats(Scenes.scaled(guide, 1 / settings.sigmaRange(), 0)), whole, whole, result, 1);
            assertEquals(0, 10 * Math.log10(Scenes.meanSquare(clean, Scenes.scaled(doubles(result), noise, 0))
                    / direct), 0.02);
        });
    }
}
