package gpf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With neighbouring time points, frames get clean and the traces of cells stay true. */
class TimeLapseTest {
    private static final int SIDE = 64;
    private static final int PLANE = SIDE * SIDE;
    private static final double[] NUCLEI = NoisyScene.light("nuclei", true, new long[] {SIDE, SIDE, 1, 1},
            new Random(4));

    private static NoisyScene counted(int frames, IntToDoubleFunction light) {
        double[] clean = IntStream.range(0, PLANE * frames).mapToDouble(light).toArray();
        Random random = new Random(frames);
        return new NoisyScene("", new long[] {SIDE, SIDE, 1, frames}, clean,
                Arrays.stream(clean).map(mean -> Images.poisson(mean, random)).toArray());
    }

    private static NoisyScene still(int frames) {
        return counted(frames, i -> 1 + 8 * NUCLEI[i % PLANE]);
    }

    private static double error(NoisyScene scene, double[] result, IntPredicate where) {
        return Math.sqrt(Scenes.meanSquare(scene.clean(), result, where));
    }

    static List<CellMovie.Design> designs() {
        return CellMovie.DESIGNS;
    }

    @ParameterizedTest
    @MethodSource("designs")
    void aTraceNeitherShrinksNorShifts(CellMovie.Design design) {
        CellMovie movie = new CellMovie(design, 104, 2);
        double[] result = movie.denoised();
        CellMovie.Rise rise = movie.rise(result);
        assertTrue(rise.kept() >= 0.82 && rise.kept() <= 1.08 && Math.abs(rise.early()) <= 0.1, rise.toString());
        assertTrue(movie.traceError(result) <= 1.05, "the traces' noise: " + movie.traceError(result));
        assertTrue(Scenes.meanSquare(movie.clean, result) < 0.03 * Scenes.meanSquare(movie.clean, movie.noisy));
    }

    @Test
    void tracesAreKeptInAnInvertedMovieAndBesideMissingPixels() {
        CellMovie movie = new CellMovie(CellMovie.DESIGNS.get(0), 104, 3);
        double[] input = Scenes.scaled(movie.noisy, -20, 4000);
        Arrays.setAll(input, i -> i % movie.size[0] < 4 ? Double.NaN : input[i]);
        CellMovie.Rise rise = movie.rise(Scenes.scaled(new NoisyScene("", movie.size, null, input).denoised(), -0.05,
                200));
        assertTrue(rise.kept() >= 0.88 && Math.abs(rise.early()) <= 0.1, rise.toString());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 5, 300})
    void pureNoiseFlickersLessThanItDid(double photons) {
        NoisyScene scene = counted(80, i -> photons);
        double[] result = scene.denoised();
        for (int region = 0; region < 64; region++) {
            assertTrue(flicker(result, region) < 0.5 * flicker(scene.noisy(), region), "region " + region);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.03, 2, 20})
    void fewerThanOnePixelInAMillionOfPureNoiseBecomesASpot(double photons) {
        NoisyScene scene = counted(800, i -> photons);
        double[] result = scene.denoised();
        long peaks = IntStream.range(SIDE + 1, result.length - SIDE - 1)
                .filter(i -> result[i] > photons + Math.sqrt(photons) && IntStream.range(0, 9)
                .allMatch(k -> result[i + (k / 3 - 1) * SIDE + k % 3 - 1] <= result[i])).count();
        assertTrue(peaks <= 1e-6 * result.length, peaks + " peaks");
    }

    @ParameterizedTest
    @CsvSource({"96,40,1.3,5", "128,20,2,4", "80,60,0.7,12"})
    void aFlashStaysInItsFrame(int side, int frames, double sigma, double snr) {
        Specimens.Event flash = new Specimens(frames, (noisy, size) -> new NoisyScene("",
                new long[] {side, side, 1, frames}, null, noisy).denoised()).flashes(side, frames, 3, sigma, snr);
        assertTrue(flash.peak() >= 0.8 && flash.peak() <= 1.1 && Math.abs(flash.early()) <= 0.05, flash.toString());
    }

    /** Of one of the squares of 8 pixels. */
    private static double flicker(double[] movie, int region) {
        int corner = region / 8 * 8 * SIDE + region % 8 * 8;
        return Scenes.deviation(IntStream.range(0, movie.length / PLANE).mapToDouble(frame -> IntStream.range(0, 64)
                .mapToDouble(i -> movie[frame * PLANE + corner + i / 8 * SIDE + i % 8]).sum()).toArray());
    }

    @Test
    void aStillSceneGainsFromFarFrames() {
        NoisyScene few = still(16);
        NoisyScene many = still(120);
        assertTrue(error(many, many.denoised(), i -> true) < 0.8 * error(few, few.denoised(), i -> true));
    }

    @Test
    void stillTextureOfSinglePixelsIsToldFromNoise() {
        double[] texture = new Random(1).doubles(PLANE, 20, 60).toArray();
        NoisyScene scene = counted(20, i -> texture[i % PLANE]);
        assertTrue(scene.gain(scene.denoised(), Scenes.meanSquare(scene.clean(), scene.noisy())) > 6);
    }

    @ParameterizedTest
    @CsvSource({"NaN,30,31", "0,30,31", "NaN,20,45"})
    void blankFramesStayAndHarmNoOthers(double filler, int first, int end) {
        NoisyScene scene = counted(70, i -> 50 + 100 * NUCLEI[i % PLANE]);
        double[] gaps = scene.noisy().clone();
        Arrays.fill(gaps, first * PLANE, end * PLANE, filler);
        double[] result = new NoisyScene("", scene.size(), null, gaps).denoised();
        IntStream.range(first * PLANE, end * PLANE).forEach(i -> assertEquals(filler, result[i]));
        IntPredicate beside = i -> i / PLANE == first - 1 || i / PLANE == end;
        assertTrue(error(scene, result, beside) < 1.5 * error(scene, scene.denoised(), beside));
    }

    @Test
    void aSwitchOfTheLightReachesNoOtherFrame() {
        NoisyScene scene = counted(80, i -> (i / PLANE < 40 ? 1 : 20) * (1 + 8 * NUCLEI[i % PLANE]));
        double[] result = scene.denoised();
        for (int frame = 0; frame < 80; frame++) {
            int own = frame;
            IntPredicate there = i -> i / PLANE == own;
            assertTrue(error(scene, result, there) < 0.5 * error(scene, scene.noisy(), there), "frame " + frame);
        }
    }

    @Test
    void timeMayLieAlongAnyAxis() {
        NoisyScene scene = still(40);
        NoiseEstimate found = GpfDenoiser.estimate(ArrayImgs.doubles(scene.noisy(), SIDE, SIDE, 40),
                DenoiseSettings.defaults(), Monitor.NONE);
        double[] result = new double[PLANE * 40];
        GpfDenoiser.denoise(ArrayImgs.doubles(scene.noisy(), SIDE, SIDE, 40), ArrayImgs.doubles(result, SIDE, SIDE, 40),
                DenoiseSettings.defaults().withTimeAxis(2).withEstimate(found));
        assertArrayEquals(scene.denoised(), result);
        Scenes.assertRefused("time axis", () -> DenoiseSettings.defaults().withTimeAxis(1));
    }

    @ParameterizedTest
    @CsvSource({"3,0", "30,0", "3,2", "30,1", "300,1"})
    void theGainFromTheFramesIsEstimatedWithoutTheTruth(double photons, int jitter) {
        int[] shifts = new Random(1).ints(2 * 48, 0, 2 * jitter + 1).toArray();
        NoisyScene scene = counted(48, i -> photons * (0.2 + NUCLEI[(i + shifts[i / PLANE * 2]) % SIDE
                + (i / SIDE + shifts[i / PLANE * 2 + 1]) % SIDE * SIDE]));
        double[] result = new double[PLANE * 48];
        double[] alone = new double[PLANE * 48];
        RunSummary mixed = GpfDenoiser.prepare(ArrayImgs.doubles(scene.noisy(), scene.size()),
                DenoiseSettings.defaults().withAcross(3)).fill(ArrayImgs.doubles(result, scene.size()));
        assertTrue(GpfDenoiser.prepare(ArrayImgs.doubles(scene.noisy(), scene.size()), DenoiseSettings.defaults())
                .fill(ArrayImgs.doubles(alone, scene.size())).gainFromFrames().isEmpty());
        assertEquals(1 - error(scene, result, i -> true) / error(scene, alone, i -> true),
                mixed.gainFromFrames().orElse(0), 0.25);
    }
}
