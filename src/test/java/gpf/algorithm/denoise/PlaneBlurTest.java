package gpf.algorithm.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import gpf.Engine;
import gpf.algorithm.simd.VectorSupport;
import gpf.algorithm.tile.Workspace;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The blur of a plane against naive sums. */
class PlaneBlurTest {
    private static int mirrored(int position, int length) {
        return position < 0 ? mirrored(-1 - position, length)
                : position >= length ? mirrored(2 * length - 1 - position, length) : position;
    }

    private static double[] blurred(double[] source, int width, float[][] taps) {
        double[] sums = new double[source.length];
        for (int at = 0; at < source.length; at++) {
            for (int j = 1 - taps[1].length; j < taps[1].length; j++) {
                for (int i = 1 - taps[0].length; i < taps[0].length; i++) {
                    sums[at] += taps[1][Math.abs(j)] * taps[0][Math.abs(i)] * source[width
                            * mirrored(at / width + j, source.length / width) + mirrored(at % width + i, width)];
                }
            }
        }
        return sums;
    }

    private static double[] onCoarseGrid(double[] source, int width, int height, float[][] taps) {
        int columns = (width + 3) / 4;
        int rows = (height + 3) / 4;
        double[] cells = blurred(IntStream.range(0, columns * rows).mapToDouble(cell -> IntStream.range(0, 16)
                .mapToDouble(k -> source[mirrored(cell / columns * 4 + k / 4, height) * width
                + mirrored(cell % columns * 4 + k % 4, width)]).sum() / 16).toArray(), columns, taps);
        return IntStream.range(0, source.length).mapToDouble(at -> IntStream.range(0, cells.length).mapToDouble(cell ->
                tent(at % width, cell % columns, columns) * tent(at / width, cell / columns, rows) * cells[cell]).sum())
                .toArray();
    }

    private static double tent(int pixel, int cell, int cells) {
        return Math.max(0, 1 - Math.abs(Math.max(0, Math.min(cells - 1, (pixel - 1.5) / 4)) - cell));
    }

    private static void assertBlurs(double[] expected, double[] values, int width, PlaneKernel kernel, float within) {
        float[] source = GuidedPassTest.floats(values);
        int height = source.length / width;
        Engine.onBoth(() -> {
            PlaneBlur blur = new PlaneBlur(Workspace.borrow(), VectorSupport.loops(false));
            float[] result = blur.run(source, width, height, kernel, new float[source.length]);
            assertArrayEquals(GuidedPassTest.floats(expected), result, within);
            float[] copy = source.clone();
            assertArrayEquals(result, blur.run(copy, width, height, kernel, copy));
        });
    }

    @ParameterizedTest
    @CsvSource({"40,30,0.7,7", "67,45,3.1,7", "5,3,4.9,7", "1,50,2,7", "70,1,2,7", "1100,9,13.5,2", "20,20,0,7",
        "32,92,8,99", "33,90,6,99", "50,47,32,13", "19,18,16,5"})
    void itMatchesNaiveSumsAlsoInPlace(int width, int height, double sigma, double widestAlongY) {
        PlaneKernel kernel = new PlaneKernel(sigma, 2.6, new double[] {99, widestAlongY});
        double[] source = new Random(width).doubles(width * height).toArray();
        assertBlurs(Math.min(sigma, widestAlongY) < 5 ? blurred(source, width, kernel.taps)
                : onCoarseGrid(source, width, height, kernel.coarseTaps), source, width, kernel, 1e-5f);
    }

    @ParameterizedTest
    @ValueSource(doubles = {6, 8, 14, 32})
    void theCoarseGridBlursAnEdgeAsThePixelsWould(double sigma) {
        PlaneKernel kernel = new PlaneKernel(sigma, 2, new double[] {99, 99});
        double[] edge = IntStream.range(0, 70 * 61).mapToDouble(at -> 2 * (at % 70) + at / 70 > 90 ? 1 : 0).toArray();
        assertBlurs(blurred(edge, 70, kernel.taps), edge, 70, kernel, 0.04f);
    }
}
