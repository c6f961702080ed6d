package gpf.algorithm.bilateral;

import gpf.algorithm.tile.SpatialKernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One tap of each opposite two in a window, without the faintest: the later half of each line along axis 0. */
final class HalfWindow {
    private static final int BISECTIONS = 24;

    /** Per line: its position along the other axes, the exponent of its weight, and its first and last tap. */
    final int[][] positions;
    final double[] exponents;
    final int[] firsts;
    final int[] reaches;
    /** The weight of the taps of the whole window that are left out, relative to the centre. */
    final double dropped;

    HalfWindow(SpatialKernel[] kernels, double mostDropped) {
        SpatialKernel along = kernels[0];
        int lines = (int) (SpatialKernel.taps(kernels) / (2 * along.radius + 1));
        int[][] all = IntStream.range(0, lines).mapToObj(line -> position(kernels, line)).toArray(int[][]::new);
        double[] ofLines = Arrays.stream(all).mapToDouble(position -> IntStream.range(1, kernels.length)
                .mapToDouble(d -> kernels[d].exponent(Math.abs(position[d]))).sum()).toArray();
        // Taps of one weight stay or go together, so that the window keeps its symmetry.
        double low = 0;
        double high = Math.log(SpatialKernel.taps(kernels) / mostDropped) + 1;
        for (int round = 0; round < BISECTIONS; round++) {
            double middle = (low + high) / 2;
            if (weightBeyond(middle, along, ofLines) <= mostDropped) {
                high = middle;
            } else {
                low = middle;
            }
        }
        double limit = high * (1 + 1e-9);
        int[] kept = IntStream.range(0, all.length).filter(line -> ofLines[line] <= limit).toArray();
        positions = Arrays.stream(kept).mapToObj(line -> all[line]).toArray(int[][]::new);
        exponents = Arrays.stream(kept).mapToDouble(line -> ofLines[line]).toArray();
        firsts = Arrays.stream(kept).map(line -> line > lines / 2 ? 0 : 1).toArray();
        reaches = Arrays.stream(exponents).mapToInt(exponent -> reach(limit - exponent, along)).toArray();
        dropped = weightBeyond(limit, along, ofLines);
    }

    private static int[] position(SpatialKernel[] kernels, int line) {
        int[] position = new int[kernels.length];
        for (int d = 1, rest = line; d < kernels.length; rest /= 2 * kernels[d++].radius + 1) {
            position[d] = rest % (2 * kernels[d].radius + 1) - kernels[d].radius;
        }
        return position;
    }

    /** The last distance whose exponent is within this; -1 if there is none. */
    private static int reach(double exponent, SpatialKernel along) {
        int reach = along.radius;
        while (reach >= 0 && along.exponent(reach) > exponent) {
            reach--;
        }
        return reach;
    }

    private static double weightBeyond(double limit, SpatialKernel along, double[] ofLines) {
        double sum = 0;
        for (int line = 0; line < ofLines.length; line++) {
            double weight = Math.exp(-ofLines[line]) / along.weights[0];
            for (int x = reach(limit - ofLines[line], along) + 1; x <= along.radius; x++) {
                sum += (x == 0 ? 1 : 2) * weight * along.weights[x];
            }
        }
        return sum;
    }

    int taps(int line) {
        return reaches[line] + 1 - firsts[line];
    }

    int taps() {
        return IntStream.range(0, reaches.length).map(this::taps).sum();
    }
}
