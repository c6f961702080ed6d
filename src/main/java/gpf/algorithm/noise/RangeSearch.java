package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseProfile;
import gpf.algorithm.tile.RowLoops;
import gpf.algorithm.tile.Tile;
import gpf.support.WorkerPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Takes the range sigma for which Stein's unbiased estimate of the mean squared error is least. No fixed multiple of
 * the noise would do: the best runs from 1.4 on fine texture to above 6 on smooth, dim objects.
 */
final class RangeSearch {
    private static final int MOST_CANDIDATES = 18;
    /** Wider windows hardly change the best sigma. */
    private static final double WIDEST_SIGMA = 5;
    /** Taps to each side within a plane; longer windows are thinned out. */
    private static final int MOST_TAPS = 4;
    private static final int TAPS_PER_SAMPLED_PIXEL = 30;
    private static final int LEAST_SITES = 12000;
    private static final int BATCH = 512;
    /** A difference, in the largest candidate, that weighs nothing. */
    private static final float FAR = 8;

    private final PatchSample sample;
    private final PatchSample edges;
    private final NoiseEstimator noise;
    /** By patch. */
    private final List<float[]> pixelVariances;
    private final double largest;
    /** Each candidate is the one before over the root of 2, so that its weights are the squares of that one's. */
    private final int candidates;
    /** How much of a pixel's noise is in its guide, in the largest candidate. */
    private final double coupling;
    private final List<Tap> taps = new ArrayList<>();
    /** The neighbours whose noise is partly the pixel's own, weighted by that part. */
    private final List<Tap> correlated = new ArrayList<>();

    private static final class Tap {
        final int[] offset;
        final float weight;

        Tap(int[] offset, double weight) {
            this.offset = offset;
            this.weight = (float) weight;
        }
    }

    /** Without a guide, the edges are the sample itself. The bounds are in their unit. */
    RangeSearch(NoiseEstimator noise, PatchSample edges, double[] sigmas, double smallest, double largest) {
        sample = noise.sample;
        this.edges = edges;
        this.noise = noise;
        this.largest = largest;
        candidates = (int) Math.max(1, Math.min(MOST_CANDIDATES,
                1.5 + 2 * Math.log(largest / smallest) / Math.log(2)));
        PixelNoise pixels = new PixelNoise(noise);
        pixelVariances = pixels.variances();
        coupling = (edges == sample ? 1 : pixels.showingIn(edges)) / largest;
        addTaps(new int[sigmas.length], 0, 1, sigmas, true);
        addTaps(new int[sigmas.length], 0, 1, sigmas, false);
    }

    private void addTaps(int[] offset, int axis, double weight, double[] sigmas, boolean window) {
        if (axis == offset.length) {
            if (weight > 0.01 && Arrays.stream(offset).anyMatch(step -> step != 0)) {
                (window ? taps : correlated).add(new Tap(offset.clone(), weight));
            }
            return;
        }
        double sigma = Math.min(sigmas[axis], WIDEST_SIGMA);
        int radius = Math.min((int) Math.ceil(2 * sigma), axis < 2 ? sample.size[axis] - 1
                : (sample.size[axis] + 1) / 2);
        int stride = window ? Math.max(1, (radius + MOST_TAPS - 1) / MOST_TAPS) : 1;
        for (int j = -(radius / stride) * stride; j <= radius; j += stride) {
            offset[axis] = j;
            double share = window ? stride : NoiseProfile.correlationAt(noise.correlation[axis], j);
            if (share > 0.01) {
                addTaps(offset, axis + 1, weight * share * (j == 0 ? 1 : Math.exp(-0.5 * (j / sigma) * (j / sigma))),
                        sigmas, window);
            }
        }
    }

    /** The least risk, refined by a parabola through its neighbours. It takes about as long as for so many pixels. */
    double best(double budget) {
        int width = sample.size[0];
        int rows = sample.size[1] * sample.planes();
        double pixels = (double) sample.patches.size() * rows * width;
        double share = Math.max(LEAST_SITES, budget * Math.min(1, TAPS_PER_SAMPLED_PIXEL / (taps.size() + 1.0)))
                / pixels;
        List<int[]> sites = IntStream.range(0, sample.patches.size() * rows)
                .filter(row -> row * 0.7548776662 % 1 < share)
                .mapToObj(row -> new int[] {row / rows, row % rows}).collect(Collectors.toList());
        int batch = (BATCH + width - 1) / width;
        double[] risks = new double[candidates];
        WorkerPool.map((sites.size() + batch - 1) / batch,
                index -> risksOf(sites.subList(index * batch, Math.min(sites.size(), (index + 1) * batch))))
                .forEach(part -> Arrays.setAll(risks, k -> risks[k] + part[k]));
        int best = 0;
        for (int k = 1; k < risks.length; k++) {
            best = risks[k] < risks[best] ? k : best;
        }
        double position = best;
        if (best > 0 && best < risks.length - 1) {
            position += (risks[best - 1] - risks[best + 1])
                    / (2 * (risks[best - 1] - 2 * risks[best] + risks[best + 1]));
        }
        return largest * Math.pow(2, -position / 2);
    }

    /** Each site is a patch and one of its rows. Every loop has a short method, which a first call compiles soon. */
    private double[] risksOf(List<int[]> sites) {
        float[][] all = sums(sites, taps);
        float[][] near = sums(sites, correlated);
        float[] variances = new float[sites.size() * sample.size[0]];
        for (int s = 0; s < sites.size(); s++) {
            System.arraycopy(pixelVariances.get(sites.get(s)[0]), sites.get(s)[1] * sample.size[0], variances,
                    s * sample.size[0], sample.size[0]);
        }
        double[] risks = new double[candidates];
        for (int k = 0; k < candidates; k++) {
            risks[k] = risk(k, variances, all, near);
        }
        return risks;
    }

    private double risk(int candidate, float[] variances, float[][] all, float[][] near) {
        int own = 4 * candidate;
        int plain = own + (edges == sample ? 1 : 3);
        double scale = edges == sample ? 1 / largest : 1;
        double risk = 0;
        for (int i = 0; i < variances.length; i++) {
            if (variances[i] >= 0) {
                double inverse = 1 / (1.0 + all[own][i]);
                double move = all[own + 1][i] * inverse;
                double throughEdges = all[own + 2][i] - near[own + 2][i]
                        - move * scale * (all[plain][i] - near[plain][i]);
                double derivative = (1 + near[own][i] + coupling * (1 << candidate) * throughEdges) * inverse;
                risk += move * move + 2 * variances[i] * derivative;
            }
        }
        return risk;
    }

    /** Per candidate, with e the difference of the values and d that of the edges: the sums of w, we, wed and wd. */
    private float[][] sums(List<int[]> sites, List<Tap> over) {
        int count = sites.size() * sample.size[0];
        float[][] sums = RowLoops.allocate(4 * candidates, count);
        float[][] scratch = RowLoops.allocate(4, count);
        float[] edge = scratch[0];
        float[] value = scratch[1];
        float[] weight = scratch[2];
        for (Tap tap : over) {
            gather(sites, tap.offset, edge, value);
            RowLoops.parabola(edge, 0, -0.5f / 128, 0, weight, 0, count);
            RowLoops.exp128(weight, 0, count);
            for (int k = 0; k < sums.length; k += 4) {
                add(weight, value, tap.weight, sums[k], sums[k + 1], scratch[3], count);
                addProducts(scratch[3], edge, 1, sums[k + 2], count);
                if (edges != sample) {
                    addProducts(weight, edge, tap.weight, sums[k + 3], count);
                }
                square(weight, count);
            }
        }
        return sums;
    }

    private void gather(List<int[]> sites, int[] offset, float[] edge, float[] value) {
        int[] size = sample.size;
        Arrays.fill(edge, 0, sites.size() * size[0], FAR);
        Arrays.fill(value, 0, sites.size() * size[0], 0);
        int shift = 0;
        for (int d = 0; d < size.length; d++) {
            shift += offset[d] * Tile.product(size, 0, d);
        }
        for (int s = 0; s < sites.size(); s++) {
            if (staysInPatch(sites.get(s)[1], offset)) {
                gatherRow(sites.get(s), offset[0], shift, edge, value, s * size[0]);
            }
        }
    }

    private boolean staysInPatch(int row, int[] offset) {
        boolean inside = true;
        int rest = row;
        for (int d = 1; d < offset.length; d++) {
            int position = rest % sample.size[d] + offset[d];
            inside &= position >= 0 && position < sample.size[d];
            rest /= sample.size[d];
        }
        return inside;
    }

    private void gatherRow(int[] site, int alongRow, int shift, float[] edge, float[] value, int to) {
        double[] values = sample.patches.get(site[0]);
        double[] guide = edges.patches.get(site[0]);
        double inverse = 1 / largest;
        int start = site[1] * sample.size[0];
        int end = sample.size[0] - Math.max(0, alongRow);
        for (int x = Math.max(0, -alongRow); x < end; x++) {
            double d = (guide[start + x + shift] - guide[start + x]) * inverse;
            double e = values[start + x + shift] - values[start + x];
            if (Math.abs(d) < FAR && !Double.isNaN(e)) {
                edge[to + x] = (float) d;
                value[to + x] = (float) e;
            }
        }
    }

    private static void add(float[] weight, float[] value, float spatial, float[] weights, float[] pulls, float[] pull,
            int count) {
        for (int i = 0; i < count; i++) {
            float w = spatial * weight[i];
            float p = w * value[i];
            weights[i] += w;
            pulls[i] += p;
            pull[i] = p;
        }
    }

    private static void addProducts(float[] a, float[] b, float factor, float[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += factor * a[i] * b[i];
        }
    }

    /** The floor keeps the weights from becoming slow denormals. */
    private static void square(float[] weight, int count) {
        for (int i = 0; i < count; i++) {
            weight[i] = weight[i] * weight[i] + 1e-15f;
        }
    }
}
