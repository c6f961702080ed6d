package gpf.bench;

import gpf.Kernel;
import gpf.support.PixelType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** A sweep over sigma, range, tolerance, guide and kernel, in which any cliff in the time would show. */
final class Cliffs {
    private static final double[] SIGMAS = {1, 2, 3, 5, 10, 20, 50, 100};
    private static final int TURNS = 3;

    private Cliffs() {
    }

    static void run(Path images) {
        Sample cells = Sample.open(images.resolve("cells-3ch.tif")).tiledTo(2048, 2048);
        System.out.println("| " + cells + " | " + Arrays.stream(SIGMAS).mapToObj(sigma -> "σ " + (int) sigma)
                .collect(Collectors.joining(" | ")) + " |\n" + "|---".repeat(SIGMAS.length + 1) + "|");
        Map<String, DoubleFunction<Runnable>> rows = new LinkedHashMap<>();
        rows.put("σr 50", sigma -> Contenders.gpf(cells, cells.settings(sigma, 50), 1));
        rows.put("σr 50, a box of radius 3σ",
                sigma -> Contenders.gpf(cells, cells.settings(3 * sigma, 50).withKernel(Kernel.BOX), 1));
        rows.put("σr 50, guided", sigma -> Contenders.guided(cells, cells.settings(sigma, 50)));
        for (double tolerance : new double[] {0.1, 0.001}) {
            rows.put("σr 50, tolerance " + tolerance,
                    sigma -> Contenders.gpf(cells, cells.settings(sigma, 50).withTolerance(tolerance), 1));
        }
        for (int range : new int[] {10, 500}) {
            rows.put("σr " + range, sigma -> Contenders.gpf(cells, cells.settings(sigma, range), 1));
        }
        print(rows, cells.pixels());
        Sample noise = new Sample("uniform noise", PixelType.UINT16, new long[] {256, 256},
                List.of(new Random(1).ints(256 * 256, 0, 65536).asDoubleStream().toArray()));
        System.out.println("\n| " + noise + ", σ 30, σr 20: tolerance | ns per pixel |\n|---|---|");
        for (double tolerance : new double[] {0.5, 0.01, 1e-3, 1e-4, 1e-5}) {
            System.out.printf(Locale.ROOT, "| %s | %.0f |%n", tolerance, 1e9 / noise.pixels()
                    * Timing.quickest(Contenders.gpf(noise, noise.settings(30, 20).withTolerance(tolerance), 1)));
        }
    }

    /** Each turn goes through the whole table, so that a change in the machine's speed hits all cells alike. */
    private static void print(Map<String, DoubleFunction<Runnable>> rows, long pixels) {
        Map<String, Double> least = new HashMap<>();
        for (int turn = 0; turn < TURNS; turn++) {
            rows.forEach((name, calls) -> Arrays.stream(SIGMAS)
                    .forEach(sigma -> least.merge(name + sigma, Timing.once(calls.apply(sigma)), Math::min)));
        }
        rows.keySet().forEach(name -> System.out.println("| " + name + " | " + Arrays.stream(SIGMAS)
                .mapToObj(sigma -> Long.toString(Math.round(1e9 * least.get(name + sigma) / pixels)))
                .collect(Collectors.joining(" | ")) + " |"));
    }
}
