package gpf.algorithm.bilateral;

import gpf.algorithm.tile.Exp;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The definition itself, in double precision, for the pixels that nothing else has settled. */
final class ExactSums {
    private static final double FAR_TAP_COST = 0.5;
    private static final double NEAR_TAP_COST = 2;
    private static final int PROBES = 128;
    private static final double PIXEL_COST = 80;

    private final Tile tile;
    private final List<Tile> channels;
    private final double[] sigmaRanges;
    /** What the other channels add along a row of the window. */
    private final double[] otherExponents;
    private final Runnable checkpoint;
    /** Per axis: the weights of the padded tile's positions first..last, with what lies beyond the border folded in. */
    private final double[][] weights;
    private final int[] first;
    private final int[] last;
    private final int[] stride;
    private double nearShare = 1;
    private int centre;
    private double own;
    private double inverseWidth;
    private double cutOff;
    private double reference;
    private double denominator;
    private double numerator;

    ExactSums(Tile tile, Runnable checkpoint) {
        this(tile, Collections.emptyList(), new double[0], checkpoint);
    }

    /** With one weight for these channels, which have these range sigmas. The tile may be among them. */
    ExactSums(Tile tile, List<Tile> channels, double[] sigmaRanges, Runnable checkpoint) {
        this.tile = tile;
        this.channels = channels;
        this.sigmaRanges = sigmaRanges;
        otherExponents = new double[2 * tile.kernels[0].radius + 1];
        this.checkpoint = checkpoint;
        weights = new double[tile.axes()][];
        Arrays.setAll(weights, d -> new double[2 * tile.kernels[d].radius + 1]);
        first = new int[tile.axes()];
        last = new int[tile.axes()];
        stride = new int[tile.axes()];
    }

    /** Probes how many neighbours are within reach of a pixel's intensity; the others cost little, and add nothing. */
    void survey(double reach) {
        int near = 1;
        for (int probe = 0; probe < PROBES; probe++) {
            int at = tile.inPadded((int) ((probe + probe * 0.618 % 1) * tile.coreCount / PROBES));
            int axis = probe % tile.axes();
            int step = Tile.product(tile.size, 0, axis);
            int position = at / step % tile.size[axis];
            int other = Math.min(tile.size[axis] - 1, position + (tile.kernels[axis].radius + 1) / 2);
            near += Math.abs(tile.guide[at + (other - position) * step] - tile.guide[at]) < reach && other > position
                    ? 1 : 0;
        }
        nearShare = Math.min(1, (double) near / PROBES);
    }

    /** As of the last survey. */
    double nearShare() {
        return nearShare;
    }

    double pixelCost() {
        double taps = 1;
        for (int d = 0; d < tile.axes(); d++) {
            taps *= Math.min(tile.size[d], weights[d].length);
        }
        return PIXEL_COST + (FAR_TAP_COST + (NEAR_TAP_COST - FAR_TAP_COST) * Math.sqrt(nearShare)) * taps;
    }

    void settlePending(double sigmaRange, ErrorBudget budget) {
        inverseWidth = Math.sqrt(0.5) / sigmaRange;
        cutOff = Math.min(Exp.LIMIT, budget.neighbourReach * budget.neighbourReach / 2);
        Arrays.setAll(stride, d -> Tile.product(tile.size, 0, d));
        double workSinceCheck = 0;
        double cost = pixelCost();
        int index = 0;
        while (tile.pendingCount > 0) {
            index = tile.nextPending(index);
            tile.settle(index, sum(tile.inPadded(index)));
            workSinceCheck += cost;
            if (workSinceCheck > 1e6) {
                checkpoint.run();
                workSinceCheck = 0;
            }
        }
    }

    private double sum(int at) {
        for (int d = 0; d < tile.axes(); d++) {
            foldWeights(d, at / stride[d] % tile.size[d]);
        }
        centre = at;
        own = tile.guide[at];
        // Averaging differences keeps a large offset out of the sums; the middle keeps them from overflowing.
        reference = tile.guided ? tile.middle() : own;
        denominator = 0;
        numerator = 0;
        addAxis(tile.axes() - 1, 0, 1);
        return reference + numerator / denominator;
    }

    private void foldWeights(int axis, int position) {
        SpatialKernel kernel = tile.kernels[axis];
        first[axis] = Math.max(0, position - kernel.radius);
        last[axis] = Math.min(tile.size[axis] - 1, position + kernel.radius);
        Arrays.fill(weights[axis], 0);
        for (int j = -kernel.radius; j <= kernel.radius; j++) {
            int index = tile.edge.index(position + j, tile.size[axis]);
            if (index >= 0) {
                weights[axis][index - first[axis]] += kernel.weights[Math.abs(j)];
            }
        }
    }

    private void addAxis(int axis, int offset, double weight) {
        if (axis == 0) {
            addRow(offset + first[0], last[0] - first[0] + 1, weight);
            return;
        }
        for (int i = first[axis]; i <= last[axis]; i++) {
            addAxis(axis - 1, offset + i * stride[axis], weight * weights[axis][i - first[axis]]);
        }
    }

    private void compareOtherChannels(int start, int count) {
        Arrays.fill(otherExponents, 0);
        for (int c = 0; c < channels.size(); c++) {
            double[] values = channels.get(c).values;
            double inverse = Math.sqrt(0.5) / sigmaRanges[c];
            for (int i = 0; i < count && values != tile.values; i++) {
                double difference = (values[start + i] - values[centre]) * inverse;
                otherExponents[i] += difference * difference;
            }
        }
    }

    private void addRow(int start, int count, double weight) {
        if (!channels.isEmpty()) {
            compareOtherChannels(start, count);
        }
        double[] guide = tile.guide;
        double[] values = tile.values;
        double[] spatial = weights[0];
        double total = 0;
        double moment = 0;
        for (int i = 0; i < count; i++) {
            double difference = (guide[start + i] - own) * inverseWidth;
            double exponent = difference * difference + otherExponents[i];
            if (exponent < cutOff) {
                double w = spatial[i] * Exp.of(-exponent);
                total += w;
                moment += w * (values[start + i] - reference);
            }
        }
        denominator += weight * total;
        numerator += weight * moment;
    }
}
