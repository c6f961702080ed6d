package gpf.algorithm.tile;

import static gpf.algorithm.tile.SpatialKernel.Shape.GAUSSIAN;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.BilateralGpf;
import gpf.GpfSettings;
import gpf.Scenes;
import gpf.Tiling;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TileGridTest {
    private static TileGrid grid(long side, double sigma, double maxBytes) {
        SpatialKernel kernel = new SpatialKernel(GAUSSIAN, sigma, side, Edge.IGNORE);
        return new TileGrid(new long[] {side, side, side}, Footprint.ofFilter(new SpatialKernel[] {kernel, kernel,
                kernel}), maxBytes);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2, 3, 5})
    void aThreadNeedsAtMost128MegabytesWhateverTheVolume(double sigma) {
        for (long side : new long[] {100, 1000, 100000}) {
            assertTrue(grid(side, sigma, 1e10).bytes() <= 128e6);
            assertTrue(grid(side, sigma, 20e6).bytes() <= 20e6);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,0.001", "3,0.05", "5,0.1", "5,5"})
    void theEstimateCoversWhatARunAllocates(double sigma, double sigmaRange) {
        long[] size = {240, 240, 120};
        Img<DoubleType> input = ArrayImgs.doubles(Scenes.of(1, size, new Random(1)), size);
        GpfSettings settings = GpfSettings.of(new double[] {sigma, sigma, sigma}, sigmaRange);
        long[] peak = {0};
        Img<FloatType> output = ArrayImgs.floats(size);
        long before = used();
        Parallelization.runSingleThreaded(() -> BilateralGpf.filter(input, output, settings,
                fraction -> peak[0] = fraction == 1 ? used() - before : 0));
        System.out.println("Working memory at sigma " + sigma + ": " + peak[0] / 1000000 + " MB");
        assertTrue(peak[0] <= Tiling.ofFilter(input, settings).bytesPerThread(), peak[0] + " bytes");
    }

    private static long used() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    @ParameterizedTest
    @CsvSource({"500,480,100,2", "2048,2048,530,1", "513,700,1,2", "3000,3000,1,30"})
    void tilesArePowersOfTwoAndASmallImageHasSeveral(long width, long height, long depth, double sigma) {
        long[] size = {width, height, depth};
        TileGrid grid = new TileGrid(size, Footprint.ofFilter(SpatialKernel.of(GAUSSIAN,
                new double[] {sigma, sigma, sigma}, size, Edge.IGNORE)), 1e9);
        double tiles = 1;
        for (int d = 0; d < 3; d++) {
            assertTrue(grid.extent(d) == size[d] || Integer.bitCount(grid.extent(d)) == 1);
            tiles *= Math.ceil((double) size[d] / grid.extent(d));
        }
        assertTrue(tiles >= 8);
    }
}
