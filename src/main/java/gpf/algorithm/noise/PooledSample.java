package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseProfile;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Patches from one channel of several images, on which one noise profile is measured for them all. */
public final class PooledSample {
    /** That of a patch, so that no patch holds two images. */
    public static final int SIDE = PatchSample.SIDE;

    /** Of all images together: twice what is measured, because some may be blank. */
    private static final int FLAT_PATCHES = 128;
    private static final int DEEP_PATCHES = 64;

    private final IntPredicate mayMix;
    private final int images;
    private final List<double[]> patches = new ArrayList<>();
    /** Along x, y, z and t: of each patch, and the least of them. */
    private final List<int[]> sizes = new ArrayList<>();
    private final long[] common = {Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE};

    /** About this many images will be added. */
    public PooledSample(IntPredicate mayMix, int images) {
        this.mayMix = mayMix;
        this.images = images;
    }

    /** The image has the axes x, y, z and t. It is not needed afterwards. */
    public void add(PlaneSource source, long[] dimensions) {
        PatchGrid grid = PatchSample.gridOf(dimensions, 2);
        int count = (grid.size[2] * grid.size[3] == 1 ? FLAT_PATCHES : DEEP_PATCHES) / images + 1;
        for (List<long[]> corners : grid.choose(count, true)) {
            for (double[] patch : grid.read(source, corners)) {
                patches.add(patch);
                sizes.add(grid.size);
            }
        }
        Arrays.setAll(common, d -> Math.min(common[d], grid.size[d]));
    }

    /** As {@link AutoProfile#measure}. The patches stand along a fifth axis, which is never mixed. */
    public NoiseProfile measure(NoiseProfile given) {
        long[] dimensions = Arrays.copyOf(common, 5);
        dimensions[4] = patches.size();
        return AutoProfile.measure(this::read, dimensions, 2, mayMix, given);
    }

    private double[] read(long[] plane, Rectangle area) {
        int[] size = sizes.get((int) plane[2]);
        int top = (int) (plane[0] + size[2] * plane[1]) * size[1] + area.y;
        double[] values = new double[area.width * area.height];
        for (int y = 0; y < area.height; y++) {
            System.arraycopy(patches.get((int) plane[2]), (top + y) * size[0] + area.x, values, y * area.width,
                    area.width);
        }
        return values;
    }
}
