package gpf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.algorithm.tile.Rasters;
import gpf.image.Cells;
import gpf.support.WorkerPool;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lazy view against a whole run: the same bits, and each tile computed about once in whatever order it is read. */
class LazyViewTest {
    private static final long[] SIZE = {300, 270, 40};
    private static final RandomAccessibleInterval<DoubleType> INPUT = Views.translate(
            ArrayImgs.doubles(Scenes.scaled(Scenes.of(1, SIZE, new Random(1)), 100, 0), SIZE), 4, -9, 2);

    private static double[] whole(Operator operator, Interval interval) {
        RandomAccessibleInterval<FloatType> result = Rasters.create(interval, new FloatType());
        operator.fill(result);
        return Scenes.flatten(result);
    }

    /** Copies block after block. */
    private static double[] read(RandomAccessibleInterval<FloatType> view, int threads, long... block) {
        RandomAccessibleInterval<FloatType> copy = Rasters.create(view, new FloatType());
        Cells blocks = new Cells(new FinalInterval(SIZE[0], SIZE[1], SIZE[2], 1), block[0], block[1], block[2], 1);
        WorkerPool.forEach(blocks.count(), threads, index -> Rasters.copy(Views.zeroMin(view),
                Views.interval(Views.zeroMin(copy), Intervals.hyperSlice(blocks.get(index), 3))));
        return Scenes.flatten(copy);
    }

    /** The result takes 13 MB. With 3, not even a layer of deep tiles fits. */
    @ParameterizedTest
    @CsvSource({"0,100e6", "0,3e6", "1,100e6", "1,3e6"})
    void everyOrderGivesTheSameBitsAndRepeatsLittle(double sigmaZ, double budget) {
        Operator operator = BilateralGpf.prepare(INPUT, GpfSettings.of(new double[] {1, 1, sigmaZ}, 20));
        double[] expected = whole(operator, INPUT);
        long tiles = operator.tiling.count(INPUT, operator.tileSize());
        for (long[] block : new long[][] {{300, 270, 1}, {32, 32, 32}, {100, 7, 40}, {300, 1, 40},
                operator.tileSize()}) {
            for (int threads = 1; threads <= 2; threads++) {
                AtomicLong computed = new AtomicLong();
                RandomAccessibleInterval<FloatType> view = new LazyView(operator,
                        summary -> computed.set(summary.tiles()), budget).image();
                assertArrayEquals(expected, read(view, threads, block));
                assertTrue(computed.get() <= 1.3 * tiles, computed + " of " + tiles + " in " + Arrays.toString(block));
            }
        }
    }

    @Test
    void nothingIsComputedBeforeItIsReadAndAGlanceCostsATile() {
        AtomicLong computed = new AtomicLong();
        RandomAccessibleInterval<FloatType> view = BilateralGpf.prepare(
                Views.interval(Views.extendPeriodic(INPUT), new FinalInterval(1L << 20, 1L << 20, 1L << 12)),
                GpfSettings.of(new double[] {1, 1, 0}, 20)).lazy(summary -> computed.set(summary.tiles()));
        assertEquals(0, computed.get());
        float far = view.getAt(300_000 + 54, 270_000 + 41, 4002).get();
        assertTrue(computed.get() <= 2, computed.toString());
        assertEquals(BilateralGpf.lazy(INPUT, GpfSettings.of(new double[] {1, 1, 0}, 20)).getAt(54, 41, 2).get(), far,
                0.4);
    }

    @Test
    void theDenoisersViewIsItsWholeRunInAnyNumberOfDimensions() {
        for (long[] size : new long[][] {{500}, {640, 560}, {70, 60, 3, 2, 2}}) {
            Img<DoubleType> input = ArrayImgs.doubles(Scenes.scaled(Scenes.of(1, size, new Random(2)), 100, 0), size);
            assertArrayEquals(whole(GpfDenoiser.prepare(input, DenoiseSettings.defaults()), input),
                    Scenes.flatten(GpfDenoiser.lazy(input, DenoiseSettings.defaults())));
        }
    }

    @Test
    void aFailureOfTheInputReachesTheReaderAndIsNotKept() {
        AtomicBoolean broken = new AtomicBoolean(true);
        GpfSettings settings = GpfSettings.of(new double[] {1, 1, 0}, 20);
        RandomAccessibleInterval<FloatType> view = BilateralGpf.lazy(Converters.convert(INPUT, (from, to) -> {
            if (broken.get()) {
                throw new IllegalStateException("the disk is gone");
            }
            to.set(from);
        }, new DoubleType()), settings);
        Scenes.assertRefused("the disk is gone", () -> Rasters.first(view));
        broken.set(false);
        assertArrayEquals(whole(BilateralGpf.prepare(INPUT, settings), INPUT), Scenes.flatten(view));
    }

    @Test
    void theFileKeepsTheLatestCellsWithinItsBound() {
        CellFile file = new CellFile(100, 3 * Float.BYTES * 100);
        for (int cell = 0; cell < 5; cell++) {
            float[] values = new float[100 - cell];
            values[90] = cell;
            file.put(cell, values);
        }
        assertEquals(List.of(2, 3, 4), IntStream.range(0, 5).filter(file::has).boxed().toList());
        assertEquals(3, file.read(3, 97)[90]);
    }
}
