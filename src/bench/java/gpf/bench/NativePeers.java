package gpf.bench;

import gpf.support.PixelType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The peers that are programs of their own. They time the filter themselves, so files and start-up do not count. */
final class NativePeers {
    private static final Path WORK = Path.of("target", "bench", "peers").toAbsolutePath();

    /** Of the first channel. */
    record Outcome(double seconds, double[] result) {
    }

    private NativePeers() {
    }

    static Optional<Outcome> itk(Sample sample, double sigma, double sigmaRange, int threads) throws IOException {
        Path program = WORK.resolve("itk_bilateral");
        Timing.output(1, List.of("cmake", "-S", "src/bench/itk", "-B", WORK.toString(), "-DCMAKE_BUILD_TYPE=Release"));
        Timing.output(1, List.of("cmake", "--build", WORK.toString()));
        Path file = write(sample);
        long[] size = sample.size();
        Optional<String> seconds = Timing.output(threads, Stream.of(program, file, size[0], size[1], size[2],
                sigma, sigmaRange, threads).map(String::valueOf).toList());
        if (seconds.isEmpty()) {
            System.err.println("ITK is skipped: it needs cmake, g++ and libinsighttoolkit5-dev.");
            return Optional.empty();
        }
        return read(seconds.get(), file);
    }

    static Optional<Outcome> gmic(Sample sample, double sigma, double sigmaRange, int threads) throws IOException {
        long[] size = Arrays.copyOf(sample.size(), 3);
        Path result = WORK.resolve("result.raw");
        String filter = "+bilateral[0] " + sigma + "," + sigmaRange;
        // G'MIC's clock has milliseconds, so it times three calls after a first one.
        String script = filter + " t=$| repeat 3 rm. " + filter + " done echo_stdout {($|-$t)/3}";
        List<String> command = new ArrayList<>(List.of("gmic", "v", "-1",
                "raw:" + write(sample) + ",float," + size[0] + "," + size[1] + "," + Math.max(1, size[2]) + ",1"));
        command.addAll(List.of(script.split(" ")));
        command.addAll(List.of("o.", "raw:" + result + ",float"));
        Optional<String> seconds = Timing.output(threads, command);
        if (seconds.isEmpty()) {
            System.err.println("G'MIC is skipped: it needs the gmic package.");
            return Optional.empty();
        }
        return read(seconds.get(), result);
    }

    private static Optional<Outcome> read(String seconds, Path result) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(result)).order(ByteOrder.nativeOrder());
        return Optional.of(new Outcome(Double.parseDouble(seconds),
                IntStream.range(0, bytes.limit() / 4).mapToDouble(i -> bytes.getFloat(4 * i)).toArray()));
    }

    private static Path write(Sample sample) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(4 * sample.channelPixels()).order(ByteOrder.nativeOrder());
        bytes.asFloatBuffer().put((float[]) sample.array(0, PixelType.FLOAT32));
        return Files.write(Files.createDirectories(WORK).resolve("input.raw"), bytes.array());
    }
}
