package gpf;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.support.Failures;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.function.Executable;

/** Seeded test images as flat arrays, and checks of the promise on them. */
public final class Scenes {
    /** The number of kinds of scene. */
    public static final int KINDS = 7;

    private Scenes() {
    }

    /** Values in 0..1: noise, waves, blocks, sparse peaks, two levels, a ramp, or stripes that resonate. */
    public static double[] of(int kind, long[] size, Random random) {
        double[] values = new double[(int) Intervals.numElements(size)];
        double[] frequency = random.doubles(size.length, 0.01, 0.3).toArray();
        for (int i = 0; i < values.length; i++) {
            double phase = 0;
            long block = 0;
            long rest = i;
            for (int d = 0; d < size.length; d++) {
                phase += frequency[d] * (rest % size[d]);
                block = block * 31 + rest % size[d] / 11;
                rest /= size[d];
            }
            double noise = random.nextDouble();
            values[i] = switch (kind) {
                case 0 -> noise;
                case 1 -> 0.45 * (1 + Math.sin(phase)) + 0.1 * noise;
                case 2 -> 0.95 * (block * 0.618 % 1) + 0.05 * noise;
                case 3 -> noise < 0.01 ? random.nextDouble() : 0.02 * noise;
                case 4 -> noise < 0.002 ? 0.5 : Math.sin(phase) > 0 ? 1 : 0;
                case 5 -> (double) i / values.length;
                default -> noise < 0.003 ? random.nextDouble() : Math.sin(frequency[0] * (i % size[0])) > 0 ? 1 : 0;
            };
        }
        return values;
    }

    public static double[] scaled(double[] values, double factor, double offset) {
        return Arrays.stream(values).map(value -> offset + factor * value).toArray();
    }

    public static double[] filter(double[] values, long[] size, GpfSettings settings) {
        double[] result = new double[values.length];
        BilateralGpf.filter(ArrayImgs.doubles(values, size), ArrayImgs.doubles(result, size), settings);
        return result;
    }

    public static double[] flatten(RandomAccessibleInterval<? extends RealType<?>> image) {
        double[] values = new double[(int) Intervals.numElements(image)];
        int at = 0;
        for (RealType<?> pixel : Views.flatIterable(image)) {
            values[at++] = pixel.getRealDouble();
        }
        return values;
    }

    /** Infinite if a value that is not finite has changed or appeared. */
    public static double error(double expected, double actual) {
        if (Double.isFinite(expected) && Double.isFinite(actual)) {
            return Math.abs(expected - actual);
        }
        return Double.compare(expected, actual) == 0 ? 0 : Double.POSITIVE_INFINITY;
    }

    /** The worst error at every pixel or, where the reference would be slow, at a sample with the largest outliers. */
    public static double worstError(double[] values, double[] guide, long[] size, GpfSettings settings,
            double[] result, double affordableTaps) {
        double taps = Arrays.stream(settings.sigmas())
                .map(sigma -> 2 * Math.ceil(settings.kernel() == Kernel.BOX ? sigma : 3 * sigma) + 1)
                .reduce(1, (a, b) -> a * b);
        int count = (int) Math.max(8, affordableTaps / taps);
        IntStream indices = IntStream.range(0, values.length);
        if (count < values.length) {
            double[] compared = guide == null ? values : guide;
            IntStream outliers = outliers(compared, count / 2);
            indices = IntStream.concat(IntStream.concat(IntStream.of(0, values.length - 1), outliers),
                    new Random(1).ints(count / 2, 0, values.length));
        }
        Reference reference = new Reference(values, guide, size, settings);
        return Arrays.stream(indices.toArray()).parallel().mapToDouble(i -> error(reference.at(i), result[i])).max()
                .orElseThrow();
    }

    /** The pixels that stand furthest from both their neighbours, and of equal ones the first. */
    private static IntStream outliers(double[] values, int count) {
        double[] ranks = IntStream.range(1, values.length - 1).mapToDouble(i ->
                -Math.min(Math.abs(values[i] - values[i - 1]), Math.abs(values[i] - values[i + 1]))).toArray();
        double last = Arrays.stream(ranks).sorted().skip(count - 1).findFirst().orElse(Double.NaN);
        return IntStream.concat(IntStream.range(0, ranks.length).filter(i -> Double.compare(ranks[i], last) < 0),
                IntStream.range(0, ranks.length).filter(i -> Double.compare(ranks[i], last) == 0)).limit(count)
                .map(i -> i + 1);
    }

    /** Filters on both engines, and asserts the tolerance and that no result leaves the input's extremes. */
    public static double[] assertPromise(double[] values, long[] size, GpfSettings settings) {
        double[][] result = new double[1][];
        Engine.onBoth(() -> result[0] = assertPromiseOnce(values, size, settings));
        return result[0];
    }

    private static double[] assertPromiseOnce(double[] values, long[] size, GpfSettings settings) {
        double[] result = filter(values, size, settings);
        double error = worstError(values, null, size, settings, result, 1e7) / settings.sigmaRange();
        assertTrue(error <= settings.tolerance(), "error " + error + " on " + Arrays.toString(size) + ", " + settings);
        DoubleSummaryStatistics input = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        for (int i = 0; i < values.length; i++) {
            assertTrue(Double.isFinite(values[i]) ? result[i] >= input.getMin() && result[i] <= input.getMax()
                    : Double.compare(values[i], result[i]) == 0, "a pixel left the input's range");
        }
        return result;
    }

    public static void assertRefused(String cause, Executable call) {
        RuntimeException refusal = assertThrows(RuntimeException.class, call);
        assertTrue(!Failures.describe(refusal).startsWith("unexpected") && refusal.getMessage().contains(cause),
                refusal.toString());
    }

    public static double meanSquare(double[] a, double[] b) {
        return meanSquare(a, b, i -> true);
    }

    public static double meanSquare(double[] a, double[] b, IntPredicate where) {
        return IntStream.range(0, a.length).filter(where).mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i])).average()
                .orElseThrow();
    }

    public static double deviation(double[] values) {
        double mean = Arrays.stream(values).filter(Double::isFinite).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values).filter(Double::isFinite).map(v -> (v - mean) * (v - mean)).average()
                .orElseThrow());
    }
}
