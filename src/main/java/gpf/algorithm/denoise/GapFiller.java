package gpf.algorithm.denoise;

/** Fills the missing pixels of a plane with a smooth continuation of what lies around them. For one thread. */
final class GapFiller {
    /** The weight of the wide blur, which thus counts only where the fine one finds nothing. */
    private static final float FALLBACK = 1e-4f;

    private final Plane plane;
    private final PlaneKernel near;
    private final PlaneKernel far;

    GapFiller(DenoiseParameters parameters, Plane plane) {
        this.plane = plane;
        near = parameters.blur(Guide.SPOT);
        far = parameters.blur(Guide.WIDE);
    }

    /** Missing values are NaN. Without them, rims are no edges. */
    float[] fill(float[] measured, float[] filled) {
        try (Plane.Scope scope = plane.scope()) {
            float[] sums = nearOrFar(plane.clearGaps(measured, plane.copy(measured, filled)), scope.array());
            float[] weights = nearOrFar(plane.clearGaps(measured, plane.fill(1, filled)), scope.array());
            for (int i = 0; i < plane.count; i++) {
                filled[i] = !Float.isNaN(measured[i]) ? measured[i] : weights[i] > 0 ? sums[i] / weights[i] : 0;
            }
            return filled;
        }
    }

    /** Uses up the source. */
    private float[] nearOrFar(float[] source, float[] target) {
        plane.blur(source, near, target);
        return plane.addScaled(plane.blur(source, far, source), FALLBACK, target);
    }
}
