package gpf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.img.ImgFactory;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.img.planar.PlanarImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.NativeType;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.Unsigned12BitType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Op on the many forms that an ImgLib2 image can take. */
class BilateralGpfTest {
    private static final long[] SIZE = {70, 50, 9};
    private static final GpfSettings SETTINGS = GpfSettings.of(new double[] {3, 2, 1}, 12);
    private static final double[] VALUES = Arrays.stream(Scenes.of(2, SIZE, new Random(1)))
            .map(value -> Math.rint(120 * value)).toArray();
    private static final double[] EXPECTED = Scenes.filter(VALUES, SIZE, SETTINGS);

    private static <T extends RandomAccessibleInterval<? extends RealType<?>>> T filled(T image) {
        int at = 0;
        for (RealType<?> pixel : Views.flatIterable((RandomAccessibleInterval<? extends RealType<?>>) image)) {
            pixel.setReal(VALUES[at++]);
        }
        return image;
    }

    private static <T extends RealType<T> & NativeType<T>> void checkType(T type) {
        double[] rounded = Arrays.stream(EXPECTED).map(value -> type instanceof IntegerType ? Math.rint(value)
                : type instanceof FloatType ? (float) value : value).toArray();
        for (ImgFactory<T> factory : List.of(new ArrayImgFactory<>(type), new PlanarImgFactory<>(type),
                new CellImgFactory<>(type, 16, 7, 2))) {
            Img<T> output = factory.create(SIZE);
            BilateralGpf.filter(filled(factory.create(SIZE)), output, SETTINGS);
            assertArrayEquals(rounded, Scenes.flatten(output), type.getClass() + " " + factory.getClass());
        }
    }

    @Test
    void everyTypeAndContainerGivesTheSameResult() {
        assertEquals(0, Scenes.worstError(VALUES, null, SIZE, SETTINGS, EXPECTED, 1e8), 0.12);
        checkType(new UnsignedByteType());
        checkType(new ByteType());
        checkType(new UnsignedShortType());
        checkType(new ShortType());
        checkType(new UnsignedIntType());
        checkType(new IntType());
        checkType(new LongType());
        checkType(new Unsigned12BitType());
        checkType(new FloatType());
        checkType(new DoubleType());
    }

    @Test
    void unsignedValuesAboveTheSignBitAreRead() {
        Img<DoubleType> output = ArrayImgs.doubles(2);
        GpfSettings settings = GpfSettings.of(new double[] {1}, 1);
        BilateralGpf.filter(ArrayImgs.unsignedInts(new int[] {-1, 0}, 2), output, settings);
        assertArrayEquals(new double[] {4294967295.0, 0}, Scenes.flatten(output));
        BilateralGpf.filter(ArrayImgs.shorts(new short[] {-300, 0}, 2), output, settings);
        assertArrayEquals(new double[] {-300, 0}, Scenes.flatten(output));
    }

    @Test
    void aNarrowerOutputSaturates() {
        Img<DoubleType> input = ArrayImgs.doubles(new double[] {-500, 900, Double.NaN, 99.6}, 4);
        Img<UnsignedByteType> bytes = ArrayImgs.unsignedBytes(4);
        Img<BitType> bits = ArrayImgs.bits(4);
        BilateralGpf.filter(input, bytes, GpfSettings.of(new double[] {1}, 1));
        BilateralGpf.filter(input, bits, GpfSettings.of(new double[] {1}, 1));
        assertArrayEquals(new double[] {0, 255, 0, 100}, Scenes.flatten(bytes));
        assertArrayEquals(new double[] {0, 1, 0, 1}, Scenes.flatten(bits));
    }

    @Test
    void viewsWithOtherMinimaGiveTheSameResult() {
        RandomAccessibleInterval<FloatType> slice = Views.hyperSlice(PlanarImgs.floats(90, 60, 3, 9), 2, 1);
        RandomAccessibleInterval<FloatType> input = filled(Views.translate(
                Views.interval(slice, Intervals.createMinSize(5, 3, 0, 70, 50, 9)), -105, 7, -4));
        Img<DoubleType> output = ArrayImgs.doubles(SIZE);
        BilateralGpf.filter(input, Views.translate(output, -100, 10, -4), SETTINGS);
        assertArrayEquals(EXPECTED, Scenes.flatten(output));
    }

    @ParameterizedTest
    @EnumSource(Border.class)
    void aSubIntervalSeesItsNeighboursAndNothingElseIsWritten(Border border) {
        GpfSettings settings = SETTINGS.withBorder(border);
        double[] exact = new Reference(VALUES, null, SIZE, settings).all();
        for (Interval part : List.of(Intervals.createMinSize(20, 1, 4, 30, 20, 1),
                Intervals.createMinSize(69, 0, 0, 1, 50, 9))) {
            Img<DoubleType> output = ArrayImgs.doubles(SIZE);
            BilateralGpf.filter(ArrayImgs.doubles(VALUES, SIZE), Views.interval(output, part), settings);
            double[] inside = Scenes.flatten(Views.interval(output, part));
            assertArrayEquals(Scenes.flatten(Views.interval(ArrayImgs.doubles(exact, SIZE), part)), inside, 0.12);
            assertEquals(Arrays.stream(inside).sum(), Arrays.stream(Scenes.flatten(output)).sum(), 1e-6);
        }
    }

    @Test
    void anOutputThatSharesTheInputsPixelsWorks() {
        long[] size = {1100, 600};
        double[] values = Scenes.of(0, size, new Random(2));
        GpfSettings settings = GpfSettings.of(new double[] {2, 2}, 0.3);
        double[] expected = Scenes.filter(values, size, settings);
        double[] shared = values.clone();
        BilateralGpf.filter(ArrayImgs.doubles(shared, size), ArrayImgs.doubles(shared, size), settings);
        assertArrayEquals(expected, shared);
        shared = values.clone();
        Img<DoubleType> image = ArrayImgs.doubles(shared, size);
        RandomAccessibleInterval<DoubleType> converted =
                Converters.convert((RandomAccessibleInterval<DoubleType>) image,
                (in, out) -> out.set(in), new DoubleType());
        BilateralGpf.filter(converted, image, settings);
        assertArrayEquals(expected, shared);
    }

    @Test
    void largeViewsOfHiddenStorageWorkInPlaceOrAreRefused() {
        long[] size = {2100, 2100};
        double[] values = Scenes.of(0, size, new Random(2));
        GpfSettings settings = GpfSettings.of(new double[] {0.5, 0.5}, 0.3);
        double[] expected = Scenes.filter(values, size, settings);
        Img<DoubleType> image = ArrayImgs.doubles(values, size);
        RandomAccessibleInterval<DoubleType> hidden = Views.zeroMin(Views.subsample(image, 1));
        BilateralGpf.filter(hidden, image, settings);
        assertArrayEquals(expected, values);
        assertThrows(IllegalArgumentException.class,
                () -> BilateralGpf.filter(Views.zeroMin(Views.invertAxis(hidden, 1)), image, settings));
    }

    @Test
    void aPartOfAnImageOfMoreThan2To31Pixels() {
        Img<DoubleType> pattern = ArrayImgs.doubles(VALUES, SIZE);
        Interval corner = Intervals.createMinSize(70L << 26, 50 * 900, 9 * 100, 70, 50, 9);
        Img<DoubleType> output = ArrayImgs.doubles(SIZE);
        BilateralGpf.filter(Views.interval(Views.extendPeriodic(pattern), new FinalInterval(1L << 33, 100000, 1000)),
                Views.translate(output, corner.minAsLongArray()), SETTINGS);
        Interval middle = Intervals.createMinMax(9, 6, 3, 60, 43, 5);
        assertArrayEquals(Scenes.flatten(Views.interval(ArrayImgs.doubles(EXPECTED, SIZE), middle)),
                Scenes.flatten(Views.interval(output, middle)), 0.12);
    }

    @Test
    void progressRisesToOneAndCancellingStops() {
        long[] size = {600, 600, 4};
        Img<DoubleType> input = ArrayImgs.doubles(Scenes.of(1, size, new Random(1)), size);
        GpfSettings settings = GpfSettings.of(new double[] {5, 5, 0}, 0.2);
        List<Double> seen = new ArrayList<>();
        RunSummary summary = BilateralGpf.filter(input, ArrayImgs.doubles(size), settings, seen::add);
        assertEquals(seen.stream().sorted().toList(), seen);
        assertEquals(1, seen.get(seen.size() - 1));
        assertEquals(summary.tiles(), seen.size());
        assertTrue(summary.directShare() < 0.01 && summary.bands() >= summary.tiles() && summary.minDegree() > 2
                && summary.maxDegree() < summary.blurs() && summary.warnings().isEmpty(), summary.toString());
        seen.clear();
        assertThrows(CancellationException.class, () -> BilateralGpf.filter(input, ArrayImgs.doubles(size), settings,
                cancellingOnceSeen(seen)));
        assertTrue(seen.size() < summary.tiles());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theThreadsAreThoseOfParallelization(int threads) {
        long[] size = {300, 300, 60};
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        Parallelization.runWithNumThreads(threads,
                () -> BilateralGpf.filter(ArrayImgs.doubles(Scenes.of(0, size, new Random(1)), size),
                ArrayImgs.floats(size), GpfSettings.of(new double[] {3, 3, 0}, 0.2),
                fraction -> seen.add(Thread.currentThread())));
        assertEquals(threads, seen.size());
    }

    @Test
    void badArgumentsAreNamed() {
        Img<DoubleType> image = ArrayImgs.doubles(SIZE);
        Scenes.assertRefused("one sigma per axis",
                () -> BilateralGpf.filter(image, image, GpfSettings.of(new double[] {1}, 1)));
        Scenes.assertRefused("within the input",
                () -> BilateralGpf.filter(image, Views.translate(image, 1, 0, 0), SETTINGS));
        Scenes.assertRefused("guide", () -> BilateralGpf.filterGuided(image, ArrayImgs.doubles(70, 50), image, SETTINGS,
                Monitor.NONE));
        Scenes.assertRefused("sigma_range", () -> GpfSettings.of(new double[] {1}, Double.NaN));
        Scenes.assertRefused("axis 1", () -> GpfSettings.of(new double[] {1, -1}, 1));
        Scenes.assertRefused("tolerance", () -> SETTINGS.withTolerance(0));
        Scenes.assertRefused("degree", () -> SETTINGS.withDegree(-1));
        Scenes.assertRefused("1000", () -> GpfSettings.of(new double[] {2000}, 1).withBorder(Border.MIRROR));
    }

    @Test
    void theOpsAreDeclaredAndRun() throws IOException {
        String yaml = Files.readString(Path.of("target/classes/ops.yaml"));
        assertEquals(6, yaml.split("names: \\[filter.bilateralGPF]").length - 1);
        assertEquals(6, yaml.split("nullable: true").length - 1);
        assertFalse(yaml.contains("(nullable)"));
        assertTrue(yaml.contains("CONTAINER") && yaml.contains("OUTPUT"), yaml);
        RandomAccessibleInterval<DoubleType> input = Views.translate(ArrayImgs.doubles(VALUES, SIZE), 1, 2, 3);
        RandomAccessibleInterval<DoubleType> result = GpfOps.apply(input, SETTINGS.sigmas(), 12.0, null);
        assertTrue(Intervals.equals(input, result));
        assertArrayEquals(EXPECTED, Scenes.flatten(result));
        assertArrayEquals(Scenes.flatten(GpfOps.apply(input, new double[] {2, 2, 2}, 12.0, null)),
                Scenes.flatten(GpfOps.applyEvenly(input, 2.0, 12.0, null)));
        assertArrayEquals(Scenes.filter(VALUES, SIZE, SETTINGS.withKernel(Kernel.BOX)),
                Scenes.flatten(GpfOps.applyWithKernel(input, SETTINGS.sigmas(), 12.0, 0.01, Kernel.BOX)));
    }

    private static Monitor cancellingOnceSeen(List<Double> seen) {
        return new Monitor() {
            @Override
            public void progress(double fraction) {
                seen.add(fraction);
            }

            @Override
            public boolean isCancelled() {
                return !seen.isEmpty();
            }
        };
    }
}
