package gpf;

import ij.IJ;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The user guide's table of other programs' parameters. Fiji's old filter and MATLAB are modelled from their
 * definitions, scikit-image is run, and the benchmark's {@code conversions} suite runs OpenCV and ITK.
 */
class ConversionsIT {
    private static final int SIDE = Conversions.SIDE;

    /** A bilateral filter with a square window and replicated edges. */
    private static double[] model(int radius, DoubleUnaryOperator spatial, DoubleUnaryOperator range) {
        double[] values = Conversions.IMAGE;
        return IntStream.range(0, values.length).mapToDouble(at -> {
            double total = 0;
            double weights = 0;
            for (int dy = -radius; dy <= radius; dy++) {
                for (int dx = -radius; dx <= radius; dx++) {
                    double other = values[Math.max(0, Math.min(SIDE - 1, at / SIDE + dy)) * SIDE
                            + Math.max(0, Math.min(SIDE - 1, at % SIDE + dx))];
                    double weight = spatial.applyAsDouble(dx) * spatial.applyAsDouble(dy)
                            * range.applyAsDouble(other - values[at]);
                    total += weight * other;
                    weights += weight;
                }
            }
            return total / weights;
        }).toArray();
    }

    @Test
    void fijisOldFilter() {
        IntFunction<DoubleUnaryOperator> kernel =
                radius -> x -> Math.abs(x) > radius ? 0 : Math.exp(-0.5 * Math.pow(x / (2 * (radius + 1)) / 0.2, 2));
        Conversions.assertBestMatch("Fiji", model(5, kernel.apply(5), kernel.apply(50)), 0.4 * 6, 0.4 * 51,
                Border.REPLICATE, 0.05);
    }

    @Test
    void matlab() {
        double degreeOfSmoothing = 400;
        Conversions.assertBestMatch("MATLAB",
                model(4, x -> Math.exp(-x * x / 8), d -> Math.exp(-d * d / (2 * degreeOfSmoothing))),
                2, Math.sqrt(degreeOfSmoothing), Border.REPLICATE, 0.05);
    }

    @NeedsTool
    @Test
    void scikitImage(@TempDir Path folder) {
        Programs.require(Programs.PYTHON, "-c", "import skimage, tifffile");
        String file = folder.resolve("a.tif").toString();
        IJ.saveAsTiff(Images.of(8, new long[] {SIDE, SIDE, 1, 1}, Conversions.IMAGE), file);
        // Version 0.19 builds its spatial table one entry too wide, which shears it; the sigmas mean the same.
        Programs.run(Programs.PYTHON, "-c", """
                import sys, numpy, tifffile
                from skimage.restoration import denoise_bilateral, _denoise
                def centred(size, sigma, dtype):
                    line = numpy.exp(-(numpy.arange(size) - size // 2) ** 2 / (2 * sigma ** 2))
                    return numpy.outer(line, line).astype(dtype).ravel()
                _denoise._compute_spatial_lut = centred
                image = tifffile.imread(sys.argv[1])
                result = denoise_bilateral(image, sigma_color=0.08, sigma_spatial=2, mode='edge', bins=10**6)
                tifffile.imwrite(sys.argv[1], (255 * result).astype('f4'))
                """, file).expect(0);
        Conversions.assertBestMatch("scikit-image", Images.all(IJ.openImage(file)), 2, 0.08 * 255, Border.REPLICATE,
                0.05);
    }
}
