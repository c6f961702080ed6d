package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.RowLoops;
import java.util.Arrays;

/**
 * {@link VectorLoops#sumPairs} for any number of channels, whose squared differences add up: in the lanes for up to
 * three, and else in rows. For one thread.
 */
final class PairWeights {
    /** What each further channel adds to the relative error of a weight, by rounding its exponent once more. */
    static final double ERROR_PER_CHANNEL = 1e-5;

    private static final int COLOURS = 3;
    private static final int RUN = 1024;
    /** In rows, weights stop falling at this exponent. */
    private static final float LEAST_EXPONENT = -55;
    private static final float LOG_OF_GAIN = VectorLoops.LOG_OF_ONE + Math.getExponent(VectorLoops.TERM_GAIN);

    /** The channels to be given, of which those beyond the real ones hold zeros. */
    final int channels;
    /** Runs are a multiple of this long. */
    final int lanes;

    private final VectorLoops loops;
    private final float[][] rows;

    /** The loops are null to work in rows, as more than three channels must. */
    PairWeights(VectorLoops loops, int real) {
        this.loops = loops;
        channels = loops == null || real == 1 ? real : COLOURS;
        lanes = loops == null ? 1 : loops.lanes();
        rows = RowLoops.allocate(3 * channels + 3, RUN);
    }

    static boolean usesLanes(int channels) {
        return channels <= COLOURS;
    }

    /** The span is the distance between the arrays in the memory. */
    void add(float[] memory, int span, int start, int length, int[] offsets, float[] logs, int taps) {
        if (loops == null || span != VectorLoops.SPAN) {
            for (int done = 0; done < length; done += RUN) {
                addInRows(memory, span, start + done, Math.min(RUN, length - done), offsets, logs, taps);
            }
        } else if (channels == 1) {
            WarmUp.PAIRS.ensure(loops);
            for (int at = start; at < start + length; at += lanes) {
                loops.sumPairs(memory, at, offsets, logs, taps);
            }
        } else {
            WarmUp.COLOUR_PAIRS.ensure(loops);
            for (int at = start; at < start + length; at += lanes) {
                loops.sumColourPairs(memory, at, offsets, logs, taps);
            }
        }
    }

    private void addInRows(float[] memory, int span, int start, int length, int[] offsets, float[] logs, int taps) {
        float[][] own = Arrays.copyOfRange(rows, 0, channels);
        float[][] differences = Arrays.copyOfRange(rows, channels, 2 * channels);
        float[][] ownPulls = Arrays.copyOfRange(rows, 2 * channels, 3 * channels);
        float[] ownWeights = rows[3 * channels];
        float[] weight = rows[3 * channels + 1];
        Arrays.fill(ownWeights, 0, length, 0);
        for (int c = 0; c < channels; c++) {
            System.arraycopy(memory, start + (2 * c + 1) * span, own[c], 0, length);
            Arrays.fill(ownPulls[c], 0, length, 0);
        }
        for (int tap = 0; tap < taps; tap++) {
            int other = start + offsets[tap];
            Arrays.fill(weight, 0, length, logs[tap] - LOG_OF_GAIN);
            for (int c = 0; c < channels; c++) {
                System.arraycopy(memory, other + (2 * c + 1) * span, differences[c], 0, length);
                addSquares(own[c], differences[c], weight, length);
            }
            toWeights(weight, length);
            RowLoops.add(weight, ownWeights, 0, length);
            addAt(weight, length, memory, other);
            for (int c = 0; c < channels; c++) {
                toPulls(weight, differences[c], ownPulls[c], length);
                addAt(differences[c], length, memory, other + (2 * c + 2) * span);
            }
        }
        addAt(ownWeights, length, memory, start);
        for (int c = 0; c < channels; c++) {
            addAt(ownPulls[c], length, memory, start + (2 * c + 2) * span);
        }
    }

    /** The others become their differences from the own. */
    private static void addSquares(float[] own, float[] others, float[] squares, int length) {
        for (int i = 0; i < length; i++) {
            float difference = others[i] - own[i];
            others[i] = difference;
            squares[i] += difference * difference;
        }
    }

    private static void toWeights(float[] logs, int length) {
        float factor = (float) (-Math.log(2) / 128);
        for (int i = 0; i < length; i++) {
            logs[i] = Math.max(LEAST_EXPONENT / 128, factor * logs[i]);
        }
        RowLoops.exp128(logs, 0, length);
    }

    private static void toPulls(float[] weight, float[] differences, float[] ownPulls, int length) {
        for (int i = 0; i < length; i++) {
            float pull = weight[i] * differences[i];
            differences[i] = pull;
            ownPulls[i] -= pull;
        }
    }

    /** Through a copy, so that the loop has one index. */
    private void addAt(float[] terms, int length, float[] sums, int at) {
        float[] copy = rows[3 * channels + 2];
        System.arraycopy(sums, at, copy, 0, length);
        RowLoops.add(terms, copy, 0, length);
        System.arraycopy(copy, 0, sums, at, length);
    }
}
