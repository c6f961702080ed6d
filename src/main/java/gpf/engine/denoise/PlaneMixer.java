package gpf.engine.denoise;

import gpf.engine.loops.RowLoops;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;

/**
 * Averages each plane with its neighbours, as far as they agree at each place. There are two bands across the planes:
 * from the plane to a near mean, and from that to a far one. Each stays where it holds more than noise, so a brief
 * event is not spread over other frames. For one thread.
 */
final class PlaneMixer {
    /** In planes. */
    static final double FAR_SIGMA = 7;
    /** At a scale of 1; it grows with the scale's cube root. */
    private static final double NEAR_SIGMA = 0.78;
    private static final double NEAR_REACH = 2.5;
    /** A difference between planes is looked at through this blur, and in this window. */
    private static final double BLUR = 1.34;
    private static final double WINDOW = 2.3;
    private static final double RARITY = 2.8;
    /** The energy of the next planes counts by this much, so that the frame before an event stays apart as well. */
    private static final float NEXT_PLANES = 0.7f;
    /** The mean energy from which the far band is kept all over a neighbourhood. */
    private static final float ONSET = 1.27f;
    /** The noise that is left is uneven, and counts this much more. */
    private static final float MARGIN = 1.1f;

    /** The result for the last plane, and the share of the noise's variance that is left in it. */
    float[] mixed;
    float[] share;

    private final Plane plane;
    private final Recipe recipe;
    private final int[] axes;
    private final PlaneKernel blur;
    private final Band band;
    /** The share of the noise that all planes have in common, such as a camera's fixed pattern. */
    private final float common;
    private final TreeMap<Integer, float[][]> energies = new TreeMap<>();
    private final Deque<float[][]> spare = new ArrayDeque<>();
    private final PlaneMeans means;
    private float[][] planes;
    private int[] size;
    private NoiseCurve curve;

    /** The axes are those after x and y that the tiles have. */
    PlaneMixer(Recipe recipe, Plane plane, int[] axes) {
        this.recipe = recipe;
        this.plane = plane;
        this.axes = axes;
        blur = recipe.blur(BLUR);
        band = new Band(blur, null, recipe.window(WINDOW), recipe.correlation, RARITY);
        common = (float) Arrays.stream(axes).filter(d -> recipe.planesMixed(d) > 0)
                .mapToDouble(d -> recipe.profile.correlation()[d]).max().orElse(0);
        means = new PlaneMeans(plane);
    }

    /** The planes of a block, of this size along the axes. Missing pixels are NaN. */
    void start(float[][] block, boolean[] hasGaps, int[] blockSize, NoiseCurve noise) {
        planes = block;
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
        float[][] own = energyOf(index);
        float[][] kept = {plane.scratch(0), plane.scratch(1)};
        for (int k = 0; k < 2; k++) {
            plane.copy(own[k], kept[k]);
            for (int other : next) {
                plane.addScaled(energies.get(other)[k], NEXT_PLANES, kept[k]);
            }
            plane.scale(kept[k], null, 1 / (1 + NEXT_PLANES * next.size()));
        }
        float[] texture = Band.texture(plane, kept[1], recipe.wide, ONSET, plane.scratch(2));
        band.certainty(plane, kept[0], kept[0]);
        either(band.certainty(plane, kept[1], kept[1]), texture, plane.count);
        average(index);
        mixed = plane.copy(means.far, plane.array("mixed"));
        plane.addProduct(kept[0], plane.subtract(planes[index], means.near, texture), 1, mixed);
        plane.addProduct(kept[1], plane.subtract(means.near, means.far, texture), 1, mixed);
        share = means.noiseLeft(kept[0], kept[1], plane.array("share"));
        // A fixed pattern has stripes and single bad pixels, which do more harm than its variance tells.
        float fixed = (float) Math.sqrt(common);
        plane.scale(share, null, MARGIN * (1 - fixed));
        plane.addScaled(plane.filled(texture, fixed), MARGIN, share);
        int furthest = next.isEmpty() ? index : Math.min(index, next.stream().min(Integer::compare).get());
        while (energies.firstKey() < furthest) {
            spare.push(energies.pollFirstEntry().getValue());
        }
    }

    private static void either(float[] first, float[] second, int count) {
        for (int i = 0; i < count; i++) {
            first[i] += (1 - first[i]) * second[i];
        }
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
        addPlanes(0, 1, index, 1, 1);
        means.finish();
    }

    private void addPlanes(int d, int stride, int index, double near, double far) {
        if (d == axes.length) {
            means.add(index, (float) near, (float) far);
            return;
        }
        int position = index / stride % size[d];
        int reach = recipe.planesMixed(axes[d]);
        double sigma = NEAR_SIGMA * Math.cbrt(recipe.profile.scales()[axes[d]]);
        for (int j = Math.max(-reach, -position); j <= Math.min(reach, size[d] - 1 - position); j++) {
            double toNear = j == 0 ? 1 : Math.abs(j) > Math.ceil(NEAR_REACH * sigma) ? 0
                    : Math.exp(-0.5 * j * j / (sigma * sigma));
            addPlanes(d + 1, stride * size[d], index + j * stride, near * (toNear < 1e-6 ? 0 : toNear),
                    far * Math.exp(-0.5 * j * j / (FAR_SIGMA * FAR_SIGMA)));
        }
    }

    /** Of the near band and the far one. */
    private float[][] energyOf(int index) {
        if (!energies.containsKey(index)) {
            float[][] energy = spare.isEmpty() ? new float[][] {plane.array("near energy " + energies.size()),
                plane.array("far energy " + energies.size())} : spare.pop();
            average(index);
            float[] noise = plane.blur(means.near, blur, plane.scratch(0));
            curve.variance(noise, noise, plane.count);
            for (int k = 0; k < 2; k++) {
                float[] detail = means.band(k, plane.scratch(1), energy[k]);
                RowLoops.multiply(energy[k], noise, (1 - common) * recipe.strength * recipe.strength, energy[k], 0,
                        plane.count);
                band.energy(plane, plane.blur(detail, blur, detail), energy[k], Band.ANY_ENERGY, energy[k]);
            }
            energies.put(index, energy);
        }
        return energies.get(index);
    }
}
