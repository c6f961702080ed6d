package gpf.algorithm.bilateral;

import gpf.algorithm.tile.SpatialKernel;
import java.util.ArrayList;
import java.util.List;

/** One tap of each opposite two in a window, without the faintest: the later half of each line along axis 0. */
final class HalfWindow {
    private static final int BISECTIONS = 24;

    final List<Line> lines = new ArrayList<>();
    /** The weight of the taps of the whole window that are left out, relative to the centre. */
    final double dropped;
    private int taps;

    /** Its position along the other axes, the exponent of its weight, and its first and last tap. */
    static final class Line {
        final int[] position;
        final double exponent;
        final int first;
        final int last;

        Line(int[] position, double exponent, int first, int last) {
            this.position = position;
            this.exponent = exponent;
            this.first = first;
            this.last = last;
        }

        int taps() {
            return last + 1 - first;
        }
    }

    HalfWindow(SpatialKernel[] kernels, double mostDropped) {
        SpatialKernel along = kernels[0];
        double[] ofLines = new double[(int) (SpatialKernel.taps(kernels) / (2 * along.radius + 1))];
        for (int line = 0; line < ofLines.length; line++) {
            int[] position = position(kernels, line);
            for (int d = 1; d < kernels.length; d++) {
                ofLines[line] += kernels[d].exponent(Math.abs(position[d]));
            }
        }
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
        for (int line = 0; line < ofLines.length; line++) {
            if (ofLines[line] <= limit) {
                lines.add(new Line(position(kernels, line), ofLines[line], line > ofLines.length / 2 ? 0 : 1,
                        reach(limit - ofLines[line], along)));
                taps += lines.get(lines.size() - 1).taps();
            }
        }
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

    int taps() {
        return taps;
    }
}
