package gpf.algorithm.denoise;

import gpf.algorithm.tile.Bounds;

/**
 * Searches what was removed from a plane for spots and patches that noise would not give, and that were much of what
 * stood there. For one thread.
 */
final class ResidualCheck {
    /** The sigma of the blur under which losses are looked for. The smallest spots are the first to go. */
    private static final double WINDOW = 1.2;
    /** The largest square of n Gaussian values is near 2 ln n, and hardly ever this much more. */
    private static final double MARGIN = 6;
    /** A smaller share of a place's contrast is the rounding of a peak, and no loss. */
    private static final float LEAST_LOSS = 1 / 3f;
    /** How far away a place's surroundings are, in pixels. */
    private static final int AROUND = 8;

    /** Is told a pixel, its loss in standard deviations of noise, and what share of its contrast that is. */
    interface Visitor {
        void visit(int pixel, double clarity, double share);
    }

    final PlaneKernel window;

    private final Plane plane;
    private final float variance;
    private final float threshold;

    ResidualCheck(DenoiseParameters parameters, Plane plane) {
        this.plane = plane;
        window = parameters.blur(WINDOW);
        variance = Detail.variance(window, null, parameters.correlation);
        threshold = (float) (2 * Math.log(parameters.pixels) + MARGIN);
    }

    /** What was removed comes blurred by the window. The noise is as it was measured, at any strength. */
    void search(float[] lost, float[] result, LocalNoise noise, Bounds core, Visitor visitor) {
        try (Plane.Scope scope = plane.scope()) {
            float[] energy = noise.varianceOfBump(result, lost, 1, scope.array());
            plane.squareOver(lost, variance, energy, energy);
            float[] kept = plane.blur(result, window, scope.array());
            core.forEachRowIn(plane.rectangle(), (inner, outer) -> {
                for (int i = outer; i < outer + core.size[0]; i++) {
                    if (energy[i] > threshold && isPeak(energy, i)) {
                        float share = Math.abs(lost[i]) / (Math.abs(lost[i]) + contrast(kept, i));
                        if (share >= LEAST_LOSS) {
                            visitor.visit(i, Math.sqrt(energy[i]), share);
                        }
                    }
                }
            });
        }
    }

    private boolean isPeak(float[] energy, int pixel) {
        for (int k = 0; k < 9; k++) {
            if (energy[neighbour(pixel, k, 1)] > energy[pixel]) {
                return false;
            }
        }
        return true;
    }

    /** How far a place differs from its surroundings, on average. */
    private float contrast(float[] values, int pixel) {
        float sum = 0;
        for (int k = 0; k < 9; k++) {
            sum += Math.abs(values[pixel] - values[neighbour(pixel, k, AROUND)]);
        }
        return sum / 8;
    }

    /** One of the 3 by 3 around a pixel, this far apart, and no further than the plane's rim. */
    private int neighbour(int pixel, int k, int distance) {
        return Math.max(0, Math.min(plane.height - 1, pixel / plane.width + (k / 3 - 1) * distance)) * plane.width
                + Math.max(0, Math.min(plane.width - 1, pixel % plane.width + (k % 3 - 1) * distance));
    }
}
