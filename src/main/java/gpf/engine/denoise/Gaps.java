package gpf.engine.denoise;

/** Fills the missing pixels of a plane with a smooth continuation of what lies around them. For one thread. */
final class Gaps {
    /** Gaps are filled from this near, or else from this far. */
    private static final double NEAR = 0.8;
    private static final double FAR = 7;
    private static final float FALLBACK = 1e-4f;

    private final Plane plane;
    private final PlaneKernel near;
    private final PlaneKernel far;
    /** Null if nothing is missing. */
    private float[] measured;
    private float[] weights;

    Gaps(Recipe recipe, Plane plane) {
        this.plane = plane;
        near = recipe.blur(NEAR);
        far = recipe.blur(FAR);
    }

    /**
     * Takes a plane in which missing values are NaN, and returns it without them, so that rims are no edges.
     *
     * @param across the mean of the planes around it, which knows more of the gaps; or null
     */
    float[] start(float[] values, boolean hasGaps, float[] across) {
        measured = null;
        if (!hasGaps) {
            return values;
        }
        float[] base = across == null ? plane.filled(plane.scratch(0), 0) : plane.copy(across, plane.scratch(0));
        if (across != null) {
            weigh(across);
            fill(base, 0);
        }
        weigh(values);
        float[] filled = fill(plane.subtract(values, base, plane.array("filled")), 0);
        plane.addScaled(base, 1, filled);
        return filled;
    }

    private void weigh(float[] withGaps) {
        measured = withGaps;
        weights = nearOrFar(plane.filled(plane.array("present"), 1), plane.array("weights in gaps"));
    }

    /** Fills anything that is known only where the plane is. */
    float[] fill(float[] values, float beyondReach) {
        if (measured != null) {
            float[] sums = nearOrFar(values, plane.array("present"));
            for (int i = 0; i < plane.count; i++) {
                values[i] = !Float.isNaN(measured[i]) ? values[i] : weights[i] > 0 ? sums[i] / weights[i] : beyondReach;
            }
        }
        return values;
    }

    /** Sets to 0 what lies in the gaps. */
    float[] clear(float[] values) {
        for (int i = 0; i < plane.count && measured != null; i++) {
            values[i] = Float.isNaN(measured[i]) ? 0 : values[i];
        }
        return values;
    }

    private float[] nearOrFar(float[] source, float[] target) {
        plane.blur(clear(source), near, target);
        plane.addScaled(plane.blur(source, far, plane.scratch(3)), FALLBACK, target);
        return target;
    }
}
