package gpf.engine.denoise;

import gpf.engine.BilateralMethod;
import gpf.engine.FilterParameters;
import gpf.engine.TileMethod;
import gpf.engine.TileWorker;
import gpf.engine.plan.Footprint;
import gpf.engine.tile.Edge;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The denoiser on the tiles of one image, whose first two axes are its planes. */
public final class DenoiseMethod implements TileMethod {
    /** What the guided pass may take; it cuts a larger tile into parts. */
    static final double PASS_BYTES = 60e6;
    private static final double PLANE_TILE = 1 << 18;
    /** The halo is wide, so volumes need large tiles. */
    private static final double VOLUME_TILE = 1 << 20;

    private final Recipe recipe;
    private final boolean removeHotPixels;

    private DenoiseMethod(Recipe recipe, boolean removeHotPixels) {
        this.recipe = recipe;
        this.removeHotPixels = removeHotPixels;
    }

    /** Where there is nothing to do, a filter without any width, which copies. */
    public static TileMethod of(Recipe recipe, boolean removeHotPixels, long[] dimensions) {
        return recipe.changesAnything() ? new DenoiseMethod(recipe, removeHotPixels) : new BilateralMethod(dimensions,
                new FilterParameters(new double[dimensions.length], Edge.IGNORE, 1, 0.01, OptionalInt.empty()), null,
                null);
    }

    @Override
    public Footprint footprint() {
        int[] radii = IntStream.range(0, recipe.pass.length).map(recipe::reach).toArray();
        boolean volume = Arrays.stream(radii).skip(2).anyMatch(radius -> radius > 0);
        return new Footprint(radii, volume ? VOLUME_TILE : PLANE_TILE, 200e6,
                (block, core) -> block * (volume ? 32 : 48) + core * 9 + Math.min(PASS_BYTES, 125 * block));
    }

    @Override
    public TileWorker newWorker(int[] axes, Runnable checkpoint) {
        return new TileDenoiser(recipe, removeHotPixels, axes, checkpoint);
    }
}
