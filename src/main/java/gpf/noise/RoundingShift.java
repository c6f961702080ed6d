package gpf.noise;

import gpf.engine.TileMethod;
import gpf.engine.TileWorker;
import gpf.engine.tile.Tile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Foresees what rounding a result to whole numbers does to its mean. Once the noise is gone, nothing dithers an even
 * area, so all its pixels round the same way. Some small bricks are denoised to find out.
 */
public final class RoundingShift {
    /** A mean that moves by more than this share is wrong. */
    public static final double TOLERATED = 0.01;

    private static final int SIDE = 32;
    private static final int DEPTH = 8;
    private static final int MOST_PIXELS = 1 << 16;
    private static final int LEAST_BRICKS = 6;
    /** No more bricks are tried once the answer is this many standard errors clear of the limit. */
    private static final double CLEAR = 3;

    private RoundingShift() {
    }

    /**
     * As a share of the mean. It is precise only where it is near {@link #TOLERATED}.
     *
     * @param mixed is asked about the axes after x and y
     */
    public static double of(PlaneSource source, long[] dimensions, IntPredicate mixed, TileMethod method,
            Runnable checkpoint) {
        int[] axes = IntStream.range(0, dimensions.length).filter(d -> d < 2 || mixed.test(d)).toArray();
        int[] wanted = IntStream.range(0, dimensions.length)
                .map(d -> d < 2 ? SIDE : mixed.test(d) ? DEPTH / (axes.length - 2) : 1).toArray();
        BrickSample sample = new BrickSample(source, dimensions, wanted, MOST_PIXELS * (axes.length > 2 ? 2 : 1));
        double mean = 0;
        for (double[] brick : sample.bricks) {
            for (double value : brick) {
                mean += value / brick.length / sample.bricks.size();
            }
        }
        mean = Math.abs(mean);
        if (mean == 0 || TOLERATED * mean >= 0.5) {
            return 0;
        }
        List<double[]> bricks = new ArrayList<>(sample.bricks);
        Collections.shuffle(bricks, new Random(1));
        int[] size = IntStream.of(axes).map(d -> sample.size[d]).toArray();
        TileWorker worker = method.newWorker(axes, checkpoint);
        double sum = 0;
        double squares = 0;
        int count = 0;
        while (count < bricks.size() && (count < LEAST_BRICKS || Math.abs(Math.abs(sum) - TOLERATED * count)
                < CLEAR * Math.sqrt(Math.max(0, squares - sum * sum / count)))) {
            double shift = shiftOf(bricks.get(count++), size, worker) / mean;
            sum += shift;
            squares += shift * shift;
        }
        worker.finish();
        return Math.abs(sum) / count;
    }

    private static double shiftOf(double[] brick, int[] size, TileWorker worker) {
        Tile tile = worker.tile();
        tile.reshape(size, new int[size.length], size);
        System.arraycopy(brick, 0, tile.values, 0, brick.length);
        worker.filter();
        double sum = 0;
        for (int i = 0; i < brick.length; i++) {
            sum += Math.rint(tile.result[i]) - tile.result[i];
        }
        return sum / brick.length;
    }
}
