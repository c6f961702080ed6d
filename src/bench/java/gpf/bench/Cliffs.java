package gpf.bench;

import gpf.GpfSettings;
import gpf.tiles.PixelType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** A sweep over sigma, range, tolerance and guide, in which any cliff in the time would show. */
final class Cliffs {
    private static final double[] SIGMAS = {1, 2, 3, 5, 10, 20, 50, 100};

    private Cliffs() {
    }

    static void run(Path images) {
        Sample cells = Sample.open(images.resolve("cells-3ch.tif")).tiledTo(2048, 2048);
        System.out.println("| " + cells + " | " + Arrays.stream(SIGMAS).mapToObj(sigma -> "σ " + (int) sigma)
                .collect(Collectors.joining(" | ")) + " |\n" + "|---".repeat(SIGMAS.length + 1) + "|");
        row(cells, 50, 0.01, false);
        row(cells, 50, 0.01, true);
        row(cells, 10, 0.01, false);
        row(cells, 500, 0.01, false);
        row(cells, 50, 0.1, false);
        row(cells, 50, 0.001, false);
        Sample noise = new Sample("uniform noise", PixelType.UINT16, new long[] {256, 256},
                List.of(new Random(1).ints(256 * 256, 0, 65536).asDoubleStream().toArray()));
        System.out.println("\n| " + noise + ", σ 30, σr 20: tolerance | ns per pixel |\n|---|---|");
        for (double tolerance : new double[] {0.5, 0.01, 1e-3, 1e-4, 1e-5}) {
            System.out.printf(Locale.ROOT, "| %s | %.0f |%n", tolerance, 1e9 / noise.pixels()
                    * Timing.quickest(Contenders.gpf(noise, noise.settings(30, 20).withTolerance(tolerance), 1)));
        }
    }

    private static void row(Sample sample, double sigmaRange, double tolerance, boolean guided) {
        System.out.printf(Locale.ROOT, "| σr %.0f, tolerance %s%s |", sigmaRange, tolerance, guided ? ", guided" : "");
        for (double sigma : SIGMAS) {
            GpfSettings settings = sample.settings(sigma, sigmaRange).withTolerance(tolerance);
            System.out.printf(Locale.ROOT, " %.0f |", 1e9 / sample.pixels()
                    * Timing.quickest(guided ? Contenders.guided(sample, settings) : Contenders.gpf(sample, settings,
                            1)));
        }
        System.out.println();
    }
}
