package gpf.algorithm.denoise;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.RowLoops;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Guided means over a disc of taps, in a flat plane with a rim as wide as the disc. The range kernel is Tukey's
 * biweight, which denoises as well as a Gaussian and needs no exponential. For one thread.
 */
final class DiscSums {
    private static final int RUN = 1024;

    private final VectorLoops vectors;
    /** The taps of one half of the disc, along x and y. */
    private final int[][] taps;
    private final int[] offsets;
    /** Minus the root of each tap's spatial weight. */
    private final float[] floors;
    private final float[][] rows = RowLoops.allocate(7, RUN);

    /**
     * @param vectors null to work in rows
     * @param along for x and y, whether there are taps along the axis
     * @param reach the radius, in strides
     */
    DiscSums(VectorLoops vectors, boolean[] along, double reach, int stride, double sigma) {
        this.vectors = vectors;
        int across = along[0] ? (int) reach : 0;
        taps = IntStream.rangeClosed(0, along[1] ? (int) reach : 0).boxed()
                .flatMap(y -> IntStream.rangeClosed(y == 0 ? 1 : -across, across).filter(x -> Math.hypot(x, y) <= reach)
                .mapToObj(x -> new int[] {x * stride, y * stride})).toArray(int[][]::new);
        offsets = new int[taps.length];
        floors = new float[taps.length];
        for (int tap = 0; tap < taps.length; tap++) {
            floors[tap] = (float) -Math.exp(-Math.pow(Math.hypot(taps[tap][0], taps[tap][1]) / sigma / 2, 2));
        }
    }

    /** The width includes the rim. */
    void reshape(int width) {
        Arrays.setAll(offsets, tap -> taps[tap][1] * width + taps[tap][0]);
    }

    /**
     * Averages a run. A pixel's scale is the inverse of the difference of levels at which the weights end. Up to 15
     * pixels beyond the run may get their means too.
     */
    void average(float[] levels, float[] scales, float[] values, int start, int count, float[] means) {
        if (vectors != null) {
            WarmUp.DISC.ensure(vectors);
            vectors.sumDisc(levels, scales, values, start, (count + vectors.lanes() - 1) / vectors.lanes(), offsets,
                    floors, offsets.length, means);
            return;
        }
        for (int done = 0; done < count; done += RUN) {
            sumInRows(levels, scales, values, start + done, Math.min(RUN, count - done), means);
        }
    }

    private void sumInRows(float[] levels, float[] scales, float[] values, int start, int length, float[] means) {
        float[] ownLevels = rows[0];
        float[] ownValues = rows[1];
        float[] others = rows[2];
        float[] weight = rows[3];
        float[] weights = rows[4];
        float[] pulls = rows[5];
        float[] ownScales = rows[6];
        System.arraycopy(scales, start, ownScales, 0, length);
        System.arraycopy(levels, start, ownLevels, 0, length);
        System.arraycopy(values, start, ownValues, 0, length);
        Arrays.fill(weights, 0, length, 1);
        Arrays.fill(pulls, 0, length, 0);
        for (int tap = 0; tap < 2 * offsets.length; tap++) {
            int other = start + (tap % 2 == 0 ? offsets[tap / 2] : -offsets[tap / 2]);
            System.arraycopy(levels, other, weight, 0, length);
            toBiweights(ownLevels, ownScales, (float) Math.sqrt(-floors[tap / 2]), weight, length);
            System.arraycopy(values, other, others, 0, length);
            RowLoops.addNeighbours(ownValues, others, weight, weights, pulls, length);
        }
        RowLoops.checkedMeans(pulls, weights, 0, 0, length);
        RowLoops.add(ownValues, pulls, 0, length);
        System.arraycopy(pulls, 0, means, start, length);
    }

    /** As a product, because the square of a far difference would overflow. */
    private static void toBiweights(float[] own, float[] scales, float end, float[] levels, int length) {
        for (int i = 0; i < length; i++) {
            float d = Math.abs((levels[i] - own[i]) * scales[i]);
            float root = (end - d + Math.abs(end - d)) * (0.5f * (end + d));
            levels[i] = root * root;
        }
    }
}
