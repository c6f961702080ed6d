package gpf.pipeline.task;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.NoisyScene;
import gpf.Scenes;
import gpf.Specimens;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** "Structure may be lost" sounds when spots are erased, says where and how much, and is silent otherwise. */
class VerdictTest {
    private static final long[] PLANE = {256, 256, 1, 1};

    private static ImagePlus denoise(long[] size, double[] values, String options) {
        return Images.filter(Images.of(32, size, values), null, "mode=denoise " + options);
    }

    private static void assertSilent(ImagePlus result, String what) {
        assertEquals("noise", result.getProp("gpf.removed"), what);
        assertFalse(result.getInfoProperty().contains("Warning: "), what);
    }

    @ParameterizedTest
    @CsvSource({"400,1,1.3,6", "300,1,1.3,4", "400,1,0.8,9", "400,1,2.5,3", "128,20,1.3,4"})
    void itSoundsAtAStrengthThatErasesAndNotAtOneThatKeeps(int side, int slices, double sigma, double snr) {
        for (String options : new String[] {"strength=1", "strength=2", "strength=4", "strength=10", "noise=30"}) {
            ImagePlus[] result = {null};
            double height = new Specimens(1, (noisy, size) -> {
                result[0] = denoise(new long[] {side, side, slices, 1}, noisy, options);
                return Images.all(result[0]);
            }).spots(side, slices, 4, sigma, snr).height();
            String verdict = result[0].getProp("gpf.removed");
            assertTrue(verdict.equals("structure") ? height < 0.7 : height > 0.35, options + verdict + height);
            assertTrue(options.equals("strength=10") ? height < 0.35 : !options.equals("strength=1") || height > 0.7,
                    options + " " + height);
        }
    }

    @Test
    void itSaysWhereAndHowMuchAndWhatToDo() {
        long[] size = {700, 600, 2, 2};
        double[] light = IntStream.range(0, 700 * 600 * 4).mapToDouble(i -> Specimens.BACKGROUND + (i / (700 * 600) != 1
                ? 0 : 6 * Specimens.NOISE * Math.exp(-(Math.pow(i % 700 - 650, 2) + Math.pow(i / 700 % 600 - 41, 2))
                / 3.4))).toArray();
        String info = denoise(size, new Specimens(1).camera(light), "strength=10 across=none").getInfoProperty();
        Matcher said = Pattern.compile("structure may be lost from the image. More than noise was removed in 1 place, "
                + "at x=(\\d+), y=(\\d+), slice 2, frame 1 of the input, which lost (\\d+) % of its contrast. Lower "
                + "strength.").matcher(info);
        assertTrue(said.find(), info);
        assertEquals(650, Integer.parseInt(said.group(1)), 1);
        assertEquals(41, Integer.parseInt(said.group(2)), 1);
        assertEquals(90, Integer.parseInt(said.group(3)), 10);
    }

    @Test
    void itIsSilentOnGoodResultsOfAllKinds() {
        IntStream.range(0, 42).parallel().forEach(seed -> {
            NoisyScene scene = NoisyScene.of(seed, seed % 5 == 0 ? new long[] {64, 64, 12, 1} : PLANE);
            assertSilent(denoise(scene.size(), scene.noisy(), ""), scene.name());
        });
    }

    @ParameterizedTest
    @CsvSource({"0.1,28", "0.1,5", "0.3,28", "0.3,60", "1,28", "1,5"})
    void andOnASignedPhotomultipliersFewPulses(double photons, double readNoise) {
        Specimens specimens = new Specimens(1);
        Random random = new Random(1);
        double[] light = Scenes.scaled(NoisyScene.light("discs", false, PLANE, random), photons, 0.03);
        double[] noisy = Arrays.stream(specimens.pulses(light))
                .map(pulses -> Math.rint(200 * pulses - 180 + readNoise * random.nextGaussian())).toArray();
        ImagePlus result = denoise(PLANE, noisy, "");
        assertSilent(result, "");
        double[] clean = Scenes.scaled(light, 200, -180);
        assertTrue(Scenes.meanSquare(clean, noisy) > 25 * Scenes.meanSquare(clean, Images.all(result)));
    }

    @ParameterizedTest
    @CsvSource({"32,0,255", "60,255,0", "20,30,200"})
    void aBurntInStripOfTextChangesNothingAboveIt(int rows, double paper, double ink) {
        Specimens specimens = new Specimens(rows);
        Random random = new Random(rows);
        double[] clean = Scenes.scaled(NoisyScene.light("discs", false, PLANE, random), 15, 10);
        double[] noisy = Arrays.stream(clean).map(light -> 40 + 3 * specimens.count(light)).toArray();
        double[] withStrip = Arrays.copyOf(noisy, 256 * (256 + rows));
        Arrays.setAll(withStrip, i -> i < noisy.length ? noisy[i] : i / 256 % 20 < 12 && i % 8 < 6
                && new Random(i / 512 * 7919L + i % 256 / 2 * 104729L).doubles().skip(1).findAny().orElseThrow() < 0.4
                ? ink : paper);
        ImagePlus result = denoise(new long[] {256, 256 + rows, 1, 1}, withStrip, "");
        assertSilent(result, "");
        assertEquals(1, Scenes.meanSquare(Scenes.scaled(clean, 3, 40), Arrays.copyOf(Images.all(result), noisy.length))
                / Scenes.meanSquare(Scenes.scaled(clean, 3, 40), Specimens.denoise(noisy, 256, 256)), 0.15);
        assertArrayEquals(Arrays.copyOfRange(withStrip, noisy.length + 4 * 256, withStrip.length),
                Arrays.copyOfRange(Images.all(result), noisy.length + 4 * 256, withStrip.length),
                0.1 * Math.abs(ink - paper));
    }
}
