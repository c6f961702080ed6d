package gpf.bench;

import gpf.Border;
import gpf.Conversions;
import gpf.Programs;
import gpf.support.PixelType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The benchmark's entry point; docs/performance.md has the method. */
public final class Benchmark {
    private static final String USAGE = """
            mvn -q -Pbench -Dbench="SUITE ARGUMENTS"
              image FILE SIGMA_RANGE SIGMAS [THREADS]   any image beside the peers; SIGMAS as in 2,5,10
              peers FOLDER [THREADS]                    the table of docs/performance.md, and its plot
              colour FOLDER                             guide=channels beside OpenCV's filter of RGB
              denoiser FOLDER                           the denoiser beside non-local means
              first FOLDER [JAVA]                       first calls in a fresh ImageJ
              start FOLDER                              the command line on one file, beside Python with OpenCV
              dialogs FOLDER                            the first preview, and OK after it
              jobs FOLDER                               whole jobs, from file to file
              volumes FOLDER                            large stacks: TIFF, OME-Zarr, Python and the denoiser
              report FOLDER                             what the report with pictures adds to whole jobs
              stores FOLDER                             OME-Zarr and Spark, on 2 GB
              remote FOLDER [TURNS]                     1 GB on a web server and in S3, beside the disk
              cliffs FOLDER                             a sweep over sigma, range, tolerance, guide and kernel
              scaling FOLDER                            size, threads and hot pixels
              lazy FOLDER                               reading a lazy view, over a whole run
              kernels FILE                              what the Vector API gains
              pairs FOLDER | testset FOLDER | scenes    the tables of docs/denoiser-method.md
              picture FILE | spots FILE                 the manual's low-light picture, and its plot of spots
              section FILE                              the manual's picture of a stained section
              errors FOLDER                             the error and the automatic range sigma on real images
              cells                                     what dim cells keep within an outline
              traces FILE                               what traces keep, and the manual's picture of them
              registration                              whether to register a movie before denoising, or after
              conversions                               the manual's parameters for OpenCV and ITK""";

    private Benchmark() {
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.setProperty("java.awt.headless", "true");
        switch (arguments.length == 0 ? "" : arguments[0]) {
            case "image" -> {
                Sample sample = Sample.open(Path.of(arguments[1]));
                Comparison table = new Comparison(threads(arguments, 4));
                for (String sigma : arguments[3].split(",")) {
                    table.measure(enlarged(sample), Double.parseDouble(arguments[2]), Double.parseDouble(sigma));
                }
            }
            case "peers" -> peers(Path.of(arguments[1]), new Comparison(threads(arguments, 2)));
            case "colour" -> Colour.race(Path.of(arguments[1]));
            case "denoiser" -> Comparison.denoisers(Path.of(arguments[1]));
            case "first" -> Cold.firstCalls(Path.of(arguments[1]), arguments.length > 2 ? arguments[2] : Programs.JAVA);
            case "start" -> Cold.commandLine(Path.of(arguments[1]));
            case "dialogs" -> Cold.dialogs(Path.of(arguments[1]));
            case "jobs" -> Jobs.run(Path.of(arguments[1]));
            case "volumes" -> Jobs.volumes(Path.of(arguments[1]));
            case "report" -> Jobs.reportCost(Path.of(arguments[1]));
            case "stores" -> StoreJobs.run(Path.of(arguments[1]));
            case "remote" -> RemoteJobs.run(Path.of(arguments[1]), arguments.length > 2
                    ? Integer.parseInt(arguments[2]) : 3);
            case "cliffs" -> Cliffs.run(Path.of(arguments[1]));
            case "scaling" -> Scaling.run(Path.of(arguments[1]));
            case "lazy" -> LazyReads.run(Path.of(arguments[1]));
            case "kernels" -> Scaling.jvms(Path.of(arguments[1]));
            case "pairs" -> Quality.pairs(Path.of(arguments[1]));
            case "testset" -> Quality.testSet(Path.of(arguments[1]));
            case "scenes" -> Quality.scenes();
            case "picture" -> Quality.picture(Path.of(arguments[1]));
            case "section" -> Colour.picture(Path.of(arguments[1]));
            case "spots" -> SpotCurves.plot(Path.of(arguments[1]));
            case "errors" -> RealImages.check(Path.of(arguments[1]));
            case "cells" -> SpotCurves.cells();
            case "traces" -> {
                TimeLapses.table();
                TimeLapses.plot(Path.of(arguments[1]));
            }
            case "registration" -> Registration.table();
            case "conversions" -> conversions();
            default -> System.out.println(USAGE);
        }
        // ImageJ leaves idle threads behind.
        System.exit(0);
    }

    private static void conversions() throws IOException {
        int side = Conversions.SIDE;
        Conversions.assertBestMatch("OpenCV", OpenCv.bilateralResult(List.of(Conversions.IMAGE), side, 2, 20), 2, 20,
                Border.MIRROR, 0.01);
        Colour.conversion();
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

    private static void peers(Path images, Comparison table) throws IOException {
        List<Comparison.Row> photo = rows(table, images.resolve("peppers.png"), 30, 1, 2, 3, 5, 10, 15);
        Comparison.plot(photo, Path.of("target", "bench", "time-against-sigma.png"));
        rows(table, images.resolve("cells-3ch.tif"), 50, 1, 2, 3, 5, 10);
        rows(table, images.resolve("actin.tif"), 200, 3, 10);
        rows(table, images.resolve("nuclei-3d.tif"), 30, 2, 3);
    }

    private static List<Comparison.Row> rows(Comparison table, Path file, double sigmaRange, double... sigmas)
            throws IOException {
        Sample sample = enlarged(Sample.open(file));
        List<Comparison.Row> rows = new ArrayList<>();
        for (double sigma : sigmas) {
            rows.add(table.measure(sample, sigmaRange, sigma));
        }
        return rows;
    }
}
