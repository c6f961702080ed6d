package gpf.algorithm.tile;

import gpf.support.Extremes;
import java.util.Arrays;

/**
 * One unit of work: a core, and around it the halo that lies within the image. Together they are the padded tile, which
 * the engine treats as a whole image. Arrays are flat with axis 0 fastest, and are reused from tile to tile.
 */
public final class Tile {
    public final SpatialKernel[] kernels;
    public final Edge edge;
    public final Workspace workspace;
    public final int[] size;
    public final int[] coreMin;
    public final int[] coreSize;
    public int paddedCount;
    public int coreCount;
    /** Where each row of the core starts in the padded tile. */
    public int[] rowStart = new int[0];
    public double[] values;
    /** What the range kernel compares; the values themselves without a guide. Missing pixels become +Infinity. */
    public double[] guide;
    public double[] result;
    /** The core's pixels that have no result yet. */
    public boolean[] pending = new boolean[0];
    public int pendingCount;
    /** The extremes of the pixels that are not missing. */
    public double min;
    public double max;
    public double guideMin;
    public double guideMax;
    /** From this row on, all pixels are pending. */
    private int untouchedFrom;
    /** Whether no pixel of the padded tile is missing. */
    public boolean isComplete;
    public final boolean guided;

    public Tile(SpatialKernel[] kernels, Edge edge, boolean guided, Workspace workspace) {
        this.workspace = workspace;
        this.kernels = kernels;
        this.edge = edge;
        this.guided = guided;
        size = new int[kernels.length];
        coreMin = new int[kernels.length];
        coreSize = new int[kernels.length];
    }

    /** Takes the geometry and the pixels of another tile. */
    public void load(TileRasters access) {
        System.arraycopy(access.padded.size, 0, size, 0, size.length);
        System.arraycopy(access.core.min, 0, coreMin, 0, size.length);
        System.arraycopy(access.core.size, 0, coreSize, 0, size.length);
        paddedCount = product(size, 0, size.length);
        coreCount = product(coreSize, 0, size.length);
        values = workspace.doubles("values", paddedCount);
        guide = guided ? workspace.doubles("guide", paddedCount) : values;
        result = workspace.doubles("result", coreCount);
        if (pending.length < coreCount) {
            pending = new boolean[coreCount];
        }
        rowStart = rowStarts(coreSize, coreMin, size);
        access.read(access.padded, values);
        if (guided) {
            access.readGuide(access.padded, guide);
        }
    }

    public int axes() {
        return size.length;
    }

    public int width() {
        return coreSize[0];
    }

    public int rows() {
        return rowStart.length;
    }

    /** Where a pixel of the core lies in the padded tile. */
    public int inPadded(int index) {
        return locate(index, rowStart);
    }

    /** Where a pixel of the core lies in an array in which the core's rows start at these places. */
    public int locate(int index, int[] starts) {
        return starts[index / width()] + index % width();
    }

    /** Where a pixel of the core lies in the blur's output, which holds column after column. */
    public int byColumn(int index) {
        return index % width() * rows() + index / width();
    }

    /** The row of the padded tile that stands at a row of the core with its whole halo; -1 beyond an ignored border. */
    public int rowBehind(int paddedRow) {
        int row = 0;
        int rest = paddedRow;
        for (int d = 1; d < axes() && row >= 0; d++) {
            int length = coreSize[d] + 2 * kernels[d].radius;
            int index = edge.index(coreMin[d] - kernels[d].radius + rest % length, size[d]);
            row = index < 0 ? -1 : row + index * product(size, 1, d);
            rest /= length;
        }
        return row;
    }

    /**
     * Where the rows of a rectangle start in a flat array of the given size, in which the rectangle starts at origin.
     */
    public static int[] rowStarts(int[] rectangle, int[] origin, int[] arraySize) {
        int[] starts = new int[product(rectangle, 1, rectangle.length)];
        for (int row = 0; row < starts.length; row++) {
            int rest = row;
            int stride = 1;
            starts[row] = origin[0];
            for (int d = 1; d < rectangle.length; d++) {
                stride *= arraySize[d - 1];
                starts[row] += (origin[d] + rest % rectangle[d]) * stride;
                rest /= rectangle[d];
            }
        }
        return starts;
    }

    /** Starts the result as a copy of the input, marks what is missing and finds the extremes. */
    public void prepare() {
        for (int row = 0; row < rowStart.length; row++) {
            System.arraycopy(values, rowStart[row], result, row * width(), width());
        }
        Arrays.fill(pending, 0, coreCount, true);
        pendingCount = coreCount;
        isComplete = findExtremes();
        untouchedFrom = 0;
        if (!isComplete) {
            leaveOutMissing();
        }
    }

    /** What is missing in another channel is missing in this one too. Both have been prepared. */
    public void leaveOutGapsOf(Tile other) {
        for (int i = 0; i < paddedCount; i++) {
            values[i] = other.values[i] == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : values[i];
        }
        leaveOutMissing();
    }

    private void leaveOutMissing() {
        isComplete = false;
        untouchedFrom = rows();
        markMissing();
        findExtremes();
    }

    /** False if any pixel is missing. */
    private boolean findExtremes() {
        Extremes ofValues = Extremes.of(values, paddedCount);
        Extremes ofGuide = guided ? Extremes.of(guide, paddedCount) : ofValues;
        min = ofValues.min();
        max = ofValues.max();
        guideMin = ofGuide.min();
        guideMax = ofGuide.max();
        return ofValues.missing() + ofGuide.missing() == 0;
    }

    private void markMissing() {
        for (int i = 0; i < paddedCount; i++) {
            if (!Double.isFinite(values[i]) || !Double.isFinite(guide[i])) {
                values[i] = Double.POSITIVE_INFINITY;
                guide[i] = Double.POSITIVE_INFINITY;
            }
        }
        for (int row = 0; row < rowStart.length; row++) {
            for (int x = 0; x < width(); x++) {
                if (guide[rowStart[row] + x] == Double.POSITIVE_INFINITY && pending[row * width() + x]) {
                    pending[row * width() + x] = false;
                    pendingCount--;
                }
            }
        }
    }

    /** Whether the guide spans no more than this. */
    public boolean isNarrow(double span) {
        return guideMax - guideMin <= span;
    }

    public double middle() {
        return min / 2 + max / 2;
    }

    public double halfRange() {
        return max / 2 - min / 2;
    }

    /** Stores a pending pixel's result. An average cannot leave the extremes, so clamping only removes error. */
    public void settle(int index, double value) {
        result[index] = value < min ? min : value > max ? max : value;
        pending[index] = false;
        untouchedFrom = rows();
        pendingCount--;
    }

    /**
     * Settles the pending pixels of a row whose guide lies from low to high and whose mean is no NaN. A mean is in the
     * given unit. With a guide it is measured from the offset; without one from the pixel, and the offset is 0.
     */
    public void settleRow(int row, float[] means, int at, double offset, double unit, double low, double high) {
        int first = row * width();
        if (row < untouchedFrom) {
            for (int x = 0; x < width(); x++) {
                if (pending[first + x]) {
                    settleIfDue(first + x, guide[rowStart[row] + x], offset + unit * means[at + x], low, high);
                }
            }
            return;
        }
        // The usual case: all are stored unseen, and the few that are in doubt are then taken back.
        int end = first + width();
        Arrays.fill(pending, first, end, false);
        pendingCount -= width();
        untouchedFrom = row + 1;
        if (guided) {
            Arrays.fill(result, first, end, offset);
        }
        addMeans(means, at, unit, result, first, width());
        int own = rowStart[row];
        int undue = guideMin >= low && guideMax <= high ? width() : -1;
        int beyond = -1;
        for (int x = 0; x < width(); x++) {
            undue = undue < x ? Extremes.firstOutside(guide, own + x, own + width(), low, high) - own : undue;
            beyond = beyond < x ? Extremes.firstOutside(result, first + x, end, min, max) - first : beyond;
            x = Math.min(undue, beyond);
            if (x < width()) {
                result[first + x] = values[own + x];
                pending[first + x] = true;
                pendingCount++;
                settleIfDue(first + x, guide[own + x], offset + unit * means[at + x], low, high);
            }
        }
    }

    private static void addMeans(float[] means, int at, double unit, double[] results, int first, int count) {
        for (int x = 0; x < count; x++) {
            results[first + x] += unit * means[at + x];
        }
    }

    private void settleIfDue(int index, double own, double mean, double low, double high) {
        if (own >= low && own <= high && !Double.isNaN(mean)) {
            double value = guided ? mean : own + mean;
            result[index] = value < min ? min : value > max ? max : value;
            pending[index] = false;
            pendingCount--;
        }
    }

    /** The first pending pixel from this index on, or {@link #coreCount}. */
    public int nextPending(int from) {
        int index = from;
        if (pendingCount == 0) {
            return coreCount;
        }
        while (index < coreCount && !pending[index]) {
            index++;
        }
        return index;
    }

    /** The guide or the values at some of the pending pixels, of which there must be some; sorted. */
    public double[] pendingSample(double[] data) {
        double[] sample = new double[31];
        int found = 0;
        int index = 0;
        for (int k = 0; k < sample.length; k++) {
            // The golden ratio keeps the sample from falling into one column.
            index = nextPending(Math.max(index, (int) ((k + k * 0.618 % 1) * coreCount / sample.length)));
            if (index < coreCount) {
                sample[found++] = data[inPadded(index)];
            }
        }
        Arrays.sort(sample, 0, found);
        return Arrays.copyOf(sample, found);
    }

    public static int product(int[] factors, int from, int to) {
        int product = 1;
        for (int d = from; d < to; d++) {
            product *= factors[d];
        }
        return product;
    }
}
