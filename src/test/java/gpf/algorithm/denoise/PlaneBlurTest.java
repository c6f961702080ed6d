package gpf.algorithm.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import gpf.Engine;
import gpf.algorithm.simd.VectorSupport;
import gpf.algorithm.tile.Workspace;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The blur of a plane against naive sums. */
class PlaneBlurTest {
    private static int mirrored(int position, int length) {
        return position < 0 ? mirrored(-1 - position, length)
                : position >= length ? mirrored(2 * length - 1 - position, length) : position;
    }

    @ParameterizedTest
    @CsvSource({"40,30,0.7,1", "67,45,3.1,1", "33,90,8,1", "5,3,8,1", "1,50,2,1", "70,1,2,1", "1100,9,13.5,5",
        "48,64,5,2", "20,20,0,1"})
    void itMatchesNaiveSumsAlsoInPlace(int width, int height, double sigma, int step) {
        PlaneKernel kernel = new PlaneKernel(sigma, 2.6, step, new double[] {99, 7});
        float[] source = GuidedPassTest.floats(new Random(width).doubles(width * height).toArray());
        float[] expected = new float[source.length];
        for (int at = 0; at < source.length; at++) {
            for (int j = 1 - kernel.taps[1].length; j < kernel.taps[1].length; j++) {
                for (int i = 1 - kernel.taps[0].length; i < kernel.taps[0].length; i++) {
                    expected[at] += kernel.taps[1][Math.abs(j)] * kernel.taps[0][Math.abs(i)] * source[width
                            * mirrored(at / width + j * step, height) + mirrored(at % width + i * step, width)];
                }
            }
        }
        Engine.onBoth(() -> {
            PlaneBlur blur = new PlaneBlur(Workspace.borrow(), VectorSupport.loops(false));
            assertArrayEquals(expected, blur.run(source, width, height, kernel, new float[source.length]), 1e-5f);
            float[] copy = source.clone();
            assertArrayEquals(expected, blur.run(copy, width, height, kernel, copy), 1e-5f);
        });
    }
}
