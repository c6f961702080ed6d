package gpf.engine.denoise;

import java.util.Arrays;

/**
 * Two weighted means of the planes around one, a near and a far one, and how much noise they hold. Missing pixels are
 * left out. For one thread.
 */
final class PlaneMeans {
    /** The sums of the near and the far weights, and of their three products. */
    private static final int SUMS = 5;
    private static final float TINY = 1e-6f;

    float[] near;
    float[] far;

    private final Plane plane;
    private final float[][] sums = new float[SUMS][];
    /** What whole planes add to the sums. */
    private final float[] evenSums = new float[SUMS];
    private float[][] planes;
    private boolean[] hasGaps;
    private int own;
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
        own = index;
        even = true;
        near = plane.filled(plane.array("near mean"), 0);
        far = plane.filled(plane.array("far mean"), 0);
        Arrays.fill(evenSums, 0);
    }

    void add(int index, float toNear, float toFar) {
        float[] weights = {toNear, toFar, toNear * toNear, toFar * toFar, toNear * toFar};
        float[] values = planes[index];
        if (!hasGaps[index]) {
            if (toNear > 0) {
                plane.addScaled(values, toNear, near);
            }
            plane.addScaled(values, toFar, far);
            for (int k = 0; k < SUMS; k++) {
                evenSums[k] += weights[k];
            }
            return;
        }
        for (int k = 0; k < SUMS && even; k++) {
            sums[k] = plane.filled(plane.array("sum of weights " + k), 0);
        }
        even = false;
        for (int i = 0; i < plane.count; i++) {
            if (!Float.isNaN(values[i])) {
                near[i] += toNear * values[i];
                far[i] += toFar * values[i];
                for (int k = 0; k < SUMS; k++) {
                    sums[k][i] += weights[k];
                }
            }
        }
    }

    /** The sums become the plane's own share of each mean, the means' variances, and their covariance. */
    void finish() {
        if (even) {
            normalise(evenSums);
            plane.scale(near, null, evenSums[0]);
            plane.scale(far, null, evenSums[1]);
            return;
        }
        float[] here = new float[SUMS];
        for (int i = 0; i < plane.count; i++) {
            for (int k = 0; k < SUMS; k++) {
                here[k] = sums[k][i] + evenSums[k];
            }
            normalise(here);
            near[i] *= here[0];
            far[i] *= here[1];
            for (int k = 0; k < SUMS; k++) {
                sums[k][i] = here[k];
            }
        }
    }

    private static void normalise(float[] of) {
        of[0] = 1 / Math.max(TINY, of[0]);
        of[1] = 1 / Math.max(TINY, of[1]);
        of[2] *= of[0] * of[0];
        of[3] *= of[1] * of[1];
        of[4] *= of[0] * of[1];
    }

    /** Returns the near band (0) or the far one (1), which is 0 where the plane is missing, and gives its variance. */
    float[] band(int k, float[] detail, float[] variance) {
        plane.subtract(k == 0 ? planes[own] : near, k == 0 ? near : far, detail);
        if (even) {
            plane.filled(variance, noiseOf(k == 0 ? 1 : 0, k == 0 ? -1 : 1, -k, evenSums));
            return detail;
        }
        float[] here = new float[SUMS];
        for (int i = 0; i < plane.count; i++) {
            detail[i] = Float.isNaN(planes[own][i]) ? 0 : detail[i];
            variance[i] = Float.isNaN(planes[own][i]) ? 1 : noiseOf(k == 0 ? 1 : 0, k == 0 ? -1 : 1, -k, at(i, here));
        }
        return detail;
    }

    /** The share of the noise's variance that is left if these shares of the two bands are kept. */
    float[] noiseLeft(float[] ofNear, float[] ofFar, float[] target) {
        float[] here = new float[SUMS];
        for (int i = 0; i < plane.count; i++) {
            target[i] = !even && Float.isNaN(planes[own][i]) ? 1
                    : noiseOf(ofNear[i], ofFar[i] - ofNear[i], 1 - ofFar[i], even ? evenSums : at(i, here));
        }
        return target;
    }

    private float[] at(int pixel, float[] here) {
        for (int k = 0; k < SUMS; k++) {
            here[k] = sums[k][pixel];
        }
        return here;
    }

    /** The variance of a sum of the plane and the two means with these factors. */
    private static float noiseOf(float own, float near, float far, float[] of) {
        float variance = own * (own + 2 * (near * of[0] + far * of[1])) + near * (near * of[2] + 2 * far * of[4])
                + far * far * of[3];
        return Math.abs(variance) + TINY;
    }
}
