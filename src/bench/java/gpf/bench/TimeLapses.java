package gpf.bench;

import gpf.CellMovie;
import gpf.Scenes;
import ij.gui.Plot;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** What the traces of cells keep, under the denoiser and under a mean of three frames. */
final class TimeLapses {
    /** No constant was chosen on this seed. */
    private static final long SEED = 5000;
    private static final int FRAMES = 800;
    private static final List<String> NAMES = List.of("raw", "mean of 3 frames", "GPF Denoise");
    private static final String[] COLOURS = {"#999999", "#d55e00", "#0072b2"};
    private static final int ZOOM = 3;

    private TimeLapses() {
    }

    static void table() {
        System.out.println("| movie | kept, % | early, % | error of the trace | dB gained | mean of 3: kept, % | "
                + "early, % |\n" + "|---".repeat(7) + "|");
        for (CellMovie.Design design : Stream.concat(CellMovie.DESIGNS.stream(), CellMovie.LIMITS.stream()).toList()) {
            CellMovie movie = new CellMovie(design, FRAMES, SEED);
            double[] result = movie.denoised();
            CellMovie.Rise ours = movie.rise(result);
            CellMovie.Rise mean = movie.rise(meanOfThree(movie));
            System.out.printf(Locale.ROOT, "| %s | %.0f | %.0f | %.2f | %.0f | %.0f | %.0f |%n", design,
                    100 * ours.kept(), 100 * ours.early(), movie.traceError(result),
                    10 * Math.log10(Scenes.meanSquare(movie.clean, movie.noisy)
                    / Scenes.meanSquare(movie.clean, result)), 100 * mean.kept(), 100 * mean.early());
        }
    }

    private static double[] meanOfThree(CellMovie movie) {
        int plane = (int) (movie.size[0] * movie.size[1]);
        return IntStream.range(0, movie.noisy.length).mapToDouble(i -> IntStream.of(i - plane, i, i + plane)
                .filter(at -> at >= 0 && at < movie.noisy.length).mapToDouble(at -> movie.noisy[at]).average()
                .orElseThrow()).toArray();
    }

    /** The manual's picture: a frame of each movie, the trace of one cell, and the mean of all events. */
    static void plot(Path file) throws IOException {
        CellMovie movie = new CellMovie(CellMovie.DESIGNS.get(0), FRAMES, SEED);
        List<double[]> movies = List.of(movie.noisy, meanOfThree(movie), movie.denoised());
        ImageProcessor one = panel("frame", "photons a pixel, in one cell", 0, movies.stream()
                .map(values -> Arrays.copyOf(movie.trace(values, 0), 80)).toList());
        ImageProcessor all = panel("frames since the event", "mean of all events", -CellMovie.BEFORE, movies.stream()
                .map(values -> IntStream.rangeClosed(-CellMovie.BEFORE, CellMovie.AFTER)
                .mapToDouble(shift -> movie.meanAround(values, shift)).toArray()).toList());
        int side = ZOOM * (int) movie.size[0];
        ImageProcessor page = new ColorProcessor(2 * one.getWidth(), side + 30 + one.getHeight());
        page.setColor(0xffffff);
        page.fill();
        page.setColor(0);
        page.setFontSize(14);
        page.setAntialiasedText(true);
        for (int i = 0; i < movies.size(); i++) {
            int left = (i + 1) * (page.getWidth() - 3 * side) / 4 + i * side;
            page.drawString(NAMES.get(i), left, 24);
            page.insert(frame(movie, movies.get(i), FRAMES / 2), left, 28);
        }
        page.insert(one, 0, side + 30);
        page.insert(all, one.getWidth(), side + 30);
        ImageIO.write(page.getBufferedImage(), "png", file.toFile());
    }

    private static ImageProcessor frame(CellMovie movie, double[] values, int frame) {
        int side = (int) movie.size[0];
        ImageProcessor plane = new FloatProcessor(side, side, Arrays.copyOfRange(values, frame * side * side,
                (frame + 1) * side * side)).resize(ZOOM * side);
        plane.setMinAndMax(0, 4);
        return plane.convertToRGB();
    }

    private static ImageProcessor panel(String along, String label, int first, List<double[]> curves) {
        Plot plot = new Plot("", along, label);
        plot.setFrameSize(400, 260);
        for (int i = 0; i < curves.size(); i++) {
            plot.setLineWidth(i == 0 ? 5 : 2);
            plot.setColor(COLOURS[i]);
            plot.add("line", IntStream.range(first, first + curves.get(i).length).asDoubleStream().toArray(),
                    curves.get(i));
        }
        plot.setLimits(first, first + curves.get(0).length - 1, 1.4, 3.6);
        plot.setColor("black");
        plot.setLineWidth(1);
        plot.addLegend(String.join("\n", NAMES), "Top-Right");
        return plot.getProcessor().convertToRGB();
    }
}
