package gpf.bench;

import gpf.Programs;
import gpf.io.Trees;
import gpf.pipeline.batch.BatchEntry;
import gpf.pipeline.batch.BatchRun;
import gpf.pipeline.batch.BatchSettings;
import gpf.pipeline.batch.ImageFiles;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole jobs on the command line, from file to file, each in a fresh JVM. Compressed inputs need libtiff's tiffcp. */
final class Jobs {
    private static final Path WORK = Path.of("target", "bench", "jobs").toAbsolutePath();
    private static final int TURNS = 1;
    private static final int REPORT_TURNS = 9;
    private static final double REPORT_SECONDS = 60;
    private static final int TINY_FILES = 3000;
    private static final int VOLUME_TURNS = 3;
    private static final String PLANE_BY_PLANE = """
            import sys, cv2, numpy, tifffile
            cv2.ipp.setUseIPP(bool(sys.argv[3]))
            stack = tifffile.imread(sys.argv[1])
            for plane in stack:
                plane[:] = numpy.rint(cv2.bilateralFilter(plane.astype(numpy.float32), 7, 50, 1))
            tifffile.imwrite(sys.argv[2], stack)
            """;

    private record Outcome(double seconds, long megabytes) {
    }

    private Jobs() {
    }

    static void run(Path images) throws IOException, InterruptedException {
        Sample cells = Sample.open(images.resolve("cells-3ch.tif"));
        makeInputs(cells);
        // This builds the jar if it must.
        Timing.output(1, List.of("./gpf", "--version")).orElseThrow();
        String number = " --sigma-range 50";
        System.out.println("| job | seconds | against | seconds | ratio | resident, MB | not parallel, % |"
                + "\n|---|---|---|---|---|---|---|");
        row("100 files of 512², `auto`, one thread", "few --threads 1", "a number", "few --threads 1" + number);
        row("800 such files, a number, one thread", "many --threads 1" + number, "two threads", "many" + number);
        row("LZW, 2048² × 40, `sigma_z=1`, one thread", "lzw.tif --sigma-z 1 --threads 1" + number, "two threads",
                "lzw.tif --sigma-z 1" + number);
        row("the same in one strip a plane, `auto`", "planes.tif --sigma-z 1", "a number",
                "planes.tif --sigma-z 1" + number);
        row("`guide=luminance`, three deflate planes of 4096²", "deflate.tif --guide luminance" + number,
                "uncompressed",
                "colours.tif --guide luminance" + number);
    }

    /** A stack as TIFF beside the same as OME-Zarr and in Python, and the denoiser with and without mixing. */
    static void volumes(Path images) throws IOException, InterruptedException {
        Trees.delete(Files.createDirectories(WORK));
        save(Sample.open(images.resolve("cells-3ch.tif")), 2048, 64, 0, Files.createDirectories(WORK).resolve("v.tif"));
        StoreJobs.write(IJ.openImage(images.resolve("nuclei-3d.tif").toString()).getStack(), WORK, "z", 1024, 64);
        Programs.run("./gpf", WORK.resolve("v.tif"), WORK.resolve("v.zarr"), "--mode=denoise", "--noise=0").expect(0);
        List<String> jobs = List.of("v.tif --sigma-xy 1 --sigma-range 50", "v.zarr --sigma-xy 1 --sigma-range 50",
                "z.tif --mode denoise --across none", "z.tif --mode denoise");
        List<List<Outcome>> turns = new ArrayList<>();
        for (int turn = 0; turn < VOLUME_TURNS; turn++) {
            List<Outcome> outcomes = new ArrayList<>();
            for (String job : jobs) {
                shell("rm -rf out-* && sync");
                outcomes.add(launch(job));
            }
            for (String ipp : List.of("1", "")) {
                shell("rm -rf out-* && sync");
                outcomes.add(launch(OpenCv.PYTHON, List.of("-c", PLANE_BY_PLANE, WORK + "/v.tif", WORK + "/out-py.tif",
                        ipp)));
            }
            turns.add(outcomes);
        }
        List<String> names = Stream.concat(jobs.stream(), Stream.of("Python with IPP", "Python without")).toList();
        System.out.println("| job | seconds | resident, MB |\n|---|---|---|");
        IntStream.range(0, names.size()).forEach(k -> System.out.printf(Locale.ROOT, "| %s | %.1f | %d |%n",
                names.get(k),
                Timing.median(turns.stream().mapToDouble(turn -> turn.get(k).seconds)),
                turns.stream().mapToLong(turn -> turn.get(k).megabytes).max().orElseThrow()));
    }

    /** From the usual jobs to the cheapest, where the report weighs most. */
    static void reportCost(Path images) throws IOException, InterruptedException {
        Sample cells = Sample.open(images.resolve("cells-3ch.tif"));
        makeInputs(cells);
        save(cells, 1024, 1, 0, WORK.resolve("one.tif"));
        for (int i = 0; i < TINY_FILES; i++) {
            save(cells, 64, 1, i, Files.createDirectories(WORK.resolve("tiny")).resolve(i + ".tif"));
        }
        Timing.output(1, List.of("./gpf", WORK.resolve("stack.tif").toString(), WORK.resolve("stack.zarr").toString(),
                "--sigma-range=0.001", "--skip-existing")).orElseThrow();
        String cheap = " --sigma-xy 1 --sigma-range 50";
        System.out.println("| job | seconds | with the report | added, % |\n|---|---|---|---|");
        reportRow("one file of 1024², the denoiser", "one.tif --mode denoise");
        reportRow("the same, the filter", "one.tif");
        reportRow("the same, σ 1", "one.tif" + cheap);
        reportRow("100 files of 512², the denoiser", "few --mode denoise");
        reportRow("the same, the filter", "few");
        reportRow("800 such files, σ 1", "many" + cheap);
        reportRow(TINY_FILES + " files of 64², the filter", "tiny");
        reportRow("the same, σ 1", "tiny" + cheap);
        reportRow("three channels of 4096², σ 1", "colours.tif" + cheap);
        reportRow("2048² × 40, the filter", "stack.tif");
        reportRow("the same, σ 1", "stack.tif" + cheap);
        reportRow("the same from OME-Zarr to OME-Zarr", "stack.zarr" + cheap);
    }

    /** The two take turns, and the median of their ratios counts. */
    private static void reportRow(String name, String job) throws IOException, InterruptedException {
        List<double[]> turns = new ArrayList<>();
        for (double total = 0; turns.size() < REPORT_TURNS || total < REPORT_SECONDS;) {
            double[] seconds = new double[2];
            for (int step = 0; step < 2; step++) {
                int paged = (step + turns.size()) % 2;
                // Right after many files were deleted, some file systems are slow to make new ones.
                shell("mkdir -p old && mv out-* gpf-report* \"$(mktemp -d -p old)\"; sync");
                seconds[paged] = launch(job + " --report " + (paged == 1 ? "html" : "csv")).seconds;
            }
            turns.add(seconds);
            total += seconds[0] + seconds[1];
        }
        shell("rm -rf old gpf-report* && sync && sleep 10");
        System.out.printf(Locale.ROOT, "| %s | %.2f | %.2f | %.0f |%n", name,
                Timing.median(turns.stream().mapToDouble(each -> each[0])),
                Timing.median(turns.stream().mapToDouble(each -> each[1])),
                100 * Timing.median(turns.stream().mapToDouble(each -> each[1] / each[0] - 1)));
    }

    private static Optional<String> shell(String command) {
        return Timing.output(1, List.of("sh", "-c", "cd \"$0\" && " + command, WORK.toString()));
    }

    private static void makeInputs(Sample cells) throws IOException {
        if (Files.exists(WORK.resolve("deflate.tif"))) {
            return;
        }
        for (int i = 0; i < 900; i++) {
            Path folder = Files.createDirectories(WORK.resolve(i < 100 ? "few" : "many"));
            save(cells, 512, 1, i, folder.resolve(i + ".tif"));
        }
        save(cells, 2048, 40, 0, WORK.resolve("stack.tif"));
        save(cells, 4096, 3, 0, WORK.resolve("colours.tif"));
        Stream.of("lzw:2 -r 16 stack.tif lzw.tif", "lzw:2 -r 2048 stack.tif planes.tif",
                "zip -r 4096 colours.tif deflate.tif").forEach(arguments -> shell("tiffcp -m 0 -c " + arguments)
                .orElseThrow());
    }

    /** Three planes are channels, and more are slices that drift. */
    static void save(Sample cells, int side, int planes, int shift, Path file) {
        ImageStack stack = new ImageStack(side, side);
        int width = (int) cells.size()[0];
        int height = (int) cells.size()[1];
        for (int plane = 0; plane < planes; plane++) {
            double[] source = cells.channels().get(planes == 3 ? plane : 0);
            short[] pixels = new short[side * side];
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] = (short) source[(i / side + shift) % height * width
                        + (i % side + plane + 3 * shift) % width];
            }
            stack.addSlice(null, pixels);
        }
        ImagePlus image = new ImagePlus("", stack);
        image.setDimensions(planes == 3 ? 3 : 1, planes == 3 ? 1 : planes, 1);
        IJ.saveAsTiff(image, file.toString());
    }

    private static List<String> arguments(String job) {
        List<String> words = new ArrayList<>(List.of(job.split(" ")));
        words.add(1, WORK.resolve("out-" + words.get(0)).toString());
        words.set(0, WORK.resolve(words.get(0)).toString());
        words.add("--overwrite");
        return words;
    }

    private static void row(String name, String job, String otherName, String other)
            throws IOException, InterruptedException {
        List<Outcome> ofJob = new ArrayList<>();
        List<Outcome> ofOther = new ArrayList<>();
        for (int turn = 0; turn < TURNS; turn++) {
            ofJob.add(launch(job));
            ofOther.add(launch(other));
        }
        Stream.of(ofJob, ofOther).forEach(turns -> turns.sort(Comparator.comparingDouble(Outcome::seconds)));
        double seconds = ofJob.get(TURNS / 2).seconds;
        double otherSeconds = ofOther.get(TURNS / 2).seconds;
        System.out.printf(Locale.ROOT, "| %s | %.1f | %s | %.1f | %.2f | %d | %.1f |%n", name, seconds, otherName,
                otherSeconds, seconds / otherSeconds, Stream.concat(ofJob.stream(), ofOther.stream())
                .mapToLong(Outcome::megabytes).max().orElseThrow(), 100 * serialShare(job));
    }

    private static Outcome launch(String job) throws IOException, InterruptedException {
        return launch("./gpf", arguments(job));
    }

    private static Outcome launch(String program, List<String> arguments) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = Programs.start(WORK.resolve("log"), program, arguments);
        long kilobytes = 0;
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
            kilobytes = Math.max(kilobytes, peakKilobytes(process));
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException(Files.readString(WORK.resolve("log")));
        }
        return new Outcome((System.nanoTime() - start) / 1e9, kilobytes / 1000);
    }

    /** 0 where there is no /proc, or the process has just ended. */
    private static long peakKilobytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM")).mapToLong(line -> Long.parseLong(line.replaceAll("\\D",
                    "")))
                    .sum();
        } catch (IOException gone) {
            return 0;
        }
    }

    /** Runs the job on one thread here, and samples how often that is outside all loops that threads could share. */
    private static double serialShare(String job) throws InterruptedException {
        List<String> words = arguments(job.replace(" --threads 1", ""));
        Map<String, String> options = new HashMap<>(Map.of("input", words.get(0), "output", words.get(1), "overwrite",
                "true"));
        for (int i = 2; i + 1 < words.size(); i += 2) {
            options.put(words.get(i).substring(2).replace('-', '_'), words.get(i + 1));
        }
        Thread run = new Thread(() -> new BatchRun(new BatchSettings(options), new ImageFiles(null)).run(1,
                new BatchRun.Listener() {
                    @Override
                    public void progress(double fraction) {
                        // Nobody watches.
                    }

                    @Override
                    public void finished(BatchEntry item, int number, int count) {
                        // The launches have shown that the job succeeds.
                    }
                }));
        run.start();
        int samples = 0;
        int serial = 0;
        for (; run.isAlive(); samples++) {
            serial += isShared(run.getStackTrace()) ? 0 : 1;
            run.join(5);
        }
        return (double) serial / samples;
    }

    /** The loop over blocks does not count, because it has only two threads; nor does the report, which has a lock. */
    private static boolean isShared(StackTraceElement[] stack) {
        return Arrays.stream(stack).noneMatch(frame -> frame.getClassName().endsWith(".BatchProgress"))
                && IntStream.range(1, stack.length).anyMatch(i -> stack[i].getClassName().endsWith(".Loop")
                && !stack[i - 1].getClassName().contains(".Blocks"));
    }
}
