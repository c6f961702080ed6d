package gpf.algorithm.tile;

import java.util.Arrays;

/**
 * The hot loops. HotSpot 17 vectorises a loop only if all arrays share one index and the body is small (about eight
 * array accesses), so each is as large as it can be and no larger. The benchmark's {@code kernels} suite shows whether
 * they still vectorise.
 */
public final class RowLoops {
    /** What starting a vector loop costs, in nanoseconds; all costs in the engine are in this unit. */
    public static final double LOOP_COST = 17;
    public static final double FLOAT_ROUNDING = 0x1p-24;

    private RowLoops() {
    }

    /**
     * Rows whose size, with the array header, is a multiple of a cache line. Allocated together they are aligned
     * alike, so a loop that aligns one aligns all: up to 1.7 times faster.
     */
    public static float[][] allocate(int count, int length) {
        return new float[count][wholeLines(length)];
    }

    private static int wholeLines(int length) {
        return (length + 4 + 15) / 16 * 16 - 4;
    }

    public static void scale(float[] source, float factor, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = factor * source[i];
        }
    }

    /** out += the symmetric pairs j, j + 1 and j + 2 around rows[at]. */
    public static void evenTaps(float[][] rows, int at, int j, int reach, float[] w, float[] out, int from, int to) {
        float[] a1 = rows[at - j];
        float[] b1 = rows[at + j];
        float[] a2 = rows[at - Math.min(j + 1, reach)];
        float[] b2 = rows[at + Math.min(j + 1, reach)];
        float[] a3 = rows[at - Math.min(j + 2, reach)];
        float[] b3 = rows[at + Math.min(j + 2, reach)];
        float w1 = w[j];
        float w2 = w[j + 1];
        float w3 = w[j + 2];
        for (int i = from; i < to; i++) {
            out[i] += w1 * (a1[i] + b1[i]) + w2 * (a2[i] + b2[i]) + w3 * (a3[i] + b3[i]);
        }
    }

    /** out += antisymmetric pairs j, j + 1 and j + 2 around the gap between rows[at] and rows[at + 1]. */
    public static void oddTaps(float[][] rows, int at, int j, int reach, float[] w, float[] out, int from, int to) {
        float[] a1 = rows[at - j];
        float[] b1 = rows[at + 1 + j];
        float[] a2 = rows[at - Math.min(j + 1, reach)];
        float[] b2 = rows[at + 1 + Math.min(j + 1, reach)];
        float[] a3 = rows[at - Math.min(j + 2, reach)];
        float[] b3 = rows[at + 1 + Math.min(j + 2, reach)];
        float w1 = w[j];
        float w2 = w[j + 1];
        float w3 = w[j + 2];
        for (int i = from; i < to; i++) {
            out[i] += w1 * (b1[i] - a1[i]) + w2 * (b2[i] - a2[i]) + w3 * (b3[i] - a3[i]);
        }
    }

    /** What a sliding window sees of its two ends: their sum, and the change one row further out. */
    public static void windowEnds(float[][] rows, int at, int reach, float[] ends, float[] change, int from, int to) {
        float[] before = rows[at - reach - 1];
        float[] first = rows[at - reach];
        float[] last = rows[at + reach];
        float[] after = rows[at + reach + 1];
        for (int i = from; i < to; i++) {
            // Loaded twice on purpose: with shared values, HotSpot 17 fails to vectorise this in some callers.
            change[i] = (before[i] - first[i]) - (last[i] - after[i]);
            ends[i] = first[i] + last[i];
        }
    }

    /** One step of a sliding cosine sum; out = base + its new value. */
    public static void slide(float[] sum, float[] slope, float[] ends, float[] change, float[] gains, float[] base,
            float[] out, int from, int to) {
        float endsGain = gains[0];
        float changeGain = gains[1];
        float stiffness = gains[2];
        for (int i = from; i < to; i++) {
            float s = sum[i];
            float d = slope[i] + (endsGain * ends[i] - stiffness * s + changeGain * change[i]);
            s += d;
            float total = base[i] + s;
            slope[i] = d;
            sum[i] = s;
            out[i] = total;
        }
    }

    public static void add(float[] source, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] += source[i];
        }
    }

    /** out += factor * (a - b). */
    public static void addDifference(float[] a, float[] b, float factor, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] += factor * (a[i] - b[i]);
        }
    }

    public static void multiply(float[] a, float[] b, float factor, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a[i] * (b[i] * factor);
        }
    }

    /** out = source - shift, held within the limit. */
    public static void clamp(float[] source, float shift, float limit, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Math.max(-limit, Math.min(limit, source[i] - shift));
        }
    }

    /** out = offset + scale * (u - shift)^2. */
    public static void parabola(float[] u, float shift, float scale, float offset, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            float d = u[i] - shift;
            out[i] = offset + scale * (d * d);
        }
    }

    /** row = exp(128 * row) for exponents within 55 of zero, by a minimax polynomial: relative error 6e-5. */
    public static void exp128(float[] row, int from, int to) {
        for (int i = from; i < to; i++) {
            float t = row[i];
            float p = 1 + t * (0.99999894f + t * (0.49998f + t * (0.16668954f + t * (0.04202188f + t * 0.008267477f))));
            p *= p;
            p *= p;
            p *= p;
            p *= p;
            p *= p;
            p *= p;
            row[i] = p * p;
        }
    }

    /** out = exp(slope * x) for exponents within 20 of zero; most precise near it, as powers of it are taken. */
    public static void expSmall(float[] x, float slope, float[] out, int from, int to) {
        float scale = slope / 128;
        for (int i = from; i < to; i++) {
            float t = x[i] * scale;
            // The first squarings are of 1 + e without the 1, which would round digits away.
            float e = t * (1 + t * (0.5f + t * (1f / 6 + t * (1f / 24 + t * (1f / 120)))));
            e *= 2 + e;
            e *= 2 + e;
            float p = 1 + e * (2 + e);
            p *= p;
            p *= p;
            p *= p;
            out[i] = p * p;
        }
    }

    /** Horner's step: sum = sum * ratio * factor + weight * (blurred + floor). */
    public static void horner(float[] sum, float[] ratio, float factor, float[] blurred, float weight, float floor,
            int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] = sum[i] * (ratio[i] * factor) + weight * (blurred[i] + floor);
        }
    }

    /** Horner's step for a denominator and, from the same blur, its first moment. */
    public static void hornerPair(float[] sum, float[] moment, float[] ratio, float factor, float[] blurred,
            float weight,
            float floor, float level, int from, int to) {
        for (int i = from; i < to; i++) {
            float r = ratio[i] * factor;
            float b = weight * (blurred[i] + floor);
            sum[i] = sum[i] * r + b;
            moment[i] = moment[i] * r + level * b;
        }
    }

    /** Adds a band to the totals, its moment taken about pull * u. */
    public static void addBand(float[] sum, float[] moment, float[] gauss, float[] u, float pull, float[] denominator,
            float[] numerator, int from, int to) {
        for (int i = from; i < to; i++) {
            float g = gauss[i];
            float q = g * sum[i];
            float p = g * moment[i] - pull * u[i] * q;
            denominator[i] += q;
            numerator[i] += p;
        }
    }

    /** Divides each numerator by its denominator; NaN where that is not above base + perMean * |quotient|. */
    public static void checkedMeans(float[] numerator, float[] denominator, float base, float perMean, int length) {
        for (int i = 0; i < length; i++) {
            float mean = numerator[i] / denominator[i];
            float margin = denominator[i] - base - perMean * Math.abs(mean);
            // A branch would stop the vectoriser; this is 0 / 0 unless the margin is positive, and else 0.
            numerator[i] = mean + 0 / (margin + Math.abs(margin));
        }
    }

    /** weight = top / ((d^2 + shift)^2 + lift)^64, with d = b - a. */
    public static void pairWeights(float[] a, float[] b, float shift, float lift, float top, float[] weight,
            int length) {
        for (int i = 0; i < length; i++) {
            float d = b[i] - a[i];
            float p = d * d + shift;
            p = p * p + lift;
            p *= p;
            p *= p;
            p *= p;
            p *= p;
            p *= p;
            weight[i] = top / (p * p);
        }
    }

    /** Credits each pair's weight to its first pixel. */
    public static void addNeighbours(float[] a, float[] b, float[] weight, float[] weights, float[] pulls, int length) {
        for (int i = 0; i < length; i++) {
            float w = weight[i];
            float pull = (b[i] - a[i]) * w;
            weights[i] += w;
            pulls[i] += pull;
        }
    }

    /** Credits each pair's weight to both of its pixels. */
    public static void addPairs(float[] a, float[] b, float[] weight, float[] weightsA, float[] pullsA,
            float[] weightsB,
            float[] pullsB, int length) {
        for (int i = 0; i < length; i++) {
            float w = weight[i];
            float pull = (b[i] - a[i]) * w;
            weightsA[i] += w;
            pullsA[i] += pull;
            weightsB[i] += w;
            pullsB[i] -= pull;
        }
    }

    /** The reverse of {@link #transpose8}: eight adjacent values of each column go to eight rows. */
    public static void gather8(float[][] columns, int count, int at, float[][] rows) {
        for (int i = 0; i < count; i++) {
            float[] column = columns[i];
            for (int row = 0; row < 8; row++) {
                rows[row][i] = column[at + row];
            }
        }
    }

    /** Writes lanes [from, to) of eight rows to out[first..], eight adjacent values each. */
    public static void transpose8(float[][] rows, int from, int to, float[][] out, int first, int at) {
        float[] r0 = rows[0];
        float[] r1 = rows[1];
        float[] r2 = rows[2];
        float[] r3 = rows[3];
        float[] r4 = rows[4];
        float[] r5 = rows[5];
        float[] r6 = rows[6];
        float[] r7 = rows[7];
        int shift = first - from;
        for (int i = from; i < to; i++) {
            float[] column = out[i + shift];
            column[at + 7] = r7[i];
            column[at] = r0[i];
            column[at + 1] = r1[i];
            column[at + 2] = r2[i];
            column[at + 3] = r3[i];
            column[at + 4] = r4[i];
            column[at + 5] = r5[i];
            column[at + 6] = r6[i];
        }
    }

    /** out += the rows times their weights, four at a time. Rows whose weight is 0 are not read. */
    public static void addWeighted(float[][] rows, float[] weights, float[] out, int length) {
        int[] used = new int[4];
        float[] factors = new float[used.length];
        for (int row = 0; row < weights.length;) {
            int found = 0;
            for (; row < weights.length && found < used.length; row++) {
                used[found] = row;
                factors[found] = weights[row];
                found += weights[row] == 0 ? 0 : 1;
            }
            if (found > 0) {
                Arrays.fill(used, found, used.length, used[0]);
                Arrays.fill(factors, found, used.length, 0);
                addFour(rows[used[0]], rows[used[1]], rows[used[2]], rows[used[3]], factors, out, length);
            }
        }
    }

    private static void addFour(float[] a, float[] b, float[] c, float[] d, float[] weights, float[] out, int length) {
        float wa = weights[0];
        float wb = weights[1];
        float wc = weights[2];
        float wd = weights[3];
        for (int i = 0; i < length; i++) {
            out[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
        }
    }

    /** Moves the extremes out to the values. */
    public static void widen(float[] values, float[] least, float[] most, int length) {
        for (int i = 0; i < length; i++) {
            least[i] = Math.min(least[i], values[i]);
            most[i] = Math.max(most[i], values[i]);
        }
    }

    /** out = a, moved towards b by a share. */
    public static void mix(float[] a, float[] b, float share, float[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = a[i] + share * (b[i] - a[i]);
        }
    }

    /** out += weight * (a + b). */
    public static void addPair(float[] a, float[] b, float weight, float[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] += weight * (a[i] + b[i]);
        }
    }
}
