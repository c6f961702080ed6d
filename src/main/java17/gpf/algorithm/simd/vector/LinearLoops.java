package gpf.algorithm.simd.vector;

import static gpf.algorithm.simd.vector.Vectors.EXACT;
import static gpf.algorithm.simd.vector.Vectors.EXACT_INTS;
import static gpf.algorithm.simd.vector.Vectors.FLOATS;
import static gpf.algorithm.simd.vector.Vectors.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import gpf.algorithm.simd.SlideSteps;
import gpf.algorithm.simd.VectorLoops;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** The loops that only add and multiply. */
public abstract class LinearLoops implements VectorLoops {
    /** For each bit of a lane's index, a vector that is 1 where it is set. */
    private static final float[] BITS = bits();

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

    /**
     * What enters does not pass through the slopes, so rounding follows the sums' own size. It joins the slope before
     * the sum, where a constant input would round the same way at every step.
     */
    @Override
    public void slide(float[] memory, SlideSteps stretch, int gains, int input, int output, int state) {
        if (stretch.steps == 0) {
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
        int entering = input + stretch.entering;
        int leaving = input + stretch.leaving;
        int target = output + stretch.output;
        int enteringStride = stretch.enteringStride;
        int leavingStride = stretch.leavingStride;
        int outputStride = stretch.outputStride;
        for (int left = stretch.steps; left > 0; left--) {
            FloatVector in = EXACT.cast(fromArray(FLOATS, memory, entering));
            FloatVector out = EXACT.cast(fromArray(FLOATS, memory, leaving));
            FloatVector ends = EXACT.cast(last).add(out);
            FloatVector change = in.sub(out);
            last = in;
            e0 = ends.fma(EXACT.cast(fromArray(FLOATS, memory, gains)), EXACT.cast(e0));
            e0 = EXACT.cast(s0).fma(EXACT.cast(fromArray(FLOATS, memory, gains + 2 * LANES)), e0);
            e1 = ends.fma(EXACT.cast(fromArray(FLOATS, memory, gains + 3 * LANES)), EXACT.cast(e1));
            e1 = EXACT.cast(s1).fma(EXACT.cast(fromArray(FLOATS, memory, gains + 5 * LANES)), e1);
            e2 = ends.fma(EXACT.cast(fromArray(FLOATS, memory, gains + 6 * LANES)), EXACT.cast(e2));
            e2 = EXACT.cast(s2).fma(EXACT.cast(fromArray(FLOATS, memory, gains + 8 * LANES)), e2);
            e3 = ends.fma(EXACT.cast(fromArray(FLOATS, memory, gains + 9 * LANES)), EXACT.cast(e3));
            e3 = EXACT.cast(s3).fma(EXACT.cast(fromArray(FLOATS, memory, gains + 11 * LANES)), e3);
            s0 = change.fma(EXACT.cast(fromArray(FLOATS, memory, gains + LANES)), e0).add(EXACT.cast(s0));
            s1 = change.fma(EXACT.cast(fromArray(FLOATS, memory, gains + 4 * LANES)), e1).add(EXACT.cast(s1));
            s2 = change.fma(EXACT.cast(fromArray(FLOATS, memory, gains + 7 * LANES)), e2).add(EXACT.cast(s2));
            s3 = change.fma(EXACT.cast(fromArray(FLOATS, memory, gains + 10 * LANES)), e3).add(EXACT.cast(s3));
            FloatVector sum = s0.add(s1).add(s2.add(s3));
            squares = sum.fma(sum, EXACT.cast(squares));
            sum.intoArray(memory, target);
            entering += enteringStride;
            leaving += leavingStride;
            target += outputStride;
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
    public void slideBox(float[] memory, SlideSteps stretch, int gains, int input, int output, int state) {
        if (stretch.steps == 0) {
            return;
        }
        FloatVector gain = EXACT.cast(fromArray(FLOATS, memory, gains));
        FloatVector sum = EXACT.cast(fromArray(FLOATS, memory, state));
        FloatVector squares = EXACT.cast(fromArray(FLOATS, memory, state + (STATE - 1) * LANES));
        int entering = input + stretch.entering;
        int leaving = input + stretch.leaving;
        int target = output + stretch.output;
        int enteringStride = stretch.enteringStride;
        int leavingStride = stretch.leavingStride;
        int outputStride = stretch.outputStride;
        for (int left = stretch.steps; left > 0; left--) {
            FloatVector in = EXACT.cast(fromArray(FLOATS, memory, entering));
            FloatVector out = EXACT.cast(fromArray(FLOATS, memory, leaving));
            FloatVector change = EXACT.cast(in.sub(out));
            sum = EXACT.cast(change.fma(EXACT.cast(gain), EXACT.cast(sum)));
            squares = EXACT.cast(sum.fma(sum, EXACT.cast(squares)));
            sum.intoArray(memory, target);
            entering += enteringStride;
            leaving += leavingStride;
            target += outputStride;
        }
        EXACT.cast(sum).intoArray(memory, state);
        EXACT.cast(squares).intoArray(memory, state + (STATE - 1) * LANES);
    }

    /** Four outputs share each load. Those beyond the last land on it, before it does. */
    @Override
    public void taps(float[] memory, int[] offsets, int first, int count, float[] weights, int input, int output,
            int stride) {
        for (int i = 0; i < count; i += 4) {
            FloatVector sum0 = EXACT.cast(zero(FLOATS));
            FloatVector sum1 = sum0;
            FloatVector sum2 = sum0;
            FloatVector sum3 = sum0;
            int reads = weights.length - 2 * TAP_MARGIN + Math.min(3, count - 1 - i);
            for (int j = 0; j < reads; j++) {
                FloatVector in = EXACT.cast(fromArray(FLOATS, memory, input + offsets[first + i + j]));
                sum0 = in.fma(EXACT.cast(broadcast(FLOATS, weights[j + 3])), EXACT.cast(sum0));
                sum1 = in.fma(EXACT.cast(broadcast(FLOATS, weights[j + 2])), EXACT.cast(sum1));
                sum2 = in.fma(EXACT.cast(broadcast(FLOATS, weights[j + 1])), EXACT.cast(sum2));
                sum3 = in.fma(EXACT.cast(broadcast(FLOATS, weights[j])), EXACT.cast(sum3));
            }
            EXACT.cast(sum3).intoArray(memory, output + Math.min(i + 3, count - 1) * stride);
            EXACT.cast(sum2).intoArray(memory, output + Math.min(i + 2, count - 1) * stride);
            EXACT.cast(sum1).intoArray(memory, output + Math.min(i + 1, count - 1) * stride);
            EXACT.cast(sum0).intoArray(memory, output + i * stride);
        }
    }

    /**
     * A fold makes one vector of two, by adding the lanes whose indices differ in one bit. After a fold for each bit,
     * the pixels' sums lie side by side. Shifted loads are cheaper than shuffles.
     */
    @Override
    public void collect(float[] memory, int blurred, int own, int scratch, int count, float[] centres, float[] levels,
            int start, float[] sums, float[] moments, int first) {
        if (count == 0) {
            return;
        }
        float middle = centres[LANES / 2];
        FloatVector centre = EXACT.cast(fromArray(FLOATS, centres, 0)).sub(EXACT.cast(broadcast(FLOATS, middle)));
        // Stored and loaded again, each lane has its neighbour's centre.
        centre.intoArray(memory, scratch + 1);
        VectorMask<Float> odd = EXACT.cast(fromArray(FLOATS, BITS, 0)).eq(1);
        FloatVector lowArm = centre.blend(EXACT.cast(fromArray(FLOATS, memory, scratch)), odd);
        FloatVector highArm = EXACT.cast(fromArray(FLOATS, memory, scratch + 2)).blend(centre, odd);
        int half = count * LANES / 2;
        for (int i = 0; i < 2 * half; i += 2 * LANES) {
            int a = own + i;
            int b = blurred + i;
            FloatVector low = EXACT.cast(fromArray(FLOATS, memory, a)).mul(EXACT.cast(fromArray(FLOATS, memory, b)))
                    .blend(EXACT.cast(fromArray(FLOATS, memory, a + LANES - 1))
                            .mul(EXACT.cast(fromArray(FLOATS, memory, b + LANES - 1))), odd);
            FloatVector high = EXACT.cast(fromArray(FLOATS, memory, a + 1))
                    .mul(EXACT.cast(fromArray(FLOATS, memory, b + 1)))
                    .blend(EXACT.cast(fromArray(FLOATS, memory, a + LANES))
                            .mul(EXACT.cast(fromArray(FLOATS, memory, b + LANES))), odd);
            low.add(high).intoArray(memory, scratch + (i >> 1));
            low.fma(lowArm, high.mul(highArm)).intoArray(memory, scratch + half + (i >> 1));
        }
        for (int shift = 2, bit = LANES; shift < LANES; shift *= 2, bit += LANES) {
            VectorMask<Float> second = EXACT.cast(fromArray(FLOATS, BITS, bit)).eq(1);
            for (int i = scratch, end = scratch + 4 * half / shift; i < end; i += 2 * LANES) {
                EXACT.cast(fromArray(FLOATS, memory, i)).add(EXACT.cast(fromArray(FLOATS, memory, i + shift)))
                        .blend(EXACT.cast(fromArray(FLOATS, memory, i + (LANES - shift)))
                                .add(EXACT.cast(fromArray(FLOATS, memory, i + LANES))), second)
                        .intoArray(memory, scratch + i >>> 1);
            }
        }
        for (int i = 0; i < count; i += LANES) {
            FloatVector sum = EXACT.cast(fromArray(FLOATS, memory, scratch + i));
            sum.add(EXACT.cast(fromArray(FLOATS, sums, first + i))).intoArray(sums, first + i);
            EXACT.cast(broadcast(FLOATS, middle)).sub(EXACT.cast(fromArray(FLOATS, levels, start + i)))
                    .fma(sum, EXACT.cast(fromArray(FLOATS, memory, scratch + count + i)))
                    .add(EXACT.cast(fromArray(FLOATS, moments, first + i))).intoArray(moments, first + i);
        }
    }

    /** As an integer, a float keeps its sign, and the minimum of integers is a single instruction. */
    @Override
    public void sumDisc(float[] levels, float[] scales, float[] values, int start, int vectors, int[] offsets,
            float[] floors, int pairs, float[] means) {
        for (int i = start; i < start + vectors * LANES; i += LANES) {
            FloatVector scale = EXACT.cast(fromArray(FLOATS, scales, i));
            FloatVector own = EXACT.cast(fromArray(FLOATS, levels, i)).mul(scale).mul(-1f);
            FloatVector weights = EXACT.cast(broadcast(FLOATS, 1f));
            FloatVector before = EXACT.cast(fromArray(FLOATS, values, i));
            FloatVector after = EXACT.cast(zero(FLOATS));
            for (int pair = 0; pair < pairs; pair++) {
                int offset = offsets[pair];
                FloatVector floor = EXACT.cast(broadcast(FLOATS, floors[pair]));
                FloatVector a = EXACT.cast(fromArray(FLOATS, levels, i + offset)).fma(scale, own);
                FloatVector b = EXACT.cast(fromArray(FLOATS, levels, i - offset)).fma(scale, own);
                a = EXACT.cast(EXACT_INTS.cast(a.fma(a, floor).reinterpretAsInts()).min(0).reinterpretAsFloats());
                b = EXACT.cast(EXACT_INTS.cast(b.fma(b, floor).reinterpretAsInts()).min(0).reinterpretAsFloats());
                a = a.mul(a);
                b = b.mul(b);
                weights = a.add(b).add(EXACT.cast(weights));
                after = a.fma(EXACT.cast(fromArray(FLOATS, values, i + offset)), EXACT.cast(after));
                before = b.fma(EXACT.cast(fromArray(FLOATS, values, i - offset)), EXACT.cast(before));
            }
            EXACT.cast(before).add(EXACT.cast(after)).div(EXACT.cast(weights)).intoArray(means, i);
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
