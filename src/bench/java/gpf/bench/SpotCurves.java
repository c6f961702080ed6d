package gpf.bench;

import gpf.NoisyScene;
import gpf.Specimens;
import ij.gui.Plot;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;

/** What sparse spots keep of their height and sum, against their SNR, under the denoiser and under Gaussian blurs. */
final class SpotCurves {
    private static final double[] SNRS = {1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 10, 15, 20};
    /** No constant was chosen on this seed. */
    private static final long SEED = 5000;
    private static final double SIGMA = 1.3;
    /** The second leaves as little noise between the spots as the denoiser does. */
    private static final double[] BLURS = {1.3, 4};

    private SpotCurves() {
    }

    static void plot(Path file) throws IOException {
        List<List<Specimens.Spots>> curves = List.of(curve(Specimens::denoise),
                curve((noisy, size) -> NoisyScene.blurred(noisy, size, BLURS[0], BLURS[0])),
                curve((noisy, size) -> NoisyScene.blurred(noisy, size, BLURS[1], BLURS[1])));
        System.out.println("SNR, then height, sum and noise left: of the denoiser, and of the two blurs");
        for (int i = 0; i < SNRS.length; i++) {
            System.out.printf(Locale.ROOT, "%4.1f", SNRS[i]);
            for (List<Specimens.Spots> curve : curves) {
                System.out.printf(Locale.ROOT, "   %.2f %.2f %.2f", curve.get(i).height(), curve.get(i).sum(),
                        curve.get(i).noiseLeft());
            }
            System.out.println();
        }
        ImageProcessor heights = panel(curves, "share of the height that is kept", Specimens.Spots::height);
        ImageProcessor both = new ColorProcessor(2 * heights.getWidth(), heights.getHeight());
        both.insert(heights, 0, 0);
        both.insert(panel(curves, "share of the sum that is kept", Specimens.Spots::sum), heights.getWidth(), 0);
        ImageIO.write(both.getBufferedImage(), "png", file.toFile());
    }

    /** What cells 11 pixels wide keep within a tight outline, and within one that is 3 pixels further out. */
    static void cells() {
        System.out.println("photons of the cell and the background; then tight and wider: denoised, and blurred by 2");
        for (double[] photons : new double[][] {{2, 1}, {10, 5}, {100, 50}}) {
            System.out.printf(Locale.ROOT, "%3.0f %2.0f", photons[0], photons[1]);
            for (int k = 0; k < 4; k++) {
                System.out.printf(Locale.ROOT, "   %.2f", new Specimens(SEED, k < 2 ? Specimens::denoise
                        : (noisy, size) -> NoisyScene.blurred(noisy, size, 2, 2))
                        .cells(5, photons[1], photons[0], k % 2 * 3));
            }
            System.out.println();
        }
    }

    private static List<Specimens.Spots> curve(BiFunction<double[], long[], double[]> method) {
        return Arrays.stream(SNRS).mapToObj(snr -> new Specimens(SEED, method).spots(1200, 1, 15, SIGMA, snr)).toList();
    }

    private static ImageProcessor panel(List<List<Specimens.Spots>> curves, String label,
            ToDoubleFunction<Specimens.Spots> figure) {
        Plot plot = new Plot("", "SNR: the spot's height over the background's noise", label);
        plot.setFrameSize(400, 300);
        plot.setLineWidth(2);
        String[] colours = {"#0072b2", "#d55e00", "gray"};
        for (int i = 0; i < curves.size(); i++) {
            plot.setColor(colours[i]);
            plot.add("line", SNRS, curves.get(i).stream().mapToDouble(figure).toArray());
        }
        plot.setLimits(0, 20, 0, 1.4);
        plot.setColor("black");
        plot.setLineWidth(1);
        plot.addLegend("GPF Denoise\nGaussian blur, sigma " + BLURS[0] + "\nGaussian blur, sigma " + BLURS[1],
                "Top-Right");
        return plot.getProcessor().convertToRGB();
    }
}
