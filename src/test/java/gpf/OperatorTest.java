package gpf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.algorithm.tile.Rasters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parts from a prepared operator against a run on the whole image, and what it finds. */
class OperatorTest {
    private static final long[] SIZE = {600, 150, 4};
    private static final long[] CORNER = {-5, 11, 3};

    private static RandomAccessibleInterval<DoubleType> image(int seed) {
        return Views.translate(ArrayImgs.doubles(NoisyScene.of(seed, SIZE).noisy(), SIZE), CORNER);
    }

    private static Interval anyPart(Random random) {
        long[] min = IntStream.range(0, 3).mapToLong(d -> random.nextLong(SIZE[d])).toArray();
        long[] size = IntStream.range(0, 3).mapToLong(d -> 1 + random.nextLong(SIZE[d] - min[d])).toArray();
        return Intervals.translate(FinalInterval.createMinSize(min, size), CORNER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "guided", "published", "denoiser"})
    void anyPartFromAnyThreadHasTheBitsOfAWholeRun(String kind) {
        RandomAccessibleInterval<DoubleType> input = image(1);
        RandomAccessibleInterval<DoubleType> guide = kind.equals("guided") ? image(2) : null;
        GpfSettings plain = GpfSettings.of(new double[] {4, 4, 1}, Scenes.deviation(Scenes.flatten(input)));
        GpfSettings settings = kind.equals("published") ? plain.withDegree(30) : plain;
        // The denoiser's whole numbers are dithered, which must not depend on the part either.
        RandomAccessibleInterval<IntType> dithered = Rasters.create(input, new IntType());
        RandomAccessibleInterval<DoubleType> exact = Rasters.create(input, new DoubleType());
        boolean denoises = kind.equals("denoiser");
        if (denoises) {
            GpfDenoiser.denoise(input, dithered, DenoiseSettings.defaults());
        } else if (guide == null) {
            BilateralGpf.filter(input, exact, settings);
        } else {
            BilateralGpf.filterGuided(input, guide, exact, settings, Monitor.NONE);
        }
        Operator operator = denoises ? GpfDenoiser.prepare(input, DenoiseSettings.defaults())
                : BilateralGpf.prepare(input, guide, settings);
        assertTrue(Intervals.numElements(operator.tileSize()) < Intervals.numElements(SIZE));
        IntStream.range(0, 8).parallel().forEach(seed -> {
            Interval part = anyPart(new Random(1000L * seed));
            RandomAccessibleInterval<? extends RealType<?>> whole = denoises ? dithered : exact;
            RandomAccessibleInterval<? extends RealType<?>> output = denoises ? Rasters.create(part, new IntType())
                    : Rasters.create(part, new DoubleType());
            operator.fill(output);
            assertArrayEquals(Scenes.flatten(Views.interval(whole, part)), Scenes.flatten(output));
        });
    }

    @Test
    void itMeasuresOnceAndThenReadsOnlyATileAndItsHalo() {
        AtomicLong reads = new AtomicLong();
        RandomAccessibleInterval<DoubleType> counted = Converters.convert(image(1), (from, to) -> {
            reads.incrementAndGet();
            to.set(from);
        }, new DoubleType());
        Operator operator = BilateralGpf.prepare(counted, GpfSettings.of(new double[] {1, 1, 0}, 50).withDegree(20));
        assertTrue(reads.getAndSet(0) >= Intervals.numElements(SIZE));
        operator.fill(Views.translate(ArrayImgs.floats(1, 1, 1), CORNER));
        assertArrayEquals(new long[] {3, 3, 0}, operator.halo());
        long[] tile = operator.tileSize();
        // Every sixteenth row is read again, to see how much has changed.
        assertEquals((tile[0] + 3) * (tile[1] + 3) + tile[0] * tile[1] / 16, reads.get(), 8);
        Scenes.assertRefused("within", () -> operator.fill(ArrayImgs.floats(1, 1, 1)));
        Scenes.assertRefused("pixels", () -> GpfDenoiser.prepare(
                Views.interval(image(1), FinalInterval.createMinSize(CORNER, new long[3])),
                DenoiseSettings.defaults()));
    }

    private static RandomAccessibleInterval<DoubleType> oneSpot() {
        double[] light = IntStream.range(0, 300 * 200).mapToDouble(i -> Specimens.BACKGROUND + 6 * Specimens.NOISE
                * Math.exp(-(Math.pow(i % 300 - 250, 2) + Math.pow(i / 300 - 41, 2)) / 3.4)).toArray();
        return Views.translate(ArrayImgs.doubles(new Specimens(1).camera(light), 300, 200), 1000, -7);
    }

    private static RunSummary denoise(RandomAccessibleInterval<DoubleType> input, double strength) {
        return GpfDenoiser.prepare(input, DenoiseSettings.defaults().withStrength(strength))
                .fill(Rasters.create(input, new FloatType()));
    }

    @Test
    void aProgramGetsTheDenoisersVerdict() {
        RunSummary gentle = denoise(oneSpot(), 1);
        assertEquals(Verdict.Removed.NOISE, gentle.verdict().orElseThrow().removed());
        assertEquals(Set.of(), gentle.findings());
        RunSummary harsh = denoise(oneSpot(), 10);
        Verdict verdict = gentle.plus(harsh).verdict().orElseThrow();
        assertEquals(Verdict.Removed.STRUCTURE, verdict.removed());
        assertArrayEquals(new double[] {1250, 34}, Arrays.stream(verdict.clearestPlace()).asDoubleStream().toArray(),
                1);
        assertEquals(0.9, verdict.lostShare(), 0.1);
        assertEquals(Set.of(Finding.STRUCTURE_REMOVED), harsh.findings());
        RunSummary blank = denoise(ArrayImgs.doubles(90, 80), 1);
        assertEquals(Verdict.Removed.NOTHING, blank.verdict().orElseThrow().removed());
        assertEquals(Set.of(Finding.LEFT_UNCHANGED), blank.findings());
    }

    @Test
    void theFilterFindsWhatFijiIsTold() {
        RandomAccessibleInterval<DoubleType> input = oneSpot();
        BiFunction<GpfSettings, RandomAccessibleInterval<? extends RealType<?>>, Set<Finding>> found =
                (settings, output) -> BilateralGpf.filter(input, output, settings).findings();
        double[] sigmas = {2, 2};
        RandomAccessibleInterval<FloatType> floats = Rasters.create(input, new FloatType());
        assertEquals(Set.of(), found.apply(GpfSettings.of(sigmas, 3 * Specimens.NOISE), floats));
        assertEquals(Set.of(Finding.NEXT_TO_NOTHING_CHANGED), found.apply(GpfSettings.of(sigmas, 1e-3), floats));
        assertTrue(found.apply(GpfSettings.of(sigmas, 1).withDegree(2), floats).contains(Finding.SERIES_BROKE_DOWN));
        Img<DoubleType> faint = ArrayImgs.doubles(new Random(1).doubles(60 * 50, 7, 7.3).toArray(), 60, 50);
        assertEquals(Set.of(Finding.UNDONE_BY_ROUNDING),
                BilateralGpf.filter(faint, ArrayImgs.ints(60, 50), GpfSettings.of(sigmas, 1)).findings());
    }

    @Test
    void anOpLogsWhatItCannotReturn() {
        List<String> logged = new ArrayList<>();
        Logger logger = Logger.getLogger("gpf");
        Thread tester = Thread.currentThread();
        logger.setFilter(entry -> Thread.currentThread() == tester && !logged.add(entry.getMessage()));
        try {
            GpfOps.denoised(oneSpot(), 1.0);
            assertEquals(List.of(), logged);
            GpfOps.denoised(oneSpot(), 10.0);
            assertEquals(denoise(oneSpot(), 10).warnings(), logged);
            assertTrue(logged.get(0).startsWith("More than noise was removed in 1 place, at [12"), logged.get(0));
        } finally {
            logger.setFilter(null);
        }
    }

    @Test
    void theDenoisersOpCanKeepAnAxisApart() {
        RandomAccessibleInterval<DoubleType> input = image(5);
        RandomAccessibleInterval<DoubleType> apart = Rasters.create(input, new DoubleType());
        GpfDenoiser.denoise(input, apart, DenoiseSettings.defaults().withAcross());
        assertArrayEquals(Scenes.flatten(apart), Scenes.flatten(GpfOps.denoisedAcross(input, 1.0, new int[0])));
        assertFalse(Arrays.equals(Scenes.flatten(apart),
                Scenes.flatten(GpfOps.denoisedAcross(input, 1.0, new int[] {2}))));
    }
}
