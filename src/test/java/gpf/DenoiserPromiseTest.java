package gpf;

import static gpf.Scenes.meanSquare;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people measure survives the denoiser, nothing is invented, and the rest of an image hardly matters. */
class DenoiserPromiseTest {
    private static void assertWithin(double least, double most, double value, Object what) {
        assertTrue(value >= least && value <= most, what + ": " + value + " is not within " + least + " to " + most);
    }

    private static double[] image(int count, IntToDoubleFunction pixel) {
        return IntStream.range(0, count).mapToDouble(pixel).toArray();
    }

    private static double overTheBestGaussian(double[] light, double[] noisy, int width) {
        NoisyScene scene = new NoisyScene("", new long[] {width, light.length / width, 1, 1}, light, noisy);
        return scene.gain(scene.denoised(), scene.bestGaussianError());
    }

    @ParameterizedTest
    @CsvSource({"640,4,1.3,5", "400,5,1,6", "500,5,2,3.5", "300,4,3,3", "480,4,1.3,20", "300,4,0.7,12"})
    void sparseSpotsKeepTheirHeightAndSum(int side, int perSide, double sigma, double snr) {
        Specimens.Spots spots = new Specimens(side).spots(side, 1, perSide, sigma, snr);
        assertWithin(0.75, 1.1, spots.height(), spots);
        assertWithin(0.88, 1.1, spots.sum(), spots);
        assertWithin(0, 0.08, spots.noiseLeft(), spots);
        assertWithin(0, 1.5, spots.highestBetween(), spots);
    }

    @ParameterizedTest
    @CsvSource({"1.1,6", "1.3,5", "1.3,8", "1.8,5", "1.3,30"})
    void manySpotsNeitherGainNorLoseLight(double sigma, double snr) {
        assertWithin(0.95, 1.04, new Specimens(2).spots(480, 1, 12, sigma, snr).sum(), "the sum");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void slicesThatHoldAlmostNothingAreMixed(int seed) {
        Specimens.Spots spot = new Specimens(seed).spots(128, 16, 1, 1.3, 3);
        assertWithin(0, 0.03, spot.noiseLeft(), spot);
    }

    @ParameterizedTest
    @CsvSource({"192,24,4,1.3,3", "128,16,3,1.8,2.5", "100,30,3,1,6"})
    void spotsInAVolumeKeepTheirHeightAndSum(int side, int slices, int perSide, double sigma, double snr) {
        Specimens.Spots spots = new Specimens(side).spots(side, slices, perSide, sigma, snr);
        assertWithin(0.65, 1.1, spots.height(), spots);
        assertWithin(0.8, 1.1, spots.sum(), spots);
    }

    @ParameterizedTest
    @CsvSource({"320,8,1.3,3.5", "400,8,2,2.5"})
    void theRatioOfADimChannelToABrightOneHolds(int side, int perSide, double sigma, double snr) {
        assertWithin(0.85, 1.1, new Specimens(1).spots(side, 1, perSide, sigma, snr).sum()
                / new Specimens(1).spots(side, 1, perSide, sigma, 10 * snr).sum(), "the ratio");
    }

    @ParameterizedTest
    @CsvSource({"96,40,1.3,5", "128,12,2,4", "80,24,1,12"})
    void aFlashStaysInItsFrame(int side, int frames, double sigma, double snr) {
        Specimens.Event flash = new Specimens(frames).flashes(side, frames, 3, sigma, snr);
        assertWithin(0.65, 1.1, flash.peak(), flash);
        assertWithin(-0.1, 0.12, flash.early(), flash);
    }

    @ParameterizedTest
    @CsvSource({"96,40,5,4,4", "144,20,9,10,4", "80,30,3,2,6"})
    void aTransientKeepsItsPeakAndItsOnset(int side, int frames, double radius, double rest, double rise) {
        Specimens.Event event = new Specimens(frames).transients(side, frames, 4, radius, rest, rise);
        assertWithin(0.7, 1.1, event.peak(), event);
        assertWithin(-0.1, 0.12, event.early(), event);
    }

    @ParameterizedTest
    @CsvSource({"160,1,5,beads", "160,1,5,cell", "128,1,30,cell", "96,16,4,beads", "96,16,4,cell", "96,1,1,beads"})
    void aDimCellDoesAsWellInBrightCompany(int side, int planes, double photons, String company) {
        Specimens specimens = new Specimens(side + planes);
        double[] cell = Scenes.scaled(specimens.cell(side), photons, 0.5);
        double[] light = image(planes * cell.length, i -> cell[i % cell.length]);
        double[] noisy = specimens.camera(light);
        // The company flickers, so that it alone would not be mixed across planes.
        double[] other = specimens.camera(image(light.length, i -> (1 + i / cell.length % 2) * (company.equals("cell")
                ? 100 * light[i] : 0.5 + 3000 * Math.exp(-(Math.pow(i % side - side / 2, 2)
                + Math.pow(i / side % 32 - 16, 2)) / 3.4))));
        double[] both = Specimens.denoise(image(2 * light.length, i -> (i % (2 * side) < side ? noisy : other)[i
                / (2 * side) * side + i % side]), 2 * side, side, planes);
        IntPredicate clear = i -> i % side < side - 12;
        double beside = meanSquare(light, image(light.length, i -> both[i / side * 2 * side + i % side]), clear);
        double alone = meanSquare(light, Specimens.denoise(noisy, side, side, planes), clear);
        assertWithin(-1, 1, 10 * Math.log10(beside / alone), "decibels lost");
    }

    @ParameterizedTest
    @CsvSource({"96,3,400", "128,1.5,300", "80,8,512"})
    void fewPhotonsBeatTheBestGaussianAlsoInAnEmptyField(int side, double photons, int field) {
        Specimens specimens = new Specimens(side);
        double[] light = Scenes.scaled(specimens.cell(side), photons, 0);
        double[] noisy = specimens.pulses(light);
        assertWithin(0, 99, overTheBestGaussian(light, noisy, side), "decibels gained");
        double[] dark = specimens.pulses(image(field * field, i -> 0.002));
        IntStream.range(0, side).forEach(y -> System.arraycopy(noisy, y * side, dark, (y + 99) * field + 99, side));
        double[] all = Specimens.denoise(dark, field, field);
        assertWithin(-1, 1, 10 * Math.log10(meanSquare(light, image(light.length,
                i -> all[(i / side + 99) * field + 99 + i % side]))
                / meanSquare(light, Specimens.denoise(noisy, side, side))), "decibels lost");
    }

    @ParameterizedTest
    @CsvSource({"0.03,false", "0.3,true", "3,true", "3,false", "200,false"})
    void nothingIsDrawnInPureNoise(double photons, boolean pulses) {
        Specimens specimens = new Specimens(7);
        double[] light = image(500 * 400, i -> photons);
        double[] noisy = pulses ? specimens.pulses(light) : Arrays.stream(light).map(specimens::count).toArray();
        double[] result = Scenes.scaled(Specimens.denoise(noisy, 500, 400), 1 / Scenes.deviation(noisy), 0);
        DoubleSummaryStatistics found = Arrays.stream(result).summaryStatistics();
        assertWithin(0, 0.08, Scenes.deviation(result), "the noise left");
        // Worms are thin, so a slight blur would change them.
        double[] fine = NoisyScene.blurred(result, new long[] {500, 400}, 1.5, 1.5);
        assertWithin(0, 0.12, Math.sqrt(meanSquare(result, fine)) / Scenes.deviation(result), "fine detail");
        assertWithin(0, 1, found.getMax() - found.getAverage(), "the highest peak");
        assertEquals(1, found.getSum() * Scenes.deviation(noisy) / Arrays.stream(noisy).sum(), 0.005);
    }

    @ParameterizedTest
    @CsvSource({"128,2,2,20", "96,3,3,20", "80,4,4,100", "128,1.5,1.5,5", "128,1,2,20"})
    void anEnlargedImageIsDenoisedToo(int side, double timesX, double timesY, double photons) {
        Specimens specimens = new Specimens(side);
        double[] light = Scenes.scaled(specimens.cell(side), photons, 2);
        double[] noisy = specimens.camera(light);
        int width = (int) (side * timesX);
        int[] sources = IntStream.range(0, width * (int) (side * timesY))
                .map(i -> (int) (i / width / timesY) * side + (int) (i % width / timesX)).toArray();
        assertWithin(-0.5, 99, overTheBestGaussian(image(sources.length, i -> light[sources[i]]),
                image(sources.length, i -> noisy[sources[i]]), width), "decibels gained");
    }

    @ParameterizedTest
    @CsvSource({"100,0,30", "100,0,2", "10,0,17", "100,100000,20", "100,NaN,9"})
    void paddingStaysAndItsNeighboursDoNotSuffer(double photons, double filler, int strip) {
        Specimens specimens = new Specimens(strip);
        int side = 90;
        double[] cell = Scenes.scaled(specimens.cell(side), 0.3 * photons, photons);
        double[] light = image(20 * cell.length, i -> cell[i % cell.length]);
        double[] noisy = specimens.camera(light);
        IntPredicate blank = i -> i / cell.length == 12 || i / cell.length < 5 && i % side < strip;
        double[] whole = Specimens.denoise(noisy, side, side, 20);
        double[] result = Specimens.denoise(image(noisy.length, i -> blank.test(i) ? filler : noisy[i]), side, side,
                20);
        IntStream.range(0, result.length).filter(blank).forEach(i -> assertEquals(filler, result[i]));
        for (int step : new int[] {1, cell.length, -cell.length}) {
            IntPredicate beside = i -> !blank.test(i) && IntStream.rangeClosed(1, step == 1 ? 3 : 1)
                    .map(k -> i - k * step).anyMatch(other -> other >= 0 && other < noisy.length && blank.test(other));
            assertWithin(0, 1.6, Math.sqrt(meanSquare(light, result, beside) / meanSquare(light, whole, beside)), step);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {500, 20000, 65000})
    void oneBrightBeadKeepsItsHeightAndItsSurroundingsAreSmoothed(double height) {
        double[] light = image(150 * 110, i -> Specimens.BACKGROUND
                + height * Math.exp(-(Math.pow(i % 150 - 80, 2) + Math.pow(i / 150 - 50, 2)) / 3.4));
        double[] noisy = new Specimens(1).camera(light);
        double[] result = Specimens.denoise(noisy, 150, 110);
        assertWithin(0, 0.25 * Specimens.NOISE, Math.sqrt(meanSquare(light, result,
                i -> light[i] < Specimens.BACKGROUND + 0.01)), "the noise left");
        assertEquals(1, result[50 * 150 + 80] / light[50 * 150 + 80], 0.03 + 2 / Math.sqrt(height));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1})
    void aFixedPatternGoesThoughItStandsStill(double ofTheNoise) {
        Specimens specimens = new Specimens(3);
        double[] cell = Scenes.scaled(specimens.cell(96), 20, Specimens.BACKGROUND);
        double[] pattern = Scenes.scaled(specimens.camera(new double[cell.length]),
                ofTheNoise * Specimens.NOISE / 1.5, 0);
        double[] light = image(20 * cell.length, i -> cell[i % cell.length]);
        double[] noisy = specimens.camera(light);
        Arrays.setAll(noisy, i -> noisy[i] + pattern[i % cell.length]);
        NoisyScene scene = new NoisyScene("", new long[] {96, 96, 1, 20}, light, noisy);
        assertWithin(-0.5, 99, scene.gain(scene.denoised(), scene.bestGaussianError()), "decibels gained");
    }
}
