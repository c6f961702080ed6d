package gpf.bench;

import gpf.Border;
import gpf.Conversions;
import gpf.tiles.PixelType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The benchmark's entry point; docs/performance.md has the method. */
public final class Benchmark {
    private static final String USAGE = """
            mvn -q -Pbench -Dbench="SUITE ARGUMENTS"
              image FILE SIGMA_RANGE SIGMAS [THREADS]   any image beside the peers; SIGMAS as in 2,5,10
              targets FOLDER [THREADS]                  the table of docs/performance.md, and its plot
              scaling FOLDER                            sigma, size, threads, hot pixels and tolerance
              kernels FILE                              a first call, and what vector loops gain
              pairs FOLDER | testset FOLDER | scenes    the tables of docs/denoising.md
              picture FILE                              its low-light picture
              conversions                               the user guide's parameters for OpenCV and ITK""";

    private Benchmark() {
    }

    public static void main(String[] arguments) throws IOException {
        System.setProperty("java.awt.headless", "true");
        switch (arguments.length == 0 ? "" : arguments[0]) {
            case "image" -> {
                Sample sample = Sample.open(Path.of(arguments[1]));
                Comparison table = new Comparison(threads(arguments, 4));
                for (String sigma : arguments[3].split(",")) {
                    table.measure(enlarged(sample), Double.parseDouble(arguments[2]), Double.parseDouble(sigma),
                            Double.NaN);
                }
            }
            case "targets" -> targets(Path.of(arguments[1]), new Comparison(threads(arguments, 2)));
            case "scaling" -> Scaling.run(Path.of(arguments[1]));
            case "kernels" -> Scaling.jvms(Path.of(arguments[1]));
            case "pairs" -> Quality.pairs(Path.of(arguments[1]));
            case "testset" -> Quality.testSet(Path.of(arguments[1]));
            case "scenes" -> Quality.scenes();
            case "picture" -> Quality.picture(Path.of(arguments[1]));
            case "conversions" -> conversions();
            default -> System.out.println(USAGE);
        }
        // ImageJ leaves idle threads behind.
        System.exit(0);
    }

    private static void conversions() throws IOException {
        int side = Conversions.SIDE;
        Conversions.assertBestMatch("OpenCV", Contenders.openCvResult(Conversions.IMAGE, side, 2, 20), 2, 20,
                Border.MIRROR, 0.01);
        NativePeers.itk(new Sample("cells", PixelType.FLOAT32, new long[] {side, side, 1}, List.of(Conversions.IMAGE)),
                2, 20, 1)
                .ifPresent(itk -> Conversions.assertBestMatch("ITK", itk.result(), 2, 20, Border.REPLICATE, 0.02));
    }

    private static int threads(String[] arguments, int index) {
        return arguments.length > index ? Integer.parseInt(arguments[index]) : 1;
    }

    private static Sample enlarged(Sample sample) {
        return sample.size().length == 2 ? sample.tiledTo(1024, 1024) : sample.tiledTo(160, 160, 64);
    }

    private static void targets(Path images, Comparison table) throws IOException {
        List<Comparison.Row> photo = rows(table, images.resolve("peppers.png"), 30,
                new double[][] {{1, Double.NaN}, {2, 1}, {3, 1.5}, {5, 4}, {10, 15}, {15, 35}});
        Comparison.plot(photo, Path.of("target", "bench", "time-against-sigma.png"));
        rows(table, images.resolve("cells-3ch.tif"), 50, new double[][] {{1, 1}, {3, 2}, {5, 5}, {10, 15}});
        rows(table, images.resolve("actin.tif"), 200, new double[][] {{3, 1}, {10, 3}});
        rows(table, images.resolve("nuclei-3d.tif"), 30, new double[][] {{2, 30}, {3, 100}});
    }

    private static List<Comparison.Row> rows(Comparison table, Path file, double sigmaRange, double[][] sigmaAndTarget)
            throws IOException {
        Sample sample = enlarged(Sample.open(file));
        List<Comparison.Row> rows = new ArrayList<>();
        for (double[] pair : sigmaAndTarget) {
            rows.add(table.measure(sample, sigmaRange, pair[0], pair[1]));
        }
        return rows;
    }
}
