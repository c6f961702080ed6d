package gpf.engine.denoise;

/**
 * Finds what was never measured: areas of one value that the noise could not have left even. Registration, deskewing,
 * dropped frames and saturation make them. For one thread.
 */
final class Padding {
    /** A run is padding if chance would give it once in e to this power times. */
    private static final double SURPRISE = 24;
    private static final int SHORTEST_RUN = 16;
    private static final int PROBE_STEP = 8;
    /** With rarer changes than this per pixel, equal neighbours would link an area with all of the dark. */
    private static final double LEAST_RATE_TO_SPREAD = 1;

    private final Plane plane;
    private final double grainArea;
    private double[] values;
    private NoiseCurve curve;
    private double squaredStep;
    private boolean[] padded = new boolean[0];

    Padding(Recipe recipe, Plane plane) {
        this.plane = plane;
        grainArea = recipe.loudness * recipe.loudness;
    }

    /** Turns it into NaN. The values are those of one plane. */
    void drop(double[] ofPlane, NoiseCurve noise) {
        values = ofPlane;
        curve = noise;
        squaredStep = Double.NaN;
        if (padded.length < plane.count) {
            padded = new boolean[plane.count];
        }
        boolean any = isBlank() && mark(0, 1, plane.count);
        for (int y = 0; y < plane.height; y++) {
            any |= findRuns(y * plane.width, 1, plane.width);
        }
        for (int x = 0; x < plane.width; x++) {
            any |= findRuns(x, plane.width, plane.height);
        }
        if (any) {
            spread(1);
            spread(-1);
            for (int i = 0; i < plane.count; i++) {
                values[i] = padded[i] ? Double.NaN : values[i];
                padded[i] = false;
            }
        }
    }

    private boolean isBlank() {
        int same = 1;
        while (same < plane.count && values[same] == values[0]) {
            same++;
        }
        return same == plane.count && same >= SHORTEST_RUN;
    }

    private boolean findRuns(int start, int stride, int length) {
        boolean any = false;
        for (int probe = 0; probe + PROBE_STEP < length; probe += PROBE_STEP) {
            double value = values[start + probe * stride];
            if (value == values[start + (probe + PROBE_STEP) * stride]) {
                int first = probe;
                int end = probe + 1;
                while (first > 0 && values[start + (first - 1) * stride] == value) {
                    first--;
                }
                while (end < length && values[start + end * stride] == value) {
                    end++;
                }
                any |= end - first >= SHORTEST_RUN && (end - first) * rate(value) >= SURPRISE
                        && mark(start + first * stride, stride, end - first);
                probe = Math.max(probe, end - PROBE_STEP);
            }
        }
        return any;
    }

    private boolean mark(int start, int stride, int length) {
        for (int i = 0; i < length; i++) {
            padded[start + i * stride] = true;
        }
        return true;
    }

    /** How often, per pixel, noise would leave this value. It moves by whole photons, or whole grey levels. */
    private double rate(double value) {
        if (Double.isNaN(squaredStep)) {
            double least = Double.POSITIVE_INFINITY;
            for (int i = 1; i < plane.count; i++) {
                double step = Math.abs(values[i] - values[i - 1]);
                least = step < least && step > 0 ? step : least;
            }
            squaredStep = Math.pow(Math.max(least, curve.gain), 2);
        }
        return curve.variance(value) / (squaredStep * grainArea);
    }

    /** Into the corners of an area, whose runs are short. */
    private void spread(int direction) {
        for (int row = 0; row < plane.height; row++) {
            int start = (direction > 0 ? row : plane.height - 1 - row) * plane.width;
            for (int column = 0; column < plane.width; column++) {
                int at = start + (direction > 0 ? column : plane.width - 1 - column);
                if (!padded[at] && (column > 0 && continues(at, at - direction)
                        || row > 0 && continues(at, at - direction * plane.width))) {
                    padded[at] = rate(values[at]) >= LEAST_RATE_TO_SPREAD;
                }
            }
        }
    }

    private boolean continues(int at, int neighbour) {
        return padded[neighbour] && values[neighbour] == values[at];
    }
}
