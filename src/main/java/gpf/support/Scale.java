package gpf.support;

/**
 * Measures intensities from an origin, in a unit. The origin goes first, in double, so an offset costs no precision.
 */
public final class Scale {
    public final double origin;
    public final double unit;
    private final double inverse;
    /** Taken off last, because a huge origin could not hold it. */
    private final double shift;

    public Scale(double origin, double unit) {
        this(origin, unit, 0);
    }

    private Scale(double origin, double unit, double shift) {
        this.shift = shift;
        this.origin = origin;
        this.unit = unit;
        inverse = 1 / unit;
    }

    /** The scale on which this level is 0. */
    public Scale shifted(double level) {
        return new Scale(origin, unit, shift + level);
    }

    public double of(double value) {
        return (value - origin) * inverse - shift;
    }

    /** The least intensity at or above a level. Beside a huge origin, rounding could put the nearest far below it. */
    public double lowestFrom(double level) {
        double value = origin + (level + shift) * unit;
        return of(value) < level ? Math.nextUp(value) : value;
    }

    public double highestUpTo(double level) {
        double value = origin + (level + shift) * unit;
        return of(value) > level ? Math.nextDown(value) : value;
    }

    /** out[i] = of(data[offset + i]). */
    public void toFloats(double[] data, int offset, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (float) of(data[offset + i]);
        }
    }
}
