package gpf.engine.vector;

import static gpf.engine.vector.Vectors.EXACT;
import static gpf.engine.vector.Vectors.FLOATS;
import static gpf.engine.vector.Vectors.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import gpf.engine.lanes.Kernels;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** The kernels that only add and multiply. */
public abstract class LinearKernels implements Kernels {
    /** For each bit of a lane's index, a vector that is 1 where it is set. */
    private static final float[] BITS = bits();
    /** AVX2 has 16 registers, so it loads the gains at each use; holding them would push the sums out. */
    private static final boolean RELOADS = LANES == 8;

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
    public void slide(float[] memory, int[] steps, int from, int to, float[] gains, int input, int output, int state,
            int lines) {
        for (int line = 0; line < lines; line++) {
            slideLine(memory, steps, from, to, gains, input + line * LANES, output + line * LANES,
                    state + line * STATE * LANES);
        }
    }

    /**
     * What enters does not pass through the slopes, so rounding follows the sums' own size. It joins the slope before
     * the sum, where a constant input would round the same way at every step.
     */
    private static void slideLine(float[] memory, int[] steps, int from, int to, float[] gains, int input, int output,
            int state) {
        if (from == to) {
            return;
        }
        FloatVector s0 = EXACT.cast(fromArray(FLOATS, memory, state));
        FloatVector s1 = EXACT.cast(fromArray(FLOATS, memory, state + LANES));
        FloatVector s2 = EXACT.cast(fromArray(FLOATS, memory, state + 2 * LANES));
        FloatVector s3 = EXACT.cast(fromArray(FLOATS, memory, state + 3 * LANES));
        FloatVector e0 = EXACT.cast(fromArray(FLOATS, memory, state + 4 * LANES));
        FloatVector e1 = EXACT.cast(fromArray(FLOATS, memory, state + 5 * LANES));
        FloatVector e2 = EXACT.cast(fromArray(FLOATS, memory, state + 6 * LANES));
        FloatVector e3 = EXACT.cast(fromArray(FLOATS, memory, state + 7 * LANES));
        FloatVector last = EXACT.cast(fromArray(FLOATS, memory, state + 8 * LANES));
        FloatVector squares = EXACT.cast(fromArray(FLOATS, memory, state + 9 * LANES));
        FloatVector a0 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 0));
        FloatVector b0 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, LANES));
        FloatVector k0 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 2 * LANES));
        FloatVector a1 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 3 * LANES));
        FloatVector b1 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 4 * LANES));
        FloatVector k1 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 5 * LANES));
        FloatVector a2 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 6 * LANES));
        FloatVector b2 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 7 * LANES));
        FloatVector k2 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 8 * LANES));
        FloatVector a3 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 9 * LANES));
        FloatVector b3 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 10 * LANES));
        FloatVector k3 = RELOADS ? null : EXACT.cast(fromArray(FLOATS, gains, 11 * LANES));
        for (int step = 3 * from; step < 3 * to; step += 3) {
            FloatVector in = EXACT.cast(fromArray(FLOATS, memory, input + steps[step]));
            FloatVector out = EXACT.cast(fromArray(FLOATS, memory, input + steps[step + 1]));
            FloatVector ends = EXACT.cast(last).add(out);
            FloatVector change = in.sub(out);
            last = in;
            e0 = ends.fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 0)) : a0, EXACT.cast(e0));
            e0 = EXACT.cast(s0).fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 2 * LANES)) : k0, e0);
            e1 = ends.fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 3 * LANES)) : a1, EXACT.cast(e1));
            e1 = EXACT.cast(s1).fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 5 * LANES)) : k1, e1);
            e2 = ends.fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 6 * LANES)) : a2, EXACT.cast(e2));
            e2 = EXACT.cast(s2).fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 8 * LANES)) : k2, e2);
            e3 = ends.fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 9 * LANES)) : a3, EXACT.cast(e3));
            e3 = EXACT.cast(s3).fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 11 * LANES)) : k3, e3);
            s0 = change.fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, LANES)) : b0, e0).add(EXACT.cast(s0));
            s1 = change.fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 4 * LANES)) : b1, e1).add(EXACT.cast(s1));
            s2 = change.fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 7 * LANES)) : b2, e2).add(EXACT.cast(s2));
            s3 = change.fma(RELOADS ? EXACT.cast(fromArray(FLOATS, gains, 10 * LANES)) : b3, e3).add(EXACT.cast(s3));
            FloatVector sum = s0.add(s1).add(s2.add(s3));
            squares = sum.fma(sum, EXACT.cast(squares));
            sum.intoArray(memory, output + steps[step + 2]);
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
    public void slideBox(float[] memory, int[] steps, int from, int to, float[] gains, int input, int output,
            int state, int lines) {
        for (int line = 0; line < lines * LANES; line += LANES) {
            int own = state + line * STATE;
            FloatVector gain = EXACT.cast(fromArray(FLOATS, gains, 0));
            FloatVector sum = EXACT.cast(fromArray(FLOATS, memory, own));
            FloatVector squares = EXACT.cast(fromArray(FLOATS, memory, own + (STATE - 1) * LANES));
            for (int step = 3 * from; step < 3 * to; step += 3) {
                sum = EXACT.cast(fromArray(FLOATS, memory, input + line + steps[step]))
                        .sub(EXACT.cast(fromArray(FLOATS, memory, input + line + steps[step + 1])))
                        .fma(gain, EXACT.cast(sum));
                squares = sum.fma(sum, EXACT.cast(squares));
                sum.intoArray(memory, output + line + steps[step + 2]);
            }
            EXACT.cast(sum).intoArray(memory, own);
            EXACT.cast(squares).intoArray(memory, own + (STATE - 1) * LANES);
        }
    }

    @Override
    public void taps(float[] memory, int[] offsets, int first, int count, float[] weights, int input, int output,
            int stride, int lines) {
        for (int line = 0; line < lines * LANES; line += LANES) {
            for (int i = 0; i < count; i++) {
                FloatVector sum = EXACT.cast(zero(FLOATS));
                for (int j = 0; j < weights.length; j++) {
                    sum = EXACT.cast(fromArray(FLOATS, memory, input + line + offsets[first + i + j]))
                            .fma(EXACT.cast(broadcast(FLOATS, weights[j])), EXACT.cast(sum));
                }
                EXACT.cast(sum).intoArray(memory, output + line + i * stride);
            }
        }
    }

    @Override
    public void multiply(float[] memory, int blurred, int own, int weights, int pulls, int count, float[] levels,
            int start, float[] centres) {
        if (count == 0) {
            return;
        }
        FloatVector centre = EXACT.cast(fromArray(FLOATS, centres, 0));
        for (int i = 0; i < count; i++) {
            FloatVector weight = EXACT.cast(fromArray(FLOATS, memory, own + i * LANES))
                    .mul(EXACT.cast(fromArray(FLOATS, memory, blurred + i * LANES)));
            weight.intoArray(memory, weights + i * LANES);
            weight.mul(centre.sub(EXACT.cast(broadcast(FLOATS, levels[start + i]))))
                    .intoArray(memory, pulls + i * LANES);
        }
    }

    /** Shifted loads are cheaper than shuffles. */
    @Override
    public void fold(float[] memory, int at, int count, int bit) {
        if (count == 0) {
            return;
        }
        VectorMask<Float> second = EXACT.cast(fromArray(FLOATS, BITS, bit * LANES)).eq(1);
        int ahead = at + (1 << bit);
        int behind = at + LANES - (1 << bit);
        for (int i = 0; i < count * LANES; i += LANES) {
            EXACT.cast(fromArray(FLOATS, memory, at + 2 * i)).add(EXACT.cast(fromArray(FLOATS, memory, ahead + 2 * i)))
                    .blend(EXACT.cast(fromArray(FLOATS, memory, behind + 2 * i))
                            .add(EXACT.cast(fromArray(FLOATS, memory, at + LANES + 2 * i))), second)
                    .intoArray(memory, at + i);
        }
    }

    @Override
    public void add(float[] source, int from, float[] totals, int first, int vectors) {
        for (int i = 0; i < vectors * LANES; i += LANES) {
            EXACT.cast(fromArray(FLOATS, totals, first + i)).add(EXACT.cast(fromArray(FLOATS, source, from + i)))
                    .intoArray(totals, first + i);
        }
    }

    @Override
    public void convolve(float[] source, int[] starts, int middle, float[] weights, int first, float[] base, int from,
            float factor, float[] target, int at, int vectors) {
        int before1 = starts[middle - first];
        int after1 = starts[middle + first];
        int before2 = starts[middle - first - 1];
        int after2 = starts[middle + first + 1];
        int before3 = starts[middle - first - 2];
        int after3 = starts[middle + first + 2];
        float weight1 = weights[first];
        float weight2 = weights[first + 1];
        float weight3 = weights[first + 2];
        for (int i = 0; i < vectors * LANES; i += LANES) {
            FloatVector sum = EXACT.cast(fromArray(FLOATS, base, from + i)).mul(factor);
            sum = EXACT.cast(fromArray(FLOATS, source, before1 + i))
                    .add(EXACT.cast(fromArray(FLOATS, source, after1 + i)))
                    .fma(EXACT.cast(broadcast(FLOATS, weight1)), sum);
            sum = EXACT.cast(fromArray(FLOATS, source, before2 + i))
                    .add(EXACT.cast(fromArray(FLOATS, source, after2 + i)))
                    .fma(EXACT.cast(broadcast(FLOATS, weight2)), sum);
            EXACT.cast(fromArray(FLOATS, source, before3 + i)).add(EXACT.cast(fromArray(FLOATS, source, after3 + i)))
                    .fma(EXACT.cast(broadcast(FLOATS, weight3)), sum).intoArray(target, at + i);
        }
    }
}
