package gpf.algorithm.denoise;

import java.util.Arrays;

/**
 * The frames of a padded tile, summed in eights, which is all that a mean over many frames needs of them. Bins are
 * counted from the image's first frame, so no tile changes them. For one thread.
 */
final class FrameBins {
    static final int FRAMES = 8;
    /** In frames, to each side. */
    static final int REACH = 48;
    /** The weights are a parabola that ends here, so a bin that reaches further than that has none. */
    private static final double HALF_WIDTH = REACH - FRAMES / 2;
    /** That of the parabola. */
    static final double SIGMA = HALF_WIDTH / Math.sqrt(5);

    private final Plane plane;
    /** The frames of the first bin that lie before the padded tile. */
    private final int before;
    private final float[][] sums;
    /** How many frames lack each pixel; null where none does. */
    private final float[][] missing;

    /** For so many frames, from this one of the image on. */
    FrameBins(Plane plane, long first, int frames) {
        this.plane = plane;
        before = (int) (first % FRAMES);
        missing = new float[binOf(frames - 1) + 1][];
        sums = plane.workspace.rows("bins").get(missing.length, plane.count);
        Arrays.stream(sums, 0, missing.length).forEach(sum -> plane.fill(0, sum));
    }

    private int binOf(int frame) {
        return (before + frame) / FRAMES;
    }

    /** Missing pixels are NaN. */
    void add(int frame, float[] values, boolean hasGaps) {
        int bin = binOf(frame);
        if (hasGaps && missing[bin] == null) {
            missing[bin] = plane.fill(0, plane.workspace.floats("missing in bin " + bin, plane.count));
        }
        if (hasGaps) {
            plane.addWithGaps(values, 1, missing[bin], sums[bin]);
        } else {
            plane.addScaled(values, 1, sums[bin]);
        }
    }

    /** What a frame counts in the mean around another, up to a factor. */
    double weight(int frame, int own) {
        double distance = (binOf(frame) * FRAMES + (FRAMES - 1) / 2.0 - before - own) / HALF_WIDTH;
        return Math.max(0, 1 - distance * distance);
    }

    /** Adds all frames, whose weights are equal within a bin, and the weight that is missing. Tells if any is. */
    boolean addTo(float[] weights, float[] absent, float[] target) {
        boolean any = false;
        for (int bin = 0; bin < missing.length; bin++) {
            float weight = weights[Math.max(0, bin * FRAMES - before)];
            if (weight > 0) {
                plane.addScaled(sums[bin], weight, target);
            }
            if (weight > 0 && missing[bin] != null) {
                plane.addScaled(missing[bin], weight, absent);
                any = true;
            }
        }
        return any;
    }
}
