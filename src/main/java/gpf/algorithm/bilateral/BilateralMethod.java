package gpf.algorithm.bilateral;

import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.Footprint;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.TileMethod;
import gpf.algorithm.tile.TileWorker;
import gpf.support.Moments;
import java.util.Arrays;

/** The bilateral filter on the tiles of one image. */
public final class BilateralMethod implements TileMethod {
    private final FilterParameters asked;
    private final SpatialKernel[] kernels;
    private final double pixels;
    private final Moments image;
    private final Moments guide;
    private RunConstants constants;

    /**
     * @param image the moments of the image; needed with a guide or a fixed degree, else null
     * @param guide the moments of the guide, or null without one
     */
    public BilateralMethod(long[] dimensions, FilterParameters asked, Moments image, Moments guide) {
        this.asked = asked;
        pixels = Arrays.stream(dimensions).asDoubleStream().reduce(1, (a, b) -> a * b);
        this.image = image;
        this.guide = guide;
        kernels = asked.kernels(dimensions);
    }

    /** Has what a run with this window will need compiled in the background, while the image is read and measured. */
    public static void anticipate(double pixels, SpatialKernel[] window, boolean guided) {
        WarmUp.begin(pixels, LanePaths.likelyLoops(window, guided));
    }

    @Override
    public Footprint footprint() {
        return Footprint.ofFilter(kernels);
    }

    @Override
    public synchronized TileWorker newWorker(int[] axes, Runnable checkpoint) {
        if (constants == null) {
            constants = new RunConstants(asked,
                    Arrays.stream(axes).mapToObj(d -> kernels[d]).toArray(SpatialKernel[]::new), pixels, image, guide);
        }
        return new TileFilter(constants, checkpoint);
    }
}
