package gpf.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** How our own time changes with size, threads, hot pixels and the JVM. */
final class Scaling {
    private Scaling() {
    }

    static void run(Path images) {
        Sample photo = Sample.open(images.resolve("peppers.png"));
        Sample large = photo.tiledTo(4096, 4096);
        Sample medium = photo.tiledTo(1024, 1024);
        Sample cells = Sample.open(images.resolve("cells-3ch.tif")).tiledTo(1024, 1024);
        Sample nuclei = Sample.open(images.resolve("nuclei-3d.tif")).tiledTo(160, 160, 64);
        System.out.println("| what | ratio of times |\n|---|---|");
        ratio("ten times the pixels, σ 5, " + medium, call(photo.tiledTo(3238, 3238), 5, 30, 1),
                call(medium, 5, 30, 1));
        for (Sample sample : List.of(medium, large, nuclei)) {
            ratio("one thread over two, σ 3, " + sample, call(sample, 3, 30, 1), call(sample, 3, 30, 2));
        }
        for (int sigma : new int[] {3, 10}) {
            ratio("0.01 % hot pixels, σ " + sigma + ", " + cells,
                    call(cells.withHotPixels(1e-4), sigma, 50, 1),
                    call(cells, sigma, 50, 1));
        }
        ratio("0.01 % hot pixels, σ 3, " + nuclei, call(nuclei.withHotPixels(1e-4), 3, 30, 1),
                call(nuclei, 3, 30, 1));
    }

    private static Runnable call(Sample sample, double sigma, double sigmaRange, int threads) {
        return Contenders.gpf(sample, sample.settings(sigma, sigmaRange), threads);
    }

    private static void ratio(String what, Runnable above, Runnable below) {
        double[] times = Timing.medians(above, below);
        System.out.printf(Locale.ROOT, "| %s | %.2f |%n", what, times[0] / times[1]);
    }

    /** Fresh JVMs with and without the Vector API. */
    static void jvms(Path photo) {
        System.out.println("| Java " + Runtime.version().feature() + " | σ 1 | σ 3 | σ 10 |\n|---|---|---|---|");
        for (String flag : List.of("-Dgpf.vectors=", "-XX:UseAVX=2", "-Dgpf.vectors=never")) {
            System.out.println("| " + flag + " | " + Timing.output(1, List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(), flag,
                    "--add-opens", "java.base/java.lang=ALL-UNNAMED", "-cp",
                    System.getProperty("java.class.path"), Scaling.class.getName(), photo.toString()))
                    .orElse("not supported here |"));
        }
    }

    /** One row of {@link #jvms}. */
    public static void main(String[] arguments) {
        Sample photo = Sample.open(Path.of(arguments[0])).tiledTo(1024, 1024);
        for (double seconds : Timing.medians(call(photo, 1, 30, 1), call(photo, 3, 30, 1), call(photo, 10, 30, 1))) {
            System.out.printf(Locale.ROOT, " %.1f |", 1e9 * seconds / photo.pixels());
        }
    }
}
