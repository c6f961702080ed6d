package gpf.algorithm.noise;

import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The mean power of a sample's patches at each frequency, along all their axes. */
final class PatchSpectrum {
    private static final double MOST_GAPS = 0.15;
    /** A patch with more than this many times the variance of its noise is toned down to that. */
    private static final double LOUDEST = 2;

    /** Of the pieces into which the patches were cut. */
    final int[] size;
    /** With x fastest. */
    final double[] power;
    /** The same with no patch louder than others, so that a few bright objects do not speak for the image. */
    final double[] evenPower;
    /** The variance of the noise in that. */
    double evenNoise;

    private PatchSpectrum(int[] size) {
        this.size = size;
        power = new double[Tile.product(size, 0, size.length)];
        evenPower = new double[power.length];
    }

    /**
     * Null if every patch is all gaps. The noise's variance is a function of brightness. To bound the cost, a spectrum
     * is either that of each patch's first plane, or that of its four quarters through all planes.
     */
    static PatchSpectrum of(PatchSample sample, boolean acrossPlanes, DoubleUnaryOperator noise) {
        int[] size = IntStream.range(0, sample.size.length).map(d -> !acrossPlanes && d >= 2 ? 1
                : acrossPlanes && d < 2 && sample.size[d] > PatchSample.SIDE / 2 ? sample.size[d] / 2 : sample.size[d])
                .toArray();
        List<double[]> pieces = sample.cut(size);
        double[] gaps = pieces.stream().mapToDouble(PatchSpectrum::shareOfGaps).toArray();
        double[] sorted = Arrays.stream(gaps).filter(share -> share < 1).sorted().toArray();
        if (sorted.length == 0) {
            return null;
        }
        double limit = Math.max(MOST_GAPS, sorted[sorted.length / 4]);
        int[] used = IntStream.range(0, gaps.length).filter(b -> gaps[b] <= limit).toArray();
        PatchSpectrum spectrum = new PatchSpectrum(size);
        int volume = spectrum.power.length;
        double[] weights = new double[used.length];
        float[][] rows = RowLoops.allocate(volume, used.length);
        for (int lane = 0; lane < used.length; lane++) {
            double[] patch = pieces.get(used[lane]);
            patch = gaps[used[lane]] > 0 ? filled(patch, size) : patch;
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < volume; i++) {
                double value = patch[i] - patch[0];
                rows[i][lane] = (float) value;
                sum += value;
                squares += value * value;
            }
            double own = noise.applyAsDouble(patch[0] + sum / volume);
            weights[lane] = 1 / Math.max(LOUDEST * own, (squares - sum * sum / volume) / volume) / used.length;
            spectrum.evenNoise += weights[lane] * own;
        }
        CosineTransform.transform(rows, size, used.length);
        for (int i = 0; i < volume; i++) {
            double all = 0;
            double even = 0;
            for (int lane = 0; lane < used.length; lane++) {
                double square = (double) rows[i][lane] * rows[i][lane];
                all += square;
                even += square * weights[lane];
            }
            spectrum.power[i] = all / used.length;
            spectrum.evenPower[i] = even;
        }
        return spectrum;
    }

    private static double shareOfGaps(double[] patch) {
        int gaps = 0;
        for (double value : patch) {
            gaps += Double.isNaN(value) ? 1 : 0;
        }
        return (double) gaps / patch.length;
    }

    /** Mirrors what lies before a gap, or else behind it, into it: that adds no edge, and keeps the noise. */
    private static double[] filled(double[] patch, int[] size) {
        double[] filled = patch.clone();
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
