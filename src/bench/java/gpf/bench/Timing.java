package gpf.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Timing within this JVM, and of other programs. */
final class Timing {
    private static final double WARM_UP_SECONDS = 2;
    private static final double MEASURE_SECONDS = 6;

    private Timing() {
    }

    static double once(Runnable call) {
        long start = System.nanoTime();
        call.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The median seconds of each call. They take turns, so that a change in the machine's speed hits all alike. */
    static double[] medians(Runnable... calls) {
        List<List<Double>> times = new ArrayList<>();
        for (Runnable call : calls) {
            double spent = 0;
            while (spent < WARM_UP_SECONDS) {
                spent += once(call);
            }
            times.add(new ArrayList<>());
        }
        double spent = 0;
        while (spent < MEASURE_SECONDS || times.get(0).size() < 3) {
            for (int i = 0; i < calls.length; i++) {
                double seconds = once(calls[i]);
                times.get(i).add(seconds);
                spent += seconds;
            }
        }
        return times.stream().mapToDouble(list -> median(list.stream().mapToDouble(Double::doubleValue))).toArray();
    }

    /** Of an even count, the higher of the two in the middle. */
    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    /** What a program prints, or nothing if it is not installed or fails. */
    static Optional<String> output(int threads, List<String> command) {
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
            builder.environment().put("OMP_NUM_THREADS", Integer.toString(threads));
            Process process = builder.start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).trim();
            return process.waitFor() == 0 ? Optional.of(text) : Optional.empty();
        } catch (IOException | InterruptedException e) {
            return Optional.empty();
        }
    }

    /** The least seconds of as many calls as start within two, for sweeps too long for medians. */
    static double quickest(Runnable call) {
        double least = Double.POSITIVE_INFINITY;
        double spent = 0;
        while (spent < WARM_UP_SECONDS) {
            double seconds = once(call);
            least = Math.min(least, seconds);
            spent += seconds;
        }
        return least;
    }
}
