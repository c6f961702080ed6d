package gpf.bench;

import gpf.Images;
import gpf.NoisyScene;
import gpf.Scenes;
import ij.IJ;
import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** How well the denoiser does with its defaults: on pairs of noisy and clean files, and on simulated scenes. */
final class Quality {
    /** Scenes from here on played no part in choosing the denoiser's constants. */
    private static final int FIRST_SEED = 4000;
    /** The images of the FMD test set whose crops did. */
    private static final String TUNED_ON =
            "(Confocal_(BPAE_G|FISH|MICE)|TwoPhoton_(BPAE_B|MICE)|WideField_BPAE_[BG])_1.*";

    private Quality() {
    }

    /**
     * The folder has NAME-noisy.tif and NAME-clean.tif, and scores.csv with each peak, the peers' PSNR and, if it is
     * known, the variance of the clean file's own noise.
     */
    static void pairs(Path folder) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("scores.csv"));
        List<String> header = List.of(lines.get(0).split(","));
        System.out.println("| pair | raw | Gaussian | ours | gain | mean, % |\n|---|---|---|---|---|---|");
        double sum = 0;
        double gains = 0;
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            NoisyScene scene = open(folder.resolve(cells[0] + "-noisy.tif"), folder.resolve(cells[0] + "-clean.tif"));
            double[] result = scene.denoised();
            int reference = header.indexOf("reference_variance");
            double psnr = 10 * Math.log10(Math.pow(Double.parseDouble(cells[header.indexOf("peak")]), 2)
                    / (Scenes.meanSquare(scene.clean(), result)
                    - (reference < 0 ? 0 : Double.parseDouble(cells[reference]))));
            double gaussian = Double.parseDouble(cells[header.indexOf("gaussian_tuned")]);
            sum += psnr;
            gains += psnr - gaussian;
            System.out.printf(Locale.ROOT, "| %s | %s | %.2f | %.2f | %+.2f | %.2f |%n", cells[0],
                    cells[header.indexOf("raw")], gaussian, psnr, psnr - gaussian, 100 * changeOfMean(scene, result));
        }
        System.out.printf(Locale.ROOT, "Mean: %.2f dB, %+.3f over the Gaussian%n", sum / (lines.size() - 1),
                gains / (lines.size() - 1));
    }

    private static NoisyScene open(Path noisy, Path clean) {
        ImagePlus image = IJ.openImage(noisy.toString());
        return new NoisyScene(noisy.getFileName().toString(), Images.size(image),
                Images.channel(IJ.openImage(clean.toString()), 0), Images.channel(image, 0));
    }

    private static double changeOfMean(NoisyScene scene, double[] result) {
        return Arrays.stream(result).sum() / Arrays.stream(scene.noisy()).sum() - 1;
    }

    /** The folder has raw/ and gt/, with 8-bit files of the same names, as the FMD test set does. */
    static void testSet(Path folder) throws IOException {
        Map<String, List<double[]>> groups = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder.resolve("raw"))) {
            for (Path file : files.filter(each -> !each.getFileName().toString().matches(TUNED_ON)).toList()) {
                NoisyScene scene = open(file, folder.resolve("gt").resolve(file.getFileName()));
                int width = (int) scene.size()[0];
                double[] scores = {scene.gain(scene.noisy(), 255 * 255),
                    best(scene, 1, 10, radius -> Contenders.medianResult(scene.noisy(), width, radius)),
                    best(scene, 3, 40, strength -> OpenCv.nonLocalMeansResult(scene.noisy(), width, strength)),
                    10 * Math.log10(255 * 255 / scene.bestGaussianError()), scene.gain(scene.denoised(), 255 * 255)};
                Stream.of(scene.name().split("_")[0], "all")
                        .forEach(group -> groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(scores));
            }
        }
        System.out.println("| group | images | raw | median | non-local means | Gaussian | ours |\n" + "|---".repeat(7)
                + "|");
        groups.forEach((group, scores) -> System.out.println("| " + group + " | " + scores.size() + " | "
                + IntStream.range(0, 5).mapToObj(k -> String.format(Locale.ROOT, "%.2f",
                        scores.stream().mapToDouble(each -> each[k]).average().orElseThrow()))
                .collect(Collectors.joining(" | ")) + " |"));
    }

    /** The PSNR of a method at the best of its settings, which are tried a tenth apart. */
    private static double best(NoisyScene scene, double least, double most, DoubleFunction<double[]> method) {
        return DoubleStream.iterate(least, setting -> setting <= most, setting -> 1.1 * setting)
                .map(setting -> scene.gain(method.apply(setting), 255 * 255)).max().orElseThrow();
    }

    static void scenes() {
        System.out.println("| scenes | count | mean gain | worst | more than 0.5 dB behind | largest change of the "
                + "mean, % |\n|---|---|---|---|---|---|");
        scenes("2D", 231, 192, 192, 1, 1);
        scenes("3D", 42, 80, 80, 20, 1);
        scenes("moving", 42, 80, 80, 1, 20);
    }

    private static void scenes(String name, int count, long... size) {
        List<double[]> scores = IntStream.range(FIRST_SEED, FIRST_SEED + count).parallel().mapToObj(seed -> {
            NoisyScene scene = NoisyScene.of(seed, size);
            double[] result = scene.denoised();
            return new double[] {scene.gain(result, scene.bestGaussianError()), Math.abs(changeOfMean(scene, result))};
        }).toList();
        DoubleSummaryStatistics gains = scores.stream().mapToDouble(score -> score[0]).summaryStatistics();
        System.out.printf(Locale.ROOT, "| %s | %d | %.2f | %.2f | %d | %.3f |%n", name, count, gains.getAverage(),
                gains.getMin(), scores.stream().filter(score -> score[0] < -0.5).count(),
                100 * scores.stream().mapToDouble(score -> score[1]).max().orElseThrow());
    }

    /** The manual's picture: nuclei and filaments at a few photons; raw, the best Gaussian blur, and denoised. */
    static void picture(Path file) throws IOException {
        int side = 256;
        long[] size = {side, side, 1, 1};
        double[] nuclei = NoisyScene.light("discs", false, size, new Random(5));
        double[] filaments = NoisyScene.light("filaments", false, size, new Random(8));
        double[] clean = IntStream.range(0, side * side).mapToDouble(i -> 3 + 14 * nuclei[i] + 20 * filaments[i])
                .toArray();
        Random random = new Random(1);
        double[] noisy = Arrays.stream(clean).map(mean -> Images.poisson(mean, random)).toArray();
        double[] blurred = IntStream.range(5, 30).mapToObj(k -> NoisyScene.blurred(noisy, size, k / 10.0, k / 10.0))
                .min(Comparator.comparingDouble(values -> Scenes.meanSquare(clean, values))).orElseThrow();
        List<double[]> panels = List.of(noisy, blurred, new NoisyScene("", size, clean, noisy).denoised());
        FloatProcessor all = new FloatProcessor(3 * side + 16, side);
        all.set(99);
        IntStream.range(0, 3).forEach(i -> all.insert(new FloatProcessor(side, side, panels.get(i)), i * (side + 8),
                0));
        all.setMinAndMax(0, 22);
        ImageIO.write(all.getBufferedImage(), "png", file.toFile());
    }
}
