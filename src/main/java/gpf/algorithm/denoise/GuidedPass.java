package gpf.algorithm.denoise;

import gpf.algorithm.tile.Bounds;
import gpf.algorithm.tile.RowLoops;
import java.util.Arrays;

/**
 * The denoiser's guided bilateral pass over a part of a plane. It runs in two rounds: the first averages each pixel's
 * near neighbours, so the second needs only every fourth pixel of the wide window. For one thread.
 */
final class GuidedPass {
    /** The spatial sigma of the wide window, in pixels. */
    static final double SIGMA = 9;

    private static final int STRIDE = 4;
    /** The windows are discs; this is the wide one's radius, in strides. */
    private static final double REACH = 4.2;
    /** The near window must take out waves as long as the stride, or the second round would leave them standing. */
    private static final double NEAR_SIGMA = 3;
    private static final double NEAR_REACH = 3.2;
    /** A biweight that ends at this many range sigmas smooths as a Gaussian does. */
    private static final float WIDTH = 3;
    /** The two rounds' range kernels add up, so the second is this much sharper. */
    private static final float SHARPENING = 1.3f;
    private static final int PAD = (int) REACH * STRIDE;
    /** The level of what is missing, which weighs nothing. */
    private static final float FAR = 1e18f;

    private final Plane plane;
    private final DiscSums near;
    private final DiscSums wide;
    /** Of the arrays that hold the plane with a rim around it. */
    private int width;
    private int count;

    /** Along x and y, whether the axis is smoothed. */
    GuidedPass(Plane plane, boolean[] smoothed) {
        this.plane = plane;
        near = new DiscSums(plane.vectors, smoothed, NEAR_REACH, 1, NEAR_SIGMA);
        wide = new DiscSums(plane.vectors, smoothed, REACH, STRIDE, SIGMA);
    }

    /**
     * Each pixel has a range sigma of its own, of which the sharpness is the inverse. A value that is NaN counts for
     * nothing, and its result means nothing.
     */
    void run(float[] measured, boolean hasGaps, float[] guide, float[] sharpness, Bounds part, float[] result) {
        width = plane.width + 2 * PAD;
        count = width * (plane.height + 2 * PAD + 1);
        try (Plane.Scope scope = plane.scope()) {
            float[] levels = withRim(guide, FAR, scope.array(count));
            float[] scales = withRim(sharpness, 1, scope.array(count));
            float[] values = withRim(measured, 0, scope.array(count));
            float[] halfway = scope.array(count);
            Arrays.fill(halfway, 0, count, 0);
            RowLoops.scale(scales, 1 / WIDTH, scales, 0, count);
            for (int i = 0; i < count && hasGaps; i++) {
                levels[i] = Float.isNaN(values[i]) ? FAR : levels[i];
                values[i] = Float.isNaN(values[i]) ? 0 : values[i];
            }
            average(near, levels, scales, values, part.grown(new int[] {PAD, PAD}, plane.rectangle()), halfway);
            RowLoops.scale(scales, SHARPENING, scales, 0, count);
            average(wide, levels, scales, halfway, part, values);
            for (int y = part.min[1]; y < part.min[1] + part.size[1]; y++) {
                System.arraycopy(values, place(part.min[0], y), result, y * plane.width + part.min[0], part.size[0]);
            }
        }
    }

    private int place(int x, int y) {
        return (y + PAD) * width + x + PAD;
    }

    private float[] withRim(float[] source, float rim, float[] target) {
        int end = 0;
        for (int y = 0; y < plane.height; y++) {
            Arrays.fill(target, end, place(0, y), rim);
            System.arraycopy(source, y * plane.width, target, place(0, y), plane.width);
            end = place(plane.width, y);
        }
        Arrays.fill(target, end, count, rim);
        return target;
    }

    private void average(DiscSums sums, float[] levels, float[] scales, float[] values, Bounds part, float[] target) {
        sums.reshape(width);
        for (int y = part.min[1]; y < part.min[1] + part.size[1]; y++) {
            sums.average(levels, scales, values, place(part.min[0], y), part.size[0], target);
        }
        plane.checkpoint.run();
    }
}
