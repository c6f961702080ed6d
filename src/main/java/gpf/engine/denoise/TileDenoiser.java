package gpf.engine.denoise;

import gpf.engine.TileFilter;
import gpf.engine.TileWorker;
import gpf.engine.lanes.VectorSupport;
import gpf.engine.loops.RowLoops;
import gpf.engine.tile.Box;
import gpf.engine.tile.Edge;
import gpf.engine.tile.SpatialKernel;
import gpf.engine.tile.Tally;
import gpf.engine.tile.Tile;
import gpf.engine.tile.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Denoises one tile after another. It works in floats, in units of the noise. For one thread. */
final class TileDenoiser implements TileWorker {
    /** A value this many times the noise is a mark for no data, and is kept like NaN. */
    private static final double NO_DATA = 1e12;

    private final Recipe recipe;
    private final boolean removeHotPixels;
    private final int[] axes;
    private final boolean hasPlanes;
    private final Tile tile;
    private final Smoother smoother;
    private final Steering steering;
    private final GuidedPass pass;
    private final List<Integer> hotPixels = new ArrayList<>();

    private float[] values;
    private boolean hasGaps;
    private double origin;
    private double least;
    private double most;

    TileDenoiser(Recipe recipe, boolean removeHotPixels, int[] axes, Runnable checkpoint) {
        this.recipe = recipe;
        this.removeHotPixels = removeHotPixels;
        this.axes = axes;
        hasPlanes = axes.length > 1 && axes[1] == 1;
        tile = new Tile(onAxes(recipe.pass), Edge.IGNORE, false);
        smoother = new Smoother(tile.workspace, VectorSupport.kernels(recipe.pixels >= TileFilter.LARGE_IMAGE),
                checkpoint);
        steering = new Steering(tile.workspace, smoother);
        pass = new GuidedPass(tile.kernels, recipe.sigmaRange / recipe.noise, recipe.pixels, checkpoint);
    }

    private SpatialKernel[] onAxes(SpatialKernel[] all) {
        return Arrays.stream(axes).mapToObj(d -> all[d]).toArray(SpatialKernel[]::new);
    }

    @Override
    public Tile tile() {
        return tile;
    }

    @Override
    public Tally finish() {
        Tally tally = pass.finish();
        Workspace.giveBack(tile.workspace);
        return tally;
    }

    @Override
    public void filter() {
        Box block = new Box(new int[axes.length], tile.size);
        Box core = new Box(tile.coreMin, tile.coreSize);
        Box part = core.grown(Arrays.stream(axes).map(recipe::reachAfterPass).toArray(), block);
        takeValues();
        float[] guide = makeGuide();
        float[] peakShares = peakShares(guide, part, block);
        for (int i = 0; i < tile.blockCount; i++) {
            if (Math.abs(guide[i] - values[i]) > Recipe.SHARP_EDGE) {
                guide[i] = Float.NaN;
            }
        }
        float[] result = tile.workspace.floats("passed", part.count());
        pass.run(values, guide, block, part, result);
        if (hasGaps) {
            part.forEachRowIn(block, (inner, outer) -> fillGaps(result, inner, guide, outer, part.size[0]));
        }
        // The guide has done its work, and lends its array.
        polish(result, part, guide);
        blurRemoved(result, part, block, recipe.peaks, guide);
        RowLoops.multiply(guide, peakShares, 1, guide, 0, part.count());
        RowLoops.add(guide, result, 0, part.count());
        // Plane by plane, so that each keeps its own mean however the brightness changes through the stack.
        blurRemoved(result, part, block, recipe.localMean, guide);
        RowLoops.add(guide, result, 0, part.count());
        store(result, core, part);
    }

    /** Measures from the value nearest to zero, so that floats lose nothing that a float image had. */
    private void takeValues() {
        double[] input = tile.values;
        double limit = Math.min(Double.MAX_VALUE, NO_DATA * recipe.noise);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < tile.blockCount; i++) {
            double value = input[i];
            if (!(value >= low && value <= high) && Math.abs(value) <= limit) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        least = low;
        most = high;
        origin = low > high ? 0 : Math.max(low, Math.min(high, 0));
        values = tile.workspace.floats("noisy", tile.blockCount);
        double inverse = 1 / recipe.noise;
        hasGaps = false;
        for (int i = 0; i < tile.blockCount; i++) {
            boolean present = Math.abs(input[i]) <= limit;
            values[i] = present ? (float) ((input[i] - origin) * inverse) : Float.NaN;
            hasGaps |= !present;
        }
        hotPixels.clear();
        if (hasPlanes) {
            HotPixels.find(input, tile.size[0], tile.size[1], tile.blockCount, recipe.noise, (index, replacement) -> {
                if (Math.abs(input[index]) <= limit && Math.abs(replacement) <= limit) {
                    values[index] = (float) ((replacement - origin) * inverse);
                    hotPixels.add(index);
                }
            });
        }
    }

    private float[] makeGuide() {
        int count = tile.blockCount;
        float[] guide = tile.workspace.floats("edges", count);
        if (hasGaps) {
            float[] presence = tile.workspace.floats("grain", count);
            for (int i = 0; i < count; i++) {
                presence[i] = Float.isNaN(values[i]) ? 0 : 1;
                guide[i] = Float.isNaN(values[i]) ? 0 : values[i];
            }
            smoother.blur(presence, tile.size, onAxes(recipe.guide), presence);
            smoother.blur(guide, tile.size, onAxes(recipe.guide), guide);
            for (int i = 0; i < count; i++) {
                guide[i] = presence[i] > 0 ? guide[i] / presence[i] : 0;
            }
        } else {
            smoother.blur(values, tile.size, onAxes(recipe.guide), guide);
        }
        if (hasPlanes) {
            steering.apply(guide, tile.size[0], tile.size[1], count, recipe.orientation,
                    (float) (Recipe.STEERING * recipe.planeScale * recipe.planeScale));
        }
        return guide;
    }

    private static void fillGaps(float[] result, int at, float[] guide, int from, int count) {
        for (int i = 0; i < count; i++) {
            result[at + i] = Float.isNaN(result[at + i]) ? guide[from + i] : result[at + i];
        }
    }

    /** Takes out some of the finest grain. Twice high-passed, it holds nothing of the height of a peak. */
    private void polish(float[] result, Box part, float[] blurred) {
        int count = part.count();
        float[] grain = tile.workspace.floats("grain", count);
        smoother.blur(result, part.size, onAxes(recipe.polish), blurred);
        for (int i = 0; i < count; i++) {
            grain[i] = result[i] - blurred[i];
        }
        smoother.blur(grain, part.size, onAxes(recipe.polish), blurred);
        float inverseLimit = (float) (recipe.noise / recipe.polishLimit);
        for (int i = 0; i < count; i++) {
            float move = Recipe.POLISH * (grain[i] - blurred[i]);
            result[i] -= move / (1 + (move * inverseLimit) * (move * inverseLimit));
        }
    }

    /** From 0 to 1. Averaging takes most from what stands above its surroundings, so that gets more back. */
    private float[] peakShares(float[] guide, Box part, Box block) {
        float[] surroundings = tile.workspace.floats("grain", tile.blockCount);
        smoother.blurSmooth(guide, tile.size, onAxes(recipe.localMean), surroundings);
        float[] shares = tile.workspace.floats("peak shares", part.count());
        float half = (float) Math.pow(Recipe.PEAK_HEIGHT * recipe.guideNoise / recipe.noise, 2);
        part.forEachRowIn(block, (inner, outer) -> {
            for (int x = 0; x < part.size[0]; x++) {
                float difference = guide[outer + x] - surroundings[outer + x];
                float height = 0.5f * (difference + Math.abs(difference));
                shares[inner + x] = height * height / (height * height + half);
            }
        });
        return shares;
    }

    /** The local mean of what the result lacks. */
    private void blurRemoved(float[] result, Box part, Box block, SpatialKernel[] kernels, float[] removed) {
        float[] noisy = values;
        part.forEachRowIn(block, (inner, outer) -> {
            for (int x = 0; x < part.size[0]; x++) {
                float difference = noisy[outer + x] - result[inner + x];
                removed[inner + x] = Float.isNaN(difference) ? 0 : difference;
            }
        });
        smoother.blur(removed, part.size, onAxes(kernels), removed);
    }

    private void store(float[] result, Box core, Box part) {
        if (!removeHotPixels) {
            hotPixels.forEach(index -> values[index] = Float.NaN);
        }
        int width = tile.width();
        core.forEachRowIn(part, (inner, outer) -> {
            int start = tile.rowStart[inner / width];
            for (int x = 0; x < width; x++) {
                double value = origin + recipe.noise * result[outer + x];
                tile.result[inner + x] = Float.isNaN(values[start + x]) ? tile.values[start + x]
                        : value < least ? least : value > most ? most : value;
            }
        });
    }
}
