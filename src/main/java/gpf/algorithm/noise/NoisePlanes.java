package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseProbe;
import gpf.algorithm.tile.Tile;
import gpf.support.EvenSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Planes of a sample in which to probe its noise. In a stack they are the differences between two planes, which cancel
 * structure that is as fine as the noise itself.
 */
final class NoisePlanes {
    private static final int PIXELS = 1 << 18;

    private final List<float[]> noise = new ArrayList<>();
    private final List<float[]> light = new ArrayList<>();
    private final int width;
    private final int height;
    /** The same between planes that are twice as far apart; it gives null if there are none. */
    final Supplier<NoisePlanes> further;

    private NoisePlanes(PatchSample sample, int axis, int distance, int sign) {
        width = sample.size[0];
        height = sample.size[1];
        further = () -> distance > 0 && 2 * distance < sample.size[axis]
                ? new NoisePlanes(sample, axis, 2 * distance, sign) : null;
        int area = width * height;
        int stride = distance == 0 ? 0 : Tile.product(sample.size, 0, axis);
        List<int[]> starts = new ArrayList<>();
        for (int patch = 0; patch < sample.patches.size(); patch++) {
            for (int start = 0; start < area * sample.planes(); start += area) {
                if (distance == 0 || start / stride % sample.size[axis] + distance < sample.size[axis]) {
                    starts.add(new int[] {patch, start});
                }
            }
        }
        int count = Math.min(starts.size(), Math.max(1, PIXELS / area));
        for (int i = 0; i < count; i++) {
            int[] at = starts.get((int) EvenSample.pick(i, count, starts.size(), i));
            double[] patch = sample.patches.get(at[0]);
            int other = at[1] + distance * stride;
            light.add(sample.combined(patch, at[1], 0.5, patch, other, 0.5));
            noise.add(distance == 0 ? light.get(i)
                    : sample.combined(patch, at[1], Math.sqrt(0.5), patch, other, sign * Math.sqrt(0.5)));
            Set<Integer> hot = sample.hotPixels(patch);
            for (int index : hot) {
                // Replaced in one plane only, a tiny cell would not cancel.
                int start = index - index % area;
                if ((start == at[1] || start == other) && !hot.contains(index % area + at[1] + other - start)) {
                    noise.get(i)[index % area] = Float.NaN;
                }
            }
        }
    }

    /** The planes as they are. */
    static NoisePlanes of(PatchSample sample) {
        return new NoisePlanes(sample, 0, 0, 1);
    }

    /** Between each plane and the one this far on, along an axis after x and y. White noise keeps its variance. */
    static NoisePlanes differences(PatchSample sample, int axis, int distance) {
        return new NoisePlanes(sample, axis, distance, -1);
    }

    static NoisePlanes sums(PatchSample sample, int axis, int distance) {
        return new NoisePlanes(sample, axis, distance, 1);
    }

    /** Whether probes of this step fit in along both axes. */
    boolean holds(int step) {
        return Math.min(width, height) > 2 * step;
    }

    /** As {@link NoiseProbe#energy}, for the cells of all planes. */
    float[] energy(int cell, int stepX, int stepY) {
        NoiseProbe probe = new NoiseProbe(width, height, cell);
        return joined(noise, plane -> probe.energy(plane, stepX, stepY));
    }

    /** The same for the finest probe applied twice, which sees less of sharp structure. */
    float[] energyTwice(int cell) {
        return holds(2) ? joined(noise, new NoiseProbe(width, height, cell)::energyTwice) : energy(cell, 1, 1);
    }

    /** Continued to the finest waves: as much again is taken off. Single cells may be negative. */
    float[] finest(int cell) {
        float[] once = energy(cell, 1, 1);
        float[] twice = energyTwice(cell);
        for (int i = 0; i < once.length; i++) {
            once[i] = 2 * twice[i] - once[i];
        }
        return once;
    }

    /** The probe's energy in the planes' means, where no structure is cancelled. */
    float[] structure(int cell, int step) {
        NoiseProbe probe = new NoiseProbe(width, height, cell);
        return joined(light, plane -> probe.energy(plane, step, step));
    }

    /** The mean squared slope, which is the variance of white noise, and far more at an edge or a spot. */
    float[] slopes(int cell) {
        NoiseProbe probe = new NoiseProbe(width, height, cell);
        int across = width > 2 ? 1 : 0;
        int down = height > 2 ? width : 0;
        float[] squares = new float[width * height];
        return joined(noise, plane -> {
            for (int row = down; row < plane.length - down; row += width) {
                for (int i = row + across; i < row + width - across; i++) {
                    float dx = plane[i + across] - plane[i - across];
                    float dy = plane[i + down] - plane[i - down];
                    squares[i] = (dx * dx + dy * dy) / 4;
                }
            }
            return probe.brightness(squares);
        });
    }

    float[] brightness(int cell) {
        return joined(light, new NoiseProbe(width, height, cell)::brightness);
    }

    /** Of the values in each cell. Objects that stand out skew them, and noise hardly does. */
    float[] skew(int cell) {
        float[][] moments = new float[3][];
        NoiseProbe probe = new NoiseProbe(width, height, cell);
        Arrays.setAll(moments, k -> joined(light, plane -> probe.brightness(power(plane, k + 1))));
        float[] skew = new float[moments[0].length];
        for (int i = 0; i < skew.length; i++) {
            double mean = moments[0][i];
            double variance = moments[1][i] - mean * mean;
            skew[i] = (float) ((moments[2][i] - mean * (3 * variance + mean * mean)) / Math.pow(variance, 1.5));
        }
        return skew;
    }

    private static float[] power(float[] plane, int exponent) {
        float[] powers = new float[plane.length];
        // Measured from a pixel that is there, so that floats keep the differences.
        float middle = 0;
        for (int i = plane.length - 1; i >= 0; i--) {
            middle = Float.isNaN(plane[i]) ? middle : plane[i];
        }
        for (int i = 0; i < plane.length; i++) {
            float value = plane[i] - middle;
            powers[i] = exponent == 1 ? value : exponent == 2 ? value * value : value * value * value;
        }
        return powers;
    }

    private static float[] joined(List<float[]> planes, Function<float[], float[]> toCells) {
        float[] all = new float[0];
        for (int i = 0; i < planes.size(); i++) {
            float[] cells = toCells.apply(planes.get(i));
            all = i == 0 ? new float[cells.length * planes.size()] : all;
            System.arraycopy(cells, 0, all, i * cells.length, cells.length);
        }
        return all;
    }
}
