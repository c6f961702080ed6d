package gpf.engine.vector;

import gpf.engine.lanes.Kernels;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the widest vectors that the processor has. No vector is passed to a method of ours, because those
 * that pass through a call which HotSpot does not inline become objects, and a hundred times slower.
 *
 * <p>For 2^-q, the float 128 + q holds q in fixed point. Shifted by 7 bits, its whole part lies in a float's exponent
 * and its fraction in the mantissa; a polynomial of the one is scaled by subtracting the other.
 */
public final class VectorKernels implements Kernels {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    /** A cast tells HotSpot the class of a vector that a loop has carried, which it would otherwise have to guess. */
    private static final Class<? extends FloatVector> EXACT = FLOATS.vectorType().asSubclass(FloatVector.class);
    private static final int LANES = FLOATS.length();
    /** For each bit of a lane's index, a vector that is 1 where it is set. */
    private static final float[] BITS = bits();
    /** AVX2 has 16 registers, so it loads the gains at each use; holding them would push the sums out. */
    private static final boolean RELOADS = LANES == 8;
    private static final int MANTISSA = 0x007fffff;
    private static final int EXPONENT = 0x7f800000;
    private static final int ONE = 0x3f800000;
    private static final int LAST_TERM = Float.floatToRawIntBits(128 + 57);
    private static final int LAST_WEIGHT = Float.floatToRawIntBits(128 + 100);
    /** Minimax fits of 2^(1 - m) on [1, 2], for relative error, from the highest power down. */
    private static final float T4 = 0.006767096f * TERM_GAIN;
    private static final float T3 = -0.08014251f * TERM_GAIN;
    private static final float T2 = 0.43916613f * TERM_GAIN;
    private static final float T1 = -1.3580033f * TERM_GAIN;
    private static final float T0 = 1.99221f * TERM_GAIN;
    private static final float W3 = -0.03901233f * TERM_GAIN;
    private static final float W2 = 0.34710777f * TERM_GAIN;
    private static final float W1 = -1.2681997f * TERM_GAIN;
    private static final float W0 = 1.9600295f * TERM_GAIN;

    private static float[] bits() {
        float[] bits = new float[4 * LANES];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = i % LANES >> i / LANES & 1;
        }
        return bits;
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void terms(float[] levels, float[] values, int start, int count, float[] centres, float reach,
            float[] memory, int at) {
        FloatVector centre = FloatVector.fromArray(FLOATS, centres, 0);
        float middle = (centres[0] + centres[LANES - 1]) / 2;
        for (int i = 0; i < count; i++) {
            if (Math.abs(levels[start + i] - middle) > reach) {
                FloatVector.zero(FLOATS).intoArray(memory, at + i * LANES);
                continue;
            }
            FloatVector d = centre.sub(FloatVector.broadcast(FLOATS, levels[start + i]));
            IntVector z = d.fma(d.add(d), FloatVector.broadcast(FLOATS, 128f)).reinterpretAsInts().min(LAST_TERM)
                    .lanewise(VectorOperators.LSHL, 7);
            FloatVector m = z.and(MANTISSA).or(ONE).reinterpretAsFloats();
            FloatVector p = m.fma(T4, T3).fma(m, FloatVector.broadcast(FLOATS, T2))
                    .fma(m, FloatVector.broadcast(FLOATS, T1)).fma(m, FloatVector.broadcast(FLOATS, T0));
            p.reinterpretAsInts().sub(z.and(EXPONENT)).reinterpretAsFloats()
                    .mul(FloatVector.broadcast(FLOATS, values == null ? 1f : values[start + i])).intoArray(memory,
                    at + i * LANES);
        }
    }

    @Override
    public void slide(float[] memory, int[] steps, int from, int to, float[] gains, int input, int output, int state,
            int lines) {
        for (int line = 0; line < lines; line++) {
            slide(memory, steps, from, to, gains, input + line * LANES, output + line * LANES,
                    state + line * STATE * LANES);
        }
    }

    /**
     * What enters does not pass through the slopes, so rounding follows the sums' own size. It joins the slope before
     * the sum, where a constant input would round the same way at every step.
     */
    private static void slide(float[] memory, int[] steps, int from, int to, float[] gains, int input, int output,
            int state) {
        FloatVector s0 = FloatVector.fromArray(FLOATS, memory, state);
        FloatVector s1 = FloatVector.fromArray(FLOATS, memory, state + LANES);
        FloatVector s2 = FloatVector.fromArray(FLOATS, memory, state + 2 * LANES);
        FloatVector s3 = FloatVector.fromArray(FLOATS, memory, state + 3 * LANES);
        FloatVector e0 = FloatVector.fromArray(FLOATS, memory, state + 4 * LANES);
        FloatVector e1 = FloatVector.fromArray(FLOATS, memory, state + 5 * LANES);
        FloatVector e2 = FloatVector.fromArray(FLOATS, memory, state + 6 * LANES);
        FloatVector e3 = FloatVector.fromArray(FLOATS, memory, state + 7 * LANES);
        FloatVector last = FloatVector.fromArray(FLOATS, memory, state + 8 * LANES);
        FloatVector squares = FloatVector.fromArray(FLOATS, memory, state + 9 * LANES);
        FloatVector a0 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 0);
        FloatVector b0 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, LANES);
        FloatVector k0 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 2 * LANES);
        FloatVector a1 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 3 * LANES);
        FloatVector b1 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 4 * LANES);
        FloatVector k1 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 5 * LANES);
        FloatVector a2 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 6 * LANES);
        FloatVector b2 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 7 * LANES);
        FloatVector k2 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 8 * LANES);
        FloatVector a3 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 9 * LANES);
        FloatVector b3 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 10 * LANES);
        FloatVector k3 = RELOADS ? null : FloatVector.fromArray(FLOATS, gains, 11 * LANES);
        for (int step = 3 * from; step < 3 * to; step += 3) {
            int entering = steps[step];
            int leaving = steps[step + 1];
            int target = steps[step + 2];
            FloatVector in = FloatVector.fromArray(FLOATS, memory, input + entering & ~(entering >> 31));
            FloatVector out = FloatVector.fromArray(FLOATS, memory, input + leaving & ~(leaving >> 31));
            FloatVector ends = last.add(out);
            FloatVector change = in.sub(out);
            last = in;
            e0 = ends.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 0) : a0, e0);
            e0 = s0.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 2 * LANES) : k0, e0);
            e1 = ends.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 3 * LANES) : a1, e1);
            e1 = s1.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 5 * LANES) : k1, e1);
            e2 = ends.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 6 * LANES) : a2, e2);
            e2 = s2.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 8 * LANES) : k2, e2);
            e3 = ends.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 9 * LANES) : a3, e3);
            e3 = s3.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 11 * LANES) : k3, e3);
            s0 = change.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, LANES) : b0, e0).add(s0);
            s1 = change.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 4 * LANES) : b1, e1).add(s1);
            s2 = change.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 7 * LANES) : b2, e2).add(s2);
            s3 = change.fma(RELOADS ? FloatVector.fromArray(FLOATS, gains, 10 * LANES) : b3, e3).add(s3);
            FloatVector sum = s0.add(s1).add(s2.add(s3));
            squares = sum.fma(sum, squares);
            sum.intoArray(memory, output + target & ~(target >> 31) | LANES & target >> 31);
        }
        EXACT.cast(s0).intoArray(memory, state);
        EXACT.cast(s1).intoArray(memory, state + LANES);
        EXACT.cast(s2).intoArray(memory, state + 2 * LANES);
        EXACT.cast(s3).intoArray(memory, state + 3 * LANES);
        EXACT.cast(e0).intoArray(memory, state + 4 * LANES);
        EXACT.cast(e1).intoArray(memory, state + 5 * LANES);
        EXACT.cast(e2).intoArray(memory, state + 6 * LANES);
        EXACT.cast(e3).intoArray(memory, state + 7 * LANES);
        EXACT.cast(last).intoArray(memory, state + 8 * LANES);
        EXACT.cast(squares).intoArray(memory, state + 9 * LANES);
    }

    @Override
    public void taps(float[] memory, int[] offsets, int first, int count, float[] weights, int input, int output,
            int stride, int lines) {
        for (int line = 0; line < lines; line++) {
            taps(memory, offsets, first, count, weights, input + line * LANES, output + line * LANES, stride);
        }
    }

    private static void taps(float[] memory, int[] offsets, int first, int count, float[] weights, int input,
            int output, int stride) {
        for (int i = 0; i < count; i++) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int j = 0; j < weights.length; j++) {
                int offset = offsets[first + i + j];
                sum = FloatVector.fromArray(FLOATS, memory, input + offset & ~(offset >> 31))
                        .fma(FloatVector.broadcast(FLOATS, weights[j]), sum);
            }
            EXACT.cast(sum).intoArray(memory, output + i * stride);
        }
    }

    @Override
    public void multiply(float[] memory, int blurred, int own, int weights, int pulls, int count, float[] levels,
            int start,
            float[] centres) {
        FloatVector centre = FloatVector.fromArray(FLOATS, centres, 0);
        for (int i = 0; i < count; i++) {
            FloatVector weight = FloatVector.fromArray(FLOATS, memory, own + i * LANES)
                    .mul(FloatVector.fromArray(FLOATS, memory, blurred + i * LANES));
            weight.intoArray(memory, weights + i * LANES);
            weight.mul(centre.sub(FloatVector.broadcast(FLOATS, levels[start + i]))).intoArray(memory,
                    pulls + i * LANES);
        }
    }

    @Override
    public void addAcross(float[] memory, int at, int count) {
        for (int bit = 0; 1 << bit < LANES; bit++) {
            fold(memory, at, count >> bit + 1, bit);
        }
    }

    @Override
    public void add(float[] source, int from, float[] totals, int first, int count) {
        int whole = count / LANES * LANES;
        for (int i = 0; i < whole; i += LANES) {
            FloatVector.fromArray(FLOATS, totals, first + i).add(FloatVector.fromArray(FLOATS, source, from + i))
                    .intoArray(totals, first + i);
        }
        for (int i = whole; i < count; i++) {
            totals[first + i] += source[from + i];
        }
    }

    /** Makes one vector of two, each adding lanes that differ in one bit. Shifted loads are cheaper than shuffles. */
    private static void fold(float[] memory, int at, int count, int bit) {
        VectorMask<Float> second = FloatVector.fromArray(FLOATS, BITS, bit * LANES).eq(1);
        int shift = 1 << bit;
        for (int i = 0; i < count; i++) {
            int pair = at + 2 * i * LANES;
            FloatVector.fromArray(FLOATS, memory, pair).add(FloatVector.fromArray(FLOATS, memory, pair + shift))
                    .blend(FloatVector.fromArray(FLOATS, memory, pair + LANES - shift)
                            .add(FloatVector.fromArray(FLOATS, memory, pair + LANES)), second)
                    .intoArray(memory, at + i * LANES);
        }
    }

    @Override
    public void sumRun(float[] levels, float[] values, int start, int vectors, int[] offsets, float[] logs, int taps,
            float[] means, int at) {
        for (int i = 0; i < vectors * LANES; i += LANES) {
            if (values == null) {
                sumVector(levels, start + i, offsets, logs, taps, means, at + i);
            } else {
                sumGuidedVector(levels, values, start + i, offsets, logs, taps, means, at + i);
            }
        }
    }

    private static void sumVector(float[] levels, int start, int[] offsets, float[] logs, int taps, float[] means,
            int at) {
        FloatVector own = FloatVector.fromArray(FLOATS, levels, start);
        FloatVector weights = FloatVector.broadcast(FLOATS, TERM_GAIN);
        FloatVector pulls = FloatVector.zero(FLOATS);
        for (int tap = 0; tap < taps; tap++) {
            FloatVector d = FloatVector.fromArray(FLOATS, levels, start + offsets[tap]).sub(own);
            IntVector z = d.fma(d, FloatVector.broadcast(FLOATS, logs[tap])).reinterpretAsInts().min(LAST_WEIGHT)
                    .lanewise(VectorOperators.LSHL, 7);
            FloatVector m = z.and(MANTISSA).or(ONE).reinterpretAsFloats();
            FloatVector w = m.fma(W3, W2).fma(m, FloatVector.broadcast(FLOATS, W1))
                    .fma(m, FloatVector.broadcast(FLOATS, W0)).reinterpretAsInts().sub(z.and(EXPONENT))
                    .reinterpretAsFloats();
            weights = weights.add(w);
            pulls = w.fma(d, pulls);
        }
        EXACT.cast(EXACT.cast(pulls).div(weights)).intoArray(means, at);
    }

    private static void sumGuidedVector(float[] levels, float[] values, int start, int[] offsets, float[] logs,
            int taps, float[] means, int at) {
        FloatVector own = FloatVector.fromArray(FLOATS, levels, start);
        FloatVector value = FloatVector.fromArray(FLOATS, values, start);
        FloatVector weights = FloatVector.broadcast(FLOATS, TERM_GAIN);
        FloatVector pulls = FloatVector.zero(FLOATS);
        for (int tap = 0; tap < taps; tap++) {
            int other = start + offsets[tap];
            FloatVector d = FloatVector.fromArray(FLOATS, levels, other).sub(own);
            IntVector z = d.fma(d, FloatVector.broadcast(FLOATS, logs[tap])).reinterpretAsInts().min(LAST_WEIGHT)
                    .lanewise(VectorOperators.LSHL, 7);
            FloatVector m = z.and(MANTISSA).or(ONE).reinterpretAsFloats();
            FloatVector w = m.fma(W3, W2).fma(m, FloatVector.broadcast(FLOATS, W1))
                    .fma(m, FloatVector.broadcast(FLOATS, W0)).reinterpretAsInts().sub(z.and(EXPONENT))
                    .reinterpretAsFloats();
            weights = weights.add(w);
            pulls = w.fma(FloatVector.fromArray(FLOATS, values, other).sub(value), pulls);
        }
        EXACT.cast(EXACT.cast(pulls).div(weights)).intoArray(means, at);
    }

    @Override
    public void sumWindow(float[] levels, float[] values, int centre, int[] rows, float[] rowLogs, int from, int to,
            float[] columnLogs, float[] sums) {
        float[] averaged = values == null ? levels : values;
        FloatVector own = FloatVector.broadcast(FLOATS, levels[centre]);
        FloatVector value = FloatVector.broadcast(FLOATS, averaged[centre]);
        FloatVector weights = FloatVector.zero(FLOATS);
        FloatVector pulls = FloatVector.zero(FLOATS);
        int row = from;
        int column = 0;
        // One loop, because short inner ones cost more than their work.
        for (int left = (to - from) * (columnLogs.length / LANES); left > 0; left--) {
            int other = centre + rows[row] + column;
            FloatVector d = FloatVector.fromArray(FLOATS, levels, other).sub(own);
            FloatVector log = FloatVector.fromArray(FLOATS, columnLogs, column)
                    .add(FloatVector.broadcast(FLOATS, rowLogs[row]));
            IntVector z = d.fma(d, log).reinterpretAsInts().min(LAST_WEIGHT)
                    .lanewise(VectorOperators.LSHL, 7);
            FloatVector m = z.and(MANTISSA).or(ONE).reinterpretAsFloats();
            FloatVector w = m.fma(W3, W2).fma(m, FloatVector.broadcast(FLOATS, W1))
                    .fma(m, FloatVector.broadcast(FLOATS, W0)).reinterpretAsInts().sub(z.and(EXPONENT))
                    .reinterpretAsFloats();
            weights = weights.add(w);
            pulls = w.fma(FloatVector.fromArray(FLOATS, averaged, other).sub(value), pulls);
            int inside = column + LANES - columnLogs.length >> 31;
            column = column + LANES & inside;
            row += 1 + inside;
        }
        EXACT.cast(weights).intoArray(sums, 0);
        EXACT.cast(pulls).intoArray(sums, LANES);
    }

    @Override
    public void convolve(float[] source, int[] starts, float[] weights, float[] target, int at, int count) {
        int radius = weights.length - 1;
        for (int done = 0; done < count; done += 2 * LANES) {
            // The last two vectors end with the run, and may repeat some work.
            int i = Math.min(done, count - 2 * LANES);
            FloatVector first = FloatVector.fromArray(FLOATS, source, starts[radius] + i).mul(weights[0]);
            FloatVector second = FloatVector.fromArray(FLOATS, source, starts[radius] + i + LANES).mul(weights[0]);
            for (int j = 1; j <= radius; j++) {
                FloatVector weight = FloatVector.broadcast(FLOATS, weights[j]);
                int before = starts[radius - j] + i;
                int after = starts[radius + j] + i;
                first = FloatVector.fromArray(FLOATS, source, before).add(FloatVector.fromArray(FLOATS, source, after))
                        .fma(weight, first);
                second = FloatVector.fromArray(FLOATS, source, before + LANES)
                        .add(FloatVector.fromArray(FLOATS, source, after + LANES)).fma(weight, second);
            }
            EXACT.cast(first).intoArray(target, at + i);
            EXACT.cast(second).intoArray(target, at + i + LANES);
        }
    }
}
