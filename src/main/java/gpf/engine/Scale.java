package gpf.engine;

/** Measures intensities from an origin, in a unit. The origin goes first, in double, so an offset costs no precision. */
final class Scale {
    final double origin;
    final double unit;
    private final double inverse;

    Scale(double origin, double unit) {
        this.origin = origin;
        this.unit = unit;
        inverse = 1 / unit;
    }

    double of(double value) {
        return (value - origin) * inverse;
    }

    /** out[i] = of(data[offset + i]) - centre. */
    void toFloats(double[] data, int offset, double centre, float[] out, int from, int to) {
        double zero = origin;
        double factor = inverse;
        for (int i = from; i < to; i++) {
            out[i] = (float) ((data[offset + i] - zero) * factor - centre);
        }
    }
}
