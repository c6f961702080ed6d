package gpf.bench;

import gpf.Images;
import gpf.Scenes;
import gpf.StainedSection;
import gpf.support.PixelType;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** One weight for all channels: its speed and its parameters beside OpenCV's filter of RGB, and its picture. */
final class Colour {
    private Colour() {
    }

    /** In nanoseconds per pixel. */
    static void race(Path images) {
        System.out.println("| RGB | σ | ours | OpenCV | ratio |\n|---|---|---|---|---|");
        for (Sample sample : List.of(Sample.open(images.resolve("cells-3ch.tif")).inBytes().tiledTo(1024, 1024),
                new Sample("a simulated section", PixelType.UINT8, new long[] {1024, 1024},
                StainedSection.of(1024, 1).noisy()))) {
            for (int sigma : new int[] {1, 2, 3, 5}) {
                double[] times = Arrays.stream(Timing.medians(Stream.concat(Stream.of(Contenders.colours(sample, sigma,
                        30, 1)), OpenCv.bilateral(sample, true, sigma, 30, 1).stream()).toArray(Runnable[]::new)))
                        .map(seconds -> 1e9 * seconds / sample.channelPixels()).toArray();
                double peer = Math.min(times[1], times[2]);
                System.out.printf(Locale.ROOT, "| %s | %d | %.0f | %.0f | %.2f |%n", sample, sigma, times[0], peer,
                        peer / times[0]);
            }
        }
    }

    /** How far OpenCV's result lies from ours, by what its sigmaColor is divided. */
    static void conversion() {
        StainedSection section = StainedSection.of(256, 2);
        double[] theirs = OpenCv.bilateralResult(section.noisy(), section.side(), 2, 45);
        for (double divisor : new double[] {1, 1.25, 1.5, 1.75, 2}) {
            double[] ours = section.filtered("guide=channels border=mirror output_type=float sigma_range="
                    + 45 / divisor)
                    .stream().flatMapToDouble(Arrays::stream).toArray();
            System.out.printf(Locale.ROOT, "OpenCV in colour, sigmaColor / %.2f: %.4f sigma_range RMS%n", divisor,
                    Math.sqrt(Scenes.meanSquare(theirs, ours)) * divisor / 45);
        }
    }

    /** The noisy section, and its results by each colour, by the brightness and by all colours together. */
    static void picture(Path file) throws IOException {
        int side = 104;
        StainedSection section = StainedSection.of(side, 7);
        List<List<double[]>> panels = Stream.concat(Stream.of(section.noisy()), Stream.of("none", "luminance",
                "channels").map(guide -> section.filtered("sigma_xy=3 sigma_range=30 guide=" + guide))).toList();
        ColorProcessor all = new ColorProcessor(4 * (2 * side + 8) - 8, 2 * side);
        all.set(0xffffff);
        IntStream.range(0, panels.size()).forEach(i -> {
            ImageProcessor panel = Images.of(24, new long[] {side, side, 1, 1}, panels.get(i).toArray(double[][]::new))
                    .getProcessor();
            all.insert(panel.resize(2 * side), i * (2 * side + 8), 0);
            System.out.printf(Locale.ROOT, "RMS error %.1f%n", Math.sqrt(section.meanSquare(panels.get(i))));
        });
        ImageIO.write(all.getBufferedImage(), "png", file.toFile());
    }
}
