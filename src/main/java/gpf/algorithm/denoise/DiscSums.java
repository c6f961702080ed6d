package gpf.algorithm.denoise;

import gpf.algorithm.bilateral.RangeCurve;
import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.RowLoops;
import java.util.Arrays;

/** Guided direct sums over a disc of taps, in a flat plane with a rim as wide as the disc. For one thread. */
final class DiscSums {
    private static final int RUN = 1024;

    private final VectorLoops vectors;
    private final int[] across;
    private final int[] down;
    private final int[] offsets;
    private final float[] logs;
    private final double[] spatial;
    private final RangeCurve curve;
    private final float[][] rows = RowLoops.allocate(7, RUN);

    /**
     * @param vectors null to work in rows
     * @param along for x and y, whether there are taps along the axis
     * @param reach the radius, in strides
     */
    DiscSums(VectorLoops vectors, boolean[] along, double reach, int stride, double sigma) {
        this.vectors = vectors;
        int most = (int) reach;
        across = new int[(2 * most + 1) * (2 * most + 1)];
        down = new int[across.length];
        int taps = 0;
        for (int index = 0; index < across.length; index++) {
            int x = index % (2 * most + 1) - most;
            int y = index / (2 * most + 1) - most;
            if (x * x + y * y <= reach * reach && (x != 0 || y != 0) && (along[0] || x == 0) && (along[1] || y == 0)) {
                across[taps] = x * stride;
                down[taps++] = y * stride;
            }
        }
        offsets = new int[taps];
        logs = new float[taps];
        spatial = new double[taps];
        for (int tap = 0; tap < taps; tap++) {
            double distance = Math.hypot(across[tap], down[tap]) / sigma * VectorLoops.PER_SIGMA;
            logs[tap] = VectorLoops.LOG_OF_ONE + (float) (distance * distance);
            spatial[tap] = Math.pow(2, -distance * distance);
        }
        curve = vectors == null ? RangeCurve.forMass(taps + 1) : null;
    }

    /** The width includes the rim. */
    void reshape(int width) {
        for (int tap = 0; tap < offsets.length; tap++) {
            offsets[tap] = down[tap] * width + across[tap];
        }
    }

    /**
     * How far the averages of a run lie from its values. A pixel's scale turns differences of levels into its range
     * sigmas. Up to 15 pixels beyond the run may get their moves too.
     */
    void findMoves(float[] levels, float[] scales, float[] values, int start, int count, float[] moves) {
        if (vectors != null) {
            WarmUp.SCALED_RUNS.ensure(vectors);
            vectors.sumScaledRun(levels, scales, values, start, (count + vectors.lanes() - 1) / vectors.lanes(),
                    offsets, logs, offsets.length, moves);
            return;
        }
        for (int done = 0; done < count; done += RUN) {
            sumInRows(levels, scales, values, start + done, Math.min(RUN, count - done), moves);
        }
    }

    private void sumInRows(float[] levels, float[] scales, float[] values, int start, int length, float[] moves) {
        float[] ownLevels = rows[0];
        float[] ownValues = rows[1];
        float[] others = rows[2];
        float[] weight = rows[3];
        float[] weights = rows[4];
        float[] pulls = rows[5];
        float[] ownScales = rows[6];
        System.arraycopy(scales, start, ownScales, 0, length);
        RowLoops.scale(ownScales, (float) curve.scale, ownScales, 0, length);
        System.arraycopy(levels, start, ownLevels, 0, length);
        RowLoops.multiply(ownLevels, ownScales, 1, ownLevels, 0, length);
        System.arraycopy(values, start, ownValues, 0, length);
        Arrays.fill(weights, 0, length, RangeCurve.GAIN);
        Arrays.fill(pulls, 0, length, 0);
        for (int tap = 0; tap < offsets.length; tap++) {
            System.arraycopy(levels, start + offsets[tap], others, 0, length);
            RowLoops.multiply(others, ownScales, 1, others, 0, length);
            curve.weigh(ownLevels, others, spatial[tap], weight, length);
            System.arraycopy(values, start + offsets[tap], others, 0, length);
            RowLoops.addNeighbours(ownValues, others, weight, weights, pulls, length);
        }
        RowLoops.checkedMeans(pulls, weights, 0, 0, length);
        System.arraycopy(pulls, 0, moves, start, length);
    }
}
