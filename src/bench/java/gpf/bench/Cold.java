package gpf.bench;

import gpf.Programs;
import gpf.app.fiji.dialogs.FirstDialog;
import gpf.io.Trees;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a user waits for who runs one image: each time is that of a fresh process. */
public final class Cold {
    private static final Path WORK = Path.of("target", "bench", "cold").toAbsolutePath();
    private static final int[] SIDES = {512, 1024, 2048, 4096};
    private static final int TURNS = 5;
    private static final String DENOISER = "strength=1";
    private static final String READ = "import sys, cv2, numpy, tifffile; a = tifffile.imread(sys.argv[1]); ";
    private static final String BILATERAL = READ + "tifffile.imwrite(sys.argv[2], numpy.rint(cv2.bilateralFilter("
            + "a.astype(numpy.float32), 19, 50, 3)).astype(a.dtype))";
    /** In 8 bits, which is its fastest case. */
    private static final String NON_LOCAL_MEANS = READ + "tifffile.imwrite(sys.argv[2], cv2.fastNlMeansDenoising("
            + "cv2.convertScaleAbs(a, alpha=255 / a.max()), None, 10, 7, 21))";

    private Cold() {
    }

    /** Takes a file and the options, and prints the seconds of the first call in this JVM. */
    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        ImagePlus image = IJ.openImage(arguments[0]);
        // As after a user has opened the image, the compiler has nothing to do.
        IJ.wait(300);
        // ImageJ's menus need a display, and it takes options only for a thread with such a name.
        Thread.currentThread().setName("Run$_benchmark");
        Macro.setOptions(arguments[1]);
        WindowManager.setTempCurrentImage(image);
        String plugIn = arguments[1].equals(DENOISER) ? "gpf.imagej.DenoisePlugIn" : "gpf.imagej.FilterPlugIn";
        double seconds = Timing.once(() -> IJ.runPlugIn(plugIn, ""));
        if (!WindowManager.getCurrentImage().getTitle().endsWith("-GPF")) {
            throw new IllegalStateException("there is no result");
        }
        System.out.println(seconds);
        System.exit(0);
    }

    private static Path input(int side) {
        return WORK.resolve(side + ".tif");
    }

    private static void prepare(Path images) throws IOException {
        Files.createDirectories(WORK);
        for (int side : SIDES) {
            Jobs.save(Sample.open(images.resolve("cells-3ch.tif")), side, 1, 0, input(side));
        }
        // This builds the jars, and starts on the class-data archives.
        Timing.output(1, List.of("./gpf", "--version")).orElseThrow();
        Trees.delete(WORK.resolve("ImageJ"));
        Programs.installImageJ(WORK.resolve("ImageJ"));
    }

    /** A stock ImageJ with the plugin's jars, started as Fiji's launcher starts it. */
    private static List<String> inImageJ(String java, String flag, Class<?> main, Object... arguments) {
        return Stream.concat(Stream.of(java, flag, "--add-opens", "java.base/java.lang=ALL-UNNAMED",
                "-Duser.home=" + WORK, "-Dplugins.dir=" + WORK.resolve("ImageJ"), "-cp",
                String.join(File.pathSeparator, WORK + "/ImageJ/plugins/*", WORK + "/ImageJ/jars/*",
                Programs.classPath("ij-1", "test-classes", "junit-jupiter-api", "opentest4j")), main.getName()),
                Stream.of(arguments)).map(String::valueOf).toList();
    }

    private static double[] lastNumbers(List<String> command) {
        String text = Programs.run(command).expect(0).text().strip();
        return Arrays.stream(text.substring(text.lastIndexOf('\n') + 1).split(" ")).mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The two take turns. */
    private static double[] medians(DoubleSupplier first, DoubleSupplier second) {
        double[][] times = new double[2][TURNS];
        for (int turn = 0; turn < TURNS; turn++) {
            times[0][turn] = first.getAsDouble();
            times[1][turn] = second.getAsDouble();
        }
        return Arrays.stream(times).mapToDouble(each -> Timing.median(Arrays.stream(each))).toArray();
    }

    static void firstCalls(Path images, String java) throws IOException {
        prepare(images);
        System.out.println("| first call: seconds, and over the same without vectors | 512² | 1024² | 2048² | 4096² |"
                + "\n|---|---|---|---|---|");
        for (String options : List.of("sigma_xy=1 sigma_range=50", "sigma_xy=2 sigma_range=auto",
                "sigma_xy=3 sigma_range=50", DENOISER)) {
            System.out.print("| " + (options.equals(DENOISER) ? "the denoiser" : options) + " |");
            for (int side : SIDES) {
                double[] times = medians(
                        () -> lastNumbers(inImageJ(java, "-Dgpf.vectors=", Cold.class, input(side), options))[0],
                        () -> lastNumbers(inImageJ(java, "-Dgpf.vectors=never", Cold.class, input(side), options))[0]);
                System.out.printf(Locale.ROOT, " %.1f, %.2f |", times[0], times[0] / times[1]);
            }
            System.out.println();
        }
    }

    static void commandLine(Path images) throws IOException {
        prepare(images);
        System.out.println("| from start to end | `./gpf`, seconds | Python with OpenCV | ratio |\n|---|---|---|---|");
        race("the filter at σ 3, 2048²", 2048, BILATERAL, "--sigma-xy=3", "--sigma-range=50");
        race("the denoiser, 1024²", 1024, NON_LOCAL_MEANS, "--mode=denoise");
    }

    private static void race(String name, int side, String script, String... flags) {
        Path output = WORK.resolve("result.tif");
        DoubleSupplier ours = () -> Timing.once(() -> Programs.run("./gpf", input(side), output, "--overwrite",
                List.of(flags)).expect(0));
        DoubleSupplier python = () -> Timing.once(() -> Programs.run(OpenCv.PYTHON, "-c", script, input(side), output)
                .expect(0));
        // The first turns fill the disk's cache, and give the archives time.
        medians(ours, python);
        double[] times = medians(ours, python);
        System.out.printf(Locale.ROOT, "| %s | %.2f | %.2f | %.2f |%n", name, times[0], times[1], times[1] / times[0]);
    }

    static void dialogs(Path images) throws IOException {
        prepare(images);
        System.out.println("| dialog | first preview, ms | OK after it | later preview | OK after it |"
                + "\n|---|---|---|---|---|");
        for (String command : List.of("GPF Bilateral Filter...", "GPF Denoise...")) {
            for (int side : new int[] {1024, 2048}) {
                List<String> words = new ArrayList<>(List.of("xvfb-run", "-a", "-s", "-screen 0 1280x900x24"));
                words.addAll(inImageJ(Programs.JAVA, "-Dgpf.vectors=", FirstDialog.class, input(side), command));
                List<double[]> runs = Stream.generate(() -> lastNumbers(words)).limit(TURNS).toList();
                System.out.print("| " + command + " " + side + "² |");
                IntStream.range(0, 4).forEach(k -> System.out.printf(Locale.ROOT, " %.0f |",
                        Timing.median(runs.stream().mapToDouble(run -> run[k]))));
                System.out.println();
            }
        }
    }
}
