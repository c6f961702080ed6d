package gpf.noise;

import gpf.engine.loops.RowLoops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The spectra of small overlapping blocks of a sample, each relative to the noise at its brightness. */
final class BlockSpectra {
    static final int SIDE = 16;
    static final int CELLS = SIDE * SIDE;
    private static final int MOST_BLOCKS = 768;
    private static final int PEERS = 7;
    /** A block with this many times the slow waves of the quietest has structure in it. */
    private static final double QUIET = 2.5;

    final int count;
    /** The mean spectrum of all blocks, in the sample's unit. */
    final double[] overall = new double[CELLS];
    /** That of the quiet blocks, in the unit {@link #quietUnit}. */
    final double[] quiet = new double[CELLS];
    double quietUnit;
    int[] quietBlocks;

    private final float[][] power;
    private final double[] means;
    private final double[] skews;
    private final double[] levels;

    BlockSpectra(BrickSample sample) {
        List<int[]> places = places(sample);
        count = places.size();
        means = new double[count];
        skews = new double[count];
        levels = new double[count];
        float[][] rows = RowLoops.allocate(CELLS, count);
        double[] taper = IntStream.range(0, CELLS).mapToDouble(i -> CosineTransform.taper(i % SIDE, SIDE)
                * CosineTransform.taper(i / SIDE, SIDE)).toArray();
        double total = Arrays.stream(taper).sum();
        for (int block = 0; block < count; block++) {
            take(sample.bricks.get(places.get(block)[0]), places.get(block)[1], sample.size[0], block, rows, taper,
                    total);
        }
        power = CosineTransform.transform(rows, new int[] {SIDE, SIDE}, count, true);
        for (float[] cell : power) {
            RowLoops.multiply(cell, cell, 1, cell, 0, count);
        }
        if (count > 0) {
            average();
        }
    }

    static double fx(int cell) {
        return cell % SIDE / (2.0 * SIDE);
    }

    static double fy(int cell) {
        return cell / SIDE / (2.0 * SIDE);
    }

    static double frequency(int cell) {
        return Math.sqrt(fx(cell) * fx(cell) + fy(cell) * fy(cell));
    }

    /** The cells between two frequencies, without the outermost rows and columns, which the taper distorts. */
    static int[] ring(double from, double to) {
        return IntStream.range(0, CELLS).filter(cell -> (cell % SIDE + 1) % SIDE > 1 && (cell / SIDE + 1) % SIDE > 1
                && frequency(cell) > from && frequency(cell) < to).toArray();
    }

    /** The brick and the corner of blocks without gaps. */
    private static List<int[]> places(BrickSample sample) {
        List<int[]> all = new ArrayList<>();
        int width = sample.size[0];
        int height = sample.size[1];
        int step = sample.bricks.size() * sample.planes() * width * height >= CELLS * MOST_BLOCKS ? SIDE : SIDE / 2;
        for (int plane = 0; plane < sample.bricks.size() * sample.planes(); plane++) {
            for (int y = 0; y + SIDE <= height; y += step) {
                for (int x = 0; x + SIDE <= width; x += step) {
                    all.add(new int[] {plane / sample.planes(), (plane % sample.planes() * height + y) * width + x});
                }
            }
        }
        double share = (double) MOST_BLOCKS / Math.max(1, all.size());
        return IntStream.range(0, all.size()).filter(i -> i * 0.618034 % 1 < share).mapToObj(all::get)
                .filter(place -> isUsable(sample.bricks.get(place[0]), place[1], width)).collect(Collectors.toList());
    }

    private static boolean isUsable(double[] brick, int corner, int width) {
        double spread = 0;
        for (int i = 0; i < CELLS; i++) {
            spread += Math.abs(brick[corner + i / SIDE * width + i % SIDE] - brick[corner]);
        }
        return spread > 0;
    }

    private void take(double[] brick, int corner, int width, int block, float[][] rows, double[] taper, double total) {
        double sum = 0;
        for (int i = 0; i < CELLS; i++) {
            sum += taper[i] * brick[corner + i / SIDE * width + i % SIDE];
        }
        double mean = sum / total;
        double squares = 0;
        double cubes = 0;
        for (int i = 0; i < CELLS; i++) {
            double value = brick[corner + i / SIDE * width + i % SIDE] - mean;
            rows[i][block] = (float) value;
            squares += value * value;
            cubes += value * value * value;
        }
        means[block] = mean;
        skews[block] = cubes / squares / Math.sqrt(squares / CELLS);
    }

    private double[] meanOver(int[] cells) {
        float[] sum = new float[count];
        for (int cell : cells) {
            RowLoops.add(power[cell], sum, 0, count);
        }
        return IntStream.range(0, count).mapToDouble(block -> sum[block] / cells.length).toArray();
    }

    private void average() {
        double[] fast = meanOver(ring(0.28, 0.45));
        int[] byMean = IntStream.range(0, count).boxed().sorted(Comparator.comparingDouble(block -> means[block]))
                .mapToInt(block -> block).toArray();
        double[] ordered = Arrays.stream(byMean).mapToDouble(block -> fast[block]).toArray();
        for (int i = 0; i < count; i++) {
            double[] peers = Arrays.copyOfRange(ordered, Math.max(0, i - PEERS), Math.min(count, i + PEERS + 1));
            Arrays.sort(peers);
            levels[byMean[i]] = peers[peers.length / 2] + 1e-12;
        }
        double[] slow = meanOver(ring(0.05, 0.2));
        Arrays.setAll(slow, block -> slow[block] / levels[block]);
        double limit = QUIET * Arrays.stream(slow).sorted().toArray()[count * 15 / 100];
        quietBlocks = IntStream.range(0, count).filter(block -> slow[block] <= limit).toArray();
        double[] weights = new double[count];
        Arrays.stream(quietBlocks).forEach(block -> weights[block] = 1 / (levels[block] * quietBlocks.length));
        quietUnit = 1 / Arrays.stream(weights).sum();
        for (int cell = 0; cell < CELLS; cell++) {
            average(cell, weights);
        }
    }

    private void average(int cell, double[] weights) {
        double all = 0;
        double some = 1e-20;
        for (int block = 0; block < count; block++) {
            all += power[cell][block];
            some += power[cell][block] * weights[block];
        }
        overall[cell] = all / count;
        quiet[cell] = some;
    }

    /** How much the quiet blocks differ in these cells: about 4 for noise, and far more for structure. */
    double dispersion(int[] cells) {
        double sum = 0;
        for (int block : quietBlocks) {
            double relative = 0;
            for (int cell : cells) {
                relative += power[cell][block] / quiet[cell];
            }
            sum += Math.pow(relative / levels[block] / cells.length - 1, 2);
        }
        return sum / quietBlocks.length * cells.length;
    }

    /** Of the quiet blocks. Bright objects skew them, and noise hardly does. */
    double skew() {
        return Arrays.stream(quietBlocks).mapToDouble(block -> skews[block]).average().orElse(0);
    }

    /** The variance of brightness from block to block. */
    double varianceOfMeans() {
        double mean = Arrays.stream(means).average().orElse(0);
        return Arrays.stream(means).map(value -> (value - mean) * (value - mean)).average().orElse(0);
    }

    /** The mean over all blocks of the unit of {@link #quiet} at their brightness. */
    double meanLevel() {
        return Arrays.stream(levels).average().orElse(0);
    }
}
