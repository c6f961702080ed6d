package gpf.engine.denoise;

import java.util.Arrays;

/**
 * A plane and ever wider weighted means of the planes around it, the bands between them, and how much noise those hold.
 * Missing pixels are left out. For one thread.
 */
final class PlaneMeans {
    static final int BANDS = 3;

    /** The plane itself is level 0. */
    private static final int LEVELS = BANDS + 1;
    private static final float TINY = 1e-6f;

    private final Plane plane;
    private final float[][] levels = new float[LEVELS][];
    /**
     * For two levels, the later one first, the sum of the products of their weights: in whole planes, and pixel by
     * pixel in planes with gaps. With level 0 in second place, it is the plain sum of the weights instead.
     */
    private final float[][] evenSums = new float[LEVELS][LEVELS];
    private final float[][][] sums = new float[LEVELS][LEVELS][];
    /** Of the noise in two levels, at one pixel or at all. */
    private final float[][] covariance = new float[LEVELS][LEVELS];
    private float[][] planes;
    private boolean[] hasGaps;
    private boolean even;

    PlaneMeans(Plane plane) {
        this.plane = plane;
    }

    void start(float[][] block, boolean[] withGaps) {
        planes = block;
        hasGaps = withGaps;
    }

    /** The plane itself must be added too, with weights of 1. */
    void clear(int index) {
        even = true;
        levels[0] = planes[index];
        for (int k = 1; k < LEVELS; k++) {
            levels[k] = plane.filled(plane.array("mean " + k), 0);
            Arrays.fill(evenSums[k], 0);
        }
    }

    /** With a weight for each mean, from the narrowest on. */
    void add(int index, float[] weights) {
        float[] values = planes[index];
        float[] present = hasGaps[index] ? plane.array("present") : null;
        if (present != null) {
            values = plane.array("filled");
            for (int i = 0; i < plane.count; i++) {
                present[i] = Float.isNaN(planes[index][i]) ? 0 : 1;
                values[i] = present[i] == 0 ? 0 : planes[index][i];
            }
            beginGaps();
        }
        for (int k = LEVELS - 1; k > 0 && weights[k - 1] > 0; k--) {
            plane.addScaled(values, weights[k - 1], levels[k]);
            for (int j = 0; j <= k; j++) {
                float product = weights[k - 1] * (j == 0 ? 1 : weights[j - 1]);
                if (present == null) {
                    evenSums[k][j] += product;
                } else {
                    plane.addScaled(present, product, sums[k][j]);
                }
            }
        }
    }

    private void beginGaps() {
        for (int k = 1; k < LEVELS && even; k++) {
            for (int j = 0; j <= k; j++) {
                sums[k][j] = plane.filled(plane.array("sum of weights " + k + j), 0);
            }
        }
        even = false;
    }

    void finish() {
        for (int k = 1; k < LEVELS; k++) {
            if (even) {
                plane.scale(levels[k], null, 1 / evenSums[k][0]);
            } else {
                divide(levels[k], sums[k][0], evenSums[k][0], k < BANDS ? TINY : 0, plane.count);
            }
        }
    }

    private static void divide(float[] level, float[] weights, float more, float least, int count) {
        for (int i = 0; i < count; i++) {
            level[i] /= Math.max(least, weights[i] + more);
        }
    }

    /** The widest is NaN where no plane has a value. */
    float[] level(int k) {
        return levels[k];
    }

    /** Returns a band, which is 0 where the plane is missing, and gives its variance. */
    float[] band(int k, float[] detail, float[] variance) {
        plane.subtract(levels[k], levels[k + 1], detail);
        if (even) {
            findCovariance(0);
            plane.filled(variance, TINY + Math.abs(ofBands(k, k)));
        }
        for (int i = 0; i < plane.count && !even; i++) {
            boolean missing = Float.isNaN(levels[0][i]);
            findCovariance(i);
            detail[i] = missing ? 0 : detail[i];
            variance[i] = missing ? 1 : TINY + Math.abs(ofBands(k, k));
        }
        return detail;
    }

    /** The share of the noise's variance that is left in the widest mean plus these shares of the bands. */
    float[] noiseLeft(float[][] kept, float[] target) {
        if (even) {
            findCovariance(0);
            plane.filled(target, covariance[BANDS][BANDS]);
            for (int k = 0; k < BANDS; k++) {
                plane.addScaled(kept[k], 2 * withWidest(k), target);
                for (int j = 0; j <= k; j++) {
                    plane.addProduct(kept[k], kept[j], (j == k ? 1 : 2) * ofBands(k, j), target);
                }
            }
        }
        for (int i = 0; i < plane.count && !even; i++) {
            target[i] = Float.isNaN(levels[0][i]) ? 1 : noiseLeftAt(i, kept);
        }
        return target;
    }

    private float noiseLeftAt(int pixel, float[][] kept) {
        findCovariance(pixel);
        float left = covariance[BANDS][BANDS];
        for (int k = 0; k < BANDS; k++) {
            left += 2 * kept[k][pixel] * withWidest(k);
            for (int j = 0; j < BANDS; j++) {
                left += kept[k][pixel] * kept[j][pixel] * ofBands(k, j);
            }
        }
        return left;
    }

    private float ofBands(int k, int j) {
        return covariance[k][j] - covariance[k][j + 1] - covariance[k + 1][j] + covariance[k + 1][j + 1];
    }

    private float withWidest(int band) {
        return covariance[band][BANDS] - covariance[band + 1][BANDS];
    }

    private void findCovariance(int pixel) {
        float[] ownShares = covariance[0];
        ownShares[0] = 1;
        for (int k = 1; k < LEVELS; k++) {
            ownShares[k] = 1 / Math.max(TINY, sum(k, 0, pixel));
            covariance[k][0] = ownShares[k];
            for (int j = 1; j <= k; j++) {
                covariance[k][j] = sum(k, j, pixel) * ownShares[k] * ownShares[j];
                covariance[j][k] = covariance[k][j];
            }
        }
    }

    private float sum(int k, int j, int pixel) {
        return evenSums[k][j] + (even ? 0 : sums[k][j][pixel]);
    }
}
