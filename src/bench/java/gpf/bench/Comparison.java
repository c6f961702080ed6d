package gpf.bench;

import gpf.GpfSettings;
import gpf.Scenes;
import ij.gui.Plot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** The table of our filter beside its peers, in nanoseconds per pixel. */
final class Comparison {
    private final int threads;

    record Row(double sigma, double ours, double peer, double gmic, double gaussian) {
    }

    Comparison(int threads) {
        this.threads = threads;
        System.out.println("| input | σr | σ | GPF | OpenCV or ITK | ratio | GPF error | G'MIC | G'MIC error "
                + "| Gaussian |\n|---|---|---|---|---|---|---|---|---|---|");
    }

    Row measure(Sample sample, double sigmaRange, double sigma) throws IOException {
        GpfSettings settings = sample.settings(sigma, sigmaRange);
        boolean volume = sample.size().length == 3;
        List<Runnable> calls = new ArrayList<>(List.of(Contenders.gpf(sample, settings, threads),
                Contenders.gaussian(sample, sigma, threads)));
        if (!volume) {
            calls.addAll(OpenCv.bilateral(sample, false, sigma, sigmaRange, threads));
        }
        double[] times = Arrays.stream(Timing.medians(calls.toArray(Runnable[]::new)))
                .map(seconds -> 1e9 * seconds / sample.pixels()).toArray();
        double peer = volume ? perPixel(NativePeers.itk(sample, sigma, sigmaRange, threads), sample)
                : Math.min(times[2], times[3]);
        Optional<NativePeers.Outcome> gmic = NativePeers.gmic(sample, sigma, sigmaRange, threads);
        Row row = new Row(sigma, times[0], peer, perPixel(gmic, sample), times[1]);
        double error = sample.worstError(settings, Scenes.filter(sample.channels().get(0), sample.size(), settings));
        double ratio = peer / row.ours;
        System.out.println(String.format(Locale.ROOT,
                "| %s | %.0f | %s | %.1f | %.1f | %.1f | %.4f | %.1f | %.2f | %.1f |", sample, sigmaRange,
                plain(sigma), row.ours, peer, ratio, error, row.gmic,
                gmic.map(outcome -> sample.worstError(settings, outcome.result())).orElse(Double.NaN), row.gaussian)
                .replace("NaN", "–"));
        return row;
    }

    private static String plain(double value) {
        return Double.toString(value).replaceAll("\\.0$", "");
    }

    private static double perPixel(Optional<NativePeers.Outcome> outcome, Sample sample) {
        return outcome.map(found -> 1e9 * found.seconds() / sample.channelPixels()).orElse(Double.NaN);
    }

    static void plot(List<Row> rows, Path file) throws IOException {
        Plot plot = new Plot("", "spatial sigma, pixels", "nanoseconds per pixel");
        plot.setFrameSize(560, 340);
        plot.setAxisYLog(true);
        plot.setLineWidth(2);
        List<ToDoubleFunction<Row>> curves = List.of(Row::peer, Row::ours, Row::gmic, Row::gaussian);
        String[] colours = {"#d55e00", "#0072b2", "#009e73", "gray"};
        for (int i = 0; i < curves.size(); i++) {
            plot.setColor(colours[i]);
            plot.add("line", rows.stream().mapToDouble(Row::sigma).toArray(),
                    rows.stream().mapToDouble(curves.get(i)).toArray());
        }
        plot.setLimits(1, 16, 1, 10000);
        plot.setColor("black");
        plot.setLineWidth(1);
        plot.addLegend("OpenCV\nGPF Bilateral\nG'MIC (coarse)\nGaussian blur", "Top-Left");
        ImageIO.write(plot.getProcessor().getBufferedImage(), "png", file.toFile());
    }

    /** The denoiser beside OpenCV's non-local means, on each 2D image NAME-noisy.tif. */
    static void denoisers(Path pairs) throws IOException {
        List<Sample> samples;
        try (Stream<Path> files = Files.list(pairs)) {
            samples = files.filter(file -> file.toString().endsWith("-noisy.tif")).sorted().map(Sample::open)
                    .filter(sample -> sample.size().length == 2).map(sample -> sample.tiledTo(1024, 1024)).toList();
        }
        List<List<Runnable>> calls = samples.stream().map(sample -> Stream.concat(
                Stream.of(Contenders.denoiser(sample)), OpenCv.nonLocalMeans(sample).stream()).toList()).toList();
        double[] times = Arrays.stream(Timing.medians(IntStream.range(0, 3)
                .<Runnable>mapToObj(k -> () -> calls.forEach(each -> each.get(k).run())).toArray(Runnable[]::new)))
                .map(seconds -> 1e9 * seconds / samples.size() / (1 << 20)).toArray();
        double peer = Math.min(times[1], times[2]);
        System.out.printf(Locale.ROOT, "%d images: the denoiser %.0f ns per pixel, non-local means %.0f, ratio %.1f%n",
                samples.size(), times[0], peer, peer / times[0]);
    }
}
