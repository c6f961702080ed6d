package gpf.bench;

import gpf.GpfSettings;
import gpf.Scenes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How our own time changes with sigma, size, threads, hot pixels, tolerance and the JVM. */
final class Scaling {
    private Scaling() {
    }

    static void run(Path images) {
        Sample photo = Sample.open(images.resolve("peppers.png"));
        Sample large = photo.tiledTo(4096, 4096);
        Sample medium = photo.tiledTo(1024, 1024);
        Sample cells = Sample.open(images.resolve("cells-3ch.tif")).tiledTo(1024, 1024);
        Sample nuclei = Sample.open(images.resolve("nuclei-3d.tif")).tiledTo(160, 160, 64);
        System.out.println("| what | ratio of times | target |\n|---|---|---|");
        ratio("σ 30 over σ 5, " + large, "≤ 1.5", call(large, 30, 30, 1), call(large, 5, 30, 1));
        ratio("ten times the pixels, σ 5, " + medium, "≤ 11", call(photo.tiledTo(3238, 3238), 5, 30, 1),
                call(medium, 5, 30, 1));
        for (Sample sample : List.of(medium, large, nuclei)) {
            ratio("one thread over two, σ 3, " + sample, "≥ 1.8", call(sample, 3, 30, 1), call(sample, 3, 30, 2));
        }
        for (int sigma : new int[] {3, 10}) {
            ratio("0.01 % hot pixels, σ " + sigma + ", " + cells, "≤ 1.2",
                    call(cells.withHotPixels(1e-4), sigma, 50, 1),
                    call(cells, sigma, 50, 1));
        }
        ratio("0.01 % hot pixels, σ 3, " + nuclei, "≤ 1.2", call(nuclei.withHotPixels(1e-4), 3, 30, 1),
                call(nuclei, 3, 30, 1));
        System.out.println("\n| tolerance, σ 10, " + medium + " | ns per pixel | worst error |\n|---|---|---|");
        tolerances(medium, 0.5, 0.1, 0.03, 0.01, 1e-3, 1e-4);
        // Apart, because it is so slow that the others would get only three turns.
        tolerances(medium, 1e-5);
    }

    private static void tolerances(Sample sample, double... tolerances) {
        List<GpfSettings> all = Arrays.stream(tolerances).mapToObj(sample.settings(10, 30)::withTolerance).toList();
        double[] times = Timing.medians(all.stream().map(each -> Contenders.gpf(sample, each, 1))
                .toArray(Runnable[]::new));
        for (int i = 0; i < times.length; i++) {
            System.out.printf(Locale.ROOT, "| %s | %.1f | %.1e |%n", tolerances[i], 1e9 * times[i] / sample.pixels(),
                    sample.worstError(all.get(i), Scenes.filter(sample.channels().get(0), sample.size(), all.get(i))));
        }
    }

    private static Runnable call(Sample sample, double sigma, double sigmaRange, int threads) {
        return Contenders.gpf(sample, sample.settings(sigma, sigmaRange), threads);
    }

    private static void ratio(String what, String target, Runnable above, Runnable below) {
        double[] times = Timing.medians(above, below);
        System.out.printf(Locale.ROOT, "| %s | %.2f | %s |%n", what, times[0] / times[1], target);
    }

    /** Fresh JVMs with and without vector loops. */
    static void jvms(Path photo) {
        System.out.println("| Java " + Runtime.version().feature() + " | first call, σ 3, ms | warm, σ 1 | σ 3 | σ 10 |"
                + "\n|---|---|---|---|---|");
        for (String flag : List.of("-XX:+UseSuperWord", "-XX:UseAVX=2", "-XX:-UseSuperWord")) {
            System.out.println("| " + flag + " | " + Timing.output(1, List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(), flag, "-cp",
                    System.getProperty("java.class.path"), Scaling.class.getName(), photo.toString()))
                    .orElse("not supported here |"));
        }
    }

    /** One row of {@link #jvms}. */
    public static void main(String[] arguments) {
        Sample photo = Sample.open(Path.of(arguments[0])).tiledTo(1024, 1024);
        System.out.printf(Locale.ROOT, "%.0f |", 1e3 * Timing.once(call(photo, 3, 30, 1)));
        for (double seconds : Timing.medians(call(photo, 1, 30, 1), call(photo, 3, 30, 1), call(photo, 10, 30, 1))) {
            System.out.printf(Locale.ROOT, " %.1f |", 1e9 * seconds / photo.pixels());
        }
    }
}
