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
    /** Null unless frames are mixed. */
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
        risk = new MixingRisk(parameters, plane, help);
    }

    /** The noise comes as it was measured, and times the strength. */
    float[] smooth(PlaneStack stack, int index, LocalNoise measured, LocalNoise noise, float[] result) {
        try (Plane.Scope scope = plane.scope()) {
            float[] left = scope.array();
            float[] own = scope.array();
            PlaneMeans means = new PlaneMeans(plane, stack.planes, stack.hasGaps, stack.bins, stack.size, reach, index);
            float[] mixed = mixer.mix(means, noise, left, own, scope.array());
            float[] harmful = withShared(left, Math.min(1, SHARED_HARM * parameters.shared), scope.array());
            // A spot that was kept apart gets the narrow range sigma of its quiet surroundings, and keeps its height.
            LocalNoise ofRange = noise.times(plane.blur(harmful, parameters.wideWindow, scope.array()));
            denoiser.smooth(mixed, stack.hasGaps[index], noise.times(harmful), ofRange, stack.core, result);
            giveTextureBack(mixed, stack.hasGaps[index], noise.times(withShared(left, parameters.shared, harmful)),
                    result);
            if (cellMeans != null) {
                float[] removed = plane.subtract(stack.planes[index], mixed, mixed);
                float[] gaps = stack.hasGaps[index] ? stack.planes[index] : null;
                if (gaps != null) {
                    plane.clearGaps(gaps, removed);
                }
                float[] cells = cellMeans.giveBack(removed, gaps, measured, means.grain(means.scales() - 1),
                        scope.array(), result);
                risk.add(stack.core, removed, own, measured.variance(result, scope.array()), cells);
            }
            return result;
        }
    }

    private float[] withShared(float[] left, float shared, float[] target) {
        return plane.add(shared, plane.scale(left, 1 - shared, target));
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
