package gpf.algorithm.denoise;

import gpf.algorithm.tile.FramesHelp;
import java.util.Arrays;

/** Smooths a plane with the help of its neighbours: it is mixed, smoothed, and given back what was no noise. */
final class StackDenoiser {
    /** Noise that planes share has stripes and single bad pixels, so smoothing counts it this many times. */
    private static final float SHARED_HARM = 4;
    /** What smoothing has removed holds texture where its variance is more than this many times the noise's. */
    private static final float TEXTURE = 1.2f;
    /** No single pixel counts for more in that variance. */
    private static final float MOST_ENERGY = 30;

    private final DenoiseParameters parameters;
    private final Plane plane;
    private final int[] reach;
    private final PlaneMixer mixer;
    private final PlaneDenoiser denoiser;
    /** Both are null unless frames are mixed. */
    private final CellMeans cellMeans;
    private final MixingRisk risk;

    /** The axes are those of the image that tiles have. */
    StackDenoiser(DenoiseParameters parameters, Plane plane, int[] axes, PlaneDenoiser denoiser, FramesHelp help) {
        this.parameters = parameters;
        this.plane = plane;
        this.denoiser = denoiser;
        int[] near = parameters.nearReach();
        reach = Arrays.stream(axes).filter(axis -> axis >= 2).map(axis -> near[axis]).toArray();
        mixer = new PlaneMixer(parameters, plane);
        cellMeans = parameters.mixesFrames() ? new CellMeans(parameters, plane) : null;
        risk = parameters.mixesFrames() ? new MixingRisk(parameters, plane, help) : null;
    }

    /** The noise comes as it was measured, and times the strength. */
    float[] smooth(PlaneStack stack, int index, LocalNoise measured, LocalNoise noise, float[] result) {
        try (Plane.Scope scope = plane.scope()) {
            PlaneMeans means = new PlaneMeans(plane, stack.planes, stack.hasGaps, stack.bins, stack.size, reach, index);
            mixer.mix(means, noise, scope);
            boolean hasGaps = stack.hasGaps[index];
            float[] harmful = withShared(Math.min(1, SHARED_HARM * parameters.shared), scope.array());
            // A spot that was kept apart gets the narrow range sigma of its quiet surroundings, and keeps its height.
            LocalNoise ofRange = noise.times(plane.blur(harmful, parameters.wideWindow, scope.array()));
            denoiser.smooth(mixer.mixed, hasGaps, noise.times(harmful), ofRange, stack.core, result);
            giveTextureBack(mixer.mixed, hasGaps, noise.times(withShared(parameters.shared, harmful)), result);
            if (cellMeans != null) {
                float[] removed = plane.subtract(stack.planes[index], mixer.mixed, mixer.mixed);
                float[] cells = scope.array();
                float[] contrast = cellMeans.contrast(result, mixer.nearMean, measured, means.grain(means.scales() - 1),
                        scope.array());
                if (hasGaps) {
                    plane.clearGaps(stack.planes[index], removed);
                    plane.clearGaps(stack.planes[index], contrast);
                }
                cellMeans.giveBack(removed, contrast, cells, result);
                risk.add(stack.core, removed, mixer.own, measured.variance(result, contrast), cells);
            }
            return result;
        }
    }

    /** The share of the noise's variance that mixing has left. */
    private float[] withShared(float shared, float[] target) {
        return plane.add(shared, plane.scale(mixer.left, 1 - shared, target));
    }

    /** Texture as fine as the pixels escapes the guide. Only the other planes have shown that it is no noise. */
    private void giveTextureBack(float[] mixed, boolean hasGaps, LocalNoise noise, float[] result) {
        try (Plane.Scope scope = plane.scope()) {
            float[] removed = plane.subtract(mixed, result, scope.array());
            if (hasGaps) {
                plane.clearGaps(mixed, removed);
            }
            float[] energy = noise.variance(result, scope.array());
            plane.atMost(MOST_ENERGY, plane.squareOver(removed, 1, energy, energy), energy);
            plane.blur(plane.blur(energy, parameters.window, energy), parameters.wideWindow, energy);
            plane.addProduct(toWienerGain(energy), removed, 1, result);
        }
    }

    private float[] toWienerGain(float[] energy) {
        for (int i = 0; i < plane.count; i++) {
            energy[i] = 1 - TEXTURE / Math.max(TEXTURE, energy[i]);
        }
        return energy;
    }
}
