package gpf.algorithm.denoise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Weighted means of the planes around one, and how much noise they hold. Missing pixels are left out. */
final class PlaneMeans {
    /** In planes. Scale 0 is the plane itself, and each further scale is the mean with one of these sigmas. */
    static final double[] SIGMAS = {0.7, 1.4, 7};

    /** In sigmas. */
    private static final double REACH = 3;
    /** A share of the weight that is only rounding. */
    private static final float NONE = 1e-4f;

    private final Plane plane;
    private final float[][] planes;
    private final boolean[] hasGaps;
    private final int own;
    /** Each plane that takes part, and its squared distance. */
    private final List<int[]> others = new ArrayList<>();
    /** By scale, and then by those planes. They add up to 1. */
    private final float[][] weights = new float[SIGMAS.length + 1][];

    /** The planes are those of a padded tile of this size, of which the reach says how many are mixed to each side. */
    PlaneMeans(Plane plane, float[][] planes, boolean[] hasGaps, int[] size, int[] reach, int own) {
        this.plane = plane;
        this.planes = planes;
        this.hasGaps = hasGaps;
        this.own = own;
        addPlanes(size, reach, 0, 1, own, 0);
        for (int scale = 0; scale < weights.length; scale++) {
            double variance = scale == 0 ? 1e-9 : SIGMAS[scale - 1] * SIGMAS[scale - 1];
            double[] bell = others.stream().mapToDouble(other -> other[1] / variance)
                    .map(squared -> squared > REACH * REACH ? 0 : Math.exp(-squared / 2)).toArray();
            double sum = Arrays.stream(bell).sum();
            weights[scale] = new float[bell.length];
            for (int j = 0; j < bell.length; j++) {
                weights[scale][j] = (float) (bell[j] / sum);
            }
        }
    }

    private void addPlanes(int[] size, int[] reach, int axis, int stride, int index, int squared) {
        if (axis == size.length) {
            others.add(new int[] {index, squared});
            return;
        }
        int position = index / stride % size[axis];
        for (int j = Math.max(-reach[axis], -position); j <= Math.min(reach[axis], size[axis] - 1 - position); j++) {
            addPlanes(size, reach, axis + 1, stride * size[axis], index + j * stride, squared + j * j);
        }
    }

    /**
     * Fills all scales, and gives the share of the widest one's weight that is present. Where the own plane is missing,
     * all have the widest one's value, which is NaN if no plane has any.
     */
    float[] fill(float[][] scales, float[] present) {
        for (int scale = 0; scale < scales.length; scale++) {
            mean(weights[scale], present, scales[scale]);
        }
        float[] widest = scales[SIGMAS.length];
        for (int i = 0; i < plane.count && hasGaps[own]; i++) {
            for (int scale = 0; scale < scales.length && Float.isNaN(planes[own][i]); scale++) {
                scales[scale][i] = present[i] > NONE ? widest[i] : Float.NaN;
            }
            present[i] = present[i] > NONE ? present[i] : 1;
        }
        return present;
    }

    private void mean(float[] ofPlanes, float[] present, float[] target) {
        plane.fill(0, target);
        plane.fill(1, present);
        boolean any = false;
        for (int j = 0; j < others.size(); j++) {
            int other = others.get(j)[0];
            if (ofPlanes[j] > 0 && hasGaps[other]) {
                addWithGaps(planes[other], ofPlanes[j], present, target);
                any = true;
            } else if (ofPlanes[j] > 0) {
                plane.addScaled(planes[other], ofPlanes[j], target);
            }
        }
        if (any) {
            plane.divide(target, present, target);
        }
    }

    boolean hasGaps() {
        return hasGaps[own];
    }

    private void addWithGaps(float[] values, float weight, float[] present, float[] sums) {
        for (int i = 0; i < plane.count; i++) {
            boolean missing = Float.isNaN(values[i]);
            sums[i] += missing ? 0 : weight * values[i];
            present[i] -= missing ? weight : 0;
        }
    }

    /** The share of the noise's standard deviation that a scale holds, if no pixel is missing. */
    float grain(int scale) {
        return (float) Math.sqrt(squaredDistance(weights[scale], new float[others.size()]));
    }

    /** Likewise, the share of its variance in the difference from the next scale. */
    float detailVariance(int scale) {
        return 1e-6f + squaredDistance(weights[scale], weights[scale + 1]);
    }

    private static float squaredDistance(float[] a, float[] b) {
        float sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }
        return sum;
    }
}
