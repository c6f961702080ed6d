package gpf.bench;

import gpf.Programs;
import gpf.support.PixelType;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * OpenCV in one Python process, which is how its newest builds come. A call is a line of Python, and the way there and
 * back is far shorter than any that is timed.
 */
final class OpenCv {
    static final String PYTHON = Objects.requireNonNullElse(System.getenv("OPENCV_PYTHON"), Programs.PYTHON);
    private static final String LOOP = """
            import sys, cv2, numpy
            print("OpenCV", cv2.__version__, "with" if cv2.ipp.useIPP() else "without", "IPP", file=sys.stderr)
            for line in sys.stdin:
                exec(line)
                print(flush=True)
            """;
    private static final Path FILE = Path.of("target", "bench", "opencv.raw");
    private static PrintStream calls;
    private static BufferedReader answers;
    private static int images;

    private OpenCv() {
    }

    private static synchronized void run(String line) {
        try {
            if (calls == null) {
                Process process = new ProcessBuilder(PYTHON, "-c", LOOP, FILE.toString())
                        .redirectError(ProcessBuilder.Redirect.INHERIT).start();
                calls = new PrintStream(process.getOutputStream(), true);
                answers = process.inputReader();
            }
            calls.println(line);
            if (answers.readLine() == null) {
                throw new IOException("OpenCV has failed; OPENCV_PYTHON may name a Python that has it");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Hands the channels over as one image, of bytes or else of floats, and gives its name. */
    private static synchronized String send(List<double[]> channels, int width, boolean bytes) {
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * channels.size() * channels.get(0).length);
        channels.forEach(buffer.asDoubleBuffer()::put);
        try {
            Files.write(Files.createDirectories(FILE.getParent()).resolve(FILE.getFileName()), buffer.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        run("image%d = numpy.dstack(numpy.fromfile(sys.argv[1], '>f8')%s.reshape(%d, -1, %d)).astype('%s', 'C')"
                .formatted(++images, bytes ? ".round().clip(0, 255)" : "", channels.size(), width,
                bytes ? "u1" : "f4"));
        return "image" + images;
    }

    /** Channel after channel. */
    private static synchronized double[] receive(String call) {
        run("numpy.atleast_3d(" + call + ").transpose(2, 0, 1).astype('>f8').tofile(sys.argv[1])");
        try {
            ByteBuffer buffer = ByteBuffer.wrap(Files.readAllBytes(FILE));
            return IntStream.range(0, buffer.limit() / Double.BYTES).mapToDouble(i -> buffer.getDouble()).toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With Intel's IPP and without. The faster of the two counts. */
    private static List<Runnable> bothWays(Stream<String> timed, int threads) {
        String all = String.join("; ", timed.toList());
        return Stream.of("True", "False").<Runnable>map(ipp -> () ->
                run("cv2.ipp.setUseIPP(" + ipp + "); cv2.setNumThreads(" + threads + "); " + all)).toList();
    }

    private static String bilateral(String image, double sigma, double sigmaRange) {
        return "cv2.bilateralFilter(%s, %d, %s, %s)".formatted(image, 2 * (int) Math.ceil(3 * sigma) + 1, sigmaRange,
                sigma);
    }

    /** Of the channels together, as colours, or of each alone. */
    static List<Runnable> bilateral(Sample sample, boolean colours, double sigma, double sigmaRange, int threads) {
        return bothWays((colours ? Stream.of(sample.channels()) : sample.channels().stream().map(List::of))
                .map(channels -> send(channels, (int) sample.size()[0], sample.type() == PixelType.UINT8))
                .map(image -> bilateral(image, sigma, sigmaRange)), threads);
    }

    /** In floats. */
    static double[] bilateralResult(List<double[]> channels, int width, double sigma, double sigmaRange) {
        return receive(bilateral(send(channels, width, false), sigma, sigmaRange));
    }

    /** With patches of 7 pixels in a window of 21, in 8 bits, which is its fastest case. */
    private static String nonLocalMeans(double[] values, int width, double strength) {
        return "cv2.fastNlMeansDenoising(%s, None, %s, 7, 21)".formatted(send(List.of(values), width, true), strength);
    }

    /** On one thread. */
    static List<Runnable> nonLocalMeans(Sample sample) {
        return bothWays(Stream.of(nonLocalMeans(sample.inBytes().channels().get(0), (int) sample.size()[0], 10)), 1);
    }

    static double[] nonLocalMeansResult(double[] values, int width, double strength) {
        return receive(nonLocalMeans(values, width, strength));
    }
}
