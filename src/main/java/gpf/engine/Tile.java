package gpf.engine;

import java.util.Arrays;

/**
 * One unit of work: a core, and around it the halo that lies within the image. Together they are the block, which the
 * engine treats as a whole image. Arrays are flat with axis 0 fastest, and are reused from tile to tile.
 */
public final class Tile {
    final SpatialKernel[] kernels;
    final Edge edge;
    final Workspace workspace = Workspace.borrow();
    final int[] size;
    final int[] coreMin;
    final int[] coreSize;
    int blockCount;
    int coreCount;
    /** Where each row of the core starts in the block. */
    int[] rowStart = new int[0];
    double[] values;
    /** What the range kernel compares; the values themselves without a guide. Missing pixels become +Infinity. */
    double[] guide;
    double[] result;
    /** The core's pixels that have no result yet. */
    boolean[] pending = new boolean[0];
    int pendingCount;
    /** The extremes of the pixels that are not missing. */
    double min;
    double max;
    double guideMin;
    double guideMax;
    final boolean guided;

    Tile(SpatialKernel[] kernels, Edge edge, boolean guided) {
        this.kernels = kernels;
        this.edge = edge;
        this.guided = guided;
        size = new int[kernels.length];
        coreMin = new int[kernels.length];
        coreSize = new int[kernels.length];
    }

    /** Takes a new geometry; the caller then fills {@link #values()} and, if guided, {@link #guide()}. */
    public void reshape(int[] blockSize, int[] newCoreMin, int[] newCoreSize) {
        System.arraycopy(blockSize, 0, size, 0, size.length);
        System.arraycopy(newCoreMin, 0, coreMin, 0, size.length);
        System.arraycopy(newCoreSize, 0, coreSize, 0, size.length);
        blockCount = product(size, 0, size.length);
        coreCount = product(coreSize, 0, size.length);
        values = workspace.doubles("values", blockCount);
        guide = guided ? workspace.doubles("guide", blockCount) : values;
        result = workspace.doubles("result", coreCount);
        if (pending.length < coreCount) {
            pending = new boolean[coreCount];
        }
        rowStart = rowStarts(coreMin, size);
    }

    public double[] values() {
        return values;
    }

    public double[] guide() {
        return guide;
    }

    /** The filtered core. */
    public double[] result() {
        return result;
    }

    int axes() {
        return size.length;
    }

    int width() {
        return coreSize[0];
    }

    int rows() {
        return rowStart.length;
    }

    /** Where the core's rows start in a flat array of the given size, in which the core starts at origin. */
    int[] rowStarts(int[] origin, int[] arraySize) {
        int[] starts = new int[coreCount / coreSize[0]];
        for (int row = 0; row < starts.length; row++) {
            int rest = row;
            int stride = 1;
            starts[row] = origin[0];
            for (int d = 1; d < size.length; d++) {
                stride *= arraySize[d - 1];
                starts[row] += (origin[d] + rest % coreSize[d]) * stride;
                rest /= coreSize[d];
            }
        }
        return starts;
    }

    /** Starts the result as a copy of the input, marks what is missing and finds the extremes. */
    void prepare() {
        for (int row = 0; row < rowStart.length; row++) {
            System.arraycopy(values, rowStart[row], result, row * width(), width());
        }
        Arrays.fill(pending, 0, coreCount, true);
        pendingCount = coreCount;
        if (markMissing()) {
            for (int row = 0; row < rowStart.length; row++) {
                for (int x = 0; x < width(); x++) {
                    if (guide[rowStart[row] + x] == Double.POSITIVE_INFINITY) {
                        pending[row * width() + x] = false;
                        pendingCount--;
                    }
                }
            }
        }
        double[] extremes = extremes(values);
        min = extremes[0];
        max = extremes[1];
        extremes = guided ? extremes(guide) : extremes;
        guideMin = extremes[0];
        guideMax = extremes[1];
    }

    private boolean markMissing() {
        double[] own = values;
        double[] compared = guide;
        boolean any = false;
        for (int i = 0; i < blockCount; i++) {
            if (own[i] * 0 + compared[i] * 0 != 0) {
                own[i] = Double.POSITIVE_INFINITY;
                compared[i] = Double.POSITIVE_INFINITY;
                any = true;
            }
        }
        return any;
    }

    private double[] extremes(double[] data) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < blockCount; i++) {
            double value = data[i];
            if (value < low) {
                low = value;
            }
            if (value > high && value != Double.POSITIVE_INFINITY) {
                high = value;
            }
        }
        return new double[] {low, high};
    }

    /** Whether the guide spans no more than one range sigma. */
    boolean isNarrow(double sigmaRange) {
        return guideMax - guideMin <= sigmaRange;
    }

    double middle() {
        return min / 2 + max / 2;
    }

    double halfRange() {
        return max / 2 - min / 2;
    }

    /** Stores a pending pixel's result. An average cannot leave the extremes, so clamping only removes error. */
    void settle(int index, double value) {
        result[index] = value < min ? min : value > max ? max : value;
        pending[index] = false;
        pendingCount--;
    }

    /** The first pending pixel from this index on, or {@link #coreCount}. */
    int nextPending(int from) {
        int index = from;
        while (index < coreCount && !pending[index]) {
            index++;
        }
        return index;
    }

    /** The guide's median over a sample of the pending pixels, of which there must be some. */
    double pendingMedian() {
        double[] sample = new double[31];
        int found = 0;
        int index = 0;
        for (int k = 0; k < sample.length; k++) {
            // The golden ratio keeps the sample from falling into one column.
            index = nextPending(Math.max(index, (int) ((k + k * 0.618 % 1) * coreCount / sample.length)));
            if (index < coreCount) {
                sample[found++] = guide[rowStart[index / width()] + index % width()];
            }
        }
        Arrays.sort(sample, 0, found);
        return sample[found / 2];
    }

    static int product(int[] factors, int from, int to) {
        int product = 1;
        for (int d = from; d < to; d++) {
            product *= factors[d];
        }
        return product;
    }
}
