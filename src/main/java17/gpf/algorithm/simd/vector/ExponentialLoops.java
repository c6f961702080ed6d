package gpf.algorithm.simd.vector;

import static gpf.algorithm.simd.vector.Vectors.EXACT;
import static gpf.algorithm.simd.vector.Vectors.EXACT_INTS;
import static gpf.algorithm.simd.vector.Vectors.FLOATS;
import static gpf.algorithm.simd.vector.Vectors.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The loops that take exponentials. For 2^-q, the float 128 + q holds q in fixed point, and 32 + q holds 2q. Shifted,
 * the whole part lies in a float's exponent and the fraction f in its mantissa. Taking these bits from those of
 * 2^(1 - f) + f leaves the power.
 */
public final class ExponentialLoops extends LinearLoops {
    private static final int ONE = 0x3f800000;
    private static final int LAST_TERM = Float.floatToRawIntBits(32 + 57 / 2f);
    private static final int LAST_WEIGHT = Float.floatToRawIntBits(LOG_OF_ONE + 100);
    /** Negative, because the shift leaves a sign. */
    private static final float SCALE = -TERM_GAIN / 2;
    /** Minimax fits of 2^(1 - f) + f in m = -1 - f, for the relative error of 2^-f, from the highest power down. */
    private static final float T4 = 0.013532588f * SCALE;
    private static final float T3 = 0.16027507f * SCALE;
    private static final float T2 = 0.8783095f * SCALE;
    private static final float T1 = 1.7159841f * SCALE;
    private static final float T0 = 2.984412f * SCALE;
    private static final float W3 = 0.07802453f * SCALE;
    private static final float W2 = 0.6942143f * SCALE;
    private static final float W1 = 1.5363965f * SCALE;
    private static final float W0 = 2.920057f * SCALE;

    @Override
    public void terms(float[] levels, int start, int count, float[] factors, int firstFactor, float[] centres,
            float[] memory, int at) {
        if (count == 0) {
            return;
        }
        FloatVector centre = EXACT.cast(fromArray(FLOATS, centres, 0));
        for (int i = 0; i < count; i++) {
            FloatVector d = EXACT.cast(centre).sub(EXACT.cast(broadcast(FLOATS, levels[start + i])));
            IntVector z = EXACT_INTS.cast(d.fma(d, EXACT.cast(broadcast(FLOATS, 32f))).reinterpretAsInts())
                    .min(LAST_TERM).lanewise(VectorOperators.LSHL, 6);
            FloatVector m = EXACT.cast(z.or(ONE).reinterpretAsFloats());
            FloatVector p = m.fma(EXACT.cast(broadcast(FLOATS, T4)), EXACT.cast(broadcast(FLOATS, T3)))
                    .fma(m, EXACT.cast(broadcast(FLOATS, T2))).fma(m, EXACT.cast(broadcast(FLOATS, T1)))
                    .fma(m, EXACT.cast(broadcast(FLOATS, T0)));
            EXACT.cast(EXACT_INTS.cast(p.reinterpretAsInts()).sub(z).reinterpretAsFloats())
                    .mul(EXACT.cast(broadcast(FLOATS, factors[firstFactor + i]))).intoArray(memory, at + i * LANES);
        }
    }

    @Override
    public void sumRun(float[] levels, float[] values, int start, int vectors, int[] offsets, float[] logs, int taps,
            float[] means, int at) {
        for (int i = 0; i < vectors * LANES; i += LANES) {
            FloatVector own = EXACT.cast(fromArray(FLOATS, levels, start + i));
            FloatVector value = EXACT.cast(fromArray(FLOATS, values, start + i));
            FloatVector weights = EXACT.cast(broadcast(FLOATS, TERM_GAIN));
            FloatVector pulls = EXACT.cast(zero(FLOATS));
            for (int tap = 0; tap < taps; tap++) {
                int other = start + i + offsets[tap];
                FloatVector d = EXACT.cast(fromArray(FLOATS, levels, other)).sub(own);
                IntVector z = EXACT_INTS.cast(d.fma(d, EXACT.cast(broadcast(FLOATS, logs[tap]))).reinterpretAsInts())
                        .min(LAST_WEIGHT).lanewise(VectorOperators.LSHL, 7);
                FloatVector m = EXACT.cast(z.or(ONE).reinterpretAsFloats());
                FloatVector p = m.fma(W3, W2).fma(m, EXACT.cast(broadcast(FLOATS, W1)))
                        .fma(m, EXACT.cast(broadcast(FLOATS, W0)));
                FloatVector w = EXACT.cast(EXACT_INTS.cast(p.reinterpretAsInts()).sub(z).reinterpretAsFloats());
                weights = w.add(EXACT.cast(weights));
                pulls = w.fma(EXACT.cast(fromArray(FLOATS, values, other)).sub(value), EXACT.cast(pulls));
            }
            EXACT.cast(pulls).div(EXACT.cast(weights)).intoArray(means, at + i);
        }
    }

    @Override
    public void sumPairs(float[] memory, int i, int[] offsets, float[] logs, int taps) {
        if (taps == 0) {
            return;
        }
        FloatVector own = EXACT.cast(fromArray(FLOATS, memory, i + SPAN));
        FloatVector ownWeights = EXACT.cast(zero(FLOATS));
        FloatVector ownPulls = EXACT.cast(zero(FLOATS));
        for (int tap = 0; tap < taps; tap++) {
            int other = i + offsets[tap];
            FloatVector d = EXACT.cast(fromArray(FLOATS, memory, other + SPAN)).sub(own);
            IntVector z = EXACT_INTS.cast(d.fma(d, EXACT.cast(broadcast(FLOATS, logs[tap]))).reinterpretAsInts())
                    .min(LAST_WEIGHT).lanewise(VectorOperators.LSHL, 7);
            FloatVector m = EXACT.cast(z.or(ONE).reinterpretAsFloats());
            FloatVector p = m.fma(W3, W2).fma(m, EXACT.cast(broadcast(FLOATS, W1)))
                    .fma(m, EXACT.cast(broadcast(FLOATS, W0)));
            FloatVector w = EXACT.cast(EXACT_INTS.cast(p.reinterpretAsInts()).sub(z).reinterpretAsFloats());
            ownWeights = w.add(EXACT.cast(ownWeights));
            ownPulls = w.fma(d, EXACT.cast(ownPulls));
            w.add(EXACT.cast(fromArray(FLOATS, memory, other))).intoArray(memory, other);
            w.fma(d, EXACT.cast(fromArray(FLOATS, memory, other + 2 * SPAN))).intoArray(memory, other + 2 * SPAN);
        }
        EXACT.cast(fromArray(FLOATS, memory, i)).add(EXACT.cast(ownWeights)).intoArray(memory, i);
        EXACT.cast(fromArray(FLOATS, memory, i + 2 * SPAN)).sub(EXACT.cast(ownPulls))
                .intoArray(memory, i + 2 * SPAN);
    }

    @Override
    public void sumColourPairs(float[] memory, int i, int[] offsets, float[] logs, int taps) {
        if (taps == 0) {
            return;
        }
        FloatVector red = EXACT.cast(fromArray(FLOATS, memory, i + SPAN));
        FloatVector green = EXACT.cast(fromArray(FLOATS, memory, i + 3 * SPAN));
        FloatVector blue = EXACT.cast(fromArray(FLOATS, memory, i + 5 * SPAN));
        FloatVector ownWeights = EXACT.cast(zero(FLOATS));
        FloatVector ownRed = ownWeights;
        FloatVector ownGreen = ownWeights;
        FloatVector ownBlue = ownWeights;
        for (int tap = 0; tap < taps; tap++) {
            int other = i + offsets[tap];
            FloatVector r = EXACT.cast(fromArray(FLOATS, memory, other + SPAN)).sub(red);
            FloatVector g = EXACT.cast(fromArray(FLOATS, memory, other + 3 * SPAN)).sub(green);
            FloatVector b = EXACT.cast(fromArray(FLOATS, memory, other + 5 * SPAN)).sub(blue);
            IntVector z = EXACT_INTS.cast(b.fma(b, g.fma(g, r.fma(r, EXACT.cast(broadcast(FLOATS, logs[tap])))))
                    .reinterpretAsInts()).min(LAST_WEIGHT).lanewise(VectorOperators.LSHL, 7);
            FloatVector m = EXACT.cast(z.or(ONE).reinterpretAsFloats());
            FloatVector p = m.fma(W3, W2).fma(m, EXACT.cast(broadcast(FLOATS, W1)))
                    .fma(m, EXACT.cast(broadcast(FLOATS, W0)));
            FloatVector w = EXACT.cast(EXACT_INTS.cast(p.reinterpretAsInts()).sub(z).reinterpretAsFloats());
            ownWeights = w.add(EXACT.cast(ownWeights));
            ownRed = w.fma(r, EXACT.cast(ownRed));
            ownGreen = w.fma(g, EXACT.cast(ownGreen));
            ownBlue = w.fma(b, EXACT.cast(ownBlue));
            w.add(EXACT.cast(fromArray(FLOATS, memory, other))).intoArray(memory, other);
            w.fma(r, EXACT.cast(fromArray(FLOATS, memory, other + 2 * SPAN))).intoArray(memory, other + 2 * SPAN);
            w.fma(g, EXACT.cast(fromArray(FLOATS, memory, other + 4 * SPAN))).intoArray(memory, other + 4 * SPAN);
            w.fma(b, EXACT.cast(fromArray(FLOATS, memory, other + 6 * SPAN))).intoArray(memory, other + 6 * SPAN);
        }
        EXACT.cast(fromArray(FLOATS, memory, i)).add(EXACT.cast(ownWeights)).intoArray(memory, i);
        EXACT.cast(EXACT.cast(fromArray(FLOATS, memory, i + 2 * SPAN)).sub(EXACT.cast(ownRed)))
                .intoArray(memory, i + 2 * SPAN);
        EXACT.cast(EXACT.cast(fromArray(FLOATS, memory, i + 4 * SPAN)).sub(EXACT.cast(ownGreen)))
                .intoArray(memory, i + 4 * SPAN);
        EXACT.cast(EXACT.cast(fromArray(FLOATS, memory, i + 6 * SPAN)).sub(EXACT.cast(ownBlue)))
                .intoArray(memory, i + 6 * SPAN);
    }

    @Override
    public void sumWindow(float[] levels, float[] values, int centre, int[] rows, float[] rowLogs, int from, int to,
            float[] columnLogs, float[] sums) {
        if (from == to) {
            return;
        }
        FloatVector own = EXACT.cast(broadcast(FLOATS, levels[centre]));
        FloatVector value = EXACT.cast(broadcast(FLOATS, values[centre]));
        FloatVector weights = EXACT.cast(zero(FLOATS));
        FloatVector pulls = EXACT.cast(zero(FLOATS));
        int row = from;
        int column = 0;
        // One loop, because short inner ones cost more than their work.
        for (int left = (to - from) * (columnLogs.length / LANES); left > 0; left--) {
            int other = centre + rows[row] + column;
            FloatVector d = EXACT.cast(fromArray(FLOATS, levels, other)).sub(own);
            FloatVector log = EXACT.cast(fromArray(FLOATS, columnLogs, column))
                    .add(EXACT.cast(broadcast(FLOATS, rowLogs[row])));
            IntVector z = EXACT_INTS.cast(d.fma(d, log).reinterpretAsInts())
                    .min(LAST_WEIGHT).lanewise(VectorOperators.LSHL, 7);
            FloatVector m = EXACT.cast(z.or(ONE).reinterpretAsFloats());
            FloatVector p = m.fma(W3, W2).fma(m, EXACT.cast(broadcast(FLOATS, W1)))
                    .fma(m, EXACT.cast(broadcast(FLOATS, W0)));
            FloatVector w = EXACT.cast(EXACT_INTS.cast(p.reinterpretAsInts()).sub(z).reinterpretAsFloats());
            weights = w.add(EXACT.cast(weights));
            pulls = w.fma(EXACT.cast(fromArray(FLOATS, values, other)).sub(value), EXACT.cast(pulls));
            int inside = column + LANES - columnLogs.length >> 31;
            column = column + LANES & inside;
            row += 1 + inside;
        }
        EXACT.cast(weights).intoArray(sums, 0);
        EXACT.cast(pulls).intoArray(sums, LANES);
    }
}
