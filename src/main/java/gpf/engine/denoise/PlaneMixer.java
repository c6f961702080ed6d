package gpf.engine.denoise;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;

/**
 * Averages each plane with its neighbours, as far as they agree at each place. There are three bands across the planes,
 * from the plane itself to a wide mean. Each stays as far as it holds more than noise, so a brief event is not spread
 * over other frames. For one thread.
 */
final class PlaneMixer {
    private static final int BANDS = PlaneMeans.BANDS;
    /** Of the means, in planes. */
    private static final double[] SIGMAS = {0.807, 1.43, 7};
    private static final double REACH = 2.7;
    /** The two near means are stretched by this power of the scale along their axis. */
    private static final double STRETCH_POWER = 0.22;
    /** A difference between planes is looked at through this blur, and in this window. */
    private static final double BLUR = 1.33;
    private static final double WINDOW = 1.94;
    private static final double[] RARITIES = {3.55, 2.82, 2.51};
    /** The energy of the next planes counts by this much, so that the frame before an event stays apart as well. */
    private static final float[] NEXT_PLANES = {0.263f, 0.398f, 0.67f};
    private static final double TEXTURE_WINDOW = 13;
    /** The mean energy from which a band is kept all over a neighbourhood, and how fast it is taken up. */
    private static final float[] ONSETS = {2.52f, 1.83f, 1.32f};
    private static final float[] SLOPES = {0.46f, 2.82f, 3.75f};
    /** A band is kept by this share where the next wider one shows a spot or an event. */
    private static final float[] FOLLOWING = {0.917f, 0.417f};
    /** A fixed pattern has stripes and single bad pixels, so it counts by this many times the root of its share. */
    private static final float PATTERN_HARM = 1.35f;

    /** The result for the last plane, and the share of the noise's variance that is left in it. */
    float[] mixed;
    float[] share;

    private final Plane plane;
    private final Recipe recipe;
    private final int[] axes;
    private final PlaneKernel blur;
    private final Band[] bands = new Band[BANDS];
    private final Texture texture;
    /** The share of the noise that all planes have in common, such as a camera's fixed pattern. */
    private final float common;
    private final TreeMap<Integer, float[][]> energies = new TreeMap<>();
    private final Deque<float[][]> spare = new ArrayDeque<>();
    private final PlaneMeans means;
    private int[] size;
    private NoiseCurve curve;

    /** The axes are those after x and y that the tiles have. */
    PlaneMixer(Recipe recipe, Plane plane, int[] axes) {
        this.recipe = recipe;
        this.plane = plane;
        this.axes = axes;
        blur = recipe.blur(BLUR);
        Arrays.setAll(bands, k -> new Band(blur, null, recipe.window(WINDOW), recipe.correlation, RARITIES[k]));
        texture = new Texture(recipe, plane, TEXTURE_WINDOW);
        common = (float) Arrays.stream(axes).filter(d -> recipe.planesMixed(d) > 0)
                .mapToDouble(d -> recipe.profile.correlation()[d]).max().orElse(0);
        means = new PlaneMeans(plane);
    }

    /** In planes. */
    static double widestSigma() {
        return SIGMAS[BANDS - 1];
    }

    /** The planes of a block, of this size along the axes. Missing pixels are NaN. */
    void start(float[][] block, boolean[] hasGaps, int[] blockSize, NoiseCurve noise) {
        size = blockSize;
        curve = noise;
        means.start(block, hasGaps);
        energies.clear();
        spare.clear();
    }

    /** Planes come in their order. Pixels that are missing stay so. */
    void mix(int index) {
        List<Integer> next = neighbours(index);
        next.forEach(this::energyOf);
        energyOf(index);
        float[][] kept = keptShares(index, next);
        average(index);
        mixed = plane.copy(means.level(BANDS), plane.array("mixed"));
        float[] detail = plane.scratch(BANDS);
        for (int k = 0; k < BANDS; k++) {
            plane.addProduct(kept[k], plane.subtract(means.level(k), means.level(k + 1), detail), 1, mixed);
        }
        share = means.noiseLeft(kept, plane.array("share"));
        float fixed = Math.min(1, PATTERN_HARM * (float) Math.sqrt(common));
        plane.scale(share, null, 1 - fixed);
        plane.addScaled(plane.filled(detail, fixed), 1, share);
        int furthest = next.stream().reduce(index, Math::min);
        while (energies.firstKey() < furthest) {
            spare.push(energies.pollFirstEntry().getValue());
        }
    }

    /** Of the last plane. It also covers that plane's gaps, as far as others do. */
    float[] widestMean() {
        return means.level(BANDS);
    }

    private float[][] keptShares(int index, List<Integer> next) {
        float[][] kept = new float[BANDS][];
        // The guide is not at work yet, and lends two arrays.
        float[] energy = plane.array("grain");
        float[] lone = plane.array("levels");
        for (int k = BANDS - 1; k >= 0; k--) {
            plane.copy(energies.get(index)[k], energy);
            for (int other : next) {
                plane.addScaled(energies.get(other)[k], NEXT_PLANES[k], energy);
            }
            plane.scale(energy, null, 1 / (1 + NEXT_PLANES[k] * next.size()));
            kept[k] = texture.share(energy, ONSETS[k], SLOPES[k], plane.scratch(k), plane.scratch(BANDS));
            if (k < BANDS - 1) {
                plane.raise(kept[k], lone, FOLLOWING[k]);
            }
            plane.leave(bands[k].certainty(plane, energy, lone), kept[k]);
            plane.addScaled(lone, 1, kept[k]);
        }
        return kept;
    }

    private List<Integer> neighbours(int index) {
        List<Integer> next = new ArrayList<>();
        for (int d = 0, stride = 1; d < axes.length; stride *= size[d++]) {
            int position = index / stride % size[d];
            if (recipe.planesMixed(axes[d]) > 0 && position > 0) {
                next.add(index - stride);
            }
            if (recipe.planesMixed(axes[d]) > 0 && position < size[d] - 1) {
                next.add(index + stride);
            }
        }
        return next;
    }

    private void average(int index) {
        means.clear(index);
        addPlanes(0, 1, index, 0, 0);
        means.finish();
    }

    /** The squared distances along the axes so far, in planes and in units of the near means' stretch. */
    private void addPlanes(int d, int stride, int index, double far, double near) {
        if (d == axes.length) {
            float[] weights = new float[BANDS];
            for (int k = 0; k < BANDS; k++) {
                double squared = (k < BANDS - 1 ? near : far) / (SIGMAS[k] * SIGMAS[k]);
                weights[k] = squared > REACH * REACH ? 0 : (float) Math.exp(-squared / 2);
            }
            means.add(index, weights);
            return;
        }
        int position = index / stride % size[d];
        int reach = recipe.planesMixed(axes[d]);
        double stretch = reach == 0 ? 1 : Math.pow(recipe.profile.scales()[axes[d]], STRETCH_POWER);
        for (int j = Math.max(-reach, -position); j <= Math.min(reach, size[d] - 1 - position); j++) {
            addPlanes(d + 1, stride * size[d], index + j * stride, far + j * j, near + Math.pow(j / stretch, 2));
        }
    }

    /** Of each band. */
    private void energyOf(int index) {
        if (energies.containsKey(index)) {
            return;
        }
        float[][] energy = spare.isEmpty() ? new float[BANDS][] : spare.pop();
        Arrays.setAll(energy, k -> energy[k] != null ? energy[k] : plane.array("energy " + k + energies.size()));
        average(index);
        float[] noise = plane.blur(means.level(1), blur, plane.scratch(0));
        curve.variance(noise, noise, plane.count);
        for (int k = 0; k < BANDS; k++) {
            float[] detail = means.band(k, plane.scratch(1), energy[k]);
            plane.scale(energy[k], noise, (1 - common) * recipe.strength * recipe.strength);
            bands[k].energy(plane, plane.blur(detail, blur, detail), energy[k], Band.ANY_ENERGY, energy[k]);
        }
        energies.put(index, energy);
    }
}
