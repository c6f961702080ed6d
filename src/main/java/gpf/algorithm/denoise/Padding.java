package gpf.algorithm.denoise;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds what was never measured: long runs of one value, as stitching, registration, dropped frames and saturation
 * leave. Faint light has such runs too, but leaves them only briefly, or by one count.
 */
public final class Padding {
    /** In pixels. */
    public static final int LONG_RUN = 16;

    /** Where more of the pixels beside a value's runs fall straight back to it, they are single photons. */
    private static final double MOST_BLIPS = 0.25;

    private final double[] values;
    private final int width;
    private final int height;
    private final int count;
    private final BitSet flat = new BitSet();

    /** The pixels beside the runs of one value. */
    private static final class Rim {
        int pixels;
        int blips;
        int singleSteps;
    }

    private Padding(double[] values, int width, int height, int count) {
        this.values = values;
        this.width = width;
        this.height = height;
        this.count = count;
    }

    /** Turns it into NaN. The values are planes one after another, of which this many pixels count. */
    public static void drop(double[] values, int width, int height, int count, int shortestRun) {
        Padding padding = new Padding(values, width, height, count);
        int step = shortestRun / 2;
        // Row by row also for the runs along y, which would otherwise miss the cache at each probe.
        for (int start = 0; start < count; start += width) {
            for (int x = 0; x + step < width; x += step) {
                if (values[start + x] == values[start + x + step]) {
                    padding.markRun(start, 1, width, x, shortestRun);
                }
            }
            int y = start / width % height;
            for (int x = 0, end = y % step == 0 && y + step < height ? width : 0; x < end; x++) {
                if (values[start + x] == values[start + x + step * width]) {
                    padding.markRun(start + x - y * width, width, height, y, shortestRun);
                }
            }
        }
        if (!padding.flat.isEmpty()) {
            padding.dropAreas();
        }
    }

    /** The run through a probe of a line, if it is long, and unless it has met the probe before. */
    private void markRun(int start, int stride, int length, int probe, int shortest) {
        double value = values[start + probe * stride];
        int first = probe;
        int end = probe + 1;
        while (first > 0 && values[start + (first - 1) * stride] == value) {
            if (--first == probe - shortest / 2) {
                return;
            }
        }
        while (end < length && values[start + end * stride] == value) {
            end++;
        }
        for (int i = first; i < end && end - first >= shortest; i++) {
            flat.set(start + i * stride);
        }
    }

    private void dropAreas() {
        double leastStep = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double step = Math.abs(values[i] - values[Math.max(0, i - 1)]);
            leastStep = step > 0 && step < leastStep ? step : leastStep;
            highest = values[i] > highest ? values[i] : highest;
        }
        Map<Double, Rim> rims = rims(leastStep);
        int[] stack = new int[count];
        for (int seed = flat.nextSetBit(0); seed >= 0; seed = flat.nextSetBit(seed + 1)) {
            double value = values[seed];
            Rim rim = Double.isNaN(value) ? null : rims.getOrDefault(value, new Rim());
            if (rim != null && 2 * rim.singleSteps <= rim.pixels
                    && (rim.blips <= MOST_BLIPS * rim.pixels || value == highest)) {
                flood(seed, stack);
            }
        }
    }

    private Map<Double, Rim> rims(double leastStep) {
        Map<Double, Rim> rims = new HashMap<>();
        for (int at = flat.nextSetBit(0); at >= 0; at = flat.nextSetBit(at + 1)) {
            for (int direction = 0; direction < 4; direction++) {
                int next = neighbour(at, direction);
                double jump = Math.abs(values[next] - values[at]);
                if (jump > 0) {
                    Rim rim = rims.computeIfAbsent(values[at], unused -> new Rim());
                    rim.pixels++;
                    rim.blips += values[neighbour(next, direction)] == values[at] ? 1 : 0;
                    rim.singleSteps += jump < 1.5 * leastStep ? 1 : 0;
                }
            }
        }
        return rims;
    }

    /** Also the corners of an area, whose runs are short. */
    private void flood(int seed, int[] stack) {
        double value = values[seed];
        values[seed] = Double.NaN;
        stack[0] = seed;
        for (int size = 1; size > 0;) {
            int at = stack[--size];
            for (int direction = 0; direction < 4; direction++) {
                int next = neighbour(at, direction);
                if (values[next] == value) {
                    values[next] = Double.NaN;
                    stack[size++] = next;
                }
            }
        }
    }

    /** At the edge of its plane, the pixel itself. */
    private int neighbour(int at, int direction) {
        int step = direction % 2 * 2 - 1;
        int position = (direction < 2 ? at % width : at / width % height) + step;
        return position < 0 || position == (direction < 2 ? width : height) ? at
                : at + step * (direction < 2 ? 1 : width);
    }
}
