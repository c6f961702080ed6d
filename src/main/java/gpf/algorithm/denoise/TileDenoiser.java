package gpf.algorithm.denoise;

import gpf.algorithm.simd.VectorSupport;
import gpf.algorithm.tile.TileAccess;
import gpf.algorithm.tile.TileWorker;
import gpf.algorithm.tile.Workspace;
import java.util.Arrays;

/** Denoises one tile after another, plane by plane. It works in floats, in units of the noise. For one thread. */
final class TileDenoiser extends TileWorker {
    private final DenoiseParameters parameters;
    private final boolean removeHotPixels;
    private final int[] axes;
    private final Plane plane;
    private final PlaneMixer mixer;
    private final PlaneDenoiser denoiser;
    private final ResidualCheck check;

    TileDenoiser(DenoiseParameters parameters, boolean removeHotPixels, int[] axes, Runnable checkpoint) {
        super(Workspace.borrow());
        this.parameters = parameters;
        this.removeHotPixels = removeHotPixels;
        this.axes = axes;
        plane = new Plane(workspace, VectorSupport.loops(parameters.pixels >= VectorSupport.LARGE_IMAGE), checkpoint);
        mixer = parameters.mixesPlanes()
                ? new PlaneMixer(parameters, plane, Arrays.stream(axes).filter(axis -> axis >= 2).toArray()) : null;
        denoiser = new PlaneDenoiser(parameters, plane);
        check = new ResidualCheck(parameters, plane);
    }

    @Override
    protected void writeCore(TileAccess access) {
        counts.laneTiles += plane.vectors == null ? 0 : 1;
        counts.directPixels += access.core.count();
        PlaneStack stack = new PlaneStack(access, axes, parameters, plane);
        NoiseMap map = new NoiseMap(stack.curve, parameters.correlation);
        for (int index : stack.within(0)) {
            denoise(stack, index, map);
        }
    }

    private void denoise(PlaneStack stack, int index, NoiseMap map) {
        float[] measured = stack.planes[index];
        try (Plane.Scope scope = plane.scope()) {
            LocalNoise noise = new LocalNoise(plane, stack.curve,
                    plane.doubleAtRim(map.shares(measured, plane.width, plane.height, scope.array())));
            float[] result = smooth(stack, index, noise.times(plane.fill(parameters.strength, scope.array())),
                    scope.array());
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

    private float[] smooth(PlaneStack stack, int index, LocalNoise noise, float[] result) {
        if (mixer == null) {
            return denoiser.smooth(stack.planes[index], stack.hasGaps[index], noise, noise, stack.core, result);
        }
        try (Plane.Scope scope = plane.scope()) {
            float[] left = scope.array();
            float[] mixed = mixer.mix(new PlaneMeans(plane, stack.planes, stack.hasGaps, stack.size, mixer.reach(),
                    index), noise, left, scope.array());
            // A spot that was kept apart gets the narrow range sigma of its quiet surroundings, and keeps its height.
            LocalNoise ofRange = noise.times(plane.blur(left, parameters.wideWindow, scope.array()));
            return denoiser.smooth(mixed, stack.hasGaps[index], noise.times(left), ofRange, stack.core, result);
        }
    }
}
