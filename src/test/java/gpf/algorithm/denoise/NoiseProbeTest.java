package gpf.algorithm.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.NoisyScene;
import gpf.Scenes;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The probes against naive sums, and the map that they give against the noise that was drawn. */
class NoiseProbeTest {
    private static final int[] TAPS = {1, -2, 1};

    private static double[] white(int count) {
        Random random = new Random(count);
        return random.doubles(count).map(unused -> random.nextGaussian()).toArray();
    }

    @ParameterizedTest
    @CsvSource({"37,22,4,1,1", "16,16,16,5,5", "30,41,8,2,3", "9,7,1,1,2", "7,5,16,3,2"})
    void cellsHoldTheMeanSquareOfTheMixedDifference(int width, int height, int cell, int stepX, int stepY) {
        double[] values = white(width * height);
        NoiseProbe probe = new NoiseProbe(width, height, cell);
        double[] sums = new double[probe.columns * probe.rows];
        int[] counts = new int[sums.length];
        for (int i = 0; i < values.length; i++) {
            int x = Math.max(stepX, Math.min(width - 1 - stepX, i % width));
            int y = Math.max(stepY, Math.min(height - 1 - stepY, i / width));
            int at = Math.min(probe.rows - 1, i / width / cell) * probe.columns
                    + Math.min(probe.columns - 1, i % width / cell);
            sums[at] += Math.pow(IntStream.range(0, 9).mapToDouble(k -> TAPS[k % 3] * TAPS[k / 3]
                    * values[(y + (k / 3 - 1) * stepY) * width + x + (k % 3 - 1) * stepX]).sum() / 6, 2);
            counts[at]++;
        }
        float[] energy = probe.energy(GuidedPassTest.floats(values), stepX, stepY);
        IntStream.range(0, sums.length).forEach(i -> assertEquals(sums[i] / counts[i], energy[i], 1e-4));
    }

    @ParameterizedTest
    @CsvSource({"300,300,0,1", "300,300,1,2", "300,300,1.5,4", "60000,1,0,3"})
    void noisePassesAsSaid(int width, int height, double blur, int step) {
        double[] noise = NoisyScene.blurred(white(width * height), new long[] {width, height}, blur, blur);
        float[] values = GuidedPassTest.floats(Scenes.scaled(noise, 1 / Scenes.deviation(noise), 50));
        NoiseProbe whole = new NoiseProbe(width, height, 99999);
        double passed = NoiseProbe.passed(blur == 0 ? 0 : Math.exp(-0.25 / (blur * blur)), step);
        assertEquals(1, whole.energy(values, step, step)[0] / passed / passed, 0.06);
        assertEquals(50, whole.brightness(values)[0], 0.1);
        assertTrue(blur > 0 || height == 1 || Math.abs(whole.energyTwice(values)[0] - 1) < 0.04);
    }

    @ParameterizedTest
    @CsvSource({"1,90", "0.3,90", "0.01,131", "1e-4,45"})
    void theMapFollowsAQuietPartToItsRimAndLeavesTheRest(double share, int quietColumns) {
        double[] noise = white(200 * 160);
        Arrays.setAll(noise, i -> noise[i] * (i % 200 < quietColumns ? Math.sqrt(share) : 1));
        float[] shares = new NoiseMap(new NoiseCurve(0, 1, 0), new double[2]).shares(GuidedPassTest.floats(noise), 200,
                160, new float[noise.length]);
        for (int x : new int[] {0, 20, quietColumns - 7, quietColumns + 30, 199}) {
            double found = IntStream.range(0, 160).mapToDouble(y -> shares[y * 200 + x]).average().orElseThrow();
            assertEquals(x < quietColumns ? 1.3 : 1, found / (x < quietColumns ? share : 1),
                    x < quietColumns ? 0.35 : 0.05, "at " + x);
        }
    }
}
