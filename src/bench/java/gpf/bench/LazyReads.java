package gpf.bench;

import gpf.BilateralGpf;
import gpf.DenoiseSettings;
import gpf.GpfDenoiser;
import gpf.GpfSettings;
import gpf.Operator;
import gpf.algorithm.tile.Rasters;
import gpf.support.Heap;
import gpf.support.WorkerPool;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.blocks.PrimitiveBlocks;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;

/** What it costs to read all of a lazy view, over a whole run whose result is then read in the same way. */
final class LazyReads {
    private LazyReads() {
    }

    static void run(Path images) {
        Sample nuclei = Sample.open(images.resolve("nuclei-3d.tif"));
        System.out.println("| heap " + Heap.megabytes(Heap.limit()) + " | ns a pixel in a whole run | cell by cell | "
                + "plane by plane | in blocks of 32³ | the same on all threads | in blocks of 128³ "
                + "|\n|---|---|---|---|---|---|---|");
        RandomAccessibleInterval<? extends RealType<?>> large = image(nuclei.tiledTo(768, 768, 64));
        for (double[] sigmas : new double[][] {{1, 1, 0}, {2, 2, 1}}) {
            row("the filter at σ " + Arrays.toString(sigmas), large, BilateralGpf.prepare(large, GpfSettings.of(sigmas,
                    30)));
        }
        RandomAccessibleInterval<? extends RealType<?>> small = image(nuclei.tiledTo(512, 512, 48));
        row("the denoiser", small, GpfDenoiser.prepare(small, DenoiseSettings.defaults()));
    }

    private static RandomAccessibleInterval<? extends RealType<?>> image(Sample sample) {
        Img<UnsignedShortType> image = ArrayImgs.unsignedShorts(sample.size());
        Rasters.copy(ArrayImgs.doubles(sample.channels().get(0), sample.size()), image);
        return image;
    }

    private static void row(String name, Interval size, Operator operator) {
        Supplier<RandomAccessibleInterval<FloatType>> whole = () -> {
            Img<FloatType> result = ArrayImgs.floats(size.dimensionsAsLongArray());
            operator.fill(result);
            return result;
        };
        // Both warm up, for as long as the heap still grows.
        for (int turn = 0; turn < 2; turn++) {
            Timing.quickest(whole::get);
            Timing.quickest(() -> read(operator.lazy(), operator.tileSize(), false));
        }
        StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "| %s | %.0f |", name,
                1e9 * Timing.quickest(whole::get) / Intervals.numElements(size)));
        long[][] blocks = {operator.tileSize(), {size.dimension(0), size.dimension(1), 1}, {32, 32, 32}, {32, 32, 32},
            {128, 128, 128}};
        for (int i = 0; i < blocks.length; i++) {
            long[] block = blocks[i];
            boolean parallel = i == 3;
            double[] ratios = new double[5];
            Arrays.setAll(ratios, turn -> Timing.once(() -> read(operator.lazy(), block, parallel))
                    / Timing.once(() -> read(whole.get(), block, parallel)));
            line.append(String.format(Locale.ROOT, " %.2f |", Timing.median(Arrays.stream(ratios))));
        }
        System.out.println(line);
    }

    /** Copies block after block, as a writer does. */
    private static void read(RandomAccessibleInterval<FloatType> image, long[] block, boolean parallel) {
        CellGrid grid = new CellGrid(image.dimensionsAsLongArray(), Arrays.stream(block).mapToInt(n -> (int) n)
                .toArray());
        PrimitiveBlocks<FloatType> source = PrimitiveBlocks.of(image).threadSafe();
        ThreadLocal<float[]> target = ThreadLocal.withInitial(() -> new float[(int) Intervals.numElements(block)]);
        WorkerPool.forEach(Intervals.numElements(grid.getGridDimensions()), parallel ? Integer.MAX_VALUE : 1, index -> {
            long[] min = new long[block.length];
            int[] size = new int[block.length];
            grid.getCellDimensions(index, min, size);
            source.copy(min, target.get(), size);
        });
    }
}
