package gpf.algorithm.denoise;

import gpf.algorithm.tile.RowLoops;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Weighted means of the planes around one, and how much noise they hold. Scale 0 is the plane itself, the next three
 * are Gaussian means of the near planes, and a long movie has one more, of its bins. Missing pixels are left out.
 */
final class PlaneMeans {
    /** In planes. */
    static final double[] SIGMAS = {0.7, 1.4, 7};

    /** In sigmas. */
    private static final double REACH = 3;
    /** A share of the weight that is only rounding. */
    private static final float NONE = 1e-4f;

    private final Plane plane;
    private final float[][] planes;
    private final boolean[] hasGaps;
    private final FrameBins bins;
    private final int own;
    /** By scale, and then by plane. They add up to 1. */
    private final float[][] weights;

    /**
     * @param planes those of a padded tile of this size; only the near ones need to be there
     * @param bins null if there are none
     * @param reach how many planes are near, to each side
     */
    PlaneMeans(Plane plane, float[][] planes, boolean[] hasGaps, FrameBins bins, int[] size, int[] reach, int own) {
        this.plane = plane;
        this.planes = planes;
        this.hasGaps = hasGaps;
        this.bins = bins;
        this.own = own;
        double[] squares = IntStream.range(0, hasGaps.length).mapToDouble(other -> squaredDistance(other, size, reach))
                .toArray();
        weights = new float[SIGMAS.length + (bins == null ? 1 : 2)][];
        Arrays.setAll(weights, scale -> shares(other -> scale == 0 ? other == own ? 1 : 0
                : scale > SIGMAS.length ? bins.weight(other, own)
                : bell(squares[other] / (SIGMAS[scale - 1] * SIGMAS[scale - 1]))));
    }

    /** Infinite unless the plane is near. */
    private double squaredDistance(int other, int[] size, int[] reach) {
        double sum = 0;
        for (int d = 0, stride = 1; d < size.length; stride *= size[d++]) {
            double steps = Math.abs(other / stride % size[d] - own / stride % size[d]);
            sum += steps > reach[d] ? Double.POSITIVE_INFINITY : steps * steps;
        }
        return sum;
    }

    private static double bell(double squaredSigmas) {
        return squaredSigmas > REACH * REACH ? 0 : Math.exp(-squaredSigmas / 2);
    }

    private float[] shares(IntToDoubleFunction weight) {
        double[] all = IntStream.range(0, hasGaps.length).mapToDouble(weight).toArray();
        double sum = Arrays.stream(all).sum();
        float[] shares = new float[all.length];
        for (int other = 0; other < all.length; other++) {
            shares[other] = (float) (all[other] / sum);
        }
        return shares;
    }

    int scales() {
        return weights.length;
    }

    /**
     * Fills all scales, and gives the share of the near planes' weight that is present. Where the own plane is missing,
     * all have the value of the near planes' widest mean, which is NaN if none of them has any.
     */
    float[] fill(float[][] scales, float[] present) {
        if (bins != null) {
            float[] slow = plane.fill(0, scales[SIGMAS.length + 1]);
            finish(bins.addTo(weights[SIGMAS.length + 1], plane.fill(0, present), slow), present, slow);
        }
        for (int scale = 0; scale <= SIGMAS.length; scale++) {
            float[] mean = plane.fill(0, scales[scale]);
            finish(addNear(weights[scale], plane.fill(0, present), mean), present, mean);
        }
        float[] widest = scales[SIGMAS.length];
        for (int i = 0; i < plane.count; i++) {
            present[i] = 1 - present[i];
        }
        for (int i = 0; i < plane.count && hasGaps[own]; i++) {
            for (int scale = 0; scale < scales.length && Float.isNaN(planes[own][i]); scale++) {
                scales[scale][i] = present[i] > NONE ? widest[i] : Float.NaN;
            }
            present[i] = present[i] > NONE ? present[i] : 1;
        }
        return present;
    }

    /** Whether any pixel is missing. */
    private boolean addNear(float[] ofPlanes, float[] absent, float[] target) {
        boolean any = false;
        float[] ofWhole = ofPlanes.clone();
        for (int other = 0; other < ofPlanes.length; other++) {
            if (ofPlanes[other] > 0 && hasGaps[other]) {
                plane.addWithGaps(planes[other], ofPlanes[other], absent, target);
                ofWhole[other] = 0;
                any = true;
            }
        }
        RowLoops.addWeighted(planes, ofWhole, target, plane.count);
        return any;
    }

    private void finish(boolean anyMissing, float[] absent, float[] sums) {
        for (int i = 0; i < plane.count && anyMissing; i++) {
            sums[i] /= 1 - absent[i];
        }
    }

    boolean hasGaps() {
        return hasGaps[own];
    }

    /** The weight of the plane itself. */
    float ownShare(int scale) {
        return weights[scale][own];
    }

    /** The share of the noise's standard deviation that a scale holds, if no pixel is missing. */
    float grain(int scale) {
        return (float) Math.sqrt(squaredDistance(weights[scale], new float[hasGaps.length]));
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
