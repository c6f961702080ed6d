package gpf.noise;

import gpf.engine.loops.RowLoops;
import gpf.engine.tile.Tile;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The mean power of a sample's bricks at each frequency, along all their axes. */
final class BrickSpectrum {
    private static final double MOST_GAPS = 0.15;

    private BrickSpectrum() {
    }

    /** With x fastest; null if every brick is all gaps. */
    static double[] of(BrickSample sample) {
        double[] gaps = sample.bricks.stream().mapToDouble(BrickSpectrum::shareOfGaps).toArray();
        double[] sorted = Arrays.stream(gaps).filter(share -> share < 1).sorted().toArray();
        if (sorted.length == 0) {
            return null;
        }
        double limit = Math.max(MOST_GAPS, sorted[sorted.length / 4]);
        int[] used = IntStream.range(0, gaps.length).filter(b -> gaps[b] <= limit).toArray();
        int volume = sample.bricks.get(0).length;
        double[] power = new double[volume];
        float[][] rows = RowLoops.allocate(volume, used.length);
        for (int lane = 0; lane < used.length; lane++) {
            double[] brick = sample.bricks.get(used[lane]);
            brick = gaps[used[lane]] > 0 ? filled(brick, sample.size) : brick;
            for (int i = 0; i < volume; i++) {
                rows[i][lane] = (float) (brick[i] - brick[0]);
            }
        }
        rows = CosineTransform.transform(rows, sample.size, used.length, false);
        for (int i = 0; i < volume; i++) {
            for (int lane = 0; lane < used.length; lane++) {
                power[i] += (double) rows[i][lane] * rows[i][lane] / used.length;
            }
        }
        return power;
    }

    private static double shareOfGaps(double[] brick) {
        int gaps = 0;
        for (double value : brick) {
            gaps += Double.isNaN(value) ? 1 : 0;
        }
        return (double) gaps / brick.length;
    }

    /** Mirrors what lies before a gap, or else behind it, into it: that adds no edge, and keeps the noise. */
    private static double[] filled(double[] brick, int[] size) {
        double[] filled = brick.clone();
        for (int axis = 0; axis < size.length; axis++) {
            int stride = Tile.product(size, 0, axis);
            for (int start = 0; start < filled.length; start++) {
                if (start / stride % size[axis] == 0) {
                    mirror(filled, start, stride, size[axis]);
                    mirror(filled, start + (size[axis] - 1) * stride, -stride, size[axis]);
                }
            }
        }
        return filled;
    }

    private static void mirror(double[] values, int start, int stride, int length) {
        int first = -1;
        int source = -1;
        for (int i = 0; i < length; i++) {
            if (!Double.isNaN(values[start + i * stride])) {
                first = first < 0 ? i : first;
                source = i;
            } else if (first >= 0) {
                values[start + i * stride] = values[start + source * stride];
                source = source > first ? source - 1 : i;
            }
        }
    }
}
