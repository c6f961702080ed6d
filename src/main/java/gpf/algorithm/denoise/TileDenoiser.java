package gpf.algorithm.denoise;

import gpf.algorithm.simd.VectorSupport;
import gpf.algorithm.tile.TileRasters;
import gpf.algorithm.tile.TileWorker;
import gpf.algorithm.tile.Workspace;

/** Denoises one tile after another, plane by plane. It works in floats, in units of the noise. For one thread. */
final class TileDenoiser extends TileWorker {
    private final DenoiseParameters parameters;
    private final boolean removeHotPixels;
    private final int[] axes;
    private final Plane plane;
    private final PlaneDenoiser denoiser;
    /** Null unless planes are mixed. */
    private final StackDenoiser withNeighbours;
    private final ResidualCheck check;

    TileDenoiser(DenoiseParameters parameters, boolean removeHotPixels, int[] axes, Runnable checkpoint) {
        super(Workspace.borrow());
        this.parameters = parameters;
        this.removeHotPixels = removeHotPixels;
        this.axes = axes;
        plane = new Plane(workspace, VectorSupport.loops(parameters.pixels >= VectorSupport.LARGE_IMAGE), checkpoint);
        denoiser = new PlaneDenoiser(parameters, plane);
        withNeighbours = parameters.mixesPlanes() ? new StackDenoiser(parameters, plane, axes, denoiser, counts.help)
                : null;
        check = new ResidualCheck(parameters, plane);
    }

    @Override
    protected void writeCore(TileRasters access) {
        counts.laneTiles += plane.vectors == null ? 0 : 1;
        counts.directPixels += access.core.count();
        PlaneStack stack = new PlaneStack(access, axes, parameters, plane);
        NoiseMap map = new NoiseMap(stack.curve, parameters.correlation);
        for (int index : stack.within(0)) {
            stack.slideTo(index);
            denoise(stack, index, map);
        }
    }

    private void denoise(PlaneStack stack, int index, NoiseMap map) {
        float[] measured = stack.planes[index];
        try (Plane.Scope scope = plane.scope()) {
            LocalNoise noise = new LocalNoise(plane, stack.curve,
                    plane.doubleAtRim(map.shares(measured, plane.width, plane.height, scope.array())));
            LocalNoise assumed = noise.times(plane.fill(parameters.strength, scope.array()));
            float[] result = withNeighbours == null
                    ? denoiser.smooth(measured, stack.hasGaps[index], assumed, assumed, stack.core, scope.array())
                    : withNeighbours.smooth(stack, index, noise, assumed, scope.array());
            float[] removed = plane.subtract(measured, result, scope.array());
            if (stack.hasGaps[index]) {
                plane.clearGaps(measured, removed);
            }
            plane.blur(removed, check.window, removed);
            check.search(removed, result, noise, stack.core, (pixel, clarity, lost) ->
                    counts.losses.add(stack.inImage(index, pixel), clarity, lost));
            denoiser.keepLocalMean(removed, result);
            stack.store(index, result, !removeHotPixels);
        }
    }
}
