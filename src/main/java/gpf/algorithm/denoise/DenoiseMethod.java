package gpf.algorithm.denoise;

import gpf.algorithm.bilateral.BilateralMethod;
import gpf.algorithm.bilateral.FilterParameters;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.Edge;
import gpf.algorithm.tile.Footprint;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.TileMethod;
import gpf.algorithm.tile.TileWorker;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalInt;

/** The denoiser on the tiles of one image, whose first two axes are its planes. */
public final class DenoiseMethod implements TileMethod {
    private static final double PLANE_TILE = 1 << 18;
    private static final double VOLUME_TILE = 1 << 21;
    /** No tile takes more, so that a heap of 256 MB gets the same tiles, and the same bits, as any larger one. */
    private static final double TILE_BYTES = 95e6;
    /** The steps work plane by plane, so this much is needed only for each pixel of one plane. */
    private static final double PLANE_BYTES = 190;
    /** Likewise for the bins of the far frames. Each may need a second plane, for what is missing. */
    private static final double BIN_BYTES = 2 * Float.BYTES * (2 * FrameBins.REACH / FrameBins.FRAMES);
    /** A plane of the halo is only read. Tiles are sized as if a stack had this many, which are worked on. */
    private static final int SLIDING_RADIUS = 2;

    private final DenoiseParameters parameters;
    private final boolean removeHotPixels;

    private DenoiseMethod(DenoiseParameters parameters, boolean removeHotPixels) {
        this.parameters = parameters;
        this.removeHotPixels = removeHotPixels;
    }

    /** Where there is nothing to do, a filter without any width, which copies. */
    public static TileMethod of(DenoiseParameters parameters, boolean removeHotPixels, long[] dimensions) {
        return parameters.changesAnything() ? new DenoiseMethod(parameters, removeHotPixels)
                : new BilateralMethod(dimensions,
                new FilterParameters(SpatialKernel.Shape.BOX, new double[dimensions.length], Edge.IGNORE, 1, 0.01,
                OptionalInt.empty()), null, null);
    }

    /** Has what a run will need compiled in the background, while the image is read and measured. */
    public static void anticipate(double pixels) {
        WarmUp.begin(pixels, EnumSet.of(WarmUp.CONVOLUTION, WarmUp.DISC));
    }

    @Override
    public Footprint footprint() {
        int[] radii = parameters.nearReach();
        if (parameters.slides()) {
            Arrays.setAll(radii, d -> d < 2 ? radii[d] : Math.min(radii[d], SLIDING_RADIUS));
            return Footprint.within(TILE_BYTES, radii, parameters.halo(), VOLUME_TILE,
                    (padded, core, plane) -> plane * (PLANE_BYTES + PlaneStack.RING * Float.BYTES));
        }
        double planeBytes = PLANE_BYTES + (parameters.mixesFarFrames() ? BIN_BYTES : 0);
        double paddedBytes = Float.BYTES * (1 + (parameters.mixesFarFrames() ? 2.0 / FrameBins.FRAMES : 0));
        return Footprint.within(TILE_BYTES, radii, parameters.halo(),
                parameters.mixesPlanes() ? VOLUME_TILE : PLANE_TILE,
                (padded, core, plane) -> padded * paddedBytes + plane * planeBytes);
    }

    @Override
    public boolean keepsMeans() {
        return true;
    }

    @Override
    public TileWorker newWorker(int[] axes, Runnable checkpoint) {
        return new TileDenoiser(parameters, removeHotPixels, axes, checkpoint);
    }
}
