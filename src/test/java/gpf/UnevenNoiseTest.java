package gpf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing that can be seen is erased where the noise is not one rising line over the brightness. */
class UnevenNoiseTest {
    private static final int SPACING = 32;

    /** How photons are shown, given those that the place gets at rest. */
    private static DoubleBinaryOperator display(String name) {
        return switch (name) {
            case "dF/F" -> (photons, resting) -> photons / resting - 1;
            case "equalised" -> (photons, resting) -> 50 * photons / resting;
            case "inverted" -> (photons, resting) -> 4095 - 4 * photons;
            case "logarithm" -> (photons, resting) -> Math.log(photons + 1);
            default -> (photons, resting) -> photons;
        };
    }

    private static double[] image(int count, IntToDoubleFunction pixel) {
        return IntStream.range(0, count).mapToDouble(pixel).toArray();
    }

    private static double squaredDistanceToSpot(int i, int side) {
        return Math.pow(i % side % SPACING - SPACING / 2, 2) + Math.pow(i / side % side % SPACING - SPACING / 2, 2);
    }

    private static double decibels(double[] clean, double[] noisy, double[] result, IntPredicate where) {
        int[] some = IntStream.range(0, clean.length).filter(where).toArray();
        return 10 * Math.log10(Arrays.stream(some).mapToDouble(i -> Math.pow(noisy[i] - clean[i], 2)).sum()
                / Arrays.stream(some).mapToDouble(i -> Math.pow(result[i] - clean[i], 2)).sum());
    }

    /** Spots on a lattice, each of this SNR in its own place. The ripple belongs to the scene. */
    private static void assertSpotsStay(int side, double[] resting, String shown, double sigma, double snr,
            IntToDoubleFunction ripple, IntPredicate where) {
        assertSpotsStay(side, resting, shown, sigma, snr, ripple, where, 0.75);
    }

    private static void assertSpotsStay(int side, double[] resting, String shown, double sigma, double snr,
            IntToDoubleFunction ripple, IntPredicate where, double leastHeight) {
        DoubleBinaryOperator show = display(shown);
        Random random = new Random(side);
        double[] bell = image(resting.length, i -> Math.exp(-squaredDistanceToSpot(i, side) / (2 * sigma * sigma)));
        double[] light = image(bell.length, i -> resting[i] + snr * Math.sqrt(resting[i]) * bell[i]);
        double[] noisy = image(bell.length, i -> show.applyAsDouble(Images.poisson(light[i], random), resting[i])
                + ripple.applyAsDouble(i));
        double[] result = Specimens.denoise(noisy, side, side, bell.length / side / side);
        double[] base = image(bell.length, i -> show.applyAsDouble(resting[i], resting[i]) + ripple.applyAsDouble(i));
        for (double least : new double[] {0.999, Math.exp(-4.5)}) {
            int[] near = IntStream.range(0, bell.length).filter(i -> bell[i] > least && where.test(i)).toArray();
            double kept = Arrays.stream(near).mapToDouble(i -> result[i] - base[i]).sum()
                    / Arrays.stream(near).mapToDouble(i -> noisy[i] - base[i]).sum();
            assertTrue(kept >= (least > 0.9 ? leastHeight : 0.85) && kept <= 1.1, kept + " above " + least);
        }
    }

    @ParameterizedTest
    @CsvSource({"dF/F,256,200,3,1.3,8", "dF/F,320,2000,1,1.3,6", "dF/F,192,60,10,2,4", "dF/F,640,500,5,1,7",
        "inverted,256,20,400,1.3,5", "inverted,320,10,2000,1.8,4", "inverted,256,30,30,1.3,5",
        "logarithm,256,400,10,1.3,6", "equalised,384,900,30,1.3,5"})
    void spotsStayInTheQuietHalf(String shown, int side, double left, double right, double sigma, double snr) {
        assertSpotsStay(side, image(side * side, i -> i % side < side / 2 ? left : right), shown, sigma, snr, i -> 0,
                i -> i % side < side / 2);
    }

    @ParameterizedTest
    @CsvSource({"8,200,8,0.75", "12,500,6,0.65", "14,40,6,0.75"})
    void soTheyDoInSmallQuietCells(double radius, double photons, double snr, double leastHeight) {
        assertSpotsStay(256, image(256 * 256, i -> squaredDistanceToSpot(i, 256) < radius * radius ? photons : 3),
                "dF/F", 1.3, snr, i -> 0, i -> true, leastHeight);
    }

    @ParameterizedTest
    @CsvSource({"2.3,2.6,10,5", "2.3,2.6,30,6", "1.6,1.5,10,5", "3.1,3.1,10,5", "0,2.5,20,5", "1.1,1,4,6"})
    void andUnderARipple(double alongX, double alongY, double amplitude, double snr) {
        assertSpotsStay(384, image(384 * 384, i -> 20), "", 1.3, snr,
                i -> amplitude * Math.sin(alongX * (i % 384) + alongY * (i / 384)), i -> true);
    }

    @ParameterizedTest
    @CsvSource({"288,96,4", "256,64,30", "384,192,10"})
    void eachTileOfAMosaicKeepsItsSpotsAndLosesItsNoise(int side, int tile, double ratio) {
        double[] resting = image(side * side, i -> 10 * Math.pow(ratio, (i % side / tile + 2 * (i / side / tile)) % 3
                / 2.0));
        assertSpotsStay(side, resting, "equalised", 1.3, 6, i -> 0, i -> resting[i] > 9 * ratio);
        Random random = new Random(1);
        double[] noisy = image(resting.length, i -> Images.poisson(resting[i], random) / resting[i]);
        double[] result = Specimens.denoise(noisy, side, side);
        Arrays.stream(resting).distinct().forEach(photons -> assertTrue(decibels(image(noisy.length, i -> 1), noisy,
                result, i -> resting[i] == photons) > 15, photons + " photons"));
    }

    @ParameterizedTest
    @CsvSource({"12,30", "20,100"})
    void aGainThatRisesWithDepthSparesTheFirstSlices(int slices, double ratio) {
        assertSpotsStay(128, image(128 * 128 * slices, i -> 400 * Math.pow(ratio, -(i / 128 / 128) / (slices - 1.0))),
                "equalised", 1.3, 5, i -> 0, i -> i < 3 * 128 * 128);
    }

    @ParameterizedTest
    @CsvSource({"inverted,256,40", "inverted,160,400", "logarithm,200,100"})
    void aCellGainsAsMuchHoweverItIsShown(String shown, int side, double photons) {
        Specimens specimens = new Specimens(side);
        double[] light = Scenes.scaled(specimens.cell(side), photons, 8);
        double[] counts = Arrays.stream(light).map(specimens::count).toArray();
        double[] noisy = image(light.length, i -> display(shown).applyAsDouble(counts[i], 0));
        assertTrue(decibels(image(light.length, i -> display(shown).applyAsDouble(light[i], 0)), noisy,
                Specimens.denoise(noisy, side, side), i -> true)
                > decibels(light, counts, Specimens.denoise(counts, side, side), i -> true) - 0.5);
    }

    /** Also when the planes are not mixed. */
    @ParameterizedTest
    @CsvSource({"64,18,0.5,0.1,true", "96,8,0.6,0.05,true", "64,18,0.5,0.1,false", "80,3,0.4,0.2,false",
        "128,30,0.4,0.2,true"})
    void cellsOfOneOrTwoPixelsAreToldFromNoiseAcrossThePlanes(int side, int planes, double sigma, double density,
            boolean mixed) {
        Random random = new Random(side);
        double[] still = NoisyScene.blurred(image(side * side, i -> random.nextDouble() < density * (i % side) * 2
                / side ? 400 : 0), new long[] {side, side}, sigma, sigma);
        double[] light = image(planes * still.length, i -> 20 + still[i % still.length]);
        double[] noisy = image(light.length, i -> Images.poisson(light[i], random));
        double[] result = new double[light.length];
        NoiseEstimate found = GpfDenoiser.denoise(ArrayImgs.doubles(noisy, side, side, planes),
                ArrayImgs.doubles(result, side, side, planes),
                mixed ? DenoiseSettings.defaults() : DenoiseSettings.defaults().withAcross());
        assertEquals(1, found.gain(), 0.2, found.toString());
        assertTrue(decibels(light, noisy, result, i -> true) > (mixed ? 1 : 0), found.toString());
    }

    /** They level off in the variogram as correlated noise does. */
    @ParameterizedTest
    @CsvSource({"0.6,0.02,200", "0.8,0.06,300", "1,0.2,250", "1.5,0.02,5000", "1,0.5,500", "1.5,0.5,3000"})
    void crowdedSpotsAndFineTextureAreNoNoise(double sigma, double density, double photons) {
        Random random = new Random(1);
        double[] light = Scenes.scaled(NoisyScene.blurred(image(256 * 256, i -> random.nextDouble() < density ? 1 : 0),
                new long[] {256, 256}, sigma, sigma), photons, 50);
        double[] noisy = image(light.length, i -> Images.poisson(light[i], random));
        assertTrue(decibels(light, noisy, Specimens.denoise(noisy, 256, 256), i -> true) > 0);
    }

    @ParameterizedTest
    @CsvSource({"256,128,1,0", "300,100,3,0", "256,50,2,0", "200,64,1,65535"})
    void thinSeamsStayAndCostNothing(int side, int tile, int seam, double filler) {
        Specimens specimens = new Specimens(side);
        double[] light = Scenes.scaled(specimens.cell(side), 25, 3);
        double[] noisy = Scenes.scaled(specimens.camera(light), 2, 400);
        IntPredicate inSeam = i -> i % side % tile < seam || i / side % tile < seam;
        double[] result = Specimens.denoise(image(noisy.length, i -> inSeam.test(i) ? filler : noisy[i]), side, side);
        IntStream.range(0, noisy.length).filter(inSeam).forEach(i -> assertEquals(filler, result[i]));
        double[] clean = Scenes.scaled(light, 2, 400);
        assertEquals(decibels(clean, noisy, Specimens.denoise(noisy, side, side), inSeam.negate()),
                decibels(clean, noisy, result, inSeam.negate()), 0.5);
    }

    @ParameterizedTest
    @CsvSource({"dF/F", "inverted"})
    void anEstimateThatIsGivenBackRepeatsTheResult(String shown) {
        Random random = new Random(1);
        double[] noisy = image(200 * 200, i -> i % 200 < 100 ? 200 : 4);
        Arrays.setAll(noisy, i -> display(shown).applyAsDouble(Images.poisson(noisy[i], random), noisy[i]));
        ImagePlus input = Images.of(32, new long[] {200, 200, 1, 1}, noisy);
        ImagePlus result = Images.filter(input, null, "mode=denoise");
        assertEquals(shown.equals("inverted"), result.getNumericProperty("gpf.gain") < 0);
        assertArrayEquals(Images.all(result), Images.all(Images.filter(input, null,
                "mode=denoise " + result.getStringProperty("gpf.macro").split("\"")[3])));
    }
}
